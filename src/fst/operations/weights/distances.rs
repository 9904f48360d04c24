//! The lightest way from each state to the end of a path.
//!
//! One pass in postorder settles a graph without cycles, and a few more settle most others. What
//! is left goes to a search backwards, lightest first, which takes a state up again if a negative
//! weight improves it.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};
use std::hint::cold_path;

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

/// A [`Distance`], or its weight alone, which settles sooner and takes half the room.
pub trait Measure: Copy + Default + Ord {
    /// Of a state that lies on no path.
    const ENDLESS: Self;

    fn after(self, label: Label, weight: Weight) -> Self;

    fn if_finite(self) -> Option<Self> {
        (self != Self::ENDLESS).then_some(self)
    }
}

impl Measure for Weight {
    const ENDLESS: Weight = Weight::from_millionths(i64::MAX);

    #[inline]
    fn after(self, _: Label, weight: Weight) -> Weight {
        match self + weight {
            Weight::ENDLESS => Weight::OVERFLOW,
            sum => sum,
        }
    }
}

impl Measure for Distance {
    const ENDLESS: Distance = Distance {
        weight: Weight::ENDLESS,
        length: 0,
    };

    #[inline]
    fn after(self, label: Label, weight: Weight) -> Distance {
        Distance {
            weight: self.weight.after(label, weight),
            length: (self.length).saturating_add(u32::from(label != Label::EPSILON)),
        }
    }
}

/// For each state, the distance to the end. Fails on a negative cycle.
pub fn distances_to_end<M: Measure>(engine: &Engine, graph: &Graph) -> Result<Vec<M>> {
    surveyed_distances(engine, graph, &Survey::of(graph))
}

pub(super) fn surveyed_distances<M: Measure>(
    engine: &Engine,
    graph: &Graph,
    survey: &Survey,
) -> Result<Vec<M>> {
    let mut distances = vec![M::ENDLESS; graph.state_count()];
    for _ in 0..MOST_PASSES {
        let mut has_changed = false;
        for &state in survey.live_states() {
            let mut best = ending::<M>(graph, state).min(distances[state as usize]);
            let mut try_arc = |arc: &Arc, weight: Weight| {
                let onward = distances[arc.target as usize];
                let way = onward.after(arc.label, weight);
                if way < best && onward != M::ENDLESS {
                    cold_path();
                    best = way;
                }
            };
            let weights = graph.stored_weights(state);
            let (weighted, free) = graph.arcs(state).split_at(weights.len());
            weighted
                .iter()
                .zip(weights)
                .for_each(|(arc, &weight)| try_arc(arc, weight));
            free.iter().for_each(|arc| try_arc(arc, Weight::ZERO));
            has_changed |= std::mem::replace(&mut distances[state as usize], best) != best;
        }
        if !has_changed || !survey.is_infinite(0) {
            return Ok(distances);
        }
    }
    search_backwards(engine, graph, survey, distances)
}

#[inline]
fn ending<M: Measure>(graph: &Graph, state: StateId) -> M {
    let distance = |weight| M::default().after(Label::EPSILON, weight);
    graph.final_weight(state).map_or(M::ENDLESS, distance)
}

fn search_backwards<M: Measure>(
    engine: &Engine,
    graph: &Graph,
    survey: &Survey,
    mut distances: Vec<M>,
) -> Result<Vec<M>> {
    let incoming = graph.incoming();
    let mut pending: BinaryHeap<_> = (survey.live_states().iter())
        .filter_map(|&state| Some(Reverse((distances[state as usize].if_finite()?, state))))
        .collect();
    // The first arc of each state's best way, once that has been improved.
    let mut ways = vec![(Arc::new(Label::EPSILON, NO_STATE), Weight::ZERO); distances.len()];
    let mut improvements = 0;
    while let Some(Reverse((distance, state))) = pending.pop() {
        if distances[state as usize] != distance {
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
            let improved = distance.after(label, weight);
            if !survey.is_live(source) || distances[source as usize] <= improved {
                continue;
            }
            distances[source as usize] = improved;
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
pub(super) fn shortest_ways(graph: &Graph) -> Vec<Distance> {
    let incoming = graph.incoming();
    let mut distances: Vec<Distance> = graph.states().map(|state| ending(graph, state)).collect();
    let mut queue: VecDeque<_> = graph
        .states()
        .filter(|&state| graph.is_final(state))
        .collect();
    while let Some(state) = queue.pop_front() {
        for (arc, weight) in incoming.weighted_arcs(state) {
            let way = distances[state as usize].after(arc.label, weight);
            let known = &mut distances[arc.target as usize];
            if *known == Distance::ENDLESS {
                queue.push_back(arc.target);
            } else if known.length != way.length {
                continue;
            }
            *known = way.min(*known);
        }
    }
    distances
}
