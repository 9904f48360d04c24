//! How two languages lie to each other. A transducer counts as a language of symbol pairs.

use crate::{Engine, Network, Result, Side};

impl Engine {
    /// Whether the two networks have a path in common.
    pub fn overlap(&self, first: &Network, second: &Network) -> Result<bool> {
        let common = self.intersect(&[self.paths_of(first)?, self.paths_of(second)?])?;
        Ok(!common.is_empty())
    }

    /// Whether every path of `part` is a path of `whole`.
    pub fn is_sublanguage(&self, part: &Network, whole: &Network) -> Result<bool> {
        Ok(self.subtract(&self.paths_of(part)?, whole)?.is_empty())
    }

    /// Whether every string occurs on `side`.
    pub fn is_universal(&self, network: &Network, side: Side) -> Result<bool> {
        self.have_same_paths(
            &self.as_built().project(network, side)?,
            &Network::universal(),
        )
    }
}
