//! From a word to its class.

mod analyser;
mod guesser;
mod lexicon;
mod readings;
mod signs;
mod spelling;

pub use analyser::{Analyser, Mapping, Morphology, features as reading_features};
pub use guesser::{Guesser, Head, MAX_BEGINNING, MAX_ENDING, Shape, endings};
pub use lexicon::{Lexicon, Recent};
pub use readings::{Analysis, Readings};
pub use signs::{Sign, Signs};
pub use spelling::{capitalised, standard};
