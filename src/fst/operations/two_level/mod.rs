//! What two-level rules need (Koskenniemi 1983): languages of pairs with a marked site, and the
//! composition of a lexicon with all rules at once.

mod intersecting;
mod loose_rules;
mod pairs;
mod rule_set;
mod rule_tables;
mod sites;
mod viability;

pub use pairs::{Pair, pair_index, pair_letter};
pub use sites::Overlap;

/// The symbol that a rule reads at both ends of a word.
pub const BOUNDARY: &str = "@#@";
