//! The immutable network.

use std::ops::Range;
use std::sync::OnceLock;

use super::alphabet::Alphabet;
use super::survey::Survey;
use super::symbol_table::SymbolTable;
use crate::{Arc, Free, Graph, Label, Shared, StateId, Symbol, Weight};

/// A transducer, or an acceptor seen as its identity relation. Clones share storage.
///
/// It may have any shape, and finds out its properties when it is first asked.
#[derive(Clone, Debug)]
pub struct Network(Shared<Parts>);

#[derive(Debug)]
struct Parts {
    graph: Shared<Graph>,
    alphabet: Shared<Alphabet>,
    minimal: bool,
    cyclic: OnceLock<bool>,
    deterministic: OnceLock<bool>,
    labels: OnceLock<LabelFacts>,
}

#[derive(Clone, Copy, Debug)]
struct LabelFacts {
    has_unknown: bool,
    has_epsilons: bool,
    is_acceptor: bool,
}

impl Network {
    /// A network of any shape.
    pub(crate) fn new(
        graph: impl Into<Shared<Graph>>,
        alphabet: impl Into<Shared<Alphabet>>,
    ) -> Network {
        Network::assemble(graph.into(), alphabet.into(), false, OnceLock::new())
    }

    /// A network whose graph is known to be [minimal](Self::is_minimal).
    pub(crate) fn minimal(
        graph: impl Into<Shared<Graph>>,
        alphabet: impl Into<Shared<Alphabet>>,
        cyclic: bool,
    ) -> Network {
        Network::assemble(graph.into(), alphabet.into(), true, cyclic.into())
    }

    /// The same, where it is not known whether the graph has a cycle.
    pub(crate) fn minimal_of_unknown_shape(graph: Graph, alphabet: Shared<Alphabet>) -> Network {
        Network::assemble(graph.into(), alphabet, true, OnceLock::new())
    }

    /// A network of the same shape, with other labels.
    pub(crate) fn reclassed(&self, graph: Shared<Graph>, alphabet: Shared<Alphabet>) -> Network {
        Network::assemble(graph, alphabet, self.0.minimal, self.0.cyclic.clone())
    }

    fn assemble(
        graph: Shared<Graph>,
        alphabet: Shared<Alphabet>,
        minimal: bool,
        cyclic: OnceLock<bool>,
    ) -> Network {
        Network(Shared::new(Parts {
            graph,
            alphabet,
            minimal,
            cyclic,
            deterministic: OnceLock::new(),
            labels: OnceLock::new(),
        }))
    }

    /// The graph, copied only if it is shared, and the alphabet.
    pub(crate) fn into_parts(self) -> (Graph, Shared<Alphabet>) {
        let (graph, alphabet) = (self.0.graph.clone(), self.0.alphabet.clone());
        drop(self);
        (Shared::unwrap_or_clone(graph), alphabet)
    }

    /// Accepts nothing.
    pub fn empty_language() -> Network {
        Network::minimal(Graph::single_state(false), Alphabet::default(), false)
    }

    /// `0`
    pub fn empty_string() -> Network {
        Network::minimal(Graph::single_state(true), Alphabet::default(), false)
    }

    /// `?`
    pub fn any_symbol() -> Network {
        Network::one_arc(Label::IDENTITY, Alphabet::default())
    }

    /// `?*`
    pub fn universal() -> Network {
        let mut graph = Graph::default();
        graph.push_arc(Label::IDENTITY, 0, Free);
        graph.close_state(Some(Free));
        Network::minimal(graph, Alphabet::default(), true)
    }

    /// Accepts the one symbol `name`.
    pub fn symbol(name: &str) -> Network {
        let alphabet = Alphabet::plain(Shared::new(SymbolTable::from_sorted([name])));
        Network::one_arc(
            Label::identity(Symbol::from_index(Symbol::FIRST_NAMED)),
            alphabet,
        )
    }

    fn one_arc(label: Label, alphabet: Alphabet) -> Network {
        let mut graph = Graph::with_capacity(2, 1);
        graph.push_arc(label, 1, Free);
        graph.close_state(None::<Free>);
        graph.close_state(Some(Free));
        Network::minimal(graph, alphabet, false)
    }

    #[inline]
    pub fn graph(&self) -> &Shared<Graph> {
        &self.0.graph
    }

    #[inline]
    pub(crate) fn alphabet(&self) -> &Shared<Alphabet> {
        &self.0.alphabet
    }

    #[inline]
    pub fn state_count(&self) -> usize {
        self.0.graph.state_count()
    }

    #[inline]
    pub fn states(&self) -> Range<StateId> {
        self.0.graph.states()
    }

    #[inline]
    pub fn arcs(&self, state: StateId) -> &[Arc] {
        self.0.graph.arcs(state)
    }

    #[inline]
    pub fn is_final(&self, state: StateId) -> bool {
        self.0.graph.is_final(state)
    }

    #[inline]
    pub fn weighted_arcs(
        &self,
        state: StateId,
    ) -> impl ExactSizeIterator<Item = (Arc, Weight)> + Clone {
        self.0.graph.weighted_arcs(state)
    }

    #[inline]
    pub fn final_weight(&self, state: StateId) -> Option<Weight> {
        self.0.graph.final_weight(state)
    }

    /// The number of arcs with one for each pair of symbols, as other tools count them.
    pub fn arc_count(&self) -> u64 {
        if self.0.alphabet.is_plain() {
            return self.stored_arc_count() as u64;
        }
        let count = self.0.alphabet.plain_arc_counter();
        self.0
            .graph
            .all_arcs()
            .iter()
            .map(|arc| count(arc.label))
            .sum()
    }

    /// The number of arcs with one for each pair of classes.
    pub fn stored_arc_count(&self) -> usize {
        self.0.graph.all_arcs().len()
    }

    /// The named symbols, in byte order.
    pub fn symbols(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.0.alphabet.table().names()
    }

    /// Whether some weight is not zero.
    #[inline]
    pub fn has_weights(&self) -> bool {
        self.0.graph.has_weights()
    }

    /// Whether the two share their storage.
    pub fn is_clone_of(&self, other: &Network) -> bool {
        Shared::ptr_eq(&self.0, &other.0)
    }

    pub fn has_symbol(&self, name: &str) -> bool {
        self.0.alphabet.table().find(name).is_some()
    }

    /// Whether some arc reads or writes symbols outside the alphabet.
    pub fn has_unknown(&self) -> bool {
        self.label_facts().has_unknown
    }

    /// Whether every arc writes what it reads.
    pub fn is_acceptor(&self) -> bool {
        self.label_facts().is_acceptor
    }

    /// Whether some arc is `0:0`.
    pub fn has_epsilons(&self) -> bool {
        !self.0.minimal && self.label_facts().has_epsilons
    }

    fn label_facts(&self) -> LabelFacts {
        *self.0.labels.get_or_init(|| {
            let mut facts = LabelFacts {
                has_unknown: false,
                has_epsilons: false,
                is_acceptor: true,
            };
            for Arc { label, .. } in self.0.graph.all_arcs() {
                facts.has_unknown |=
                    (label.upper() == Symbol::UNKNOWN) | (label.lower() == Symbol::UNKNOWN);
                facts.has_epsilons |= *label == Label::EPSILON;
                facts.is_acceptor &= label.is_identity();
            }
            facts
        })
    }

    /// Whether no path leads to a final state.
    pub fn is_empty(&self) -> bool {
        if self.0.minimal {
            !self.is_final(0) && self.arcs(0).is_empty()
        } else {
            !Survey::of(self.graph()).is_live(0)
        }
    }

    /// Whether it is deterministic on pairs of symbols.
    pub fn is_deterministic(&self) -> bool {
        let find_out = || self.0.graph.is_deterministic();
        self.0.minimal && !self.has_weights() || *self.0.deterministic.get_or_init(find_out)
    }

    /// Whether it is known to be trim, free of `0:0` arcs and as small as minimising can make it. It is
    /// then deterministic, unless its weights stand in the way.
    pub fn is_minimal(&self) -> bool {
        self.0.minimal
    }

    /// Whether a cycle lies on a path to a final state.
    pub fn is_cyclic(&self) -> bool {
        *self
            .0
            .cyclic
            .get_or_init(|| Survey::of(self.graph()).is_infinite(0))
    }

    /// The number of paths to a final state, saturating; `None` if there is no end to them.
    pub fn path_count(&self) -> Option<u128> {
        if self.is_cyclic() {
            return None;
        }
        let count = self.0.alphabet.plain_arc_counter();
        let mut paths = vec![0u128; self.state_count()];
        for &state in Survey::of(self.graph()).live_states() {
            paths[state as usize] =
                self.arcs(state)
                    .iter()
                    .fold(self.is_final(state).into(), |sum: u128, arc| {
                        sum.saturating_add(
                            paths[arc.target as usize].saturating_mul(count(arc.label).into()),
                        )
                    });
        }
        Some(paths[0])
    }
}
