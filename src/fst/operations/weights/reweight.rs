//! Giving, changing, moving and dropping weights.

use super::distances_to_end;
use crate::editing::NamedSymbol;
use crate::{
    Arc, Engine, Error, Graph, Label, Network, NetworkBuilder, PlainNetwork, Result, Shared,
    Symbol, Weight, WeightedGraph,
};

/// Where a weight stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WeightSite<'a> {
    Arc(NamedSymbol<'a>, NamedSymbol<'a>),
    Final,
}

impl Engine {
    /// `network::weight`: each path costs that much more.
    pub fn weigh(&self, network: &Network, weight: Weight) -> Result<Network> {
        let mut builder = NetworkBuilder::new();
        builder.set_final_weight(0, weight);
        self.concatenate(&[network.clone(), builder.finish_weighted()?])
    }

    /// The same paths, all free. A network without weights is left in its shape.
    pub fn unweighted(&self, network: &Network) -> Result<Network> {
        if !network.has_weights() {
            return Ok(network.clone());
        }
        let first_weight = network.alphabet().first_weight();
        let graph = network.graph().map_labels(|label| {
            if label < first_weight {
                label
            } else {
                Label::EPSILON
            }
        });
        self.finish(graph, Shared::new(network.alphabet().without_weights()))
    }

    /// The same states and arcs, with the weights that `change` gives. Not minimal.
    pub fn reweight(
        &self,
        network: &Network,
        mut change: impl FnMut(WeightSite, Weight) -> f64,
    ) -> Result<Network> {
        let plain = self.expand_weighted(network)?;
        let name = |symbol| match symbol {
            Symbol::EPSILON => NamedSymbol::Epsilon,
            Symbol::UNKNOWN => NamedSymbol::Unknown,
            named => NamedSymbol::Named(plain.name(named)),
        };
        let mut graph = plain.weighted_graph();
        let mut failure = None;
        graph.reweigh(|_, arc, weight| {
            let site = arc.map_or(WeightSite::Final, |arc| {
                WeightSite::Arc(name(arc.label.upper()), name(arc.label.lower()))
            });
            Weight::new(change(site, weight)).unwrap_or_else(|error| {
                failure.get_or_insert(error);
                weight
            })
        });
        match failure {
            Some(error) => Err(Error::Unsuitable(error.to_string())),
            None => as_it_stands(&graph, &plain),
        }
    }

    /// The minimal network, with its weights as early as they can be.
    pub fn push_weights_to_start(&self, network: &Network) -> Result<Network> {
        let engine = Engine {
            encode_weights: false,
            may_stay_large: false,
            ..self.clone()
        };
        engine.finish(Graph::clone(network.graph()), network.alphabet().clone())
    }

    /// The states of the minimal network, with its weights as late as they can be.
    pub fn push_weights_to_end(&self, network: &Network) -> Result<Network> {
        let plain = self.expand_weighted(&self.minimize(network)?)?;
        let mut graph = plain.weighted_graph();
        let distances = distances_to_end(self, &reversed(&graph), false)?;
        let behind = |state: u32| distances[state as usize + 1].unwrap_or_default().weight;
        graph.reweigh(|state, arc, weight| {
            behind(state) + weight - arc.map_or(Weight::ZERO, |arc| behind(arc.target))
        });
        as_it_stands(&graph, &plain)
    }

    /// The weight of the lightest path, if there is a path.
    pub fn least_weight(&self, network: &Network) -> Result<Option<Weight>> {
        let graph = WeightedGraph::from_chains(self, network.graph(), network.alphabet())?;
        Ok(distances_to_end(self, &graph, false)?[0].map(|distance| distance.weight))
    }
}

fn as_it_stands(graph: &WeightedGraph, symbols: &PlainNetwork) -> Result<Network> {
    let (graph, alphabet) = graph.with_chains(Weight::ZERO, symbols.alphabet())?;
    Ok(Network::new(
        crate::operations::normalize::trimmed(graph),
        alphabet,
    ))
}

/// States move up by one, to make room for a start that leads to the final ones.
fn reversed(graph: &WeightedGraph) -> WeightedGraph {
    let mut incoming = vec![Vec::new(); graph.graph().state_count() + 1];
    for state in graph.graph().states() {
        incoming[0].extend(
            graph
                .final_weight(state)
                .map(|weight| (Arc::new(Label::EPSILON, state + 1), weight)),
        );
        for (arc, weight) in graph.arcs(state) {
            incoming[arc.target as usize + 1].push((Arc::new(arc.label, state + 1), weight));
        }
    }
    let mut result = WeightedGraph::default();
    for (state, arcs) in incoming.iter_mut().enumerate() {
        result.push_state(arcs, (state == 1).then_some(Weight::ZERO));
    }
    result
}
