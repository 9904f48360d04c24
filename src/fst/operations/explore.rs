//! Turning a description of states and their moves into a graph.

use std::hash::{BuildHasher, Hash};

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::{Arc, Cost, Engine, Free, Graph, Label, Network, PlainNetwork, Result, StateId};

impl Engine {
    /// The graph of all that `start` reaches, breadth first. `expand` lists a state's moves and gives
    /// its ending. In the size budget, a description counts as `state_size` arcs.
    pub fn explore<State: Hash + Eq, C: Cost>(
        &self,
        start: State,
        state_size: usize,
        mut expand: impl FnMut(&State, &mut Vec<(Label, State, C)>) -> Result<Option<C>>,
    ) -> Result<Graph> {
        let mut numbers: HashTable<(u64, StateId)> = HashTable::new();
        let hash = FxBuildHasher.hash_one(&start);
        numbers.insert_unique(hash, (hash, 0), |entry| entry.0);
        let mut states = vec![start];
        let mut graph = Graph::default();
        let mut moves = Vec::new();
        while let Some(state) = states.get(graph.state_count()) {
            let ending = expand(state, &mut moves)?;
            for (label, target, cost) in moves.drain(..) {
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
                graph.push_arc(label, entry.get().1, cost);
            }
            graph.sort_and_close_state(ending);
            self.check(graph.size() + state_size * states.len())?;
        }
        Ok(graph)
    }

    /// The same as an unweighted network with the symbols of `alphabet`.
    pub(crate) fn explore_over<State: Hash + Eq>(
        &self,
        alphabet: &PlainNetwork,
        start: State,
        mut expand: impl FnMut(&State, &mut Vec<(Label, State)>) -> bool,
    ) -> Result<Network> {
        let state_size = size_of::<(State, u64)>() / size_of::<Arc>();
        let mut bare = Vec::new();
        let graph = self.explore(start, state_size, |state, moves| {
            let is_final = expand(state, &mut bare);
            moves.extend(bare.drain(..).map(|(label, next)| (label, next, Free)));
            Ok(is_final.then_some(Free))
        })?;
        Ok(Network::new(graph, alphabet.alphabet().clone()))
    }
}
