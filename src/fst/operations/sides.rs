//! Projection, inversion and reversal.

use crate::{Arc, Engine, Graph, Label, Network, Result, Side};

impl Engine {
    /// `network.u` or `network.l`
    pub fn project(&self, network: &Network, side: Side) -> Result<Network> {
        if network.is_acceptor() {
            return self.minimize(network);
        }
        self.finish(
            network
                .graph()
                .map_labels(|label| Label::identity(label.side(side))),
            network.alphabet().clone(),
        )
    }

    /// `network.i`
    pub fn invert(&self, network: &Network) -> Result<Network> {
        let network = self.minimize_unless_large(network)?;
        if network.is_acceptor() {
            return Ok(network);
        } else if !network.is_minimal() {
            return Ok(Network::new(
                network.graph().map_labels(Label::inverted),
                network.alphabet().clone(),
            ));
        }
        let graph = network
            .graph()
            .map_labels(Label::inverted)
            .renumbered(0, |state| state);
        Ok(Network::minimal(
            graph,
            network.alphabet().clone(),
            network.is_cyclic(),
        ))
    }

    /// `network.r`
    pub fn reverse(&self, network: &Network) -> Result<Network> {
        // Old states move up by one, to make room for a start that leads to the old final ones.
        let mut finals = vec![false; network.state_count() + 1];
        finals[1] = true;
        let starts = network.states().filter(|&state| network.is_final(state));
        let backwards = network
            .graph()
            .arcs_with_sources()
            .map(|(source, arc)| (arc.target + 1, Arc::new(arc.label, source + 1)));
        let arcs = starts
            .map(|state| (0, Arc::new(Label::EPSILON, state + 1)))
            .chain(backwards);
        self.finish(
            Graph::from_unordered(finals, arcs),
            network.alphabet().clone(),
        )
    }
}
