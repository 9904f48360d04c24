//! Operators that weave one network's strings into another's, or take them out again.

use crate::tables::pair_table::PairTable;
use crate::{Arc, Engine, Free, Graph, Joint, Label, Network, Result, StateId, Weight};

impl Engine {
    /// `network / ignored`
    pub fn ignore(&self, network: &Network, ignored: &Network) -> Result<Network> {
        self.insert_freely(network, ignored, false)
    }

    /// `network ./. ignored`: not before the first symbol or after the last.
    pub fn ignore_inside(&self, network: &Network, ignored: &Network) -> Result<Network> {
        self.insert_freely(
            &self.drop_weights(network)?,
            &self.drop_weights(ignored)?,
            true,
        )
    }

    /// `first <> second`
    pub fn shuffle(&self, first: &Network, second: &Network) -> Result<Network> {
        self.walk_together(first, second, |left, right, (here, there), step| {
            left.arcs(here)
                .iter()
                .for_each(|arc| step(arc.label, arc.target, there, left.cost(arc)));
            right
                .arcs(there)
                .iter()
                .for_each(|arc| step(arc.label, here, arc.target, right.cost(arc)));
        })
    }

    /// `prefixes \\\ network`: what is left of its strings when a prefix is taken off.
    pub fn left_quotient(&self, prefixes: &Network, network: &Network) -> Result<Network> {
        let network = &self.drop_weights(network)?;
        self.walk_together(
            network,
            &self.drop_weights(prefixes)?,
            |kept, removed, (here, there), step| {
                let ended = removed.states().end;
                if there == ended || removed.is_final(there) {
                    kept.arcs(here)
                        .iter()
                        .for_each(|arc| step(arc.label, arc.target, ended, kept.cost(arc)));
                }
                if there != ended {
                    cancel(kept, removed, (here, there), step);
                }
            },
        )
    }

    /// `network /// suffixes`
    pub fn right_quotient(&self, network: &Network, suffixes: &Network) -> Result<Network> {
        self.reverse(&self.left_quotient(&self.reverse(suffixes)?, &self.reverse(network)?)?)
    }

    /// `network /\/ removed`: what is left when the symbols of a string are taken out anywhere.
    pub fn interleaved_quotient(&self, network: &Network, removed: &Network) -> Result<Network> {
        let network = &self.drop_weights(network)?;
        self.walk_together(
            network,
            &self.drop_weights(removed)?,
            |kept, removed, (here, there), step| {
                kept.arcs(here)
                    .iter()
                    .for_each(|arc| step(arc.label, arc.target, there, kept.cost(arc)));
                cancel(kept, removed, (here, there), step);
            },
        )
    }

    /// A product whose arcs `moves` gives. The state after the second operand's last is final.
    fn walk_together(
        &self,
        first: &Network,
        second: &Network,
        moves: impl Fn(&Graph, &Graph, (StateId, StateId), &mut Step),
    ) -> Result<Network> {
        let networks = [self.minimize(first)?, self.minimize(second)?];
        let joint = Joint::new(self, &networks)?;
        let (left, right) = (joint.graph(self, 0)?, joint.graph(self, 1)?);
        let mut table = PairTable::new(
            (left.state_count(), right.state_count() + 1),
            left.size() + right.size(),
        );
        let mut graph = Graph::default();
        while let Some((here, there)) = table.get(graph.state_count()) {
            moves(
                &left,
                &right,
                (here, there),
                &mut |label, here, there, weight| {
                    graph.push_arc(label, table.state(here, there), weight)
                },
            );
            let rest = match there == right.states().end {
                true => Some(Weight::ZERO),
                false => right.final_weight(there),
            };
            let endings = left.final_weight(here).zip(rest);
            graph.sort_and_close_state(endings.map(|(one, other)| one + other));
            self.check(graph.all_arcs().len() + table.len())?;
        }
        joint.finish(self, graph)
    }

    /// Hangs a copy of `ignored` on each state. With `inside_only`, the start has a twin that has
    /// no copy, and each copy returns to a twin of its state that is not final.
    fn insert_freely(
        &self,
        network: &Network,
        ignored: &Network,
        inside_only: bool,
    ) -> Result<Network> {
        let networks = [self.minimize(network)?, self.minimize(ignored)?];
        let joint = Joint::new(self, &networks)?;
        let (host, ignored) = (joint.graph(self, 0)?, joint.graph(self, 1)?);
        self.check(host.size() + host.state_count().saturating_mul(ignored.size() + 2))?;
        // After a fresh start, each state becomes: itself, its twin, and its copy of `ignored`.
        let own = |state: StateId| 1 + state * (2 + ignored.states().end);
        let mut graph = Graph::default();
        let add_state = |graph: &mut Graph, state: StateId, inserts: bool| {
            if inserts {
                graph.push_arc(Label::EPSILON, own(state) + 1, Free);
            }
            graph.copy_arcs(&host, state, |arc| Arc::new(arc.label, own(arc.target)));
            graph.close_state(host.final_weight(state));
        };
        add_state(&mut graph, 0, !inside_only);
        for state in host.states() {
            add_state(&mut graph, state, true);
            graph.push_arc(Label::EPSILON, own(state) + 2, Free);
            if inside_only {
                graph.copy_arcs(&host, state, |arc| Arc::new(arc.label, own(arc.target)));
            }
            graph.close_state(None::<Free>);
            graph.append(&ignored, &[own(state) + u32::from(inside_only)], false);
        }
        joint.finish(self, graph)
    }
}

/// Takes a label, the states that it leads to, and its weight.
type Step<'a> = dyn FnMut(Label, StateId, StateId, Weight) + 'a;

/// Follows each label that both states have, and writes nothing.
fn cancel(kept: &Graph, removed: &Graph, (here, there): (StateId, StateId), step: &mut Step) {
    let partners = removed.arcs(there);
    for arc in kept.arcs(here) {
        if let Ok(found) = partners.binary_search_by_key(&arc.label, |partner| partner.label) {
            step(
                Label::EPSILON,
                arc.target,
                partners[found].target,
                kept.cost(arc),
            );
        }
    }
}
