//! Putting a whole network in place of a symbol.

use rustc_hash::FxHashMap;

use super::drafting::string_of;
use super::inventory::labels_of;
use crate::{AsBuilt, Engine, Label, Network, NetworkBuilder, PlainNetwork, Result, Side, Symbol};

impl Engine {
    /// Puts `new` in place of each arc labelled `old` (`_sublabel`). Where `old` is on one side
    /// of a pair, the upper strings of `new` are paired with the other side.
    pub fn substitute_network(
        &self,
        network: &Network,
        old: &str,
        new: &Network,
    ) -> Result<Network> {
        if !network.has_symbol(old) {
            return self.minimize(network);
        }
        let operands = self.expand_together(&[network.clone(), new.clone()])?;
        let plain = &operands[0];
        let is_old = |symbol| Some(symbol) == plain.find(old);
        let mut labels = labels_of(plain);
        labels.retain(|(label, _)| is_old(label.upper()) || is_old(label.lower()));
        let strings = self.project(new, Side::Upper)?;
        let mut networks = vec![plain.network().clone()];
        for &(label, _) in &labels {
            networks.push(if label.is_identity() {
                new.clone()
            } else {
                let side = |symbol| match is_old(symbol) {
                    true => strings.clone(),
                    false => string_of(plain, [symbol]),
                };
                self.cross_product(&side(label.upper()), &side(label.lower()))?
            });
        }
        let expanded = self.expand_together(&networks)?;
        let labels = labels.into_iter().map(|(label, _)| label);
        let replacements = labels.zip(&expanded[1..]).collect();
        self.minimize_owned(self.splice(&expanded[0], &replacements)?)
    }

    /// Puts `new` in place of each arc that copies an unknown symbol. As in renaming, the other
    /// arcs gain no copies for the symbols that `new` brings in.
    pub fn substitute_network_for_unknown(
        &self,
        network: &Network,
        new: &Network,
    ) -> Result<Network> {
        let plain = self.expand(network)?;
        let mut builder = NetworkBuilder::copy_of(&plain);
        for name in new.symbols() {
            builder.symbol(name)?;
        }
        let expanded = self.expand_together(&[builder.finish(), new.clone()])?;
        let replacements = FxHashMap::from_iter([(Label::IDENTITY, &expanded[1])]);
        self.minimize_owned(self.splice(&expanded[0], &replacements)?)
    }

    /// Arcs with one label and one target share a copy of their replacement.
    fn splice(
        &self,
        network: &PlainNetwork,
        replacements: &FxHashMap<Label, &PlainNetwork>,
    ) -> Result<Network> {
        let mut entries = FxHashMap::default();
        let builder = NetworkBuilder::with_symbols_of(network);
        self.edit_arcs(network, builder, |builder, source, arc, weight| {
            let Some(replacement) = replacements.get(&arc.label) else {
                builder.add_weighted_arc(source, arc.label, arc.target, weight);
                return;
            };
            let entry = *entries.entry((arc.label, arc.target)).or_insert_with(|| {
                let entry = builder.add_state();
                builder.add_copy(entry, replacement, arc.target);
                entry
            });
            builder.add_weighted_arc(source, Label::EPSILON, entry, weight);
        })
    }
}

impl AsBuilt<'_> {
    /// Puts `new` in place of each arc with just this upper and lower symbol. An empty name is epsilon.
    pub fn substitute_network_for_pair(
        self,
        network: &Network,
        pair: [&str; 2],
        new: &Network,
    ) -> Result<Network> {
        let expanded = self
            .engine
            .expand_together(&[network.clone(), new.clone()])?;
        let [upper, lower] = pair.map(|name| match name {
            "" => Some(Symbol::EPSILON),
            _ => expanded[0].find(name),
        });
        let label = upper
            .zip(lower)
            .map(|(upper, lower)| (Label::new(upper, lower), &expanded[1]));
        self.engine
            .splice(&expanded[0], &label.into_iter().collect())
    }
}
