//! The library's one error type.

use std::fmt;

use crate::diagnostics::Diagnostic;
use crate::{formats, fst};

/// What went wrong, and where. It displays on one line, starting with the place if there is one.
#[derive(Debug)]
pub struct Error(Box<Cause>);

#[derive(Debug)]
enum Cause {
    Text(Diagnostic),
    File(formats::Error),
}

impl Error {
    pub(super) fn in_text(diagnostic: Diagnostic) -> Error {
        Error(Box::new(Cause::Text(diagnostic)))
    }

    pub(super) fn in_file(error: formats::Error) -> Error {
        Error(Box::new(Cause::File(error)))
    }

    pub(super) fn in_network(error: fst::Error) -> Error {
        Error::in_file(error.into())
    }

    /// The line at fault, counted from 1.
    ///
    /// ```
    /// let error = retra::Transducer::compile("a |\nb .o c").unwrap_err();
    /// assert_eq!(error.line(), Some(2));
    /// ```
    pub fn line(&self) -> Option<usize> {
        match &*self.0 {
            Cause::Text(diagnostic) => diagnostic.span.as_ref().map(|span| span.line()),
            Cause::File(error) => error.line,
        }
    }

    /// What the writer probably meant, or what to do next.
    pub fn help(&self) -> Option<&str> {
        match &*self.0 {
            Cause::Text(diagnostic) => diagnostic.help.as_deref(),
            Cause::File(_) => None,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &*self.0 {
            Cause::Text(diagnostic) => diagnostic.fmt(out),
            Cause::File(error) => error.fmt(out),
        }
    }
}

impl std::error::Error for Error {}
