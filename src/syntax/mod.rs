//! Text to trees with spans.

pub mod script;
