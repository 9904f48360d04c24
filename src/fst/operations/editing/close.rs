//! Closing the alphabet: dropping the arcs that stand for symbols outside it.

use crate::{Engine, Label, Network, NetworkBuilder, Result, Symbol};

impl Engine {
    /// Drops every arc with an unknown symbol (`_close`).
    pub fn close_alphabet(&self, network: &Network) -> Result<Network> {
        self.keep_labels(network, is_known)
    }

    /// Drops the arcs with an unknown symbol, except those that copy it (`_closeu`).
    pub fn close_unknown_pairs(&self, network: &Network) -> Result<Network> {
        self.keep_labels(network, |label| is_known(label) || label == Label::IDENTITY)
    }

    fn keep_labels(&self, network: &Network, keep: impl Fn(Label) -> bool) -> Result<Network> {
        let plain = self.expand(network)?;
        let builder = NetworkBuilder::with_symbols_of(&plain);
        let edited = self.edit_arcs(&plain, builder, |builder, source, arc, weight| {
            if keep(arc.label) {
                builder.add_weighted_arc(source, arc.label, arc.target, weight);
            }
        });
        self.minimize_owned(edited?)
    }
}

fn is_known(label: Label) -> bool {
    label.upper() != Symbol::UNKNOWN && label.lower() != Symbol::UNKNOWN
}
