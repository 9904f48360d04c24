//! Part-of-speech tagging: hidden Markov models, and the transducers made from them.
//!
//! A text is handled as one stream of classes or tags, with `END` after each sentence. Each folder
//! uses only those before it in this list.
//!
//! | folder | job |
//! |---|---|
//! | `words` | from a word to its class: the lexicon, the guesser and the user's analyser |
//! | `tokeniser` | running text into sentences and words |
//! | `corpus` | the formats of corpora and lexicons |
//! | `hmm` | the model, its file, its costs and Viterbi search |
//! | `training` | from corpora to a model |
//! | `networks` | the networks that come straight from a model |
//! | `runtime` | a tagger's tables, its file, and tagging streams |
//! | `rules` | learning correction rules, and joining them to a tagger |
//! | `evaluation` | a tagger's accuracy |

pub mod corpus;
mod error;
pub mod evaluation;
mod grouping;
pub mod hmm;
mod inventory;
mod names;
pub mod networks;
pub mod rules;
pub mod runtime;
pub mod tokeniser;
pub mod training;
pub mod words;

pub use error::{Error, Result};
use grouping::grouped;
pub use inventory::{Class, Inventory, Tag, marked};
use names::Names;
