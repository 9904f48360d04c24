//! Small tools with which the editing and analysis operations draft their results.

use crate::{
    Arc, Engine, Label, Network, NetworkBuilder, PlainNetwork, Result, StateId, Symbol, Weight,
};

impl Label {
    /// Whether the lower side is an unknown symbol that is not a copy of the upper one, so that
    /// the label stands for endless outputs.
    pub(crate) fn writes_any_unknown(self) -> bool {
        self.lower() == Symbol::UNKNOWN && self != Label::IDENTITY
    }
}

impl PlainNetwork {
    pub(crate) fn arcs_reading(&self, state: StateId, upper: Symbol) -> &[Arc] {
        let arcs = self.arcs(state);
        let start = arcs.partition_point(|arc| arc.label.upper() < upper);
        let end = arcs.partition_point(|arc| arc.label.upper() <= upper);
        &arcs[start..end]
    }
}

impl NetworkBuilder {
    /// A builder that holds `network`, with the same numbers for states and symbols.
    pub fn copy_of(network: &PlainNetwork) -> NetworkBuilder {
        let mut builder = NetworkBuilder::with_symbols_of(network);
        builder.ensure_state(network.states().end - 1);
        for state in network.states() {
            for (arc, weight) in network.weighted_arcs(state) {
                builder.add_weighted_arc(state, arc.label, arc.target, weight);
            }
            builder.copy_ending(network, state, state);
        }
        builder
    }

    /// Lets paths end in `copy` as they do in a state of `network`.
    pub(crate) fn copy_ending(&mut self, network: &Network, state: StateId, copy: StateId) {
        if let Some(weight) = network.final_weight(state) {
            self.set_final_weight(copy, weight);
        }
    }

    /// Joins two states by a chain of arcs, or by an epsilon if there are no labels.
    pub(crate) fn add_path(
        &mut self,
        source: StateId,
        labels: &[Label],
        target: StateId,
        weight: Weight,
    ) {
        let (&last, leading) = labels.split_last().unwrap_or((&Label::EPSILON, &[]));
        let mut state = source;
        for &label in leading {
            let next = self.add_state();
            self.add_arc(state, label, next);
            state = next;
        }
        self.add_weighted_arc(state, last, target, weight);
    }

    /// Joins two states by a copy of `network`, which must number its symbols as the builder does.
    pub(super) fn add_copy(&mut self, source: StateId, network: &PlainNetwork, target: StateId) {
        let copies: Vec<StateId> = network.states().map(|_| self.add_state()).collect();
        self.add_arc(source, Label::EPSILON, copies[0]);
        for (state, &copy) in network.states().zip(&copies) {
            for (arc, weight) in network.weighted_arcs(state) {
                self.add_weighted_arc(copy, arc.label, copies[arc.target as usize], weight);
            }
            if let Some(weight) = network.final_weight(state) {
                self.add_weighted_arc(copy, Label::EPSILON, target, weight);
            }
        }
    }
}

impl Engine {
    /// This engine, taking flag diacritics for symbols like any other.
    pub fn literal(&self) -> Engine {
        Engine {
            flag_is_epsilon: false,
            unknown_composes_with_flags: true,
            unknown_takes_flags: true,
            ..self.clone()
        }
    }

    /// Copies the states of `network` into `builder`, and lets `edit` add what stands for each arc. Not minimal.
    pub(crate) fn edit_arcs(
        &self,
        network: &PlainNetwork,
        mut builder: NetworkBuilder,
        mut edit: impl FnMut(&mut NetworkBuilder, StateId, Arc, Weight),
    ) -> Result<Network> {
        builder.ensure_state(network.states().end - 1);
        for state in network.states() {
            builder.copy_ending(network, state, state);
            for (arc, weight) in network.weighted_arcs(state) {
                edit(&mut builder, state, arc, weight);
                self.check(builder.size())?;
            }
        }
        Ok(builder.finish())
    }
}

/// `wanted`, lengthened until no symbol of the networks starts with it.
pub(crate) fn fresh_name(networks: &[&Network], wanted: &str) -> String {
    let mut name = wanted.to_owned();
    let symbols = || networks.iter().flat_map(|network| network.symbols());
    while symbols().any(|symbol| symbol.starts_with(&name)) {
        name.push('_');
    }
    name
}

/// The named symbols of a network, in order.
pub(super) fn named_symbols(network: &PlainNetwork) -> impl Iterator<Item = Symbol> + use<> {
    (Symbol::FIRST_NAMED..network.symbol_count()).map(Symbol::from_index)
}

/// The acceptor of one string, in the alphabet that gives its symbols their meaning.
pub(super) fn string_of(
    alphabet: &PlainNetwork,
    symbols: impl IntoIterator<Item = Symbol>,
) -> Network {
    let labels: Vec<Label> = symbols.into_iter().map(Label::identity).collect();
    path_of(alphabet, &labels, Weight::ZERO)
}

/// The network of one path, in the alphabet that gives its labels their meaning.
pub(super) fn path_of(alphabet: &PlainNetwork, labels: &[Label], weight: Weight) -> Network {
    let mut builder = NetworkBuilder::with_symbols_of(alphabet);
    let end = builder.add_state();
    builder.add_path(0, labels, end, weight);
    builder.set_final(end);
    builder.finish()
}

/// For each symbol of `network`, by index, the symbols of `builder` that `rename` gives for its
/// name. Epsilon and the unknown symbol stand for themselves, and an empty name is epsilon.
pub(super) fn rename_symbols<'a>(
    network: &'a PlainNetwork,
    builder: &mut NetworkBuilder,
    rename: impl Fn(&'a str) -> Vec<&'a str>,
) -> Result<Vec<Vec<Symbol>>> {
    let mut renamed = vec![vec![Symbol::EPSILON], vec![Symbol::UNKNOWN]];
    for symbol in named_symbols(network) {
        let symbols = rename(network.name(symbol))
            .into_iter()
            .map(|name| match name {
                "" => Ok(Symbol::EPSILON),
                name => builder.symbol(name),
            });
        renamed.push(symbols.collect::<Result<_>>()?);
    }
    Ok(renamed)
}
