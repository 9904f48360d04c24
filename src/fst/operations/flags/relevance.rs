//! Which features still matter in each state.
//!
//! A feature is relevant in a state if some path from there tests it before overwriting it: the
//! liveness analysis of compilers.

use rustc_hash::FxHashMap;

use super::Operation;
use super::backward_flow::flow_backwards;
use crate::fst::{Graph, Label, StateId};

/// The relevant features of every state, with equal sets shared.
pub struct Relevance {
    set_of_state: Vec<u32>,
    sets: Vec<Vec<u64>>,
}

impl Relevance {
    /// `operations` gives what an arc does, to features below `feature_count`.
    pub fn new(
        incoming: &Graph,
        feature_count: usize,
        operations: impl Fn(Label) -> [Option<Operation>; 2],
    ) -> Self {
        let width = feature_count.div_ceil(64).max(1);
        let mut relevant = vec![0u64; incoming.state_count() * width];
        flow_backwards(incoming, &mut relevant, |label, set| {
            operations(label)
                .into_iter()
                .flatten()
                .for_each(|flag| step_back(set, flag))
        });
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
