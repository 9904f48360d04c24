//! From corpora and a lexicon to a model.

mod baum_welch;
mod cluster_classes;
mod clusters;
mod corpus_classes;
mod data;
mod detokenising;
mod distribution;
mod endings;
mod morphology;
mod options;
mod punctuation_classes;
mod regression;
mod relatives;
mod sanity_checks;
mod supervised;
mod tag_sets;
mod tokenisation;
mod tuning;
mod unknown_words;

pub use baum_welch::reestimate;
pub use data::best;
pub use morphology::prepare as prepare_analyser;
pub use options::Options;
pub use sanity_checks::sanity_check;
pub use supervised::{train, train_on_own_tags};

/// Any seed would do; a fixed one makes training repeatable.
const SEED: u64 = 1;
