//! Flag diacritics: symbols such as `@U.Case.Nom@` that set and test features along a path.

mod flag;

pub use flag::{Flag, Operator, is_flag};
