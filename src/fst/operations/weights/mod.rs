//! Operations on weights: giving, changing and dropping them, and finding the lightest paths.

mod comparison;
mod determinize;
mod distances;
mod minimize;
mod ranking;
mod reweight;

pub use distances::{Distance, distances_to_end};
pub use ranking::Ranking;
pub use reweight::WeightSite;
