//! From a word to its class.

mod guesser;
mod lexicon;

pub use guesser::{Guesser, MAX_ENDING, Shape, endings};
pub use lexicon::Lexicon;
