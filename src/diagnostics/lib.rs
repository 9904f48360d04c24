//! Errors, warnings and notes as data, and the texts that they point into.

mod diagnostic;
mod render;
mod source;
mod warning;

pub use diagnostic::{Diagnostic, ErrorKind, Related, Severity, closest};
pub use source::{Source, Span};
pub use warning::Warning;
