//! A network as seen from the side that is read.

use fst::{Arc, PlainNetwork, Side, StateId, Symbol, Weight};

pub(super) struct Reading<'a> {
    pub network: &'a PlainNetwork,
    pub side: Side,
    /// By symbol: the key of an arc that has it on the input side, if it is epsilon or a flag.
    free_keys: Vec<Option<u16>>,
    /// By state. Asked of every arc's target, so it must fit the processor's cache.
    has_forced_arc: Vec<bool>,
}

impl<'a> Reading<'a> {
    pub fn new(network: &'a PlainNetwork, side: Side, free_keys: Vec<Option<u16>>) -> Self {
        let has_forced_arc = |state| match network.arcs(state) {
            [arc] => free_keys[arc.label.side(side).index()] == Some(0) && !network.is_final(state),
            _ => false,
        };
        let has_forced_arc = network.states().map(has_forced_arc).collect();
        Reading {
            network,
            side,
            free_keys,
            has_forced_arc,
        }
    }

    /// The symbol that an arc takes from the input, if any.
    #[inline]
    pub fn input(&self, arc: &Arc) -> Option<Symbol> {
        Some(arc.label.side(self.side)).filter(|symbol| self.free_keys[symbol.index()].is_none())
    }

    pub fn key(&self, arc: &Arc) -> u16 {
        let symbol = arc.label.side(self.side).index();
        self.free_keys[symbol].unwrap_or(symbol as u16)
    }

    /// The only way on from a state, if that reads and tests nothing.
    #[inline]
    pub fn forced_arc(&self, state: StateId) -> Option<(Arc, Weight)> {
        self.has_forced_arc[state as usize].then(|| self.network.weighted_arcs(state).next())?
    }
}
