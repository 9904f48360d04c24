//! Moving weights along the paths, which changes the weight of none (Mohri 1997).
//!
//! With a cycle of negative weight there is no lightest way, and the weights stay where they are.

use super::distances::{Measure, surveyed_distances};
use crate::network::survey::Survey;
use crate::operations::normalize::as_built;
use crate::operations::trim::trimmed;
use crate::{AsBuilt, Engine, Error, Graph, Network, Result, StateId, Weight};

impl Engine {
    /// The minimal network, with its weights as early as they can be.
    pub fn push_weights_to_start(&self, network: &Network) -> Result<Network> {
        let engine = Engine {
            encode_weights: false,
            ..self.clone()
        };
        engine.finish_product(Graph::clone(network.graph()), network.alphabet().clone())
    }

    /// The states of the minimal network, with its weights as late as they can be.
    pub fn push_weights_to_end(&self, network: &Network) -> Result<Network> {
        self.as_built()
            .push_weights_to_end(&self.minimize(network)?)
    }

    /// Makes the lightest way on from each state free. Gives the weight that this takes off each path.
    pub(super) fn push_to_start(&self, graph: &mut Graph, survey: &Survey) -> Result<Weight> {
        let distances = self.distances_if_any(graph, survey)?;
        Ok(distances.map_or(Weight::ZERO, |ahead| take_off(graph, &ahead)))
    }

    pub(super) fn distances_if_any(
        &self,
        graph: &Graph,
        survey: &Survey,
    ) -> Result<Option<Vec<Weight>>> {
        match surveyed_distances(self, graph, survey) {
            Err(Error::NegativeCycle(_)) => Ok(None),
            outcome => outcome.map(Some),
        }
    }
}

impl AsBuilt<'_> {
    pub fn push_weights_to_start(self, network: &Network) -> Result<Network> {
        let mut graph = trimmed(network.graph().starting_at(0));
        let survey = Survey::of(&graph);
        let start = self.engine.push_to_start(&mut graph, &survey)?;
        as_built(entered_at(graph, start), network.alphabet().clone())
    }

    pub fn push_weights_to_end(self, network: &Network) -> Result<Network> {
        let mut graph = trimmed(network.graph().starting_at(0));
        let reversed = graph.reversed();
        if let Some(distances) = self
            .engine
            .distances_if_any(&reversed, &Survey::of(&reversed))?
        {
            let behind = |state: StateId| {
                distances[state as usize + 1]
                    .if_finite()
                    .unwrap_or_default()
            };
            graph.reweigh(|state, arc, weight| {
                behind(state) + weight - arc.map_or(Weight::ZERO, |arc| behind(arc.target))
            });
        }
        as_built(graph, network.alphabet().clone())
    }
}

/// Takes each state's distance off all its ways to the end, and gives that of the start.
pub(super) fn take_off(graph: &mut Graph, distances: &[Weight]) -> Weight {
    let ahead = |state: StateId| distances[state as usize].if_finite().unwrap_or_default();
    graph.reweigh(|state, arc, weight| {
        weight + arc.map_or(Weight::ZERO, |arc| ahead(arc.target)) - ahead(state)
    });
    ahead(0)
}

/// Adds a weight to each path, on its first arc. A start that arcs lead back to gets a twin for that.
pub(crate) fn entered_at(mut graph: Graph, entry: Weight) -> Graph {
    if entry == Weight::ZERO {
        return graph;
    } else if graph.all_arcs().iter().any(|arc| arc.target == 0) {
        for (arc, weight) in Vec::from_iter(graph.weighted_arcs(0)) {
            graph.push_arc(arc.label, arc.target, weight);
        }
        graph.close_state(graph.final_weight(0));
        graph = graph.starting_at(graph.states().end - 1);
    }
    graph.add_to_start(entry);
    graph
}
