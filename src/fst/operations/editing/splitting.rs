//! Splitting one arc into several: `_lm` and `_flatten`.

use super::drafting::rename_symbols;
use crate::flags::is_flag;
use crate::{Engine, Label, Network, NetworkBuilder, Result, Symbol};

impl Engine {
    /// Splits multi-character symbols into their characters (`_lm`). Flag diacritics stay whole.
    pub fn letter_machine(&self, network: &Network) -> Result<Network> {
        // A `?` stood for the new letters too, so they join the alphabet before it is expanded.
        let plain =
            self.expand(&self.extend_alphabet(network, network.symbols().flat_map(letters))?)?;
        let mut builder = NetworkBuilder::new();
        let spellings = rename_symbols(&plain, &mut builder, letters)?;
        let edited = self.edit_arcs(&plain, builder, |builder, source, arc, weight| {
            let upper = &spellings[arc.label.upper().index()];
            let lower = &spellings[arc.label.lower().index()];
            let labels: Vec<Label> = match arc.label {
                Label::UNKNOWN_PAIR => vec![arc.label],
                _ => Label::aligned(upper, lower).collect(),
            };
            builder.add_path(source, &labels, arc.target, weight);
        });
        self.minimize_owned(edited?)
    }

    /// Writes each pair as its two symbols, with the symbol `epsilon` for a missing one
    /// (`_flatten`). An acceptor cannot say that two unknown symbols are equal, or that they
    /// differ, so `?` and `?:?` both become two unknown symbols.
    pub fn flatten(&self, network: &Network, epsilon: &Network) -> Result<Network> {
        let name = self.sole_symbol(epsilon)?;
        let minimal = self.minimize(&self.drop_weights(network)?)?;
        let plain = self.expand(&self.extend_alphabet(&minimal, [name.as_str()])?)?;
        let mut builder = NetworkBuilder::with_symbols_of(&plain);
        let padding = builder.symbol(&name)?;
        let spell = |symbol| match symbol {
            Symbol::EPSILON => Label::identity(padding),
            _ => Label::identity(symbol),
        };
        let edited = self.edit_arcs(&plain, builder, |builder, source, arc, weight| {
            let labels = [spell(arc.label.upper()), spell(arc.label.lower())];
            builder.add_path(source, &labels, arc.target, weight);
        });
        self.minimize_owned(edited?)
    }
}

fn letters(name: &str) -> Vec<&str> {
    if is_flag(name) {
        return vec![name];
    }
    name.split_inclusive(|_| true).collect()
}
