//! The beginnings and the inner stretches of a network's paths.

use crate::{Engine, Network, NetworkBuilder, Result};

impl Engine {
    /// Every beginning of a path (`_allfinal`).
    pub fn all_final(&self, network: &Network) -> Result<Network> {
        let plain = self.expand(&self.trim(&self.drop_weights(network)?)?)?;
        let mut builder = NetworkBuilder::copy_of(&plain);
        if !plain.is_empty() {
            plain.states().for_each(|state| builder.set_final(state));
        }
        self.minimize(&builder.finish())
    }

    /// Every stretch of a path: the endings of its beginnings.
    pub fn substrings(&self, network: &Network) -> Result<Network> {
        let beginnings = self.all_final(network)?;
        self.reverse(&self.all_final(&self.reverse(&beginnings)?)?)
    }
}
