//! Networks with an arc for each pair of symbols, for code that needs symbols one by one.

use std::ops::Deref;

use crate::{Network, Symbol};

/// A network in which each class is one symbol. Named symbols are numbered in byte order.
#[derive(Clone, Debug)]
pub struct PlainNetwork(pub(crate) Network);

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
