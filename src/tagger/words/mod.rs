//! From a word to its class.

mod analyser;
mod guesser;
mod lexicon;
mod normalisation;
mod punctuation;
mod readings;

pub use analyser::{Analyser, Mapping, Morphology, features as reading_features};
pub use guesser::{Guesser, Head, MAX_BEGINNING, MAX_ENDING, Shape, endings};
pub use lexicon::{Lexicon, Recent};
pub use normalisation::{capitalised, normal_form};
pub use punctuation::PunctuationKind;
pub use readings::{Analysis, Readings};
