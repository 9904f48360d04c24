//! Text to trees with spans. Nothing here builds a network.

mod diagnostic;
pub mod script;
mod source;

pub use diagnostic::{Diagnostic, Related, Severity, closest};
pub use source::{Source, Span};
