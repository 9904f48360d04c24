//! The tagger's failures and remarks as the library's errors and diagnostics.

use crate::{Diagnostic, Error, Warning};
use tagger::corpus::Remark;

pub(super) fn failed(error: tagger::Error) -> Error {
    match error {
        tagger::Error::File(error) => Error::in_file(error),
        tagger::Error::Network(error) => Error::in_network(error),
        tagger::Error::Script(diagnostic) => Error::in_text(diagnostic),
    }
}

/// What the reader of the stream `name` has to say.
pub(super) fn remarked(name: &str, remark: Remark) -> Diagnostic {
    let Remark { line, message } = remark;
    match line {
        Some(line) => doubt(format!("{name}:{line}: {message}")),
        None => note(format!("{name}: {message}")),
    }
}

/// Warns that a corpus, a lexicon or an analyser may not be what was meant.
pub(super) fn doubt(message: String) -> Diagnostic {
    Diagnostic::warning(Warning::DoubtfulCorpus, message)
}

/// Says what was chosen, where that may not be what was meant.
pub(super) fn note(message: String) -> Diagnostic {
    Diagnostic::note(Warning::DoubtfulCorpus, message)
}
