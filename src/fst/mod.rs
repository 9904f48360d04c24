//! Networks and the operations on them. Nothing here knows any syntax.
//!
//! A [`Network`] is a [`graph::Graph`] whose arcs carry *classes* of symbols, and an
//! [`alphabet::Alphabet`] that says which symbols each class holds. Operations are methods of
//! [`Engine`]. Each splits its operands' classes until they agree ([`joint`]), builds a graph, and
//! hands it to [`Engine::finish`], which makes it minimal and merges the classes again.

mod alphabet;
mod analysis;
mod arc_index;
mod builder;
mod cascade;
mod classes;
mod compose;
mod cross_product;
mod derived;
mod determinize;
pub mod editing;
mod engine;
mod epsilons;
pub mod flags;
mod graph;
mod interleave;
mod intersect;
mod joint;
mod label;
mod levels;
mod lexicon;
mod minimize;
mod network;
mod next_symbols;
mod normalize;
mod pair_name;
mod pair_table;
mod petgraph_view;
mod plain;
mod rational;
mod register;
mod sequences;
mod sides;
mod simulation;
mod subsets;
mod symbol_table;
#[cfg(test)]
mod tests;

pub use builder::NetworkBuilder;
pub use cascade::Stage;
pub use engine::{Engine, Error, Result};
pub use graph::Graph;
pub use joint::{Joint, WORD_EDGE};
pub use label::{Arc, Label, Side, StateId, Symbol};
pub use lexicon::LexiconBuilder;
pub use network::Network;
pub use plain::PlainNetwork;
pub use sequences::Sequences;

/// The reference-counted pointer, renamed because an arc is something else here.
pub type Shared<T> = std::sync::Arc<T>;
