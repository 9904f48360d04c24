//! From corpora and a lexicon to a model.

mod baum_welch;
mod clusters;
mod doubts;
mod endings;
mod evidence;
mod graded;
mod habits;
mod likelihoods;
mod morphology;
mod options;
mod regression;
mod relatives;
mod shares;
mod signs;
mod spelling;
mod supervised;
mod tag_sets;
mod tuning;
mod typesetting;

pub use baum_welch::reestimate;
pub use doubts::doubts;
pub use morphology::prepare as prepare_analyser;
pub use options::Options;
pub use supervised::{train, train_on_own_tags};
