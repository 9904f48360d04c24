//! The cross product. Symbols are paired from the left, and the shorter string is padded.

use crate::tables::pair_table::PairTable;
use crate::{Arc, Engine, Graph, Joint, Label, Network, Result, Side, StateId, Symbol};

impl Engine {
    /// `upper .x. lower`; a transducer counts as its upper side.
    pub fn cross_product(&self, upper: &Network, lower: &Network) -> Result<Network> {
        let networks = [
            self.project(upper, Side::Upper)?,
            self.project(lower, Side::Upper)?,
        ];
        let joint = Joint::new(&networks)?;
        let (upper, lower) = (joint.graph(self, 0)?, joint.graph(self, 1)?);
        let mut table = PairTable::new(
            (upper.state_count() + 1, lower.state_count() + 1),
            upper.size() + lower.size(),
        );
        let mut graph = Graph::default();
        let arcs = |graph, state| labelled_arcs_and_digits(graph, state, joint.first_weight());
        while let Some((above, below)) = table.pair(graph.state_count()) {
            let ((uppers, upper_digits), (lowers, lower_digits)) =
                (arcs(&upper, above), arcs(&lower, below));
            for digit in upper_digits {
                graph.push_arc(digit.label, table.state(digit.target, below));
            }
            for digit in lower_digits {
                graph.push_arc(digit.label, table.state(above, digit.target));
            }
            for (read, next_above) in steps(&upper, above, uppers) {
                for (written, next_below) in steps(&lower, below, lowers) {
                    if Label::new(read, written) != Label::EPSILON {
                        let target = table.state(next_above, next_below);
                        joint
                            .alphabet()
                            .all_pairs(read, written, |label| graph.push_arc(label, target));
                    }
                }
                self.check(graph.all_arcs().len() + table.len())?;
            }
            graph.sort_and_close_state(can_end(&upper, above) && can_end(&lower, below));
        }
        self.finish_product(graph, joint.alphabet().clone())
    }
}

/// The state after the last stands for a string that has ended.
fn can_end(graph: &Graph, state: StateId) -> bool {
    state == graph.states().end || graph.is_final(state)
}

fn labelled_arcs_and_digits(
    graph: &Graph,
    state: StateId,
    first_weight: Label,
) -> (&[Arc], &[Arc]) {
    if state == graph.states().end {
        (&[], &[])
    } else {
        graph.split_arcs(state, first_weight)
    }
}

/// The next symbols of one side, with padding where its string can end.
fn steps(graph: &Graph, state: StateId, arcs: &[Arc]) -> impl Iterator<Item = (Symbol, StateId)> {
    let ended = graph.states().end;
    let padding = can_end(graph, state).then_some((Symbol::EPSILON, ended));
    padding
        .into_iter()
        .chain(arcs.iter().map(|arc| (arc.label.upper(), arc.target)))
}
