//! Reading corpora: as a stream of passages for tagging, or whole for training.

mod columns;
mod conllu;
mod detection;
mod layout;
mod markup;
mod passage;
mod passages;
mod slash;
#[cfg(test)]
mod tests;
mod text;
mod whole;
mod word_list;

pub use conllu::fields as conllu_fields;
pub use layout::{Content, Expectation, Familiar, Format, Layout, Reading, TagColumn};
pub use passage::{Gaps, Passage, Remark, Remarks};
pub use passages::Passages;
pub use whole::Corpus;
pub use word_list::WordList;
