//! Numbering sequences of integers, as subset constructions need.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::network::label::widen;

/// Gives each distinct sequence the next number, and keeps them all in one buffer.
#[derive(Debug, Default)]
pub struct Sequences {
    items: Vec<u32>,
    ends: Vec<u32>,
    /// Part of the hash beside each number, so that growing the table reads no sequence.
    numbers: HashTable<(u32, u32)>,
}

impl Sequences {
    #[inline]
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// Sequences plus items, for the size budget.
    #[inline]
    pub fn size(&self) -> usize {
        self.ends.len() + self.items.len()
    }

    #[inline]
    pub fn get(&self, number: u32) -> &[u32] {
        let start = if number == 0 {
            0
        } else {
            self.ends[number as usize - 1]
        };
        &self.items[start as usize..self.ends[number as usize] as usize]
    }

    #[inline]
    pub fn number(&mut self, sequence: &[u32]) -> u32 {
        let hash = FxBuildHasher.hash_one(sequence) as u32;
        self.number_by(sequence, hash, |other| other.iter().eq(sequence))
    }

    /// Like [`Self::number`], with the caller's own hash and idea of sameness.
    #[inline]
    pub(crate) fn number_by(
        &mut self,
        sequence: &[u32],
        hash: u32,
        is_same: impl Fn(&[u32]) -> bool,
    ) -> u32 {
        let is_same = |&(other, number): &(u32, u32)| other == hash && is_same(self.get(number));
        if let Some(&(_, number)) = self.numbers.find(widen(hash), is_same) {
            return number;
        }
        let number = self.push_unlisted(sequence);
        self.numbers
            .insert_unique(widen(hash), (hash, number), |&(hash, _)| widen(hash));
        number
    }

    /// Numbers a sequence that the caller will find again by its own means.
    #[inline]
    pub(crate) fn push_unlisted(&mut self, sequence: &[u32]) -> u32 {
        self.items.extend_from_slice(sequence);
        self.ends.push(self.items.len() as u32);
        self.ends.len() as u32 - 1
    }
}
