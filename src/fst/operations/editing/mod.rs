//! Operations that rework a network arc by arc, rather than combine languages.

mod close;
mod compile_replace;
mod drafting;
mod equal_substrings;
mod inventory;
mod loops;
mod merge;
mod prefixes;
mod splice;
mod splitting;
mod substitute;

pub(crate) use drafting::fresh_name;
pub use inventory::labels_of;
pub use loops::LoopStates;
pub use substitute::{NamedLabel, NamedSymbol};
