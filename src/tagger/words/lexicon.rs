//! The class of each known word, in a table made for look-up.
//!
//! A short word and its class fit in 16 bytes, and lie in one of the two slots that the word's
//! hash names. Finding it touches one cache line and takes no branch, so the look-ups of many words
//! overlap. Long words, and those that find both slots taken by shorter ones, go in a plain map.

use std::hint::{black_box, select_unpredictable};
use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::Class;

/// From the lowest byte up: a word, zeros, the word's length, and its class. Zero if empty.
type Slot = u128;

/// The most bytes in a word that a slot can hold.
const SHORT: usize = 13;
/// The buckets of so many words fit in the nearest cache.
const BATCH: usize = 256;
const LENGTH_SHIFT: usize = 8 * SHORT;
const CLASS_SHIFT: usize = LENGTH_SHIFT + 8;
const KEY: Slot = (1 << CLASS_SHIFT) - 1;

#[derive(Clone, Copy, Default)]
#[repr(align(32))]
struct Bucket([Slot; 2]);

impl Bucket {
    /// [`Class::END`] if neither slot has the key.
    #[inline]
    fn class_of(&self, key: Slot) -> Class {
        let class =
            |slot: Slot| select_unpredictable(slot & KEY == key, (slot >> CLASS_SHIFT) as u16, 0);
        Class(class(self.0[0]) | class(self.0[1]))
    }
}

/// Words and their classes, none of which is [`Class::END`].
#[derive(Clone)]
pub struct Lexicon {
    /// A power of two, and at least twice the words, so that few find theirs full.
    buckets: Vec<Bucket>,
    others: FxHashMap<Box<str>, Class>,
    count: usize,
}

/// The key of the first `length` of these bytes. No slot has that of a long word.
#[inline]
fn key(bytes: [u8; 16], length: usize) -> Slot {
    const MASKS: [Slot; SHORT + 2] = {
        let (mut masks, mut length) = ([0; SHORT + 2], 0);
        while length <= SHORT {
            masks[length] = (1 << (8 * length)) - 1;
            length += 1;
        }
        masks
    };
    let length = length.min(SHORT + 1);
    Slot::from_le_bytes(bytes) & MASKS[length] | (length as Slot) << LENGTH_SHIFT
}

/// Reads the word in two overlapping halves, since a copy of unknown length is slow.
#[inline]
fn key_of(word: &str) -> Slot {
    let (bytes, length) = (word.as_bytes(), word.len().min(SHORT));
    let bytes = &bytes[..length];
    let bits = if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        Slot::from(u64::from_le_bytes(first))
            | Slot::from(u64::from_le_bytes(last)) << (8 * (length - 8))
    } else if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        Slot::from(
            u64::from(u32::from_le_bytes(first))
                | u64::from(u32::from_le_bytes(last)) << (8 * (length - 4)),
        )
    } else {
        let append = |bits: u32, &byte| bits << 8 | u32::from(byte);
        Slot::from(bytes.iter().rev().fold(0, append))
    };
    key(bits.to_le_bytes(), word.len())
}

fn length_in(slot: Slot) -> usize {
    usize::from((slot >> LENGTH_SHIFT) as u8)
}

/// The word and class in a slot, unless it is empty.
fn entry(slot: &Slot) -> Option<(String, Class)> {
    let word = String::from_utf8_lossy(&slot.to_le_bytes()[..length_in(*slot)]).into_owned();
    (*slot != 0).then_some((word, Class((slot >> CLASS_SHIFT) as u16)))
}

impl Default for Lexicon {
    fn default() -> Lexicon {
        Lexicon::with_capacity(0)
    }
}

impl Lexicon {
    pub fn with_capacity(words: usize) -> Lexicon {
        Lexicon {
            buckets: vec![Bucket::default(); 2 * words.next_power_of_two()],
            others: FxHashMap::default(),
            count: 0,
        }
    }

    #[inline]
    fn bucket(&self, key: Slot) -> usize {
        hash(key) & (self.buckets.len() - 1)
    }

    /// Adds a word, unless it is there already. Tells whether it was new.
    pub fn insert(&mut self, word: &str, class: Class) -> bool {
        if self.get(word).is_some() {
            return false;
        }
        self.reserve(1);
        self.place(word, class);
        true
    }

    /// Makes room for so many more words.
    pub fn reserve(&mut self, words: usize) {
        if 2 * (self.count + words) > self.buckets.len() {
            let old = std::mem::replace(self, Lexicon::with_capacity(self.count + words));
            old.entries()
                .for_each(|(word, class)| self.place(&word, class));
        }
    }

    fn place(&mut self, word: &str, class: Class) {
        self.count += 1;
        if word.len() > SHORT {
            self.others.insert(word.into(), class);
            return;
        }
        let (key, class) = (key_of(word), Slot::from(class.0) << CLASS_SHIFT);
        let (bucket, mut homeless) = (self.bucket(key), key | class);
        for slot in &mut self.buckets[bucket].0 {
            // Shorter words tend to be commoner.
            if *slot == 0 || homeless != 0 && length_in(homeless) < length_in(*slot) {
                std::mem::swap(slot, &mut homeless);
            }
        }
        (self.others).extend(entry(&homeless).map(|(word, class)| (word.into(), class)));
    }

    #[inline]
    pub fn get(&self, word: &str) -> Option<Class> {
        let key = key_of(word);
        let bucket = &self.buckets[self.bucket(key)];
        match bucket.class_of(key) {
            Class::END if word.len() <= SHORT && bucket.0[1] == 0 => None,
            Class::END => self.others.get(word).copied(),
            class => Some(class),
        }
    }

    /// Appends the class of each of some words in a text, or [`Class::END`] where that is not found
    /// at a glance.
    pub fn glance(
        &self,
        text: &[u8],
        mut words: impl Iterator<Item = Range<usize>>,
        classes: &mut Vec<Class>,
    ) {
        let mut batch = Vec::with_capacity(BATCH);
        loop {
            batch.clear();
            batch.extend(words.by_ref().take(BATCH).map(|word| {
                let key = match text.get(word.start..).and_then(<[u8]>::first_chunk) {
                    Some(&bytes) => key(bytes, word.len()),
                    None => key([0; 16], SHORT + 1),
                };
                (key, &self.buckets[self.bucket(key)])
            }));
            // A loop this short keeps many loads in flight, and so brings the buckets in together.
            black_box((batch.iter()).fold(0, |sum, (_, bucket)| sum ^ bucket.0[0] as u8));
            classes.extend(batch.iter().map(|&(key, bucket)| bucket.class_of(key)));
            if batch.len() < BATCH {
                return;
            }
        }
    }

    fn entries(&self) -> impl Iterator<Item = (String, Class)> {
        let slots = self.buckets.iter().flat_map(|bucket| &bucket.0);
        let others = (self.others.iter()).map(|(word, &class)| (word.to_string(), class));
        slots.filter_map(entry).chain(others)
    }

    /// The words in byte order.
    pub fn sorted(&self) -> Vec<(String, Class)> {
        let mut words: Vec<_> = self.entries().collect();
        words.sort_unstable();
        words
    }
}

/// The classes of the words that were last asked for, one for each hash. A new word takes the place of an old one.
#[derive(Default)]
pub struct Recent(Vec<Slot>);

impl Recent {
    const SLOTS: usize = 1 << 15;

    #[inline]
    pub fn class_of(&mut self, word: &str, classify: impl FnOnce() -> Class) -> Class {
        if word.len() > SHORT {
            return classify();
        }
        if self.0.is_empty() {
            self.0 = vec![0; Self::SLOTS];
        }
        let key = key_of(word);
        let slot = &mut self.0[hash(key) % Self::SLOTS];
        if *slot & KEY != key || *slot == 0 {
            *slot = key | Slot::from(classify().0) << CLASS_SHIFT;
        }
        Class((*slot >> CLASS_SHIFT) as u16)
    }
}

#[inline]
fn hash(key: Slot) -> usize {
    let folded = key as u64 ^ ((key >> 64) as u64).wrapping_mul(0xC2B2_AE3D_27D4_EB4F);
    let product = u128::from(folded) * 0x9E37_79B9_7F4A_7C15;
    ((product >> 64) as u64 ^ product as u64 >> 32) as usize
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    #[test]
    fn it_holds_what_a_plain_map_holds() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut word = || -> String {
            let letters = 0..random.usize(..16);
            letters
                .map(|_| ['a', '\0', 'é'][random.usize(..3)])
                .collect()
        };
        let (mut lexicon, mut plain) = (Lexicon::default(), BTreeMap::new());
        for class in (1..3_000).map(Class) {
            let word = word();
            assert_eq!(lexicon.insert(&word, class), !plain.contains_key(&word));
            plain.entry(word).or_insert(class);
        }
        let mut glanced = 0;
        for word in std::iter::repeat_with(word)
            .take(3_000)
            .chain(plain.keys().cloned())
        {
            assert_eq!(lexicon.get(&word), plain.get(&word).copied());
            let (text, mut found) = (format!("{word}aaaaaaaaaaaaaaaa"), Vec::new());
            lexicon.glance(text.as_bytes(), std::iter::once(0..word.len()), &mut found);
            let class = found[0];
            assert!(class == Class::END || class == plain[&word]);
            glanced += usize::from(class != Class::END);
        }
        assert!(glanced > 1_000);
        assert_eq!(lexicon.sorted(), Vec::from_iter(plain));
    }
}
