//! Text to trees with spans. Nothing here builds a network.

mod dialect;
mod escapes;
mod expression;
pub mod lexc;
pub mod script;
pub mod twolc;

pub use dialect::Dialect;
pub use escapes::{Unescaped, ends_in_escape, remove_escapes};
pub use expression::tree::{self, Expression};
pub use expression::{
    ParseError, parse_expression, parse_expression_in, parse_expressions, parse_whole_expression,
};
