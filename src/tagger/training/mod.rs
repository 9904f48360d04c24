//! From corpora and a lexicon to a model.

mod baum_welch;
mod clusters;
mod doubts;
mod endings;
mod evidence;
mod graded;
mod likelihoods;
mod options;
mod regression;
mod relatives;
mod shares;
mod signs;
mod spelling;
mod supervised;
mod tag_sets;
mod tuning;

pub use baum_welch::reestimate;
pub use doubts::doubts;
pub use options::Options;
pub use supervised::train;
