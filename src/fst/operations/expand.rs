//! Spelling out the classes of a network.

use crate::fst::{Engine, Joint, Network, PlainNetwork, Result};

impl Engine {
    /// The same states, with every class spelt out.
    pub fn expand(&self, network: &Network) -> Result<PlainNetwork> {
        if network.alphabet().is_plain() {
            return Ok(PlainNetwork(network.clone()));
        }
        Ok(self
            .expand_together(std::slice::from_ref(network))?
            .remove(0))
    }

    /// Expands networks over one alphabet, so that a [`Symbol`] means the same in each.
    pub fn expand_together(&self, networks: &[Network]) -> Result<Vec<PlainNetwork>> {
        let joint = Joint::plain(networks)?;
        let expand = |(index, network): (usize, &Network)| {
            Ok(PlainNetwork(network.reclassed(
                joint.graph(self, index)?,
                joint.alphabet().clone(),
            )))
        };
        networks.iter().enumerate().map(expand).collect()
    }
}
