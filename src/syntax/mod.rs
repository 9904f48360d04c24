//! Text to trees with spans. Nothing here builds a network.

mod diagnostic;
mod escapes;
mod expression;
pub mod lexc;
pub mod script;
mod source;

pub use diagnostic::{Diagnostic, Related, Severity, closest};
pub use escapes::{decode_quoted, remove_escapes};
pub use expression::tree::{self, Expression};
pub use expression::{ParseError, parse_expression, parse_expression_in, parse_whole_expression};
pub use source::{Source, Span};
