//! Naming a cycle of negative weight, where it leaves a question without an answer.

use std::fmt;

use super::distances_to_end;
use crate::operations::epsilons::epsilons;
use crate::{Engine, Error, Graph, Label, Network, StateId, Weight};

/// A message shows this many labels of a cycle.
const MOST_SHOWN: usize = 20;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NegativeCycle {
    /// Those other than `0:0`.
    pub labels: Vec<Label>,
    pub weight: Weight,
    /// The labels as text, once someone who knows the alphabet has [spelt](Error::spelling) them.
    pub text: String,
}

impl fmt::Display for NegativeCycle {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match &*self.text {
            "" => write!(out, "a cycle of empty arcs weighs {}", self.weight),
            text => write!(out, "`{text}` weighs {}", self.weight),
        }
    }
}

impl Error {
    /// The same error, with the text that `spell` gives for the labels of its cycle.
    pub fn spelling(mut self, spell: impl FnOnce(&[Label]) -> String) -> Error {
        if let Error::NegativeCycle(cycle) = &mut self {
            let shown = cycle.labels.len().min(MOST_SHOWN);
            cycle.text = spell(&cycle.labels[..shown]);
            cycle.text += if shown < cycle.labels.len() {
                " ..."
            } else {
                ""
            };
        }
        self
    }

    /// The same, for a cycle of `network`.
    pub fn in_network(self, network: &Network) -> Error {
        let spell = |&label: &Label| network.alphabet().spell(label);
        self.spelling(|labels| Vec::from_iter(labels.iter().map(spell)).join(" "))
    }
}

/// The error for a graph in which `0:0` arcs lead to `state` from a negative cycle of such arcs.
pub(crate) fn negative_empty_cycle(engine: &Engine, graph: &Graph, state: StateId) -> Error {
    let mut empty = Graph::default();
    for source in graph.states() {
        for arc in epsilons(graph, source) {
            empty.push_arc(arc.label, arc.target, graph.cost::<Weight>(arc));
        }
        empty.close_state((source == state).then_some(Weight::ZERO));
    }
    // Backwards from the state, any way may end.
    let (backwards, mut ways) = (empty.reversed(), Graph::default());
    for source in backwards.states() {
        ways.copy_arcs(&backwards, source, |&arc| arc);
        ways.close_state(Some(Weight::ZERO));
    }
    (distances_to_end::<Weight>(engine, &ways).err()).unwrap_or(Error::WeightOverflow)
}
