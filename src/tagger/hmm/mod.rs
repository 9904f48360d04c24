//! Hidden Markov models over classes of words.

mod costs;
mod file;
mod model;

mod viterbi;

pub use costs::{COST_PER_NAT, Candidate, Costs, MAX_SECOND_ORDER_TAGS, transition_probabilities};
pub use model::{Counts, Model, SMOOTHING, Tuning};
pub use viterbi::{Path, Viterbi, best_predecessor};
