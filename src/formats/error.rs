//! What can go wrong with a file, and where.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use diagnostics::{Diagnostic, ErrorKind};

pub type Result<T> = std::result::Result<T, Error>;

/// A problem with a file, shown as `file:line: problem`.
#[derive(Debug)]
pub struct Error {
    pub path: Option<PathBuf>,
    /// Counted from 1.
    pub line: Option<usize>,
    pub problem: Problem,
}

/// The kinds of problem that reading or writing a file can meet.
#[derive(Debug, thiserror::Error)]
pub enum Problem {
    #[error("{}", describe(.0))]
    Io(#[from] io::Error),
    #[error(
        "this line is not valid {0}; if the file is in a legacy code page, name that with \
         --encoding (for example --encoding windows-1252)"
    )]
    Undecodable(&'static str),
    #[error("this line holds a NUL character, so the file is not text in UTF-8 or UTF-16")]
    NotText,
    #[error(
        "column {column} of this line holds a NUL character (U+0000), which cannot be a symbol; remove it"
    )]
    Nul { column: usize },
    #[error("this line is longer than the limit of {} MiB", super::MAX_LINE_BYTES >> 20)]
    LineTooLong,
    /// The content breaks the rules of its format; the text says how.
    #[error("{0}")]
    Malformed(String),
    /// The format has no way to write something; the text says what.
    #[error("{0}")]
    Unwritable(String),
    #[error(transparent)]
    Network(#[from] fst::Error),
    #[error(transparent)]
    Weight(#[from] fst::WeightError),
}

/// The system's message without its error number.
fn describe(error: &io::Error) -> String {
    let message = error.to_string();
    message
        .split(" (os error")
        .next()
        .unwrap_or(&message)
        .to_owned()
}

impl From<&Error> for Diagnostic {
    fn from(error: &Error) -> Diagnostic {
        Diagnostic::error(error.to_string()).caused_by(error.kind())
    }
}

impl Error {
    pub fn kind(&self) -> ErrorKind {
        match &self.problem {
            Problem::Io(error) => ErrorKind::Io(error.kind()),
            Problem::Network(error) => error.kind(),
            _ => ErrorKind::Invalid,
        }
    }

    pub fn malformed(message: impl Into<String>) -> Self {
        Problem::Malformed(message.into()).into()
    }

    pub(super) fn unwritable(message: impl Into<String>) -> Self {
        Problem::Unwritable(message.into()).into()
    }

    /// Names the line, unless one is named already.
    pub fn at_line(mut self, line: usize) -> Self {
        self.line.get_or_insert(line);
        self
    }

    /// Names the file, unless one is named already.
    pub fn in_file(mut self, path: impl AsRef<Path>) -> Self {
        self.path.get_or_insert_with(|| path.as_ref().to_owned());
        self
    }
}

impl std::error::Error for Error {
    /// A closed pipe is the one cause that callers must recognise; the rest is in the message.
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        match &self.problem {
            Problem::Io(error) if error.kind() == io::ErrorKind::BrokenPipe => Some(error),
            _ => None,
        }
    }
}

impl<P: Into<Problem>> From<P> for Error {
    fn from(problem: P) -> Self {
        Error {
            path: None,
            line: None,
            problem: problem.into(),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.path, self.line) {
            (Some(path), Some(line)) => write!(f, "{}:{line}: ", path.display())?,
            (Some(path), None) => write!(f, "{}: ", path.display())?,
            (None, Some(line)) => write!(f, "line {line}: ")?,
            (None, None) => {}
        }
        self.problem.fmt(f)
    }
}
