//! Reading corpora: as a stream of passages for tagging, or whole for training.

mod columns;
mod conllu;
mod detection;
mod layout;
mod passage;
mod passages;
mod slash;
#[cfg(test)]
mod tests;
mod whole;
mod word_list;

pub use layout::{Content, Expectation, Familiar, Format, TagColumn};
pub use passage::Passage;
pub use passages::Passages;
pub use whole::Corpus;
pub use word_list::WordList;
