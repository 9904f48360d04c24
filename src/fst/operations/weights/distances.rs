//! The lightest way from each state to the end of a path.
//!
//! One pass in postorder settles a graph without cycles, and a few more settle most others. What
//! is left goes to a search backwards, lightest first, which takes a state up again if a negative
//! weight improves it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::network::graph::group_by_state;
use crate::network::label::NO_STATE;
use crate::network::survey::Survey;
use crate::{Arc, Engine, Error, Label, Result, StateId, Weight, WeightedGraph};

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
    graph: &WeightedGraph,
    counts_length: bool,
) -> Result<Vec<Option<Distance>>> {
    let survey = Survey::of(graph.graph());
    let ending = |state| graph.final_weight(state).filter(|_| survey.is_live(state));
    let mut distances: Vec<_> = graph
        .graph()
        .states()
        .map(|state| ending(state).map(|weight| Distance { weight, length: 0 }))
        .collect();
    for _ in 0..MOST_PASSES {
        let mut has_changed = false;
        for &state in survey.live_states() {
            let ways = graph.arcs(state).filter_map(|(arc, weight)| {
                Some(distances[arc.target as usize]?.after(arc.label, weight, counts_length))
            });
            let best = ways.chain(distances[state as usize]).min();
            has_changed |= std::mem::replace(&mut distances[state as usize], best) != best;
        }
        if !has_changed || !survey.is_infinite(0) {
            return Ok(distances);
        }
    }
    search_backwards(engine, graph, &survey, counts_length, distances)
}

fn search_backwards(
    engine: &Engine,
    graph: &WeightedGraph,
    survey: &Survey,
    counts_length: bool,
    mut distances: Vec<Option<Distance>>,
) -> Result<Vec<Option<Distance>>> {
    let live = survey.live_states();
    let arcs: Vec<_> = live
        .iter()
        .flat_map(|&state| {
            graph
                .arcs(state)
                .map(move |(arc, weight)| (state, arc, weight))
        })
        .collect();
    let numbered = arcs
        .iter()
        .zip(0..)
        .map(|((_, arc, _), number)| (arc.target, Arc::new(arc.label, number)));
    let (offsets, incoming) = group_by_state(distances.len(), numbered);
    let mut pending: BinaryHeap<_> = live
        .iter()
        .filter_map(|&state| Some(Reverse((distances[state as usize]?, state))))
        .collect();
    let mut successors = vec![NO_STATE; distances.len()];
    let mut improvements = 0;
    while let Some(Reverse((distance, state))) = pending.pop() {
        if distances[state as usize] != Some(distance) {
            continue;
        }
        for entry in
            &incoming[offsets[state as usize] as usize..offsets[state as usize + 1] as usize]
        {
            let (source, arc, weight) = arcs[entry.target as usize];
            let improved = distance.after(arc.label, weight, counts_length);
            if distances[source as usize].is_some_and(|known| known <= improved) {
                continue;
            }
            distances[source as usize] = Some(improved);
            successors[source as usize] = state;
            pending.push(Reverse((improved, source)));
            improvements += 1;
            if improvements % distances.len() == 0 {
                engine.check(pending.len())?;
                if runs_in_a_circle(&successors) {
                    return Err(Error::NegativeCycle);
                }
            }
        }
    }
    Ok(distances)
}

/// Best ways can only lead back to where they began if going round makes them lighter.
fn runs_in_a_circle(successors: &[StateId]) -> bool {
    let mut walks = vec![NO_STATE; successors.len()];
    (0..successors.len() as StateId).any(|start| {
        let mut state = start;
        while state != NO_STATE && walks[state as usize] == NO_STATE {
            walks[state as usize] = start;
            state = successors[state as usize];
        }
        state != NO_STATE && walks[state as usize] == start
    })
}
