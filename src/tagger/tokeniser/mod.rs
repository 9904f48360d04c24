//! Running text into sentences and words.

mod ahead;
mod sentences;
mod splitting;

pub use ahead::Ahead;
pub use sentences::Sentences;
#[cfg(test)]
pub use splitting::split_pieces;
pub use splitting::{last_sentence_end, scan};
