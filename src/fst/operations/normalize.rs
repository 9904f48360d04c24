//! Operations that change a network's shape or alphabet but not its paths.

use super::classes::merge_classes;
use super::determinize::determinize;
use super::epsilons::remove_epsilons;
use super::minimize::{SMALLEST_IN_PLACE, minimize};
use super::trim::{drop_dead_arcs, trimmed};
use super::unfolding::{Known, Unfolded};
use crate::network::alphabet::Alphabet;
use crate::network::survey::Survey;
use crate::network::symbol_table::SymbolTable;
use crate::{
    Engine, Error, Free, Graph, Joint, Label, Network, Result, Shared, StateId, Symbol, WORD_EDGE,
};

/// So small a graph is always cheap to determinise.
pub(crate) const LEAST_PATIENCE: usize = 10_000;

impl Engine {
    /// The minimal network of any graph, in as few classes as will do.
    pub(crate) fn finish(&self, graph: Graph, alphabet: Shared<Alphabet>) -> Result<Network> {
        if graph.has_weights() {
            self.finish_weighted(graph, alphabet)
        } else if graph.is_deterministic() {
            self.finish_deterministic(graph, alphabet)
        } else {
            self.finish_nondeterministic(graph, alphabet)
        }
    }

    /// The same for a graph that may well have dead ends, which would multiply the subsets.
    pub(crate) fn finish_product(
        &self,
        mut graph: Graph,
        alphabet: Shared<Alphabet>,
    ) -> Result<Network> {
        if graph.has_weights() || graph.is_deterministic() {
            return self.finish_deterministic(graph, alphabet);
        }
        drop_dead_arcs(&mut graph);
        self.finish(graph, alphabet)
    }

    fn finish_nondeterministic(
        &self,
        mut graph: Graph,
        mut alphabet: Shared<Alphabet>,
    ) -> Result<Network> {
        merge_classes(&mut graph, &mut alphabet, self.symbol_classes)?;
        let subsets = determinize(self, &graph, alphabet.class_count())?;
        drop(graph);
        self.finish_subsets(subsets, alphabet)
    }

    pub(crate) fn finish_unfolded(
        &self,
        product: Unfolded,
        alphabet: Shared<Alphabet>,
    ) -> Result<Network> {
        match product.known {
            Known::Nothing => self.finish_product(product.graph, alphabet),
            _ => self.finish_subsets(product, alphabet),
        }
    }

    /// For a graph that is deterministic and unweighted.
    fn finish_subsets(&self, subsets: Unfolded, alphabet: Shared<Alphabet>) -> Result<Network> {
        let Unfolded { mut graph, known } = subsets;
        if known == Known::Minimal {
            if graph.size() < SMALLEST_IN_PLACE {
                graph = graph.renumbered(0, |state| state);
            }
            return self.finish_minimal(graph, alphabet, false);
        }
        let survey = Survey::of(&graph);
        let is_cyclic = survey.is_infinite(0);
        self.finish_minimal(minimize(self, graph, survey, known)?, alphabet, is_cyclic)
    }

    /// For a graph that is deterministic, unless it has weights.
    pub(crate) fn finish_deterministic(
        &self,
        graph: Graph,
        alphabet: Shared<Alphabet>,
    ) -> Result<Network> {
        if graph.has_weights() {
            return self.finish_weighted(graph, alphabet);
        }
        let known = Known::Nothing;
        self.finish_subsets(Unfolded { graph, known }, alphabet)
    }

    pub(crate) fn finish_minimal(
        &self,
        mut graph: Graph,
        mut alphabet: Shared<Alphabet>,
        is_cyclic: bool,
    ) -> Result<Network> {
        check_weights(&graph)?;
        merge_classes(&mut graph, &mut alphabet, self.symbol_classes)?;
        graph.shrink_to_fit();
        Ok(Network::minimal(graph, alphabet, is_cyclic))
    }

    /// The smallest deterministic network with the same paths, as far as its weights allow.
    pub fn minimize(&self, network: &Network) -> Result<Network> {
        self.minimize_owned(network.clone())
    }

    /// [`Self::minimize`], which need not copy a graph that nothing else holds.
    pub fn minimize_owned(&self, network: Network) -> Result<Network> {
        if network.is_minimal() {
            return Ok(network);
        }
        let (graph, alphabet) = network.into_parts();
        self.finish_product(graph, alphabet)
    }

    /// The same for a construction that leaves no dead ends of its own.
    pub(crate) fn finish_built(&self, network: Network) -> Result<Network> {
        if network.is_minimal() {
            return Ok(network);
        }
        let (graph, alphabet) = network.into_parts();
        self.finish(graph, alphabet)
    }

    /// The minimal network if that takes about linear time, and else the network as it is.
    pub fn minimize_if_cheap(&self, network: Network) -> Result<Network> {
        let limit = LEAST_PATIENCE + 4 * network.graph().size();
        if network.is_deterministic() {
            return self.minimize_owned(network);
        } else if network.has_weights() {
            let minimal = self.within(limit, |engine| engine.minimize(&network))?;
            return Ok(minimal.unwrap_or(network));
        }
        let (mut graph, mut alphabet) = network.into_parts();
        drop_dead_arcs(&mut graph);
        merge_classes(&mut graph, &mut alphabet, self.symbol_classes)?;
        match self.within(limit, |engine| {
            determinize(engine, &graph, alphabet.class_count())
        })? {
            Some(deterministic) => {
                drop(graph);
                self.finish_subsets(deterministic, alphabet)
            }
            None => Ok(Network::new(trimmed(graph), alphabet)),
        }
    }

    /// Takes a network for minimal, because its graph is that of one which was.
    pub fn known_to_be_minimal(&self, network: Network) -> Result<Network> {
        let (mut graph, mut alphabet) = network.into_parts();
        merge_classes(&mut graph, &mut alphabet, self.symbol_classes)?;
        Ok(Network::minimal_of_unknown_shape(graph, alphabet))
    }

    /// Deterministic on pairs, but not necessarily minimal.
    pub fn determinize(&self, network: &Network) -> Result<Network> {
        if network.is_deterministic() {
            return Ok(network.clone());
        } else if network.has_weights() {
            return self.minimize(network);
        }
        let (mut graph, mut alphabet) = self.remove_epsilons(network)?.into_parts();
        merge_classes(&mut graph, &mut alphabet, self.symbol_classes)?;
        let graph = determinize(self, &graph, alphabet.class_count())?.graph;
        Ok(Network::new(graph, alphabet))
    }

    /// Without the states that lie on no path from the start to a final state.
    pub fn trim(&self, network: &Network) -> Result<Network> {
        if network.is_minimal() {
            return Ok(network.clone());
        }
        self.check(0)?;
        Ok(Network::new(
            trimmed(Graph::clone(network.graph())).starting_at(0),
            network.alphabet().clone(),
        ))
    }

    /// Without `0:0` arcs, and trim.
    pub fn remove_epsilons(&self, network: &Network) -> Result<Network> {
        let trim = self.trim(network)?;
        if !trim.has_epsilons() {
            return Ok(trim);
        }
        as_built(
            remove_epsilons(self, trim.graph())?.starting_at(0),
            trim.alphabet().clone(),
        )
    }

    /// Deterministic, with an arc that reads each symbol from each state. The added arcs lead to
    /// a state that accepts nothing.
    pub fn complete(&self, network: &Network) -> Result<Network> {
        let network = self.determinize(&self.drop_weights(network)?)?;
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
                .for_each(|arc| graph.push_arc(arc.label, arc.target, Free));
            for class in (1..class_count).map(Symbol::from_index) {
                if arcs
                    .binary_search_by_key(&class, |arc| arc.label.upper())
                    .is_err()
                {
                    graph.push_arc(Label::identity(class), sink, Free);
                    uses_sink = true;
                }
            }
            graph.sort_and_close_state((state != sink && network.is_final(state)).then_some(Free));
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
        let joint = Joint::new(self, [network, &carrier])?;
        Ok(network.reclassed(joint.graph(self, 0)?, joint.alphabet().clone()))
    }
}

/// The network of a graph in which weights have been added up.
pub(crate) fn as_built(graph: Graph, alphabet: Shared<Alphabet>) -> Result<Network> {
    check_weights(&graph)?;
    Ok(Network::new(graph, alphabet))
}

fn check_weights(graph: &Graph) -> Result<()> {
    match graph.has_overflow() {
        true => Err(Error::WeightOverflow),
        false => Ok(()),
    }
}
