//! Hidden Markov models over ambiguity classes, and the networks that approximate them.
//!
//! A text is handled as one stream of classes or tags, with `END` after each sentence.

mod corpus;
mod costs;
mod guesser;
mod inventory;
mod lexicon;
pub mod machine;
mod model;
mod model_file;
pub mod networks;
mod saved;
pub mod training;
mod viterbi;

pub use corpus::{
    Content, Corpus, Expectation, Familiar, Format, Passage, Passages, Sentences, TagColumn,
    WordList,
};
pub use costs::Costs;
pub use guesser::{Guesser, Shape};
pub use inventory::{Class, Inventory, Tag};
pub use lexicon::Lexicon;
pub use model::{Counts, Model};
pub use saved::Saved;
pub use viterbi::Viterbi;

#[cfg(test)]
pub mod tests;
