//! Flag diacritics: symbols such as `@U.Case.Nom@` that set and test features along a path.

mod elimination;
mod flag;
mod lookahead;
mod renaming;
mod two_sided;
mod values;

pub use elimination::unset_features;
pub use flag::{Flag, Operator, is_flag};
pub use lookahead::FlagLookahead;
pub use values::{FlagTable, Operation, Value};
