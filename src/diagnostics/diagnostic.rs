//! Errors and warnings about a text, as data. Drawing them is the caller's job.

use std::fmt;

use super::{Span, Warning};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
    /// Worth knowing, but no sign of a mistake.
    Note,
}

/// Another place that explains a diagnostic: a call, a `source` command, a definition.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Related {
    pub span: Span,
    pub message: String,
}

/// An error or a warning. It displays on one line, as `file:line:column: error: message`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    /// The kind of a warning or note.
    pub kind: Option<Warning>,
    pub message: String,
    pub span: Option<Span>,
    /// Innermost first.
    pub related: Vec<Related>,
    /// What the writer probably meant, or what to do next.
    pub help: Option<String>,
}

impl Diagnostic {
    pub fn error(message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            kind: None,
            message: message.into(),
            span: None,
            related: Vec::new(),
            help: None,
        }
    }

    pub fn warning(kind: Warning, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Warning,
            kind: Some(kind),
            ..Self::error(message)
        }
    }

    /// Says that foma gives another result here, because it departs from the definitions.
    pub fn unlike_foma(message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Note,
            ..Self::warning(Warning::UnlikeFoma, message)
        }
    }

    /// Gives the diagnostic its place, unless it has one already.
    pub fn at(mut self, span: &Span) -> Self {
        self.span.get_or_insert_with(|| span.clone());
        self
    }

    pub fn with_related(mut self, span: &Span, message: impl Into<String>) -> Self {
        self.related.push(Related {
            span: span.clone(),
            message: message.into(),
        });
        self
    }

    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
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
        .map(|name| (strsim::osa_distance(&folded, &name.to_lowercase()), name))
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, name)| name)
}
