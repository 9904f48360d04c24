//! The distinct results of one word, in buffers that are used again for the next.

use std::fmt;
use std::hash::BuildHasher;
use std::num::NonZeroUsize;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxBuildHasher;

use fst::Weight;

/// The most results that one word may have.
const MAX_RESULTS: usize = 1_000_000;
/// The most text that the results of one word may hold.
const MAX_RESULT_BYTES: usize = 256 << 20;
/// How many members of an infinite set are shown.
pub const SAMPLE_OF_INFINITE: usize = 100;
const KEPT_CAPACITY: usize = 2048;

/// Why a list of words is not complete.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cut {
    /// There are infinitely many; the lightest are given, and of those the shortest.
    Infinite {
        /// How many are given.
        shown: usize,
    },
    /// There are more than the limit.
    Limit {
        /// How many are given.
        shown: usize,
    },
    /// The search outgrew its limits, so results may be missing.
    Abandoned,
    /// A cycle that reads nothing makes a path lighter each time round, so none is the lightest. Those
    /// that go round it seldom are given.
    NegativeCycle {
        /// What one round weighs.
        weight: Weight,
    },
    /// A sum of weights was too large, and is given as no number.
    Overflow,
}

impl Cut {
    /// The same reason, for a list that has become `shown` long.
    pub(super) fn showing(self, shown: usize) -> Cut {
        match self {
            Cut::Infinite { .. } => Cut::Infinite { shown },
            Cut::Limit { .. } => Cut::Limit { shown },
            other => other,
        }
    }
}

impl fmt::Display for Cut {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Cut::Infinite { shown } => {
                write!(
                    f,
                    "a cycle gives infinitely many results; only {shown} short ones are shown"
                )
            }
            Cut::Limit { shown } => write!(f, "there are too many results; only {shown} are shown"),
            Cut::Abandoned => {
                f.write_str("the network has too many paths for this input; the search was given up, and results may be missing")
            }
            Cut::NegativeCycle { weight } => write!(
                f,
                "a cycle that reads nothing has the negative weight {weight}, so no result has a least weight"
            ),
            Cut::Overflow => write!(f, "{}", fst::Error::WeightOverflow),
        }
    }
}

/// Which of a word's results are wanted. The default is all.
#[derive(Clone, Copy, Debug, Default)]
pub struct Selection {
    /// At most so many, the lightest.
    pub best: Option<NonZeroUsize>,
    /// Those that weigh at most this much more than the lightest.
    pub beam: Option<Weight>,
}

impl Selection {
    #[inline]
    pub fn is_some(self) -> bool {
        self.best.is_some() || self.beam.is_some()
    }

    /// Whether a result is wanted that has `rank` others before it, and is `excess` heavier than the first.
    pub fn admits(self, rank: usize, excess: Weight) -> bool {
        rank == 0
            || self.best.is_none_or(|best| rank < best.get())
                && self.beam.is_none_or(|beam| excess <= beam)
    }
}

/// A set of texts in the order of their arrival.
#[derive(Default)]
pub struct Results {
    text: Vec<u8>,
    ends: Vec<usize>,
    /// The least weight with which each has come.
    weights: Vec<Weight>,
    /// What the word itself has cost. It is added to the weight of each result.
    pub base: Weight,
    /// The hash and number of each result. Empty while there is only one, as there often is.
    index: HashTable<(u32, u32)>,
    /// The numbers of the results, once they have been put in order.
    order: Vec<u32>,
}

impl Results {
    #[inline]
    pub fn clear(&mut self) {
        // Clearing takes as long as the index is large, which one rare word can make it.
        if self.index.capacity() > KEPT_CAPACITY {
            self.index = HashTable::with_capacity(KEPT_CAPACITY / 2);
        }
        self.index.clear();
        self.order.clear();
        self.text.clear();
        self.ends.clear();
        self.weights.clear();
        self.base = Weight::ZERO;
    }

    /// Forgets all but the first `length`.
    pub fn truncate(&mut self, length: usize) {
        if length < self.len() {
            self.ends.truncate(length);
            self.weights.truncate(length);
            self.text.truncate(self.ends.last().copied().unwrap_or(0));
            self.index
                .retain(|&mut (_, number)| length > 1 && (number as usize) < length);
        }
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    #[inline]
    pub fn has_overflow(&self) -> bool {
        self.weights.contains(&Weight::OVERFLOW)
    }

    pub fn is_full(&self) -> bool {
        self.len() >= MAX_RESULTS || self.text.len() >= MAX_RESULT_BYTES
    }

    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = (&[u8], Weight)> {
        let count = if self.order.is_empty() {
            self.len()
        } else {
            self.order.len()
        };
        let number = |place: usize| {
            self.order
                .get(place)
                .map_or(place, |&number| number as usize)
        };
        (0..count)
            .map(number)
            .map(|number| (nth(&self.text, &self.ends, number), self.weights[number]))
    }

    /// The lightest first, and then in byte order. Where only some are wanted or known, the shorter
    /// come before that. Leaves out those beyond the `selection`.
    #[inline]
    pub fn put_in_order(&mut self, cut: Option<Cut>, selection: Selection) {
        if self.len() < 2 {
            return;
        }
        let order = &mut self.order;
        // The search tends to find them from the last to the first.
        order.extend((0..self.ends.len() as u32).rev());
        let result = |&number: &u32| nth(&self.text, &self.ends, number as usize);
        let weight = |&number: &u32| self.weights[number as usize];
        if selection.best.is_some() || matches!(cut, Some(Cut::Infinite { .. })) {
            order.sort_unstable_by_key(|number| {
                (weight(number), result(number).len(), result(number))
            });
        } else {
            order.sort_unstable_by(|a, b| {
                weight(a)
                    .cmp(&weight(b))
                    .then_with(|| result(a).cmp(result(b)))
            });
        }
        if selection.is_some() {
            let least = weight(&order[0]);
            let is_wanted = |&rank: &usize| selection.admits(rank, weight(&order[rank]) - least);
            let wanted = (0..order.len()).take_while(is_wanted).count();
            order.truncate(wanted);
        }
    }

    /// Adds a result, unless it is there already. Returns whether it is new.
    #[inline]
    pub fn insert(&mut self, result: &[u8], weight: Weight) -> bool {
        let weight = self.base + weight;
        if !self.is_empty()
            && let Some(known) = self.find_or_index(result)
        {
            self.weights[known] = self.weights[known].min(weight);
            return false;
        }
        self.weights.push(weight);
        self.text.extend_from_slice(result);
        self.ends.push(self.text.len());
        true
    }

    fn find_or_index(&mut self, result: &[u8]) -> Option<usize> {
        let Results {
            text, ends, index, ..
        } = self;
        let hash_of = |text: &[u8]| FxBuildHasher.hash_one(text) as u32;
        let widen = |&(hash, _): &(u32, u32)| u64::from(hash) << 32 | u64::from(hash);
        if index.is_empty() {
            let first = (hash_of(text), 0);
            index.insert_unique(widen(&first), first, widen);
        }
        let new = (hash_of(result), ends.len() as u32);
        let is_same = |&(hash, number): &(u32, u32)| {
            hash == new.0 && nth(text, ends, number as usize) == result
        };
        match index.entry(widen(&new), is_same, widen) {
            Entry::Occupied(known) => Some(known.get().1 as usize),
            Entry::Vacant(place) => {
                place.insert(new);
                None
            }
        }
    }
}

#[inline]
fn nth<'a>(text: &'a [u8], ends: &[usize], number: usize) -> &'a [u8] {
    &text[number.checked_sub(1).map_or(0, |previous| ends[previous])..ends[number]]
}
