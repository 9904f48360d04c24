//! Part-of-speech tagging.
//!
//! A [`Corpus`] trains a hidden Markov [`Model`], which builds a [`Tagger`]: an unweighted
//! transducer from the classes of words to their tags, which composes with correction [`Rules`] and
//! phrase markers. Each object keeps the [`Config`](crate::Config) of the one that it was made from.
//!
//! ```
//! use retra::Transcript;
//! use retra::tagging::{BuildOptions, Corpus, Model, TrainOptions};
//!
//! let corpus = Corpus::from_tagged([
//!     [("she", "PRON"), ("can", "AUX"), ("swim", "VERB")],
//!     [("the", "DET"), ("can", "NOUN"), ("leaks", "VERB")],
//! ].repeat(3))?;
//! let host = &mut Transcript::default();
//! let model = Model::train(&corpus, &TrainOptions::default(), host)?;
//! let tagger = model.build(&BuildOptions::default(), host)?;
//! assert_eq!(tagger.tag(&["the", "can"]).unwrap(), ["DET", "NOUN"]);
//! assert_eq!(tagger.evaluate(&corpus)?.all().percent(), Some(100.0));
//! # Ok::<(), retra::Error>(())
//! ```

mod building;
mod comparison;
mod corpus;
mod errors;
mod learning;
mod model;
mod streams;
mod tagger;

pub use building::{BuildOptions, Kind, Phrases, Subsequences, scripts};
pub use comparison::Comparison;
pub use corpus::{Corpus, Lexicon, ReadOptions};
pub use learning::Rules;
pub use model::{Model, TrainOptions};
pub use streams::TagOptions;
pub use tagger::{Networks, Summary, Tagger};

pub use ::tagger::corpus::{Format, TagColumn};
pub use ::tagger::evaluation::{Evaluation, Tally};
pub use ::tagger::rules::LearnOptions;
pub use script::tagger_building::Measurement;
