//! Hidden Markov models over classes of words.

mod costs;
mod model;
mod model_file;
mod viterbi;

pub use costs::{Costs, MAX_SECOND_ORDER_TAGS, transition_probabilities};
pub use model::{Counts, Model, SMOOTHING};
pub use viterbi::{Path, Viterbi, best_predecessor};
