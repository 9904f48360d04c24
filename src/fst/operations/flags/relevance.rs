//! Which features still matter in each state.
//!
//! A feature is relevant in a state if some path from there tests it before overwriting it: the
//! liveness analysis of compilers. Sets of features flow backwards along the arcs until none grows,
//! which takes a few passes over the arcs in practice.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::{Operation, incoming_arcs};
use crate::fst::{Arc, Label, PlainNetwork, StateId};

/// The relevant features of every state, with equal sets shared.
pub struct Relevance {
    set_of_state: Vec<u32>,
    sets: Vec<Vec<u64>>,
}

impl Relevance {
    /// `operations` gives what an arc does, to features below `feature_count`.
    pub fn new(
        network: &PlainNetwork,
        feature_count: usize,
        operations: impl Fn(Label) -> [Option<Operation>; 2],
    ) -> Self {
        let width = feature_count.div_ceil(64).max(1);
        let row = |state: StateId| state as usize * width..(state as usize + 1) * width;
        let incoming = incoming_arcs(network);
        let mut relevant = vec![0u64; network.state_count() * width];
        let mut queued = vec![true; network.state_count()];
        let mut queue: VecDeque<StateId> = network.states().rev().collect();
        let mut before = vec![0; width];
        while let Some(state) = queue.pop_front() {
            queued[state as usize] = false;
            for &Arc {
                target: source,
                label,
            } in incoming.arcs(state)
            {
                before.copy_from_slice(&relevant[row(state)]);
                operations(label)
                    .into_iter()
                    .flatten()
                    .for_each(|flag| step_back(&mut before, flag));
                let mut grew = false;
                for (known, new) in relevant[row(source)].iter_mut().zip(&before) {
                    grew |= new & !*known != 0;
                    *known |= new;
                }
                if grew && !std::mem::replace(&mut queued[source as usize], true) {
                    queue.push_back(source);
                }
            }
        }
        let mut numbers = FxHashMap::default();
        let mut sets = Vec::new();
        let set_of_state = relevant.chunks(width).map(|set| {
            *numbers.entry(set).or_insert_with(|| {
                sets.push(set.to_vec());
                sets.len() as u32 - 1
            })
        });
        Relevance {
            set_of_state: set_of_state.collect(),
            sets,
        }
    }

    /// A number that two states share if the same features are relevant in both.
    pub fn set_of(&self, state: StateId) -> u32 {
        self.set_of_state[state as usize]
    }

    pub fn contains(&self, set: u32, feature: usize) -> bool {
        self.sets[set as usize][feature / 64] >> (feature % 64) & 1 == 1
    }
}

/// Turns the features relevant after a flag into those relevant before it.
fn step_back(set: &mut [u64], flag: Operation) {
    if flag.overwrites() {
        set[flag.feature as usize / 64] &= !(1 << (flag.feature % 64));
    }
    for feature in flag.tested_features() {
        set[feature / 64] |= 1 << (feature % 64);
    }
}
