//! Whether two networks give each path the same weight.
//!
//! For deterministic networks, pushing the weights settles that. In general it cannot be decided
//! (Krob 1992), so the rest is a search for a path that tells them apart, which may have to give up.

use rustc_hash::FxHashSet;

use super::determinize::{gather_moves, least_weight};
use super::distances::shortest_ways;
use super::pushing::take_off;
use crate::network::survey::Survey;
use crate::operations::epsilons::least_ending;
use crate::{Engine, Error, Free, Graph, Joint, Network, Result, Shared, StateId, Weight};

/// The search may grow to this many times the two networks, and so much more.
const MOST_GROWTH: usize = 16;
const LEAST_PATIENCE: usize = 500_000;

impl Engine {
    /// Whether both have the same paths, with pushed weights that differ by at most `tolerance`.
    pub fn nearly_equivalent(
        &self,
        first: &Network,
        second: &Network,
        tolerance: Weight,
    ) -> Result<bool> {
        if !first.has_weights() && !second.has_weights() {
            return self.have_same_paths(first, second);
        }
        let networks = [
            self.push_weights_to_start(first)?,
            self.push_weights_to_start(second)?,
        ];
        let joint = Joint::new(self, &networks)?;
        let pushed = |operand| {
            let mut graph = Shared::unwrap_or_clone(joint.graph(self, operand)?);
            let distances = self.distances_if_any(&graph, &Survey::of(&graph))?;
            let distances = distances
                .unwrap_or_else(|| shortest_ways(&graph).iter().map(|way| way.weight).collect());
            Ok((take_off(&mut graph, &distances), graph))
        };
        let ((first_entry, first), (second_entry, second)) = (pushed(0)?, pushed(1)?);
        let comparison = Comparison {
            engine: self,
            graphs: [&first, &second],
            tolerance,
        };
        if !comparison.are_near(first_entry, second_entry) {
            Ok(false)
        } else if comparison.go_in_step()? {
            Ok(true)
        } else if networks.iter().all(Network::is_deterministic) {
            Ok(false)
        } else {
            Ok(self.have_same_paths(&networks[0], &networks[1])? && comparison.search()?)
        }
    }
}

struct Comparison<'a> {
    engine: &'a Engine,
    graphs: [&'a Graph; 2],
    tolerance: Weight,
}

impl Comparison<'_> {
    fn are_near(&self, one: Weight, other: Weight) -> bool {
        let gap = (one - other).max(other - one);
        gap != Weight::OVERFLOW && gap <= self.tolerance
    }

    fn end_alike(&self, endings: [Option<Weight>; 2]) -> bool {
        match endings {
            [Some(one), Some(other)] => self.are_near(one, other),
            [one, other] => one == other,
        }
    }

    /// Whether each arc of one has its like in the other.
    fn go_in_step(&self) -> Result<bool> {
        let [first, second] = self.graphs;
        let arcs = |graph: &Graph, state| {
            let arcs = graph.weighted_arcs(state);
            crate::sorted_set(arcs.map(|(arc, weight)| (arc.label, weight, arc.target)))
        };
        let (mut seen, mut pending) = (FxHashSet::from_iter([(0, 0)]), vec![(0, 0)]);
        while let Some((here, there)) = pending.pop() {
            self.engine.check(seen.len())?;
            if !self.end_alike([first.final_weight(here), second.final_weight(there)])
                || first.arcs(here).len() != second.arcs(there).len()
            {
                return Ok(false);
            }
            for (arc, twin) in arcs(first, here).into_iter().zip(arcs(second, there)) {
                if arc.0 != twin.0 || !self.are_near(arc.1, twin.1) {
                    return Ok(false);
                }
                pending.extend(Some((arc.2, twin.2)).filter(|&pair| seen.insert(pair)));
            }
        }
        Ok(true)
    }

    /// The subset construction of both at once, for two that have the same paths.
    fn search(&self) -> Result<bool> {
        let limit = LEAST_PATIENCE + MOST_GROWTH * (self.graphs[0].size() + self.graphs[1].size());
        let (mut differ, mut work, mut moves) = (false, 0, [Vec::new(), Vec::new()]);
        let start: [Vec<(StateId, Weight)>; 2] = [0, 1].map(|_| vec![(0, Weight::ZERO)]);
        let outcome = self.engine.within(limit, |engine| {
            engine.explore(start, 0, |subsets, next| {
                differ |= !self
                    .end_alike([0, 1].map(|side| least_ending(self.graphs[side], &subsets[side])));
                if differ {
                    return Ok(None);
                }
                (0..2).for_each(|side| {
                    gather_moves(self.graphs[side], &subsets[side], &mut moves[side])
                });
                work += moves[0].len() + moves[1].len();
                engine.check(work)?;
                let [firsts, seconds] = moves
                    .each_ref()
                    .map(|moves| moves.chunk_by(|a, b| a.0.label == b.0.label));
                for (first, second) in firsts.zip(seconds) {
                    let paid = least_weight(first).min(least_weight(second));
                    let subsets = [first, second].map(|alike| {
                        Vec::from_iter(
                            alike
                                .iter()
                                .map(|&(arc, weight)| (arc.target, weight - paid)),
                        )
                    });
                    next.push((first[0].0.label, subsets, Free));
                }
                Ok(None)
            })
        })?;
        (differ || outcome.is_some())
            .then_some(!differ)
            .ok_or(Error::Undecided)
    }
}
