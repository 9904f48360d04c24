//! Numbering the states of a product of two graphs.

use rustc_hash::FxHashMap;

use crate::StateId;

/// Gives each pair of numbers the next state, in the order in which they come.
pub(crate) struct PairTable {
    pairs: Vec<(u32, u32)>,
    index: Index,
}

/// Slots hold a state plus one, so that fresh zeroed memory is an empty table.
enum Index {
    /// A slot for every possible pair.
    Grid { slots: Vec<u32>, width: usize },
    /// Most states of the larger operand meet few of the other's. The first two partners of each
    /// lie side by side, which keeps the search about as local as the operand's own numbering.
    Sparse {
        near: Vec<[u32; 4]>,
        far: FxHashMap<(u32, u32), StateId>,
        by_first: bool,
    },
}

impl Index {
    fn sparse(bound: usize, by_first: bool) -> Index {
        Index::Sparse {
            near: vec![[0; 4]; bound],
            far: FxHashMap::default(),
            by_first,
        }
    }
}

impl PairTable {
    /// A grid is used while it has at most this many slots for each unit of the operands' size.
    const GRID_FACTOR: usize = 16;

    /// For pairs below `bounds`, from operands with `size` states and arcs. Starts with (0, 0).
    pub fn new(bounds: (usize, usize), size: usize) -> PairTable {
        let slot_count = bounds.0 * bounds.1;
        PairTable::seeded(
            if slot_count <= (Self::GRID_FACTOR * size).min(size + (1 << 20)) {
                Index::Grid {
                    slots: vec![0; slot_count],
                    width: bounds.1,
                }
            } else {
                Index::sparse(bounds.0.max(bounds.1), bounds.0 >= bounds.1)
            },
        )
    }

    /// For pairs whose first numbers are below `bound`, and whose second ones have no known bound.
    pub fn keyed_by_first(bound: usize) -> PairTable {
        PairTable::seeded(Index::sparse(bound, true))
    }

    fn seeded(index: Index) -> PairTable {
        let pairs = Vec::new();
        let mut table = PairTable { pairs, index };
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

    /// The state of a pair that has one.
    #[inline(always)]
    pub fn find(&self, first: u32, second: u32) -> Option<StateId> {
        let slot = match &self.index {
            Index::Grid { slots, width } => slots[first as usize * width + second as usize],
            Index::Sparse {
                near,
                far,
                by_first,
            } => {
                let (major, minor) = major_first(first, second, *by_first);
                match near[major as usize] {
                    [one, slot, ..] if one == minor => slot,
                    [.., two, slot] if two == minor || slot == 0 => slot,
                    _ => return far.get(&(major, minor)).copied(),
                }
            }
        };
        slot.checked_sub(1)
    }

    /// The number of pairs so far.
    #[inline]
    pub fn len(&self) -> usize {
        self.pairs.len()
    }

    #[inline(always)]
    pub fn state(&mut self, first: u32, second: u32) -> StateId {
        let fresh = self.pairs.len() as StateId;
        let state = match &mut self.index {
            Index::Grid { slots, width } => {
                claim(&mut slots[first as usize * *width + second as usize], fresh)
            }
            Index::Sparse {
                near,
                far,
                by_first,
            } => {
                let (major, minor) = major_first(first, second, *by_first);
                let [one, one_slot, two, two_slot] = &mut near[major as usize];
                if *one == minor || *one_slot == 0 {
                    *one = minor;
                    claim(one_slot, fresh)
                } else if *two == minor || *two_slot == 0 {
                    *two = minor;
                    claim(two_slot, fresh)
                } else {
                    *far.entry((major, minor)).or_insert(fresh)
                }
            }
        };
        if state == fresh {
            self.pairs.push((first, second));
        }
        state
    }
}

/// The number by which a sparse index finds a pair, and the other.
#[inline(always)]
fn major_first(first: u32, second: u32, by_first: bool) -> (u32, u32) {
    if by_first {
        (first, second)
    } else {
        (second, first)
    }
}

#[inline]
fn claim(slot: &mut u32, fresh: StateId) -> StateId {
    if *slot == 0 {
        *slot = fresh + 1;
    }
    *slot - 1
}
