//! The tables and sets that operations use to number and find states.

pub(super) mod arc_index;
pub(super) mod next_symbols;
pub(super) mod pair_slots;
pub(super) mod pair_table;
pub(super) mod register;
pub(super) mod sequences;
pub(super) mod simulation;
pub(super) mod subsets;
pub(super) mod symbol_trie;
