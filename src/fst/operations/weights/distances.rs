//! The lightest way from each state to the end of a path.
//!
//! One pass in postorder settles a graph without cycles, and a few more settle most others. What
//! is left goes to a search backwards, lightest first, which takes a state up again if a negative
//! weight improves it.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};

use super::NegativeCycle;
use crate::network::label::NO_STATE;
use crate::network::survey::Survey;
use crate::{Arc, Engine, Error, Graph, Label, Result, StateId, Weight};

const MOST_PASSES: usize = 8;

/// The weight of a path, and its length, which decides between equal weights.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Distance {
    pub weight: Weight,
    /// The number of labels other than `0:0`.
    pub length: u32,
}

impl Distance {
    #[inline]
    fn after(self, label: Label, weight: Weight, counts_length: bool) -> Distance {
        Distance {
            weight: self.weight + weight,
            length: self
                .length
                .saturating_add(u32::from(counts_length && label != Label::EPSILON)),
        }
    }
}

/// For each state that lies on a path, the distance to the end. Fails on a negative cycle.
/// Lengths take longer to settle, and are left at 0 unless `counts_length`.
pub fn distances_to_end(
    engine: &Engine,
    graph: &Graph,
    counts_length: bool,
) -> Result<Vec<Option<Distance>>> {
    surveyed_distances(engine, graph, &Survey::of(graph), counts_length)
}

pub(super) fn surveyed_distances(
    engine: &Engine,
    graph: &Graph,
    survey: &Survey,
    counts_length: bool,
) -> Result<Vec<Option<Distance>>> {
    let ending = |state| graph.final_weight(state).filter(|_| survey.is_live(state));
    let mut distances: Vec<_> = graph
        .states()
        .map(|state| ending(state).map(|weight| Distance { weight, length: 0 }))
        .collect();
    for _ in 0..MOST_PASSES {
        let mut has_changed = false;
        for &state in survey.live_states() {
            let ways = graph.weighted_arcs(state).filter_map(|(arc, weight)| {
                Some(distances[arc.target as usize]?.after(arc.label, weight, counts_length))
            });
            let best = ways.chain(distances[state as usize]).min();
            has_changed |= std::mem::replace(&mut distances[state as usize], best) != best;
        }
        if !has_changed || !survey.is_infinite(0) {
            return Ok(distances);
        }
    }
    search_backwards(engine, graph, survey, counts_length, distances)
}

fn search_backwards(
    engine: &Engine,
    graph: &Graph,
    survey: &Survey,
    counts_length: bool,
    mut distances: Vec<Option<Distance>>,
) -> Result<Vec<Option<Distance>>> {
    let incoming = graph.incoming();
    let mut pending: BinaryHeap<_> = (survey.live_states().iter())
        .filter_map(|&state| Some(Reverse((distances[state as usize]?, state))))
        .collect();
    // The first arc of each state's best way, once that has been improved.
    let mut ways = vec![(Arc::new(Label::EPSILON, NO_STATE), Weight::ZERO); distances.len()];
    let mut improvements = 0;
    while let Some(Reverse((distance, state))) = pending.pop() {
        if distances[state as usize] != Some(distance) {
            continue;
        }
        for (
            Arc {
                label,
                target: source,
            },
            weight,
        ) in incoming.weighted_arcs(state)
        {
            let improved = distance.after(label, weight, counts_length);
            if !survey.is_live(source)
                || distances[source as usize].is_some_and(|known| known <= improved)
            {
                continue;
            }
            distances[source as usize] = Some(improved);
            ways[source as usize] = (Arc::new(label, state), weight);
            pending.push(Reverse((improved, source)));
            improvements += 1;
            if improvements % distances.len() == 0 {
                engine.check(pending.len())?;
                if let Some(cycle) = cycle_among(&ways) {
                    return Err(Error::NegativeCycle(Box::new(cycle)));
                }
            }
        }
    }
    Ok(distances)
}

/// Best ways can only lead back to where they began if going round makes them lighter.
fn cycle_among(ways: &[(Arc, Weight)]) -> Option<NegativeCycle> {
    let mut walks = vec![NO_STATE; ways.len()];
    let next = |state: StateId| ways[state as usize].0.target;
    let member = (0..ways.len() as StateId).find_map(|start| {
        let mut state = start;
        while state != NO_STATE && walks[state as usize] == NO_STATE {
            walks[state as usize] = start;
            state = next(state);
        }
        (state != NO_STATE && walks[state as usize] == start).then_some(state)
    })?;
    let states = std::iter::successors(Some(member), |&state| {
        Some(next(state)).filter(|&next| next != member)
    });
    let arcs = states.map(|state| ways[state as usize]);
    let labels = arcs.clone().map(|(arc, _)| arc.label);
    Some(NegativeCycle {
        labels: labels.filter(|&label| label != Label::EPSILON).collect(),
        weight: arcs.map(|(_, weight)| weight).sum(),
        text: String::new(),
    })
}

/// For a graph without `0:0` arcs: the lightest of the shortest ways to the end, which a negative
/// cycle cannot take away.
pub(super) fn shortest_ways(graph: &Graph) -> Vec<Option<Distance>> {
    let incoming = graph.incoming();
    let ending = |state| {
        graph
            .final_weight(state)
            .map(|weight| Distance { weight, length: 0 })
    };
    let mut distances: Vec<_> = graph.states().map(ending).collect();
    let mut queue: VecDeque<_> = graph
        .states()
        .filter(|&state| graph.is_final(state))
        .collect();
    while let Some(state) = queue.pop_front() {
        let distance = distances[state as usize].unwrap_or_default();
        for (arc, weight) in incoming.weighted_arcs(state) {
            let way = distance.after(arc.label, weight, true);
            let known = distances[arc.target as usize].get_or_insert_with(|| {
                queue.push_back(arc.target);
                way
            });
            if known.length == way.length {
                *known = way.min(*known);
            }
        }
    }
    distances
}
