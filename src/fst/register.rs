//! A table of states by their content, for merging equal states bottom-up.

use hashbrown::HashTable;

use super::{Arc, StateId};

pub(super) struct Register {
    /// Each state beside its hash, so that a miss seldom reads the state.
    states: HashTable<(u32, StateId)>,
}

impl Register {
    pub fn with_capacity(capacity: usize) -> Register {
        Register {
            states: HashTable::with_capacity(capacity),
        }
    }

    #[inline]
    pub fn hash(is_final: bool, arcs: impl Iterator<Item = Arc>) -> u32 {
        let step = |hash: u64, arc: Arc| {
            (hash.rotate_left(26) ^ arc.bits()).wrapping_mul(0xF135_7AEA_2E62_A9C5)
        };
        let hash = arcs.fold(is_final.into(), step);
        (hash >> 32) as u32 ^ hash as u32
    }

    /// The registered state that `is_same` accepts; if there is none, registers `state`.
    #[inline]
    pub fn find_or_add(
        &mut self,
        hash: u32,
        state: StateId,
        is_same: impl Fn(StateId) -> bool,
    ) -> StateId {
        let widen = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let entry = self.states.entry(
            widen(hash),
            |&(other, twin)| other == hash && is_same(twin),
            |&(hash, _)| widen(hash),
        );
        entry.or_insert((hash, state)).get().1
    }
}
