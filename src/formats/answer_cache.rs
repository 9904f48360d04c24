//! The finished answers for recent words, since most words of a text have come before.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

/// A word has one slot, and takes it from any other.
const SLOTS: usize = 1 << 16;
/// Beyond this many bytes all is forgotten.
const MOST_BYTES: usize = 16 << 20;
/// To keep an answer costs 1 and to use one earns this, so that a list of distinct words pays little.
const REWARD: usize = 16;
const FIRST_CREDIT: usize = 4096;
/// Without credit, one answer in this many is kept.
const SAMPLING: usize = 32;

pub struct AnswerCache {
    /// A word's hash, its place in `bytes`, its length, and that of the answer after it.
    slots: Vec<[u32; 4]>,
    bytes: Vec<u8>,
    credit: usize,
    passed_over: usize,
}

impl AnswerCache {
    pub fn new() -> AnswerCache {
        AnswerCache {
            slots: vec![[0; 4]; SLOTS],
            bytes: Vec::new(),
            credit: FIRST_CREDIT,
            passed_over: 0,
        }
    }

    #[inline]
    pub fn get(&mut self, word: &str) -> Option<&[u8]> {
        let hash = hash_of(word);
        let slot = self.slots[hash as usize % SLOTS];
        let [_, start, length, more] = Some(slot)
            .filter(|slot| slot[0] == hash)?
            .map(|field| field as usize);
        let answer = self.bytes[start..][..length + more].strip_prefix(word.as_bytes());
        let answer = answer.filter(|_| length == word.len())?;
        self.credit = (self.credit + REWARD).min(SLOTS);
        Some(answer)
    }

    #[inline]
    pub fn offer(&mut self, word: &str, answer: &[u8]) {
        self.passed_over += 1;
        let size = word.len() + answer.len();
        if self.credit == 0 && self.passed_over < SAMPLING || size > MOST_BYTES / 256 {
            return;
        } else if self.bytes.len() + size > MOST_BYTES {
            self.slots.fill([0; 4]);
            self.bytes.clear();
        }
        (self.credit, self.passed_over) = (self.credit.saturating_sub(1), 0);
        let hash = hash_of(word);
        let slot = [hash as usize, self.bytes.len(), word.len(), answer.len()];
        self.slots[hash as usize % SLOTS] = slot.map(|field| field as u32);
        self.bytes.extend_from_slice(word.as_bytes());
        self.bytes.extend_from_slice(answer);
    }
}

/// It is never 0, which marks an empty slot.
#[inline]
fn hash_of(word: &str) -> u32 {
    FxBuildHasher.hash_one(word.as_bytes()) as u32 | 1 << 31
}
