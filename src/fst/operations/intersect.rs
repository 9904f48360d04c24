//! Intersection, difference and what follows from them. A transducer counts as a language of
//! symbol pairs here, so `a:0 0:b` and `a:b` have nothing in common.
//!
//! As in composition, one operand drives and the other is searched in its own classes.

use super::flags::is_flag;
use super::joint::{Pieces, own_label};
use crate::tables::arc_index::ArcIndex;
use crate::tables::pair_table::PairTable;
use crate::{Engine, Graph, Joint, Label, Network, Result, Side, StateId};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Keep {
    Shared,
    Unshared,
}

impl Engine {
    /// `first & second & ...`, taken in the order given: two filters may be far larger together
    /// than either is with what they filter.
    pub fn intersect(&self, networks: &[Network]) -> Result<Network> {
        let Some((first, rest)) = networks.split_first() else {
            return Ok(Network::universal());
        };
        rest.iter().try_fold(self.minimize(first)?, |sofar, next| {
            self.filter(&sofar, next, Keep::Shared)
        })
    }

    /// `network - removed`, with the weights of `network`.
    pub fn subtract(&self, network: &Network, removed: &Network) -> Result<Network> {
        self.filter(network, &self.unweighted(removed)?, Keep::Unshared)
    }

    /// `~network`; of a transducer, the complement of its upper side.
    pub fn complement(&self, network: &Network) -> Result<Network> {
        self.subtract(&Network::universal(), &self.project(network, Side::Upper)?)
    }

    /// `\network`; of a transducer, the symbols outside its upper side.
    pub fn term_complement(&self, network: &Network) -> Result<Network> {
        self.subtract(&Network::any_symbol(), &self.project(network, Side::Upper)?)
    }

    /// Whether both have the same paths.
    pub fn equivalent(&self, first: &Network, second: &Network) -> Result<bool> {
        let (first, second) = (self.minimize(first)?, self.minimize(second)?);
        if first.state_count() != second.state_count() {
            return Ok(false);
        }
        let joint = Joint::new([&first, &second])?;
        let canonical = |operand| {
            joint
                .graph(self, operand)
                .map(|graph| graph.renumbered(0, |state| state))
        };
        Ok(canonical(0)? == canonical(1)?)
    }

    /// The paths of `first` that `second` has, or that it lacks.
    fn filter(&self, first: &Network, second: &Network, keep: Keep) -> Result<Network> {
        let networks = [self.minimize(first)?, self.minimize(second)?];
        let joint = Joint::hiding(&networks, |name| {
            !self.unknown_intersects_flags && is_flag(name)
        })?;
        let arcs = |operand: usize| {
            joint
                .pieces(operand)
                .arc_estimate(networks[operand].graph())
        };
        let second_drives = keep == Keep::Shared
            && arcs(1) * networks[0].state_count() < arcs(0) * networks[1].state_count();
        let (driver, probed) = if second_drives { (1, 0) } else { (0, 1) };
        let own_classes = joint.own_classes(probed);
        let own_label = |label| own_label(&own_classes, label);
        let graph = self.filter_graph(
            &*joint.graph(self, driver)?,
            &networks[probed],
            own_label,
            keep,
            (joint.first_weight(), &joint.pieces(probed)),
        )?;
        match networks[probed].has_weights() {
            true => self.finish_product(graph, joint.alphabet().clone()),
            false => self.finish_deterministic(graph, joint.alphabet().clone()),
        }
    }

    fn filter_graph(
        &self,
        driver: &Graph,
        probed: &Network,
        own_label: impl Fn(Label) -> Label,
        keep: Keep,
        (first_weight, pieces): (Label, &Pieces),
    ) -> Result<Graph> {
        let first_probed_weight = probed.alphabet().first_weight();
        // Where the probed operand is once the path has left it.
        let outside = probed.state_count() as StateId;
        let bounds = (driver.state_count(), probed.state_count() + 1);
        let mut table = PairTable::new(bounds, driver.size() + probed.graph().size());
        let mut index = ArcIndex::new(probed.graph(), probed.alphabet().class_count());
        let mut graph = Graph::default();
        while let Some((state, partner)) = table.pair(graph.state_count()) {
            let partners = (partner != outside).then(|| index.state(partner));
            let (labelled, digits) = driver.split_arcs(state, first_weight);
            for arc in labelled {
                let label = own_label(arc.label);
                let candidates =
                    partners.map_or(&[][..], |partners| partners.reading(label.upper()));
                match candidates.binary_search_by_key(&label, |candidate| candidate.label) {
                    Ok(found) => {
                        graph.push_arc(arc.label, table.state(arc.target, candidates[found].target))
                    }
                    Err(_) if keep == Keep::Unshared => {
                        graph.push_arc(arc.label, table.state(arc.target, outside))
                    }
                    Err(_) => {}
                }
            }
            for digit in digits {
                graph.push_arc(digit.label, table.state(digit.target, partner));
            }
            if probed.has_weights() {
                for digit in probed.graph().split_arcs(partner, first_probed_weight).1 {
                    pieces.split(digit.label, |label| {
                        graph.push_arc(label, table.state(state, digit.target))
                    });
                }
            }
            let is_shared = partner != outside && probed.is_final(partner);
            let is_final = driver.is_final(state) && is_shared == (keep == Keep::Shared);
            if probed.has_weights() {
                graph.sort_and_close_state(is_final);
            } else {
                graph.close_state(is_final);
            }
            self.check(graph.all_arcs().len() + table.len())?;
        }
        Ok(graph)
    }
}
