//! Composing a chain of networks.

use super::{Engine, Network, Result};

impl Engine {
    /// `first .o. second .o. ...`
    pub fn compose_cascade(&self, networks: &[Network]) -> Result<Network> {
        let Some((first, rest)) = networks.split_first() else {
            return Ok(Network::universal());
        };
        rest.iter().try_fold(self.minimize(first)?, |sofar, next| {
            self.compose(&sofar, next)
        })
    }
}
