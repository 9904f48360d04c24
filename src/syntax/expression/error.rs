//! How parsing fails.

use diagnostics::Diagnostic;

pub(super) type Parsed<T> = Result<T, Box<ParseError>>;

#[derive(Debug)]
pub struct ParseError {
    pub diagnostic: Diagnostic,
    /// The text ended early: more of it might make the expression whole.
    pub incomplete: bool,
}

impl From<Diagnostic> for ParseError {
    fn from(diagnostic: Diagnostic) -> Self {
        Self {
            diagnostic,
            incomplete: false,
        }
    }
}

impl From<Diagnostic> for Box<ParseError> {
    fn from(diagnostic: Diagnostic) -> Self {
        Box::new(diagnostic.into())
    }
}

impl From<ParseError> for Diagnostic {
    fn from(error: ParseError) -> Self {
        error.diagnostic
    }
}
