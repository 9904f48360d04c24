//! Part-of-speech tagging: corpora, models and taggers.

mod building;
mod corpus;
mod model;
mod reading;
mod tagger;

pub use corpus::read_corpus;
pub use model::Model;
pub use tagger::Tagger;
