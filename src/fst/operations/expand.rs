//! Spelling out the classes of a network.

use crate::{Engine, Joint, Network, PlainNetwork, Result};

impl Engine {
    /// The same states and weights, with every class spelt out.
    pub fn expand(&self, network: &Network) -> Result<PlainNetwork> {
        if network.alphabet().is_plain() {
            return Ok(PlainNetwork(network.clone()));
        }
        Ok(self
            .expand_together(std::slice::from_ref(network))?
            .remove(0))
    }

    /// The minimal network of the paths alone, spelt out: for questions to which weights do not matter.
    pub fn expand_paths(&self, network: &Network) -> Result<PlainNetwork> {
        self.expand(&self.paths_of(network)?)
    }

    /// Expands networks over one alphabet, so that a symbol has the same number in each.
    pub fn expand_together(&self, networks: &[Network]) -> Result<Vec<PlainNetwork>> {
        let joint = Joint::plain(self, networks)?;
        let expand = |(index, network): (usize, &Network)| {
            let graph = joint.graph(self, index)?;
            Ok(PlainNetwork(
                network.reclassed(graph, joint.alphabet().clone()),
            ))
        };
        networks.iter().enumerate().map(expand).collect()
    }
}
