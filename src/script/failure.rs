//! The ways in which a command can end a run.

use std::error::Error;
use std::io;

use diagnostics::{Diagnostic, Span, closest};

pub type Outcome<T = ()> = Result<T, Failure>;

pub enum Failure {
    Error(Box<Diagnostic>),
    /// The text ended inside a statement, so at the prompt another line may complete it.
    Unfinished(Box<Diagnostic>),
    /// The script said `quit`, or nobody reads its output any more.
    Quit,
}

impl Failure {
    pub fn new(message: impl Into<String>) -> Self {
        Diagnostic::error(message).into()
    }

    /// Gives the failure its place, unless it has one already.
    pub fn at(self, span: &Span) -> Self {
        self.map(|diagnostic| diagnostic.at(span))
    }

    pub fn with_help(self, help: impl Into<String>) -> Self {
        self.map(|diagnostic| diagnostic.with_help(help))
    }

    /// Suggests the candidate that `word` is a likely slip for, if there is one.
    pub fn suggesting<'a>(self, word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Self {
        self.map(|diagnostic| diagnostic.suggesting(closest(word, candidates)))
    }

    /// Marks an unfinished statement as one that no further line can complete.
    pub fn finished(self) -> Self {
        match self {
            Self::Unfinished(diagnostic) => Self::Error(diagnostic),
            other => other,
        }
    }

    fn map(self, change: impl FnOnce(Diagnostic) -> Diagnostic) -> Self {
        match self {
            Self::Error(diagnostic) => Self::Error(Box::new(change(*diagnostic))),
            other => other,
        }
    }
}

impl<E: Error + 'static> From<E> for Failure {
    fn from(error: E) -> Self {
        let first: &(dyn Error + 'static) = &error;
        for cause in std::iter::successors(Some(first), |&cause| cause.source()) {
            if let Some(diagnostic) = cause.downcast_ref::<Diagnostic>() {
                return Self::Error(Box::new(diagnostic.clone()));
            }
            let kind = cause.downcast_ref::<io::Error>().map(io::Error::kind);
            if kind == Some(io::ErrorKind::BrokenPipe) {
                return Self::Quit;
            }
            if let Some(error) = cause.downcast_ref::<fst::Error>() {
                return Self::Error(Box::new(error.into()));
            }
            if let Some(error) = cause.downcast_ref::<formats::Error>()
                && error.source().is_none()
            {
                return Self::Error(Box::new(error.into()));
            }
        }
        Self::Error(Box::new(Diagnostic::error(error.to_string())))
    }
}
