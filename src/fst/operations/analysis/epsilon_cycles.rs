//! Cycles that read nothing, found as strongly connected components of the arcs that read nothing.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;

use crate::flags::is_flag;
use crate::{Engine, Label, Network, Result, Side, Symbol};

impl Engine {
    /// Whether no cycle has only epsilons on `side`.
    pub fn is_bounded(&self, network: &Network, side: Side) -> Result<bool> {
        let plain = self.expand_paths(network)?;
        let is_silent = |label: Label| label.side(side) == Symbol::EPSILON;
        Ok(!has_cycle(&plain, is_silent, |_| true))
    }

    /// Whether some string on the `input` side goes through a cycle that reads nothing and writes
    /// something. Flag diacritics count as epsilons and are not obeyed.
    pub fn is_infinitely_ambiguous(&self, network: &Network, input: Side) -> Result<bool> {
        let plain = self.expand_paths(network)?;
        let is_invisible = |symbol: Symbol| {
            symbol == Symbol::EPSILON || symbol.is_named() && is_flag(plain.name(symbol))
        };
        Ok(has_cycle(
            &plain,
            |label| is_invisible(label.side(input)),
            |label| !is_invisible(label.side(input.opposite())),
        ))
    }
}

/// Whether some cycle has only `allowed` labels, and at least one `wanted`.
fn has_cycle(
    network: &Network,
    allowed: impl Fn(Label) -> bool,
    wanted: impl Fn(Label) -> bool,
) -> bool {
    let arcs = network.graph().arcs_with_sources();
    let edges = arcs
        .filter(|(_, arc)| allowed(arc.label))
        .map(|(source, arc)| (source, arc.target, arc.label));
    let graph = DiGraph::<(), Label>::from_edges(edges);
    let mut component_of = vec![0; graph.node_count()];
    for (component, members) in kosaraju_scc(&graph).into_iter().enumerate() {
        for member in members {
            component_of[member.index()] = component;
        }
    }
    graph.raw_edges().iter().any(|edge| {
        wanted(edge.weight)
            && component_of[edge.source().index()] == component_of[edge.target().index()]
    })
}
