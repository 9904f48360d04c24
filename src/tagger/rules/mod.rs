//! Correction rules and phrase markers: learning rules, and joining both to a tagger.

mod checking;
mod composing;
mod corrector;
mod learning;
mod named_words;
mod phrases;

pub use corrector::Corrector;
pub use learning::{LearnOptions, learn};
pub use named_words::NamedWords;
