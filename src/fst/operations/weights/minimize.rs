//! Minimising with weights.
//!
//! A network that is deterministic, and whose weights stand as early as they can, is minimal once
//! it is minimal with its weights taken as letters (Mohri 1997). Some weighted networks have no
//! deterministic form, or a vast one. They keep several paths for a string, and are no less right.

use super::determinize::determinize;
use super::distances_to_end;
use crate::{Engine, Network, Result, Shared, Weight, WeightedGraph};

/// Determinising is given up once it has made a graph this many times as large, and some more.
const MOST_GROWTH: usize = 8;
const LEAST_PATIENCE: usize = 10_000;

impl Engine {
    /// Takes a trim network without `0:0` arcs, which is minimal unless it has weights.
    pub(crate) fn settle_weights(&self, network: Network) -> Result<Network> {
        if !network.has_weights() || self.may_stay_large {
            return Ok(network);
        }
        let mut graph = WeightedGraph::from_chains(self, network.graph(), network.alphabet())?;
        let alphabet = network.alphabet().without_weights();
        drop(network);
        let mut start = Weight::ZERO;
        if !self.encode_weights {
            start = self.push_to_start(&mut graph)?;
            let limit = LEAST_PATIENCE + MOST_GROWTH * graph.graph().size();
            // Determinising leaves pushed weights pushed.
            if !graph.graph().is_deterministic()
                && let Some(deterministic) =
                    self.within(limit, |engine| determinize(engine, &graph))?
            {
                graph = deterministic;
            }
        }
        let (graph, alphabet) = graph.with_chains(start, &alphabet)?;
        self.finish_as_letters(graph, Shared::new(alphabet))
    }

    /// Makes the lightest way on from each state free. Gives the weight that this takes off each path.
    fn push_to_start(&self, graph: &mut WeightedGraph) -> Result<Weight> {
        let distances = distances_to_end(self, graph, false)?;
        let ahead = |state: u32| distances[state as usize].unwrap_or_default().weight;
        graph.reweigh(|state, arc, weight| {
            weight + arc.map_or(Weight::ZERO, |arc| ahead(arc.target)) - ahead(state)
        });
        Ok(ahead(0))
    }
}
