//! Errors and warnings about a text, as data. Drawing them is the caller's job.

use std::fmt;

use super::{Span, Warning};

/// The kinds of error that a caller may want to treat apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A grammar, a file or an argument is at fault.
    Invalid,
    /// Reading or writing failed.
    Io(std::io::ErrorKind),
    /// A network grew past the size budget.
    TooLarge,
    /// The work was cancelled.
    Cancelled,
}

/// How much a diagnostic matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// The work has ended without a result.
    Error,
    /// There is a result, but it may not be what was meant.
    Warning,
    /// Worth knowing, but no sign of a mistake.
    Note,
}

/// Another place that explains a diagnostic: a call, a `source` command, a definition.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Related {
    /// The place.
    pub span: Span,
    /// What it has to do with the matter.
    pub message: String,
}

/// An error or a warning. It displays on one line, as `file:line:column: error: message`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether it is an error, a warning or a note.
    pub severity: Severity,
    #[doc(hidden)]
    pub cause: ErrorKind,
    /// The kind of a warning or note.
    pub kind: Option<Warning>,
    /// What is wrong, without the place.
    pub message: String,
    /// The place, if it is in a text.
    pub span: Option<Span>,
    /// The places that led there, innermost first.
    pub related: Vec<Related>,
    /// What the writer probably meant, or what to do next.
    pub help: Option<String>,
}

impl Diagnostic {
    /// An error without a place.
    pub fn error(message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            cause: ErrorKind::Invalid,
            kind: None,
            message: message.into(),
            span: None,
            related: Vec::new(),
            help: None,
        }
    }

    #[doc(hidden)]
    pub fn caused_by(self, cause: ErrorKind) -> Self {
        Self { cause, ..self }
    }

    /// A warning without a place.
    pub fn warning(kind: Warning, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Warning,
            kind: Some(kind),
            ..Self::error(message)
        }
    }

    /// Says that foma gives another result here, because it departs from the definitions.
    #[doc(hidden)]
    pub fn unlike_foma(message: impl Into<String>) -> Self {
        Self::note(Warning::UnlikeFoma, message)
    }

    /// Like a warning, but of something that may well be meant.
    #[doc(hidden)]
    pub fn note(kind: Warning, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Note,
            ..Self::warning(kind, message)
        }
    }

    /// Gives the diagnostic its place, unless it has one already.
    #[doc(hidden)]
    pub fn at(mut self, span: &Span) -> Self {
        self.span.get_or_insert_with(|| span.clone());
        self
    }

    #[doc(hidden)]
    pub fn with_related(mut self, span: &Span, message: impl Into<String>) -> Self {
        self.related.push(Related {
            span: span.clone(),
            message: message.into(),
        });
        self
    }

    /// Adds what the writer probably meant, or what to do next.
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    /// Names what was probably meant in place of any other help, if something was found.
    #[doc(hidden)]
    pub fn suggesting(self, similar: Option<&str>) -> Self {
        match similar {
            Some(similar) => self.with_help(format!("did you mean `{similar}`?")),
            None => self,
        }
    }
}

impl Span {
    #[doc(hidden)]
    pub fn error(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::error(message).at(self)
    }

    #[doc(hidden)]
    pub fn warning(&self, kind: Warning, message: impl Into<String>) -> Diagnostic {
        Diagnostic::warning(kind, message).at(self)
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Note => "note",
        })
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(span) = &self.span {
            write!(formatter, "{span}: ")?;
        }
        write!(formatter, "{}: {}", self.severity, self.message)
    }
}

impl std::error::Error for Diagnostic {}

/// The candidate that `word` is most likely a slip for, if any is close enough.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let allowed = word.chars().count().div_ceil(4);
    let folded = word.to_lowercase();
    candidates
        .into_iter()
        .filter(|name| name.chars().count().abs_diff(word.chars().count()) <= allowed)
        .map(|name| (strsim::osa_distance(&folded, &name.to_lowercase()), name))
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, name)| name)
}
