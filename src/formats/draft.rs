//! A network as a file describes it, before its numbers are believed.

use petgraph::graphmap::DiGraphMap;
use petgraph::visit::{Dfs, Walker};
use rustc_hash::FxHashMap;

use super::{Error, Result};
use fst::{
    Arc, ArcList, Engine, Graph, Label, Network, NetworkBuilder, PlainNetwork, StateId, Symbol,
    Weight,
};

/// One side of an arc as files write it. They tell two kinds of unknown symbol apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Half(pub u32);

impl Half {
    pub const EPSILON: Half = Half(0);
    /// An unknown symbol that is not the one on the other side.
    pub const UNKNOWN: Half = Half(1);
    /// The same unknown symbol on both sides.
    pub const IDENTITY: Half = Half(2);
    pub const FIRST_NAMED: Half = Half(3);

    pub fn of(symbol: Symbol) -> Half {
        Half(symbol.index() as u32 + u32::from(symbol.is_named()))
    }

    #[inline]
    pub fn pair_of(label: Label) -> [Half; 2] {
        match label {
            Label::IDENTITY => [Half::IDENTITY; 2],
            _ => [Half::of(label.upper()), Half::of(label.lower())],
        }
    }

    #[inline]
    pub fn label([upper, lower]: [Half; 2]) -> Label {
        match (upper, lower) {
            (Half::UNKNOWN | Half::IDENTITY, Half::UNKNOWN) | (Half::UNKNOWN, Half::IDENTITY) => {
                Label::UNKNOWN_PAIR
            }
            _ => Label::new(upper.symbol(), lower.symbol()),
        }
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }

    #[inline]
    fn symbol(self) -> Symbol {
        Symbol::from_index(self.index() - usize::from(self.0 >= Half::IDENTITY.0))
    }
}

/// Collects arcs whose states may have any numbers. Memory follows the arcs, not the numbers.
#[derive(Default)]
pub struct Draft {
    builder: NetworkBuilder,
    arcs: ArcList,
    finals: Vec<(StateId, Weight)>,
    largest: StateId,
}

impl Draft {
    pub fn symbol(&mut self, name: &str) -> Result<Half> {
        if name.is_empty() {
            return Err(Error::malformed("a symbol is empty"));
        }
        Ok(Half::of(self.builder.symbol(name)?))
    }

    /// Like [`symbol`](Self::symbol), where the special halves go by their names.
    pub fn half(&mut self, name: &str) -> Result<Half> {
        match SPECIAL_NAMES.iter().position(|special| *special == name) {
            Some(number) => Ok(Half(number as u32)),
            None => self.symbol(name),
        }
    }

    /// The halves must be special ones, or come from [`symbol`](Self::symbol).
    #[inline]
    pub fn add_weighted_arc(
        &mut self,
        source: StateId,
        halves: [Half; 2],
        target: StateId,
        weight: Weight,
    ) {
        let label = Half::label(halves);
        self.largest = self.largest.max(source).max(target);
        self.arcs.push(source, Arc::new(label, target), weight);
    }

    #[inline]
    pub fn add_arc(&mut self, source: StateId, halves: [Half; 2], target: StateId) {
        self.add_weighted_arc(source, halves, target, Weight::ZERO);
    }

    /// A state is final if it has a weight.
    pub fn add_state(&mut self, state: StateId, final_weight: Option<Weight>) {
        self.largest = self.largest.max(state);
        self.finals
            .extend(final_weight.map(|weight| (state, weight)));
    }

    pub fn size(&self) -> usize {
        self.arcs.count() + self.finals.len()
    }

    /// How many states each of `starts` reaches, 0 if it is not mentioned; and how many there are.
    pub fn reach(&self, starts: [StateId; 2]) -> ([usize; 2], usize) {
        let mut graph: DiGraphMap<StateId, ()> = self.arcs.ends().collect();
        for &(state, _) in &self.finals {
            graph.add_node(state);
        }
        let count = |start| match graph.contains_node(start) {
            true => Dfs::new(&graph, start).iter(&graph).count(),
            false => 0,
        };
        (starts.map(count), graph.node_count())
    }

    /// Exchanges the numbers of `first` and the start.
    pub fn start_at(&mut self, first: StateId) {
        self.largest = self.largest.max(first);
        self.renumber(|state| match state {
            0 => first,
            _ if state == first => 0,
            _ => state,
        });
    }

    fn renumber(&mut self, mut number: impl FnMut(StateId) -> StateId) {
        self.arcs.renumber(&mut number);
        self.finals
            .iter_mut()
            .for_each(|(state, _)| *state = number(*state));
    }

    /// For a file that lists its states in order, and whose reader has made them a graph.
    pub fn finish_graph(self, graph: Graph, start: StateId) -> Network {
        self.builder.finish_graph(graph, start)
    }

    /// States keep their numbers, unless those are mostly unused.
    pub fn finish(mut self, engine: &Engine) -> Result<Network> {
        if self.largest as usize > 2 * self.size() + 1000 {
            let mut numbers: FxHashMap<StateId, StateId> = [(0, 0)].into_iter().collect();
            self.renumber(|state| {
                let next = numbers.len() as StateId;
                *numbers.entry(state).or_insert(next)
            });
            self.largest = numbers.len() as StateId - 1;
        }
        engine.check(self.arcs.count() + self.largest as usize)?;
        self.builder.ensure_state(self.largest);
        self.builder.set_arcs(self.arcs);
        self.finals
            .iter()
            .for_each(|&(state, weight)| self.builder.set_final_weight(state, weight));
        Ok(self.builder.finish())
    }
}

/// What foma and HFST call the empty string, an unknown symbol, and an unknown symbol unchanged.
pub const SPECIAL_NAMES: [&str; 3] = [
    "@_EPSILON_SYMBOL_@",
    "@_UNKNOWN_SYMBOL_@",
    "@_IDENTITY_SYMBOL_@",
];

/// The name of each [`Half`] of a network, in the order of their numbers.
pub fn half_names(network: &PlainNetwork) -> Result<Vec<&str>> {
    match network
        .symbols()
        .find(|name| SPECIAL_NAMES.contains(name) || name.contains('\0'))
    {
        Some(name) => Err(Error::unwritable(format!(
            "this format cannot hold the symbol {name:?}; save to a name that ends in .retra"
        ))),
        None => Ok(SPECIAL_NAMES.into_iter().chain(network.symbols()).collect()),
    }
}

/// A weight as text gives it. An infinite one is OpenFst's way to say that there is no path.
pub fn parse_weight(text: &str) -> Result<Option<Weight>> {
    if text.trim().parse::<f32>() == Ok(f32::INFINITY) {
        return Ok(None);
    }
    Ok(Some(text.trim().parse::<Weight>()?))
}

/// The same for the 32 bits of a binary file.
#[inline(always)]
pub fn single_weight(bits: u32) -> Result<Option<Weight>> {
    match f32::from_bits(bits) {
        f32::INFINITY => Ok(None),
        value => Ok(Some(Weight::from_single(value)?)),
    }
}

/// The named symbols that no arc carries.
pub fn unused_symbols(network: &PlainNetwork) -> impl Iterator<Item = Symbol> {
    let mut is_used = vec![false; network.symbol_count()];
    for arc in network.graph().all_arcs() {
        is_used[arc.label.upper().index()] = true;
        is_used[arc.label.lower().index()] = true;
    }
    (Symbol::FIRST_NAMED..is_used.len())
        .filter(move |&index| !is_used[index])
        .map(Symbol::from_index)
}
