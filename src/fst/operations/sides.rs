//! Projection, inversion and reversal.

use super::minimize::SMALLEST_IN_PLACE;
use crate::{AsBuilt, Engine, Label, Network, Result, Side};

impl Engine {
    /// `network.u` or `network.l`
    pub fn project(&self, network: &Network, side: Side) -> Result<Network> {
        self.finish_built(self.as_built().project(network, side)?)
    }

    /// `network.i`
    pub fn invert(&self, network: &Network) -> Result<Network> {
        self.as_built().invert(&self.minimize(network)?)
    }

    /// `network.r`
    pub fn reverse(&self, network: &Network) -> Result<Network> {
        self.finish_built(self.as_built().reverse(network)?)
    }
}

impl AsBuilt<'_> {
    pub fn project(self, network: &Network, side: Side) -> Result<Network> {
        if network.is_acceptor() {
            return Ok(network.clone());
        }
        let graph = network.graph();
        let graph = graph.map_labels(|label| Label::identity(label.side(side)));
        Ok(Network::new(graph, network.alphabet().clone()))
    }

    /// A minimal network stays so.
    pub fn invert(self, network: &Network) -> Result<Network> {
        if network.is_acceptor() {
            return Ok(network.clone());
        }
        let mut graph = network.graph().map_labels(Label::inverted);
        if network.is_minimal() && graph.size() < SMALLEST_IN_PLACE {
            graph = match network.is_deterministic() {
                true => graph.renumbered(0, |state| state),
                false => graph.starting_at(0),
            };
        }
        Ok(network.reclassed(graph.into(), network.alphabet().clone()))
    }

    pub fn reverse(self, network: &Network) -> Result<Network> {
        let graph = network.graph().reversed();
        Ok(Network::new(graph, network.alphabet().clone()))
    }
}
