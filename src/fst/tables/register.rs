//! A table of states by their content, for merging equal states bottom-up.
//!
//! Equal states lead to the same states, and in a lexicon most states are led to by just one. So
//! the first state to end its arcs on some target is kept beside that target, which was settled a
//! moment ago and is still in the cache. Only later ones go to the hash table.

use hashbrown::HashTable;

use crate::network::label::{NO_STATE, scatter, widen};
use crate::{Arc, Cost, StateId};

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
        if let Some(Arc { target, .. }) = arcs.clone().next_back() {
            if self.firsts.len() <= target as usize {
                self.firsts.resize(2 * target as usize + 1, NO_STATE);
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

/// For [`Register::find_or_add`]: of the costs of a state's arcs, and its ending.
#[inline]
pub(crate) fn hash_weights<C: Cost>(
    seed: u64,
    costs: impl Iterator<Item = C>,
    ending: Option<C>,
) -> u64 {
    if C::IS_FREE {
        return seed;
    }
    let step = |hash: u64, cost: C| mix(hash, cost.weight().millionths().cast_unsigned());
    scatter(step(costs.fold(seed, step), ending.unwrap_or_default()))
}

#[inline]
fn mix(hash: u64, word: u64) -> u64 {
    (hash.rotate_left(26) ^ word).wrapping_mul(0xF135_7AEA_2E62_A9C5)
}
