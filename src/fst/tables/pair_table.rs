//! Numbering the states of a product of two graphs.

use super::pair_slots::PairSlots;
use crate::StateId;

/// Gives each pair of numbers the next state, in the order in which they come.
pub(crate) struct PairTable {
    pairs: Vec<(u32, u32)>,
    /// A pair's *major* number is its state in the larger operand.
    is_first_major: bool,
    index: Index,
}

/// Slots hold a state plus one, so that fresh zeroed memory is an empty table.
enum Index {
    /// A row for each minor number. Those of a rule's rare states are hardly touched.
    Grid {
        slots: Vec<u32>,
        width: usize,
    },
    Sparse(PairSlots),
}

impl PairTable {
    /// A grid is used while it has at most this many slots for each unit of the operands' size.
    const GRID_FACTOR: usize = 16;

    /// For pairs below `bounds`, from operands with `size` states and arcs. Starts with (0, 0).
    pub fn new(bounds: (usize, usize), size: usize) -> PairTable {
        let (slot_count, width) = (bounds.0 * bounds.1, bounds.0.max(bounds.1));
        let index = if slot_count <= (Self::GRID_FACTOR * size).min(size + (1 << 20)) {
            let slots = vec![0; slot_count];
            Index::Grid { slots, width }
        } else {
            Index::Sparse(PairSlots::new(width))
        };
        PairTable::seeded(index, bounds.0 >= bounds.1)
    }

    /// For pairs whose first numbers are below `bound`, and whose second ones have no known bound.
    pub fn keyed_by_first(bound: usize) -> PairTable {
        PairTable::seeded(Index::Sparse(PairSlots::new(bound)), true)
    }

    fn seeded(index: Index, is_first_major: bool) -> PairTable {
        let mut table = PairTable {
            pairs: Vec::new(),
            is_first_major,
            index,
        };
        table.state(0, 0);
        table
    }

    #[inline]
    pub fn pair(&self, state: StateId) -> (u32, u32) {
        self.pairs[state as usize]
    }

    /// The same, if there is such a state.
    #[inline]
    pub fn get(&self, state: usize) -> Option<(u32, u32)> {
        self.pairs.get(state).copied()
    }

    /// The number of pairs so far.
    #[inline]
    pub fn len(&self) -> usize {
        self.pairs.len()
    }

    #[inline(always)]
    pub fn state(&mut self, first: u32, second: u32) -> StateId {
        self.state_if(first, second, || true).unwrap_or_default()
    }

    /// The same, but a new pair gets a state only if it `is_wanted`.
    #[inline(always)]
    pub fn state_if(
        &mut self,
        first: u32,
        second: u32,
        is_wanted: impl FnOnce() -> bool,
    ) -> Option<StateId> {
        let (major, minor) = match self.is_first_major {
            true => (first, second),
            false => (second, first),
        };
        let slot = match &mut self.index {
            Index::Grid { slots, width } => &mut slots[minor as usize * *width + major as usize],
            Index::Sparse(slots) => slots.slot(major as usize, minor),
        };
        if *slot == 0 && is_wanted() {
            self.pairs.push((first, second));
            *slot = self.pairs.len() as u32;
        }
        slot.checked_sub(1)
    }
}
