//! Turning a description of states and their moves into a graph.

use std::hash::{BuildHasher, Hash};

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::fst::{Engine, Graph, Label, Result, StateId};

/// A described state takes about as much memory as this many arcs.
const STATE_WEIGHT: usize = 16;

/// The graph of all that `start` reaches. `expand` lists a state's moves and says if it is final.
pub(super) fn explore<State: Hash + Eq>(
    engine: &Engine,
    start: State,
    mut expand: impl FnMut(&State, &mut Vec<(Label, State)>) -> Result<bool>,
) -> Result<Graph> {
    let mut numbers: HashTable<(u64, StateId)> = HashTable::new();
    let hash = FxBuildHasher.hash_one(&start);
    numbers.insert_unique(hash, (hash, 0), |entry| entry.0);
    let mut states = vec![start];
    let mut graph = Graph::default();
    let mut moves = Vec::new();
    while let Some(state) = states.get(graph.state_count()) {
        let is_final = expand(state, &mut moves)?;
        for (label, target) in moves.drain(..) {
            let hash = FxBuildHasher.hash_one(&target);
            let entry = numbers.entry(
                hash,
                |&(other, number)| other == hash && states[number as usize] == target,
                |entry| entry.0,
            );
            let entry = entry.or_insert_with(|| {
                states.push(target);
                (hash, states.len() as StateId - 1)
            });
            graph.push_arc(label, entry.get().1);
        }
        graph.sort_and_close_state(is_final);
        engine.check(graph.size() + STATE_WEIGHT * states.len())?;
    }
    Ok(graph)
}
