//! What a corpus and a lexicon say about each word, before any smoothing.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

use super::distribution::Distribution;
use crate::corpus::{Corpus, WordList};
use crate::{Inventory, Tag};
use formats::Result;
use fst::{ColdSort, sorted_set};

/// Words seen at most this often resemble unseen ones.
pub const RARE: u32 = 10;
/// The most that a lexicon without a corpus counts for, lest it outweigh the untagged text.
const LEXICON_WEIGHT: f64 = 100.0;

/// A word type.
pub struct Word<'a> {
    pub form: &'a str,
    /// How often the corpus has it with each tag, by tag.
    pub seen: Vec<(Tag, u32)>,
    /// The tags that the lexicon gives it, in order; none if the lexicon lacks it.
    pub listed: Vec<Tag>,
}

impl Word<'_> {
    pub fn count(&self) -> u32 {
        self.seen.iter().map(|&(_, count)| count).sum()
    }

    /// The lexicon's tags, or else the corpus's.
    pub fn tag_set(&self) -> Vec<Tag> {
        if self.listed.is_empty() {
            self.seen.iter().map(|&(tag, _)| tag).collect()
        } else {
            self.listed.clone()
        }
    }

    /// Its count, in which a word that only the lexicon has counts as one.
    pub fn weight(&self) -> f64 {
        self.count().max(1).into()
    }

    /// Its weight, divided among the tags as the corpus does, or else evenly.
    pub fn amounts(&self) -> impl Iterator<Item = (Tag, f64)> {
        let seen = self.seen.iter().map(|&(tag, count)| (tag, count.into()));
        let listed = self.listed.iter().filter(|_| self.seen.is_empty());
        seen.chain(listed.map(|&tag| (tag, 1.0 / self.listed.len() as f64)))
    }

    pub fn shares(&self) -> Distribution {
        Distribution::new(self.amounts())
    }
}

/// The words of a corpus, in its order, and after them those that only the lexicon has.
pub struct TrainingData<'a> {
    pub words: Vec<Word<'a>>,
    /// The tag of each running word, with [`Tag::END`] after each sentence.
    pub tags: Vec<Tag>,
    /// The number of tags, `END` included.
    pub tag_count: usize,
    places: FxHashMap<&'a str, usize>,
}

impl<'a> TrainingData<'a> {
    /// Also adds the tags to the inventory, in byte order.
    pub fn gather(
        corpus: &'a Corpus,
        list: &'a WordList,
        inventory: &mut Inventory,
    ) -> Result<Self> {
        let mut names = list.tag_set();
        names.extend(corpus.tags.all().iter().map(String::as_str));
        let mut tags = FxHashMap::default();
        for name in sorted_set(names) {
            tags.insert(name, inventory.add_tag(name)?);
        }
        let mut data = TrainingData {
            words: Vec::new(),
            tags: corpus.tags_in(inventory),
            tag_count: inventory.tag_count(),
            places: FxHashMap::default(),
        };
        for form in corpus.words.all() {
            data.entry(form);
        }
        let running = data.tags.iter().filter(|&&tag| tag != Tag::END);
        for (occurrence, &tag) in corpus.sentences().flatten().zip(running) {
            let seen = &mut data.words[occurrence.word as usize].seen;
            match seen.binary_search_by_key(&tag, |&(tag, _)| tag) {
                Ok(place) => seen[place].1 += 1,
                Err(place) => seen.insert(place, (tag, 1)),
            }
        }
        for (form, names) in &list.tags {
            let listed = &mut data.entry(form).listed;
            listed.extend(names.iter().map(|name| tags[name.as_str()]));
            listed.sort_unstable();
            listed.dedup();
        }
        Ok(data)
    }

    fn entry(&mut self, form: &'a str) -> &mut Word<'a> {
        let place = *self.places.entry(form).or_insert(self.words.len());
        if place == self.words.len() {
            self.words.push(Word {
                form,
                seen: Vec::new(),
                listed: Vec::new(),
            });
        }
        &mut self.words[place]
    }

    pub fn find(&self, form: &str) -> Option<&Word<'a>> {
        self.places.get(form).map(|&place| &self.words[place])
    }

    /// How often the corpus has its rarest words; 0 without a corpus.
    pub fn least_count(&self) -> u32 {
        let counts = self.words.iter().map(Word::count);
        counts.filter(|&count| count > 0).min().unwrap_or(0)
    }

    /// The words that best stand for unseen ones: those seen once, or else the rarest there are.
    pub fn rarest(&self) -> impl Iterator<Item = &Word<'a>> {
        let least = self.least_count();
        self.words.iter().filter(move |word| word.count() == least)
    }

    /// What one of the rarest words counts for. Without a corpus they are the whole lexicon.
    pub fn weight_of_rarest(&self) -> f64 {
        if self.tags.is_empty() {
            (LEXICON_WEIGHT / self.words.len() as f64).min(1.0)
        } else {
            1.0
        }
    }

    /// The `limit` most frequent words, as far as they are not rare.
    pub fn frequent_words(&self, limit: usize) -> FxHashSet<&'a str> {
        let words = self.words.iter().filter(|word| word.count() > RARE);
        let counts = words.map(|word| (word.form, word.count().into()));
        best(limit, counts).into_iter().collect()
    }
}

/// The tags of some words taken together.
pub fn pooled(words: &[&Word]) -> Distribution {
    Distribution::new(words.iter().flat_map(|word| word.amounts()))
}

/// The `limit` items with the highest scores, the lesser item first among equals.
pub fn best<T: Ord>(limit: usize, scored: impl Iterator<Item = (T, i64)>) -> Vec<T> {
    let mut ranked = Vec::from_iter(scored.map(|(item, score)| (Reverse(score), item)));
    ranked.cold_sort();
    ranked.truncate(limit);
    ranked.into_iter().map(|(_, item)| item).collect()
}
