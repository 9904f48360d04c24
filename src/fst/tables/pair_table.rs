//! Numbering the states of a product of two graphs.
//!
//! A pair's *major* number is its state in the larger operand. Most of those meet few states of the
//! other, and mostly the same few, so both indexes keep a search about as local as that operand is.

use rustc_hash::FxHashMap;

use crate::StateId;

/// Gives each pair of numbers the next state, in the order in which they come.
pub(crate) struct PairTable {
    pairs: Vec<(u32, u32)>,
    is_first_major: bool,
    index: Index,
}

/// Slots hold a state plus one, so that fresh zeroed memory is an empty table.
pub(super) enum Index {
    /// A row for each minor number. Those of a rule's rare states are hardly touched.
    Grid { slots: Vec<u32>, width: usize },
    /// For each major number, two minor ones with their slots. Once there are more, the second is
    /// [`MORE`] with the place of a table of its own.
    Sparse {
        near: Vec<[u32; 4]>,
        far: Vec<FxHashMap<u32, u32>>,
    },
}

const MORE: u32 = u32::MAX;

impl Index {
    pub fn sparse(bound: usize) -> Index {
        let (near, far) = (vec![[0; 4]; bound], Vec::new());
        Index::Sparse { near, far }
    }

    #[inline(always)]
    pub fn slot(&mut self, major: usize, minor: u32) -> &mut u32 {
        match self {
            Index::Grid { slots, width } => &mut slots[minor as usize * *width + major],
            Index::Sparse { near, far } => {
                let [one, one_slot, two, two_slot] = &mut near[major];
                if *one == minor || *one_slot == 0 {
                    *one = minor;
                    one_slot
                } else if *two == minor || *two_slot == 0 {
                    *two = minor;
                    two_slot
                } else {
                    far_slot(far, two, two_slot, minor)
                }
            }
        }
    }
}

fn far_slot<'a>(
    far: &'a mut Vec<FxHashMap<u32, u32>>,
    two: &mut u32,
    place: &mut u32,
    minor: u32,
) -> &'a mut u32 {
    if *two != MORE {
        far.push(FxHashMap::with_capacity_and_hasher(7, Default::default()));
        let last = far.len() - 1;
        far[last].insert(*two, *place);
        (*two, *place) = (MORE, far.len() as u32);
    }
    far[*place as usize - 1].entry(minor).or_default()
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
            Index::sparse(width)
        };
        PairTable::seeded(index, bounds.0 >= bounds.1)
    }

    /// For pairs whose first numbers are below `bound`, and whose second ones have no known bound.
    pub fn keyed_by_first(bound: usize) -> PairTable {
        PairTable::seeded(Index::sparse(bound), true)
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
        let slot = self.index.slot(major as usize, minor);
        if *slot == 0 && is_wanted() {
            self.pairs.push((first, second));
            *slot = self.pairs.len() as u32;
        }
        slot.checked_sub(1)
    }
}
