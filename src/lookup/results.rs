//! The distinct results of one word, in buffers that are used again for the next.

use std::fmt;
use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

/// The most results that one word may have.
pub const MAX_RESULTS: usize = 100_000;
/// The most text that the results of one word may hold.
pub const MAX_RESULT_BYTES: usize = 64 << 20;
/// How many members of an infinite set are shown.
pub const SAMPLE_OF_INFINITE: usize = 100;
/// Up to this many results, comparing hashes one by one is faster than a table.
const SCANNED_RESULTS: usize = 32;

/// Why a list of words is not complete.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cut {
    /// There are infinitely many; the shortest are given.
    Infinite { shown: usize },
    /// There are more than the limit.
    Limit { shown: usize },
    /// The search outgrew its limits, so results may be missing.
    Abandoned,
}

impl Cut {
    /// The same reason, for a list that has become `shown` long.
    pub(super) fn showing(self, shown: usize) -> Cut {
        match self {
            Cut::Infinite { .. } => Cut::Infinite { shown },
            Cut::Limit { .. } => Cut::Limit { shown },
            Cut::Abandoned => Cut::Abandoned,
        }
    }
}

impl fmt::Display for Cut {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Cut::Infinite { shown } => {
                write!(f, "a cycle gives infinitely many results; only {shown} short ones are shown")
            }
            Cut::Limit { shown } => write!(f, "there are too many results; only {shown} are shown"),
            Cut::Abandoned => f.write_str("the network has too many paths for this input; the search was given up, and results may be missing"),
        }
    }
}

/// A set of texts in the order of their arrival.
#[derive(Default)]
pub struct Results {
    text: Vec<u8>,
    ends: Vec<usize>,
    hashes: Vec<u64>,
    /// Finds the results after the first [`SCANNED_RESULTS`].
    index: HashTable<usize>,
}

impl Results {
    pub fn clear(&mut self) {
        self.text.clear();
        self.ends.clear();
        self.hashes.clear();
        self.index.clear();
    }

    /// Forgets all but the first `length`.
    pub fn truncate(&mut self, length: usize) {
        self.ends.truncate(length);
        self.hashes.truncate(length);
        self.text.truncate(self.ends.last().copied().unwrap_or(0));
        self.index.retain(|number| *number < length);
    }

    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    pub fn is_full(&self) -> bool {
        self.len() >= MAX_RESULTS || self.text.len() >= MAX_RESULT_BYTES
    }

    pub fn iter(&self) -> impl Iterator<Item = &[u8]> {
        (0..self.len()).map(|number| self.get(number))
    }

    fn get(&self, number: usize) -> &[u8] {
        let start = number
            .checked_sub(1)
            .map_or(0, |previous| self.ends[previous]);
        &self.text[start..self.ends[number]]
    }

    /// Adds a result, unless it is there already.
    #[inline]
    pub fn insert(&mut self, result: &[u8]) {
        let hash = FxBuildHasher.hash_one(result);
        let is_same = |&number: &usize| self.hashes[number] == hash && self.get(number) == result;
        if (0..self.len().min(SCANNED_RESULTS)).any(|number| is_same(&number)) {
            return;
        }
        if self.len() >= SCANNED_RESULTS {
            if self.index.find(hash, is_same).is_some() {
                return;
            }
            self.index
                .insert_unique(hash, self.ends.len(), |&number| self.hashes[number]);
        }
        self.text.extend_from_slice(result);
        self.ends.push(self.text.len());
        self.hashes.push(hash);
    }
}
