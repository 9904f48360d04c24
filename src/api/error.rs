//! The library's one error type.

use std::{fmt, io};

use diagnostics::{Diagnostic, ErrorKind};

/// The result of all that can fail.
pub type Result<T> = std::result::Result<T, Error>;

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

    /// An argument that cannot be used; the message says why.
    pub(super) fn unsuitable(message: impl Into<String>) -> Error {
        Error::in_network(fst::Error::Unsuitable(message.into()))
    }

    /// What a caller may want to treat apart.
    pub fn kind(&self) -> ErrorKind {
        match &*self.0 {
            Cause::Text(diagnostic) => diagnostic.cause,
            Cause::File(error) => error.kind(),
        }
    }

    /// The message, its place in a text, and the places that led there.
    ///
    /// ```
    /// let error = retra::Transducer::compile("[a | b").unwrap_err();
    /// let diagnostic = error.diagnostic();
    /// assert_eq!(diagnostic.related[0].span.text(), "[");
    /// assert!(diagnostic.render(false).contains("opened here"));
    /// ```
    pub fn diagnostic(&self) -> Diagnostic {
        match &*self.0 {
            Cause::Text(diagnostic) => diagnostic.clone(),
            Cause::File(error) => error.into(),
        }
    }

    /// The name of the file or text at fault.
    pub fn file(&self) -> Option<String> {
        match &*self.0 {
            Cause::Text(diagnostic) => Some(diagnostic.span.as_ref()?.source().name().to_owned()),
            Cause::File(error) => Some(error.path.as_ref()?.display().to_string()),
        }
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

    /// Says which file an error came from, if it came from a stream without a name.
    pub fn in_stream(self, name: &str) -> Error {
        match *self.0 {
            Cause::File(error) => Error::in_file(error.in_file(name)),
            Cause::Text(diagnostic) => Error::in_text(diagnostic),
        }
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Error {
        Error::in_file(error.into())
    }
}

#[doc(hidden)]
impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Error {
        Error::in_text(diagnostic)
    }
}

#[doc(hidden)]
impl From<formats::Error> for Error {
    fn from(error: formats::Error) -> Error {
        Error::in_file(error)
    }
}

#[doc(hidden)]
impl From<fst::Error> for Error {
    fn from(error: fst::Error) -> Error {
        Error::in_network(error)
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
