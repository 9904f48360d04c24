//! Putting other symbols or labels in place of one.
//!
//! These operations rename, and do not harmonise: a `?` arc gains no copy for a symbol that they
//! bring in. So `? - a` becomes `? - x` when `x` is put for `a`.

use super::drafting::rename_symbols;
use crate::{AsBuilt, Engine, Label, Network, NetworkBuilder, Result, Symbol};

/// One side of a label, apart from any network's numbering.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NamedSymbol<'a> {
    Epsilon,
    Unknown,
    Named(&'a str),
}

/// A label, apart from any network's numbering.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NamedLabel<'a> {
    /// An unknown symbol, copied.
    Identity,
    /// Two unknown symbols in a pair are different ones.
    Pair(NamedSymbol<'a>, NamedSymbol<'a>),
}

impl NamedLabel<'_> {
    /// The label, if `find` gives a symbol for each name in it.
    fn resolve<Missing>(
        self,
        mut find: impl FnMut(&str) -> std::result::Result<Symbol, Missing>,
    ) -> std::result::Result<Label, Missing> {
        let mut symbol = |side| match side {
            NamedSymbol::Epsilon => Ok(Symbol::EPSILON),
            NamedSymbol::Unknown => Ok(Symbol::UNKNOWN),
            NamedSymbol::Named(name) => find(name),
        };
        Ok(match self {
            NamedLabel::Identity => Label::IDENTITY,
            NamedLabel::Pair(NamedSymbol::Unknown, NamedSymbol::Unknown) => Label::UNKNOWN_PAIR,
            NamedLabel::Pair(upper, lower) => Label::new(symbol(upper)?, symbol(lower)?),
        })
    }
}

impl Engine {
    /// Puts each of `new` in place of `old`, on either side of an arc, and takes `old` out of the
    /// alphabet. An empty name is epsilon.
    pub fn substitute_symbol(&self, network: &Network, old: &str, new: &[&str]) -> Result<Network> {
        self.substitute_symbols(network, |name| (name == old).then(|| new.to_vec()))
    }

    /// The same for each symbol to which `new` gives replacements.
    pub fn substitute_symbols<'a>(
        &self,
        network: &Network,
        new: impl Fn(&str) -> Option<Vec<&'a str>>,
    ) -> Result<Network> {
        self.minimize_owned(self.as_built().substitute_symbols(network, &new)?)
    }

    /// Puts each of `new` in place of the label `old`.
    pub fn substitute_label(
        &self,
        network: &Network,
        old: NamedLabel,
        new: &[NamedLabel],
    ) -> Result<Network> {
        self.minimize_owned(self.as_built().substitute_label(network, old, new)?)
    }
}

impl AsBuilt<'_> {
    pub fn substitute_symbols<'a>(
        self,
        network: &Network,
        new: &dyn Fn(&str) -> Option<Vec<&'a str>>,
    ) -> Result<Network> {
        let plain = self.engine.expand(network)?;
        let mut builder = NetworkBuilder::new();
        let choices = rename_symbols(&plain, &mut builder, |name| {
            new(name).unwrap_or_else(|| vec![name])
        })?;
        self.engine
            .edit_arcs(&plain, builder, |builder, source, arc, weight| {
                let uppers = &choices[arc.label.upper().index()];
                let lowers = &choices[arc.label.lower().index()];
                let mut add = |label| builder.add_weighted_arc(source, label, arc.target, weight);
                for &upper in uppers {
                    if arc.label == Label::UNKNOWN_PAIR {
                        add(arc.label);
                    } else if arc.label.is_identity() {
                        add(Label::identity(upper));
                    } else {
                        for &lower in lowers {
                            add(Label::new(upper, lower));
                        }
                    }
                }
            })
    }

    pub fn substitute_label(
        self,
        network: &Network,
        old: NamedLabel,
        new: &[NamedLabel],
    ) -> Result<Network> {
        let plain = self.engine.expand(network)?;
        let old = old.resolve(|name| plain.find(name).ok_or(())).ok();
        let mut arcs = plain.graph().all_arcs().iter();
        if !arcs.any(|arc| Some(arc.label) == old) {
            return Ok(network.clone());
        }
        let mut builder = NetworkBuilder::with_symbols_of(&plain);
        let resolved = new
            .iter()
            .map(|label| label.resolve(|name| builder.symbol(name)));
        let new = resolved.collect::<Result<Vec<Label>>>()?;
        self.engine
            .edit_arcs(&plain, builder, |builder, source, arc, weight| {
                let labels = if Some(arc.label) == old {
                    &new[..]
                } else {
                    &[arc.label]
                };
                for &label in labels {
                    builder.add_weighted_arc(source, label, arc.target, weight);
                }
            })
    }
}
