//! What a network is: its labels, alphabet and graph, and the ways to build and view one.

pub(super) mod alphabet;
pub(super) mod arc_list;
pub(crate) mod arc_order;
pub(super) mod builder;
pub(super) mod cost;
pub(super) mod graph;
pub(super) mod label;
pub(super) mod pair_name;
pub(super) mod plain;
pub(super) mod rewriting;
pub(super) mod survey;
pub(super) mod symbol_table;
pub(super) mod transducer;
pub(super) mod weight;
mod weight_list;
