//! From corpora and a lexicon to a model.

mod baum_welch;
mod clusters;
mod distribution;
mod doubts;
mod endings;
mod evidence;
mod graded;
mod likelihoods;
mod options;
mod supervised;
mod tag_sets;

pub use baum_welch::reestimate;
pub use doubts::doubts;
pub use options::Options;
pub use supervised::train;
