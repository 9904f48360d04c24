//! HFST's optimized lookup: a header, the symbols, a table of indices and one of transitions.
//!
//! A state is an address. In the index table, the entry at the address says whether it is final, and
//! the entry `1 + s` places on holds `s` and the address of its arcs if it reads `s`. States overlap
//! wherever their entries do not collide. A state that reads at most one symbol may instead be an
//! entry of the transition table, which its arcs follow. Flags are filed with the epsilons.

mod packing;
mod reading;
mod writing;

pub use reading::read;
pub use writing::write;

const NO_SYMBOL: u16 = u16::MAX;
const NO_ADDRESS: u32 = u32::MAX;
/// Addresses from this one on are in the transition table.
const TRANSITIONS: u32 = 1 << 31;
const INDEX_ENTRY_BYTES: usize = 6;
