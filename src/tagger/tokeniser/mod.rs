//! Running text into sentences and words.
//!
//! Text is cut at white space into *pieces*, and a piece into *runs* of letters, of digits, or single
//! marks. There are three questions: does a word end between two runs, does a sentence end after a piece,
//! and does a token stand for several words? Unicode's properties give each a first answer, which the
//! [`TokeniserModel`] learned from a corpus may overrule. No answer looks beyond its line, so text can be cut
//! between lines, and a line is answered as soon as it has come.

mod byte_window;
mod contractions;
mod expansion;
mod memo;
mod parameters;
mod pieces;
mod runs;
mod sentence_boundaries;
mod sentences;
mod splitting;

pub use byte_window::ByteWindow;
pub use contractions::{Contraction, Contractions, folded};
pub use memo::Memo;
pub use parameters::{Decider, Question, TokeniserModel, UNIT};
pub use runs::{Kind, is_closer, is_stop};
pub use sentences::{Aside, Sentences, Span, Token};
pub use splitting::{Keep, Splitter};
