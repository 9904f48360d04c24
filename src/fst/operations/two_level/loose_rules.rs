//! The rules that a table cannot stand for: those with weights, or with a choice of arcs.

use crate::operations::joint::own_label;
use crate::tables::arc_index::with_label;
use crate::{Free, Graph, Joint, Label, Network, StateId, Symbol, Weight};

/// Rules without `0:0` arcs, which are followed arc by arc.
pub(super) struct LooseRules<'a>(Vec<(&'a Graph, Vec<Symbol>)>);

/// A deterministic rule that allows at least what `rule` does, for the tables.
pub(super) fn envelope(rule: &Network) -> Network {
    if rule.is_deterministic() {
        return rule.clone();
    }
    let mut graph = Graph::default();
    for arc in rule.graph().all_arcs() {
        graph.push_arc(arc.label, 0, Free);
    }
    graph.sort_and_close_state(Some(Free));
    Network::new(graph, rule.alphabet().clone())
}

impl<'a> LooseRules<'a> {
    /// Those among `rules`, which are the operands of `joint` from the second on.
    pub fn new(joint: &Joint, rules: &'a [Network]) -> Self {
        let loose = (1..).zip(rules);
        let loose = loose.filter(|(_, rule)| rule.has_weights() || !rule.is_deterministic());
        LooseRules(Vec::from_iter(loose.map(|(operand, rule)| {
            (&**rule.graph(), joint.own_classes(operand))
        })))
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    pub fn ending(&self, states: &[StateId]) -> Option<Weight> {
        let rules = self.0.iter().zip(states);
        rules
            .map(|((rule, _), &state)| rule.final_weight(state))
            .sum()
    }

    /// Each way in which all of them can take a joint label from their `states`. `None` if there
    /// are more than `limit`.
    pub fn successors(
        &self,
        states: &[StateId],
        letter: Label,
        limit: usize,
    ) -> Option<Vec<(Vec<StateId>, Weight)>> {
        let mut ways = vec![(Vec::new(), Weight::ZERO)];
        for ((rule, own_classes), &state) in self.0.iter().zip(states) {
            let arcs = Vec::from_iter(with_label(rule.arcs(state), own_label(own_classes, letter)));
            if ways.len() * arcs.len() > limit {
                return None;
            }
            let longer = ways
                .iter()
                .flat_map(|(targets, weight): &(Vec<StateId>, Weight)| {
                    arcs.iter().map(move |arc| {
                        (
                            [targets, &[arc.target][..]].concat(),
                            *weight + rule.cost(arc),
                        )
                    })
                });
            ways = longer.collect();
        }
        Some(ways)
    }
}
