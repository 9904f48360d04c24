//! Networks with an arc for each pair of symbols, for code that needs symbols one by one.

use std::ops::Deref;

use super::{Engine, Joint, Network, Result, Symbol};

/// A network in which each class is one symbol. Named symbols are numbered in byte order.
#[derive(Clone, Debug)]
pub struct PlainNetwork(Network);

impl PlainNetwork {
    /// The name of a named symbol.
    #[inline]
    pub fn name(&self, symbol: Symbol) -> &str {
        self.alphabet()
            .table()
            .name(symbol.index() - Symbol::FIRST_NAMED)
    }

    pub fn find(&self, name: &str) -> Option<Symbol> {
        let index = self.alphabet().table().find(name)?;
        Some(Symbol::from_index(Symbol::FIRST_NAMED + index))
    }

    /// The number of symbols, epsilon and unknown included.
    pub fn symbol_count(&self) -> usize {
        self.alphabet().class_count()
    }

    pub fn network(&self) -> &Network {
        &self.0
    }
}

impl Deref for PlainNetwork {
    type Target = Network;

    #[inline]
    fn deref(&self) -> &Network {
        &self.0
    }
}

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
