//! A graph with its weights beside its arcs, for the algorithms and formats that need their values.

use crate::{Arc, Graph, StateId, Weight};

/// The weights of a graph's arcs and final states. Both lists are empty if it has none.
#[derive(Clone, Debug, Default)]
pub(crate) struct Weights {
    arcs: Vec<Weight>,
    finals: Vec<Weight>,
}

impl Weights {
    pub fn is_empty(&self) -> bool {
        self.finals.is_empty()
    }

    #[inline]
    pub fn arcs<'a>(
        &'a self,
        graph: &'a Graph,
        state: StateId,
    ) -> impl ExactSizeIterator<Item = (Arc, Weight)> + Clone + 'a {
        let weight = |index: usize| self.arcs.get(index).copied().unwrap_or_default();
        let first = graph.first_arc(state);
        graph
            .arcs(state)
            .iter()
            .enumerate()
            .map(move |(index, &arc)| (arc, weight(first + index)))
    }

    #[inline]
    pub fn final_weight(&self, graph: &Graph, state: StateId) -> Option<Weight> {
        graph
            .is_final(state)
            .then(|| self.finals.get(state as usize).copied().unwrap_or_default())
    }
}

/// Written state after state, as a [`Graph`] is.
#[derive(Clone, Debug, Default)]
pub struct WeightedGraph {
    pub(crate) graph: Graph,
    pub(crate) weights: Weights,
}

impl WeightedGraph {
    pub fn with_capacity(states: usize, arcs: usize) -> WeightedGraph {
        WeightedGraph {
            graph: Graph::with_capacity(states, arcs),
            weights: Weights {
                arcs: Vec::with_capacity(arcs),
                finals: Vec::with_capacity(states),
            },
        }
    }

    /// Adds the next state, and takes its arcs out of `arcs`. Of equal arcs the lightest stays.
    pub fn push_state(&mut self, arcs: &mut Vec<(Arc, Weight)>, final_weight: Option<Weight>) {
        if !arcs.is_sorted_by(|a, b| a.0 < b.0) {
            arcs.sort_unstable_by_key(|&(arc, weight)| {
                u128::from(arc.bits()) << 64
                    | u128::from(weight.millionths().cast_unsigned() ^ 1 << 63)
            });
            arcs.dedup_by_key(|(arc, _)| *arc);
        }
        for (arc, weight) in arcs.drain(..) {
            self.graph.push_arc(arc.label, arc.target);
            self.weights.arcs.push(weight);
        }
        self.graph.close_state(final_weight.is_some());
        self.weights.finals.push(final_weight.unwrap_or_default());
    }

    #[inline]
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    #[inline]
    pub fn arcs(&self, state: StateId) -> impl Iterator<Item = (Arc, Weight)> + Clone {
        self.weights.arcs(&self.graph, state)
    }

    #[inline]
    pub fn final_weight(&self, state: StateId) -> Option<Weight> {
        self.weights.final_weight(&self.graph, state)
    }

    /// Changes each weight. `change` is given its state, and its arc unless it is a final weight.
    pub(crate) fn reweigh(
        &mut self,
        mut change: impl FnMut(StateId, Option<Arc>, Weight) -> Weight,
    ) {
        self.weights
            .arcs
            .resize(self.graph.all_arcs().len(), Weight::ZERO);
        self.weights
            .finals
            .resize(self.graph.state_count(), Weight::ZERO);
        for (state, weight) in self.graph.states().zip(&mut self.weights.finals) {
            for (&arc, weight) in self
                .graph
                .arcs(state)
                .iter()
                .zip(&mut self.weights.arcs[self.graph.first_arc(state)..])
            {
                *weight = change(state, Some(arc), *weight);
            }
            if self.graph.is_final(state) {
                *weight = change(state, None, *weight);
            }
        }
    }
}
