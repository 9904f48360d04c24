//! The symbols and labels that a network uses.

use rustc_hash::FxHashMap;

use super::drafting::named_symbols;
use crate::{
    Arc, Engine, Error, Label, Network, NetworkBuilder, PlainNetwork, Result, Symbol, sorted_set,
};

impl Engine {
    /// The network whose paths are the single labels of this one.
    pub fn label_net(&self, network: &Network) -> Result<Network> {
        let plain = self.expand(&self.drop_weights(network)?)?;
        let labels = labels_of(&plain).into_iter().map(|(label, _)| label);
        self.choice_of(&plain, labels)
    }

    /// The network whose strings are the single named symbols of this one's alphabet.
    pub fn sigma_net(&self, network: &Network) -> Result<Network> {
        let plain = self.expand(&self.drop_weights(network)?)?;
        self.choice_of(&plain, named_symbols(&plain).map(Label::identity))
    }

    /// Each label, written `a` or `a:b`, with the number of arcs that have it.
    pub fn label_tally(&self, network: &Network) -> Result<Vec<(String, u64)>> {
        let plain = self.expand(network)?;
        let name = |symbol| match symbol {
            Symbol::EPSILON => "0",
            Symbol::UNKNOWN => "?",
            named => match plain.name(named) {
                "0" => "%0",
                "?" => "%?",
                ":" => "%:",
                name => name,
            },
        };
        let text = |label: Label| {
            if label.is_identity() {
                name(label.upper()).to_owned()
            } else {
                format!("{}:{}", name(label.upper()), name(label.lower()))
            }
        };
        let tally = labels_of(&plain).into_iter();
        Ok(tally.map(|(label, count)| (text(label), count)).collect())
    }

    /// Whether some arc has `name` on just one of its sides.
    pub fn pairs_with_another(&self, network: &Network, name: &str) -> Result<bool> {
        let plain = self.expand(network)?;
        let is_named = |symbol| Some(symbol) == plain.find(name);
        Ok(labels_of(&plain)
            .iter()
            .any(|(label, _)| is_named(label.upper()) != is_named(label.lower())))
    }

    /// The symbols of a language, if every word of it is one known symbol.
    pub fn members_of_set(&self, set: &Network) -> Result<Option<Vec<String>>> {
        let set = self.expand_paths(&self.drop_weights(set)?)?;
        if set.is_final(0) {
            return Ok(None);
        }
        let member = |arc: &Arc| {
            let symbol = arc.label.upper();
            (arc.label.is_identity() && symbol.is_named() && set.arcs(arc.target).is_empty())
                .then(|| set.name(symbol).to_owned())
        };
        Ok(set.arcs(0).iter().map(member).collect())
    }

    /// The name of the one symbol that `network` accepts.
    pub fn sole_symbol(&self, network: &Network) -> Result<String> {
        match self.members_of_set(network)?.as_deref() {
            Some([name]) => Ok(name.clone()),
            _ => Err(Error::Unsuitable(
                "this operand must be a single symbol".into(),
            )),
        }
    }

    fn choice_of(
        &self,
        alphabet: &PlainNetwork,
        labels: impl Iterator<Item = Label>,
    ) -> Result<Network> {
        let mut builder = NetworkBuilder::with_symbols_of(alphabet);
        let end = builder.add_state();
        builder.set_final(end);
        for label in labels.filter(|&label| label != Label::EPSILON) {
            builder.add_arc(0, label, end);
        }
        self.minimize(&builder.finish())
    }
}

/// The labels of a network in order, each with its number of arcs.
pub fn labels_of(network: &PlainNetwork) -> Vec<(Label, u64)> {
    let mut counts = FxHashMap::default();
    for arc in network.graph().all_arcs() {
        *counts.entry(arc.label).or_default() += 1;
    }
    sorted_set(counts)
}
