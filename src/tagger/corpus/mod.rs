//! Reading corpora: as a stream of passages for tagging, or whole for training.

mod columns;
mod conllu;
mod detection;
mod layout;
mod markup;
mod passage;
mod passages;
mod slash;
mod text;
mod whole;
mod word_list;

pub use columns::scan_line;
pub use conllu::fields as conllu_fields;
pub use layout::{Content, Expectation, Familiar, Format, Layout, Reading, TagColumn};
pub use passage::{Passage, Remark, Remarks};
pub use passages::{MAX_SENTENCE_BYTES, Passages, read_passages};
pub use whole::{Corpus, Occurrence};
pub use word_list::WordList;
