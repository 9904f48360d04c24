//! The ways in which building a tagger fails.

use diagnostics::Diagnostic;

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    File(#[from] formats::Error),
    #[error(transparent)]
    Network(#[from] fst::Error),
    #[error("a script failed")]
    Script(#[from] Diagnostic),
}
