//! A table of states by their content, for merging equal states bottom-up.
//!
//! Equal states lead to the same states, and in a lexicon most states are led to by just one. So
//! the first state to end its arcs on some target is kept beside that target, which was settled a
//! moment ago and is still in the cache. Only later ones go to the hash table.

use hashbrown::HashTable;

use crate::network::label::{NO_STATE, scatter, widen};
use crate::{Arc, Cost, Graph, StateId};

/// Numbers from this one on, which no size budget lets a state have, may stand for states to come.
pub(crate) const FIRST_ENTRY: StateId = 1 << 31;

#[derive(Default)]
pub(crate) struct Register {
    /// By the target of a state's last arc.
    firsts: Vec<StateId>,
    /// Each state beside its hash, so that a miss seldom reads the state.
    others: HashTable<(u32, StateId)>,
}

impl Register {
    /// The registered state that `is_same` accepts; if there is none, registers `state`.
    #[inline]
    pub fn find_or_add(
        &mut self,
        state: StateId,
        arcs: impl DoubleEndedIterator<Item = Arc> + Clone,
        weights_hash: impl FnOnce() -> u64,
        is_same: impl Fn(StateId) -> bool,
    ) -> StateId {
        if let Some(Arc { target, .. }) = arcs.clone().next_back()
            && target < FIRST_ENTRY
        {
            if self.firsts.len() <= target as usize {
                self.firsts
                    .resize((target + target / 8) as usize + 16, NO_STATE);
            }
            let first = &mut self.firsts[target as usize];
            if *first == NO_STATE {
                *first = state;
                return state;
            } else if is_same(*first) {
                return *first;
            }
        }
        let hash = arcs.map(Arc::bits).fold(weights_hash(), mix);
        self.find_by_hash(state, (hash >> 32) as u32 ^ hash as u32, is_same)
    }

    /// The same, for a register in which every state is known by a hash.
    #[inline]
    pub fn find_by_hash(
        &mut self,
        state: StateId,
        hash: u32,
        is_same: impl Fn(StateId) -> bool,
    ) -> StateId {
        let entry = self.others.entry(
            widen(hash),
            |&(other, twin)| other == hash && is_same(twin),
            |&(hash, _)| widen(hash),
        );
        entry.or_insert((hash, state)).get().1
    }

    pub fn with_hashes(capacity: usize) -> Register {
        Register {
            firsts: Vec::new(),
            others: HashTable::with_capacity(capacity),
        }
    }
}

/// Of the costs of a state's arcs, and its ending. It is `seed` if they are all zero.
#[inline]
pub(crate) fn hash_costs<C: Cost>(
    seed: u64,
    costs: impl Iterator<Item = C>,
    ending: Option<C>,
) -> u64 {
    let step = |hash: u64, cost: C| mix(hash, cost.weight().millionths().cast_unsigned());
    match step(costs.fold(0, step), ending.unwrap_or_default()) {
        0 => seed,
        hash => scatter(hash ^ seed),
    }
}

/// The same for a state of a graph.
#[inline]
pub(crate) fn hash_weights(graph: &Graph, state: StateId, seed: u64) -> u64 {
    if !graph.has_weights() {
        return seed;
    }
    let weights = graph.weighted_arcs(state).map(|(_, weight)| weight);
    hash_costs(seed, weights, graph.final_weight(state))
}

#[inline]
fn mix(hash: u64, word: u64) -> u64 {
    (hash.rotate_left(26) ^ word).wrapping_mul(0xF135_7AEA_2E62_A9C5)
}
