//! Spelling out the classes of a network.

use crate::network::weighted_graph::Weights;
use crate::{Engine, Joint, Network, PlainNetwork, Result, WeightedGraph};

impl Engine {
    /// The same states, with every class spelt out. Weights are dropped.
    pub fn expand(&self, network: &Network) -> Result<PlainNetwork> {
        self.expand_with_chains(&self.unweighted(network)?)
    }

    /// Like [`Self::expand`], with the weights beside the arcs.
    pub fn expand_weighted(&self, network: &Network) -> Result<PlainNetwork> {
        let plain = self.expand_with_chains(network)?;
        if !network.has_weights() {
            return Ok(plain);
        }
        let WeightedGraph { graph, weights } =
            WeightedGraph::from_chains(self, plain.graph(), plain.alphabet())?;
        Ok(PlainNetwork::new(
            Network::new(graph, plain.alphabet().without_weights()),
            weights,
        ))
    }

    /// Like [`Self::expand`], with the digits of weights among the symbols: for operations that
    /// copy the arcs that are not their business.
    pub(crate) fn expand_with_chains(&self, network: &Network) -> Result<PlainNetwork> {
        if network.alphabet().is_plain() {
            return Ok(PlainNetwork::new(network.clone(), Weights::default()));
        }
        Ok(self
            .expand_together(std::slice::from_ref(network))?
            .remove(0))
    }

    /// Expands networks over one alphabet, so that a symbol has the same number in each. The
    /// digits of weights are among the symbols.
    pub fn expand_together(&self, networks: &[Network]) -> Result<Vec<PlainNetwork>> {
        let joint = Joint::plain(networks)?;
        let expand = |(index, network): (usize, &Network)| {
            Ok(PlainNetwork::new(
                network.reclassed(joint.graph(self, index)?, joint.alphabet().clone()),
                Weights::default(),
            ))
        };
        networks.iter().enumerate().map(expand).collect()
    }
}
