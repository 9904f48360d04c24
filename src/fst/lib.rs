//! Networks and the operations on them. Nothing here knows any syntax.
//!
//! A [`Network`] is a [`Graph`] whose arcs carry *classes* of symbols, and an alphabet that says
//! which symbols each class holds. Operations are methods of [`Engine`]. Each splits its operands'
//! classes until they agree ([`Joint`]), builds a graph, and hands it to [`Engine::finish`], which
//! makes it minimal and merges the classes again. Weights lie beside the arcs, and each operation is
//! written once over a [`Cost`].

mod engine;
mod network;
mod operations;
pub mod parallel;
mod sorting;
mod tables;

pub use engine::{AsBuilt, Engine, Error, Result, Thresholds};
pub use network::arc_list::ArcList;
pub use network::builder::NetworkBuilder;
pub use network::cost::{Cost, Free};
pub use network::graph::Graph;
pub use network::label::{Arc, Label, Side, StateId, Symbol};
pub use network::plain::PlainNetwork;
pub use network::survey::Survey;
pub use network::transducer::Network;
pub use network::weight::{Weight, WeightError};
pub use operations::cascade::Stage;
pub use operations::joint::{Joint, WORD_EDGE};
pub use operations::lexicon::LexiconBuilder;
pub use operations::{editing, flags, two_level, weights};
pub use sorting::{ColdSort, sorted_set};
pub use tables::pair_slots::PairSlots;
pub use tables::sequences::Sequences;
pub use tables::symbol_trie::SymbolTrie;

/// The reference-counted pointer, renamed because an arc is something else here.
pub type Shared<T> = std::sync::Arc<T>;
