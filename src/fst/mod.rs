//! Networks and the operations on them.

mod analysis;
mod editing;
pub mod flags;
