//! From a word to its class.

mod guesser;
mod lexicon;
mod signs;
mod spelling;

pub use guesser::{Guesser, Head, MAX_BEGINNING, MAX_ENDING, Shape, endings};
pub use lexicon::Lexicon;
pub use signs::{Sign, Signs};
pub use spelling::standard;
