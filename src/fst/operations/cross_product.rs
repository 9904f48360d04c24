//! The cross product. Symbols are paired from the left, and the shorter string is padded.

use crate::tables::pair_table::PairTable;
use crate::{Engine, Graph, Joint, Label, Network, Result, Side, StateId, Symbol, Weight};

impl Engine {
    /// `upper .x. lower`; a transducer counts as its upper side.
    pub fn cross_product(&self, upper: &Network, lower: &Network) -> Result<Network> {
        let networks = [
            self.project(upper, Side::Upper)?,
            self.project(lower, Side::Upper)?,
        ];
        let joint = Joint::new(self, &networks)?;
        let (upper, lower) = (joint.graph(self, 0)?, joint.graph(self, 1)?);
        let mut table = PairTable::new(
            (upper.state_count() + 1, lower.state_count() + 1),
            upper.size() + lower.size(),
        );
        let mut graph = Graph::default();
        while let Some((above, below)) = table.get(graph.state_count()) {
            for (read, next_above, upper_weight) in steps(&upper, above) {
                for (written, next_below, lower_weight) in steps(&lower, below) {
                    if Label::new(read, written) != Label::EPSILON {
                        let target = table.state(next_above, next_below);
                        joint.alphabet().all_pairs(read, written, |label| {
                            graph.push_arc(label, target, upper_weight + lower_weight)
                        });
                    }
                }
                self.check(graph.all_arcs().len() + table.len())?;
            }
            let endings = ending(&upper, above).zip(ending(&lower, below));
            graph.sort_and_close_state(endings.map(|(one, other)| one + other));
        }
        self.finish_product(graph, joint.alphabet().clone())
    }
}

/// The state after the last stands for a string that has ended.
fn ending(graph: &Graph, state: StateId) -> Option<Weight> {
    match state == graph.states().end {
        true => Some(Weight::ZERO),
        false => graph.final_weight(state),
    }
}

/// The next symbols of one side, with padding where its string can end.
fn steps(graph: &Graph, state: StateId) -> impl Iterator<Item = (Symbol, StateId, Weight)> {
    let ended = graph.states().end;
    let padding = ending(graph, state).map(|weight| (Symbol::EPSILON, ended, weight));
    let arcs = if state == ended {
        &[]
    } else {
        graph.arcs(state)
    };
    let symbols = arcs
        .iter()
        .map(|arc| (arc.label.upper(), arc.target, graph.cost(arc)));
    padding.into_iter().chain(symbols)
}
