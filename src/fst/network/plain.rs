//! Networks with an arc for each pair of symbols, for code that needs symbols one by one.

use std::ops::Deref;

use super::weighted_graph::Weights;
use crate::{Arc, Graph, Network, Shared, StateId, Symbol, Weight, WeightedGraph};

/// A network in which each class is one symbol. Named symbols are numbered in byte order.
#[derive(Clone, Debug)]
pub struct PlainNetwork(Network, Shared<Weights>);

impl PlainNetwork {
    pub(crate) fn new(network: Network, weights: Weights) -> PlainNetwork {
        PlainNetwork(network, Shared::new(weights))
    }

    /// Whether weights stand beside the arcs, as [`expand_weighted`] leaves them.
    ///
    /// [`expand_weighted`]: crate::Engine::expand_weighted
    pub fn has_weights(&self) -> bool {
        !self.1.is_empty()
    }

    #[inline]
    pub fn weighted_arcs(
        &self,
        state: StateId,
    ) -> impl ExactSizeIterator<Item = (Arc, Weight)> + Clone {
        self.1.arcs(self.graph(), state)
    }

    #[inline]
    pub fn final_weight(&self, state: StateId) -> Option<Weight> {
        self.1.final_weight(self.graph(), state)
    }

    pub fn weighted_graph(&self) -> WeightedGraph {
        WeightedGraph {
            graph: Graph::clone(self.graph()),
            weights: Weights::clone(&self.1),
        }
    }

    /// The name of a named symbol.
    #[inline]
    pub fn name(&self, symbol: Symbol) -> &str {
        self.alphabet()
            .table()
            .name(symbol.index() - Symbol::FIRST_NAMED)
    }

    pub fn find(&self, name: &str) -> Option<Symbol> {
        let index = self.alphabet().table().find(name)?;
        Some(Symbol::from_index(Symbol::FIRST_NAMED + index))
    }

    /// The number of symbols, epsilon and unknown included.
    pub fn symbol_count(&self) -> usize {
        self.alphabet().class_count()
    }

    pub fn network(&self) -> &Network {
        &self.0
    }
}

impl Deref for PlainNetwork {
    type Target = Network;

    #[inline]
    fn deref(&self) -> &Network {
        &self.0
    }
}
