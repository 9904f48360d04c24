//! Measuring taggers.

mod accuracy;
mod comparison;

pub use accuracy::{Evaluation, Tally};
pub use comparison::{Comparison, Measurement};
