//! The class of each known word, in a table made for look-up.

use std::hash::Hasher;

use hashbrown::HashTable;
use rustc_hash::FxHasher;

use super::Class;

/// Words and their classes.
#[derive(Clone, Debug, Default)]
pub struct Lexicon {
    /// All words, end to end, so that a look-up touches few cache lines.
    spellings: String,
    entries: HashTable<Entry>,
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    start: usize,
    length: u32,
    class: Class,
}

impl Entry {
    fn word(self, spellings: &str) -> &str {
        &spellings[self.start..][..self.length as usize]
    }
}

fn hash(word: &str) -> u64 {
    let mut hasher = FxHasher::default();
    hasher.write(word.as_bytes());
    hasher.finish()
}

impl Lexicon {
    pub fn with_capacity(words: usize) -> Lexicon {
        Lexicon {
            spellings: String::new(),
            entries: HashTable::with_capacity(words),
        }
    }

    /// Adds a word, unless it is there already. Tells whether it was new.
    pub fn insert(&mut self, word: &str, class: Class) -> bool {
        if self.get(word).is_some() {
            return false;
        }
        let entry = Entry {
            start: self.spellings.len(),
            length: word.len() as u32,
            class,
        };
        self.spellings.push_str(word);
        let rehash = |entry: &Entry| hash(entry.word(&self.spellings));
        self.entries.insert_unique(hash(word), entry, rehash);
        true
    }

    #[inline]
    pub fn get(&self, word: &str) -> Option<Class> {
        let spellings = self.spellings.as_bytes();
        let matches =
            |entry: &Entry| &spellings[entry.start..][..entry.length as usize] == word.as_bytes();
        Some(self.entries.find(hash(word), matches)?.class)
    }

    /// The words in byte order.
    pub fn sorted(&self) -> Vec<(&str, Class)> {
        let entries = self.entries.iter();
        let mut words: Vec<_> = entries
            .map(|entry| (entry.word(&self.spellings), entry.class))
            .collect();
        words.sort_unstable();
        words
    }
}
