//! Operations on weights: giving, changing and dropping them, and finding the lightest paths.

mod comparison;
mod determinize;
mod distances;
mod encoding;
mod minimize;
mod negative_cycle;
mod pushing;
mod ranking;
mod reweight;

pub use distances::{Distance, Measure, distances_to_end};
pub use negative_cycle::NegativeCycle;
pub(crate) use negative_cycle::negative_empty_cycle;
pub(crate) use pushing::entered_at;
pub use ranking::Ranking;
pub use reweight::WeightSite;
