//! Building a network arc by arc.

use rustc_hash::FxHashMap;

use super::alphabet::Alphabet;
use super::symbol_table::SymbolTable;
use super::weight_list::WeightList;
use crate::{
    Arc, ArcList, ColdSort, Error, Graph, Label, Network, PlainNetwork, Result, Shared, StateId,
    Symbol, Weight,
};

/// Numbers names in the order in which they come.
#[derive(Clone, Debug, Default)]
pub(crate) struct Interner {
    symbols: FxHashMap<Box<str>, Symbol>,
    /// The symbols of names that are one character below [`Self::DIRECT`], by code point: word
    /// lists and lexicons consist of little else.
    letters: Vec<Symbol>,
}

impl Interner {
    const DIRECT: usize = 0x1000;

    #[inline]
    pub fn symbol(&mut self, name: &str) -> Result<Symbol> {
        match Self::letter(name).and_then(|letter| self.letters.get(letter)) {
            Some(symbol) if symbol.is_named() => Ok(*symbol),
            _ => self.hashed_symbol(name),
        }
    }

    #[inline]
    fn letter(name: &str) -> Option<usize> {
        let first = name.chars().next()?;
        (first.len_utf8() == name.len()).then_some(first as usize)
    }

    fn hashed_symbol(&mut self, name: &str) -> Result<Symbol> {
        if let Some(&symbol) = self.symbols.get(name) {
            return Ok(symbol);
        }
        if self.symbols.len() == Symbol::MOST_NAMED {
            return Err(Error::TooManySymbols);
        }
        let symbol = Symbol::from_index(Symbol::FIRST_NAMED + self.symbols.len());
        self.symbols.insert(name.into(), symbol);
        if let Some(letter) = Self::letter(name).filter(|&letter| letter < Self::DIRECT) {
            self.letters
                .resize(self.letters.len().max(letter + 1), Symbol::EPSILON);
            self.letters[letter] = symbol;
        }
        Ok(symbol)
    }

    /// The plain alphabet of these names, and the function that moves a label into it.
    pub fn into_alphabet(self) -> (Alphabet, impl Fn(Label) -> Label) {
        let mut names: Vec<(Box<str>, Symbol)> = self.symbols.into_iter().collect();
        names.cold_sort();
        let mut sorted: Vec<Symbol> = (0..Symbol::FIRST_NAMED + names.len())
            .map(Symbol::from_index)
            .collect();
        for (index, (_, symbol)) in names.iter().enumerate() {
            sorted[symbol.index()] = Symbol::from_index(Symbol::FIRST_NAMED + index);
        }
        let table = SymbolTable::from_sorted(names.iter().map(|(name, _)| &**name));
        (Alphabet::plain(Shared::new(table)), move |label: Label| {
            label.map(|symbol| sorted[symbol.index()])
        })
    }
}

/// Collects states and arcs in any order. State 0, the start, exists from the outset.
#[derive(Clone, Debug)]
pub struct NetworkBuilder {
    interner: Interner,
    finals: Vec<bool>,
    arcs: ArcList,
    final_weights: WeightList,
}

impl Default for NetworkBuilder {
    fn default() -> NetworkBuilder {
        NetworkBuilder {
            interner: Interner::default(),
            finals: vec![false],
            arcs: ArcList::default(),
            final_weights: WeightList::default(),
        }
    }
}

impl NetworkBuilder {
    pub fn new() -> NetworkBuilder {
        NetworkBuilder::default()
    }

    /// A builder in which the symbols of `network` have the same numbers.
    pub fn with_symbols_of(network: &PlainNetwork) -> NetworkBuilder {
        let numbers = (Symbol::FIRST_NAMED..).map(Symbol::from_index);
        let symbols = network
            .alphabet()
            .table()
            .names()
            .map(Box::from)
            .zip(numbers)
            .collect();
        NetworkBuilder {
            interner: Interner {
                symbols,
                letters: Vec::new(),
            },
            ..NetworkBuilder::new()
        }
    }

    /// Adds `name` to the alphabet, whether or not an arc will carry it.
    #[inline]
    pub fn symbol(&mut self, name: &str) -> Result<Symbol> {
        self.interner.symbol(name)
    }

    #[inline]
    pub fn add_state(&mut self) -> StateId {
        self.finals.push(false);
        (self.finals.len() - 1) as StateId
    }

    /// Adds states until `state` exists.
    #[inline]
    pub fn ensure_state(&mut self, state: StateId) {
        if self.finals.len() <= state as usize {
            self.finals.resize(state as usize + 1, false);
        }
    }

    #[inline]
    pub fn set_final(&mut self, state: StateId) {
        self.set_final_weight(state, Weight::ZERO);
    }

    #[inline]
    pub fn add_arc(&mut self, source: StateId, label: Label, target: StateId) {
        self.add_weighted_arc(source, label, target, Weight::ZERO);
    }

    /// Makes a state final. If it already is, the lesser weight holds.
    #[inline]
    pub fn set_final_weight(&mut self, state: StateId, weight: Weight) {
        self.ensure_state(state);
        let known = self.final_weights.get(state as usize);
        let was_final = std::mem::replace(&mut self.finals[state as usize], true);
        if weight != known && (!was_final || weight < known) {
            self.final_weights.set(state as usize, weight);
        }
    }

    #[inline]
    pub fn add_weighted_arc(
        &mut self,
        source: StateId,
        label: Label,
        target: StateId,
        weight: Weight,
    ) {
        self.ensure_state(source.max(target));
        self.arcs.push(source, Arc::new(label, target), weight);
    }

    /// Takes `arcs` in place of those so far. Their states must exist.
    pub fn set_arcs(&mut self, arcs: ArcList) {
        self.arcs = arcs;
    }

    pub fn state_count(&self) -> usize {
        self.finals.len()
    }

    /// States plus arcs so far, for [`crate::Engine::check`].
    pub fn size(&self) -> usize {
        self.finals.len() + self.arcs.count()
    }

    /// The network of a graph with this builder's symbols, in place of its states. The arcs of a
    /// state may be in any order. State `start` changes numbers with state 0.
    pub fn finish_graph(self, mut graph: Graph, start: StateId) -> Network {
        let (alphabet, rename) = self.interner.into_alphabet();
        if start != 0 {
            graph = graph.with_exchanged_start(start);
        }
        graph.rewrite_arcs(|arc| Some(Arc::new(rename(arc.label), arc.target)));
        Network::new(graph, alphabet)
    }

    /// The network as built: states keep their numbers, and symbols are renumbered by name.
    pub fn finish(self) -> Network {
        let (alphabet, rename) = self.interner.into_alphabet();
        let graph = (self.arcs).into_graph(self.finals, self.final_weights, rename);
        Network::new(graph, alphabet)
    }
}
