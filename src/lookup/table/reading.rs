//! A network as seen from the side that is read.

use fst::{Arc, PlainNetwork, Side, StateId, Symbol, Weight};

pub(super) struct Reading<'a> {
    pub network: &'a PlainNetwork,
    pub side: Side,
    /// By symbol: the key of an arc that has it on the input side, if it is epsilon or a flag.
    pub free_keys: Vec<Option<u16>>,
}

impl Reading<'_> {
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
    pub fn forced_arc(&self, state: StateId) -> Option<(Arc, Weight)> {
        match self.network.arcs(state) {
            [arc] if self.key(arc) == 0 && !self.network.is_final(state) => {
                self.network.weighted_arcs(state).next()
            }
            _ => None,
        }
    }
}
