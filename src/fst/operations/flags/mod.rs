//! Flag diacritics: symbols such as `@U.Case.Nom@` that set and test features along a path.

mod backward_flow;
mod elimination;
mod flag;
mod incoming;
mod relevance;
mod renaming;
mod two_sided;
mod values;
mod viability;

pub use elimination::unset_features;
pub use flag::{Flag, Operator, is_flag};
pub use incoming::incoming_arcs;
pub use values::{FlagTable, Operation, Value};
