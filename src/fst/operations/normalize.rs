//! Operations that change a network's shape or alphabet but not its paths.

use super::classes::merge_classes;
use super::determinize::determinize;
use super::epsilons::remove_epsilons;
use super::minimize::minimize;
use crate::network::alphabet::Alphabet;
use crate::network::survey::Survey;
use crate::network::symbol_table::SymbolTable;
use crate::{Engine, Graph, Joint, Label, Network, Result, Shared, StateId, Symbol, WORD_EDGE};

/// So small a graph is always cheap to determinise.
const LEAST_PATIENCE: usize = 10_000;

impl Engine {
    /// The minimal network of any graph, in as few classes as will do.
    pub(crate) fn finish(&self, graph: Graph, alphabet: Shared<Alphabet>) -> Result<Network> {
        self.settle_weights(self.finish_as_letters(graph, alphabet)?)
    }

    pub(crate) fn finish_deterministic(
        &self,
        graph: Graph,
        alphabet: Shared<Alphabet>,
    ) -> Result<Network> {
        self.settle_weights(self.minimal(graph, alphabet)?)
    }

    /// [`Self::finish`], unless the result may stay large and determinising would make it grow.
    pub(crate) fn finish_if_cheap(
        &self,
        mut graph: Graph,
        mut alphabet: Shared<Alphabet>,
    ) -> Result<Network> {
        if !self.may_stay_large || graph.is_deterministic() {
            return self.finish(graph, alphabet);
        }
        merge_classes(&mut graph, &mut alphabet, self.symbol_classes)?;
        let limit = LEAST_PATIENCE + graph.size() + graph.size() / 4;
        match self.within(limit, |engine| {
            determinize(engine, &graph, alphabet.class_count())
        })? {
            Some(deterministic) => self.finish_deterministic(deterministic, alphabet),
            None => Ok(Network::new(trimmed(graph), alphabet)),
        }
    }

    /// The network as it is if it may stay large, and else minimal.
    pub(crate) fn minimize_unless_large(&self, network: &Network) -> Result<Network> {
        if self.may_stay_large {
            Ok(network.clone())
        } else {
            self.minimize(network)
        }
    }

    /// Takes the digits of weights for symbols like any other.
    pub(crate) fn finish_as_letters(
        &self,
        mut graph: Graph,
        mut alphabet: Shared<Alphabet>,
    ) -> Result<Network> {
        if !graph.is_deterministic() {
            merge_classes(&mut graph, &mut alphabet, self.symbol_classes)?;
            graph = determinize(self, &graph, alphabet.class_count())?;
        }
        self.minimal(graph, alphabet)
    }

    fn minimal(&self, graph: Graph, mut alphabet: Shared<Alphabet>) -> Result<Network> {
        let (mut graph, is_cyclic) = minimize(self, graph)?;
        merge_classes(&mut graph, &mut alphabet, self.symbol_classes)?;
        graph.shrink_to_fit();
        Ok(Network::minimal(graph, alphabet, is_cyclic))
    }

    /// The smallest deterministic network with the same paths.
    pub fn minimize(&self, network: &Network) -> Result<Network> {
        self.minimize_owned(network.clone())
    }

    /// [`Self::minimize`], which need not copy a graph that nothing else holds.
    pub(crate) fn minimize_owned(&self, network: Network) -> Result<Network> {
        if network.is_minimal() {
            return Ok(network);
        }
        let moves_weights = network.has_weights() && !self.may_stay_large;
        let (mut graph, alphabet) = network.into_parts();
        if moves_weights && graph.is_deterministic() {
            // Settling ends in minimising, so that need not come first as well.
            Survey::of(&graph).drop_dead_arcs(&mut graph);
            return self.settle_weights(Network::new(graph, alphabet));
        }
        self.finish_product(graph, alphabet)
    }

    /// Takes a network for minimal, because its graph is that of one which was.
    pub fn known_to_be_minimal(&self, network: Network) -> Result<Network> {
        let (mut graph, mut alphabet) = network.into_parts();
        merge_classes(&mut graph, &mut alphabet, self.symbol_classes)?;
        Ok(Network::minimal_of_unknown_shape(graph, alphabet))
    }

    /// Deterministic on pairs, but not necessarily minimal.
    pub fn determinize(&self, network: &Network) -> Result<Network> {
        if network.has_weights() {
            return self.minimize(network);
        }
        if network.is_deterministic() {
            return Ok(network.clone());
        }
        let graph = determinize(
            self,
            self.remove_epsilons(network)?.graph(),
            network.alphabet().class_count(),
        )?;
        Ok(Network::new(graph, network.alphabet().clone()))
    }

    /// Without the states that lie on no path from the start to a final state.
    pub fn trim(&self, network: &Network) -> Result<Network> {
        if network.is_minimal() {
            return Ok(network.clone());
        }
        self.check(0)?;
        Ok(Network::new(
            trimmed(Graph::clone(network.graph())),
            network.alphabet().clone(),
        ))
    }

    /// Without `0:0` arcs, and trim.
    pub fn remove_epsilons(&self, network: &Network) -> Result<Network> {
        if network.is_minimal() {
            return Ok(network.clone());
        }
        if network.has_weights() {
            return self.minimize(network);
        }
        let graph = remove_epsilons(self, network.graph())?;
        Ok(Network::new(trimmed(graph), network.alphabet().clone()))
    }

    /// Deterministic, with an arc that reads each symbol from each state. The added arcs lead to
    /// a state that accepts nothing.
    pub fn complete(&self, network: &Network) -> Result<Network> {
        let network = self.determinize(&self.unweighted(network)?)?;
        let class_count = network.alphabet().class_count();
        self.check(network.graph().size() + network.state_count() * class_count)?;
        let sink = network.state_count() as StateId;
        let mut graph = Graph::default();
        let mut uses_sink = false;
        for state in 0..=sink {
            if state == sink && !uses_sink {
                break;
            }
            let arcs = if state == sink {
                &[]
            } else {
                network.arcs(state)
            };
            arcs.iter()
                .for_each(|arc| graph.push_arc(arc.label, arc.target));
            for class in (1..class_count).map(Symbol::from_index) {
                if arcs
                    .binary_search_by_key(&class, |arc| arc.label.upper())
                    .is_err()
                {
                    graph.push_arc(Label::identity(class), sink);
                    uses_sink = true;
                }
            }
            graph.sort_and_close_state(state != sink && network.is_final(state));
        }
        Ok(Network::new(graph, network.alphabet().clone()))
    }

    /// Without the symbols that behave just as unknown ones do.
    pub fn compact_alphabet(&self, network: &Network) -> Result<Network> {
        let (mut graph, mut alphabet) = (Graph::clone(network.graph()), network.alphabet().clone());
        merge_classes(&mut graph, &mut alphabet, true)?;
        let table = alphabet.table();
        if table.has_open_pairs() || table.find(WORD_EDGE).is_some() {
            return Ok(network.clone());
        }
        let alphabet = alphabet.without_class(Symbol::UNKNOWN);
        Ok(network.reclassed(Shared::new(graph), Shared::new(alphabet)))
    }

    /// The same relation, with `names` in its alphabet.
    pub fn extend_alphabet(
        &self,
        network: &Network,
        names: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Network> {
        let names: Vec<_> = names.into_iter().collect();
        let table = Shared::new(SymbolTable::from_unsorted(
            names.iter().map(AsRef::as_ref).collect(),
        ));
        let groups = std::iter::repeat_n(0, table.len());
        let carrier = Network::new(
            Graph::single_state(false),
            Alphabet::from_groups(table, groups, 1)?,
        );
        let joint = Joint::new([network, &carrier])?;
        Ok(network.reclassed(joint.graph(self, 0)?, joint.alphabet().clone()))
    }
}

/// Only the states on a path from the start to a final state.
pub(crate) fn trimmed(mut graph: Graph) -> Graph {
    Survey::of(&graph).drop_dead_arcs(&mut graph);
    let mut graph = graph.renumbered(0, |state| state);
    // New numbers can disorder the targets of one label.
    graph.rewrite_arcs(Some);
    graph
}
