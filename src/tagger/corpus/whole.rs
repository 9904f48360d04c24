//! A corpus in memory, for training and evaluation.

use std::borrow::Cow;
use std::io::Read;
use std::ops::Range;

use super::layout::Expectation;
use super::passage::{Passage, Remark};
use super::passages::read_passages;
use crate::tokeniser::{Sentences, Token};
use crate::words::normal_form;
use crate::{Class, Inventory, Names, Tag};
use formats::{Encoding, Error, Result};

/// A word and its tag, as places in a corpus's `words` and `tags`.
#[derive(Clone, Copy)]
pub struct Occurrence {
    pub word: u32,
    pub tag: u32,
}

/// How the words of a treebank were written, by their places in the corpus.
#[derive(Clone, Default)]
pub struct Surface {
    /// The parts of the corpus in which `glued` is known.
    pub recorded: Vec<Range<usize>>,
    /// The words that no space follows.
    pub glued: Vec<usize>,
    /// The words that begin a paragraph.
    pub paragraphs: Vec<usize>,
    /// The tokens that stand for several words.
    pub tokens: Vec<(String, Range<usize>)>,
}

/// A corpus in memory. In an untagged one, every tag is the empty string.
#[derive(Clone, Default)]
pub struct Corpus {
    pub words: Names,
    pub tags: Names,
    pub surface: Surface,
    occurrences: Vec<Occurrence>,
    sentence_ends: Vec<usize>,
}

impl Corpus {
    /// The sentences of a file, which must have some.
    pub fn read(
        source: &mut dyn Read,
        encoding: Encoding,
        expectation: Expectation,
        tell: &mut dyn FnMut(Remark),
    ) -> Result<Corpus> {
        let (mut corpus, outcome) = (Corpus::default(), "their sentences are left out");
        let mut add = |passage: &Passage, sentences: &Sentences| {
            corpus.add_passage(sentences, passage.layout.needs_tags());
            Vec::new()
        };
        read_passages(source, encoding, expectation, outcome, tell, &mut add)?;
        if corpus.word_count() == 0 {
            return Err(Error::malformed("the corpus has no words"));
        }
        if !corpus.surface.glued.is_empty() {
            corpus.surface.recorded.push(0..corpus.word_count());
        }
        Ok(corpus)
    }

    fn add_passage(&mut self, sentences: &Sentences, has_tags: bool) {
        let tag = |place| if has_tags { sentences.tag(place) } else { "" };
        for sentence in sentences.iter() {
            if has_tags && sentence.clone().any(|place| tag(place).is_empty()) {
                continue;
            }
            let start = self.word_count();
            let moved = |place: usize| place - sentence.start + start;
            for (all, kept) in [
                (&sentences.glued, &mut self.surface.glued),
                (&sentences.paragraphs, &mut self.surface.paragraphs),
            ] {
                let later = &all[all.partition_point(|&place| place < sentence.start)..];
                let own = later
                    .iter()
                    .copied()
                    .take_while(|&place| place < sentence.end);
                kept.extend(own.filter(|&place| place >= sentence.start).map(moved));
            }
            let tokens = &sentences.tokens;
            let first = tokens.partition_point(|token| token.words.start < sentence.start);
            let is_own = |token: &&Token| token.words.start < sentence.end;
            for Token { span, words } in tokens[first..].iter().take_while(is_own) {
                let text = sentences.text_of(*span).to_owned();
                let places = moved(words.start)..moved(words.end);
                self.surface.tokens.push((text, places));
            }
            self.push(sentence.map(|place| (sentences.word(place), tag(place))));
        }
    }

    /// Adds a sentence of words with their tags, unless it is empty.
    pub fn push<'a>(&mut self, sentence: impl Iterator<Item = (&'a str, &'a str)>) {
        let before = self.word_count();
        self.occurrences
            .extend(sentence.map(|(word, tag)| Occurrence {
                word: self.words.intern(word),
                tag: self.tags.intern(tag),
            }));
        if self.word_count() > before {
            self.sentence_ends.push(self.word_count());
        }
    }

    /// A tagged corpus in any of the formats, with the UPOS column if that is CoNLL-U.
    pub fn from_tagged_text(text: &str) -> Result<Corpus> {
        let expectation = Expectation {
            reading: Default::default(),
            column: Default::default(),
            content: super::Content::Tagged,
        };
        Corpus::read(
            &mut text.as_bytes(),
            Encoding::default(),
            expectation,
            &mut drop,
        )
    }

    /// Adds all the sentences of another corpus.
    pub fn append(&mut self, other: Corpus) {
        if self.word_count() == 0 {
            *self = other;
            return;
        }
        let start = self.word_count();
        for sentence in other.sentences() {
            self.push(other.words_and_tags(sentence));
        }
        let (own, added) = (&mut self.surface, other.surface);
        let moved = |place: usize| start + place;
        let moved_range = |range: Range<usize>| moved(range.start)..moved(range.end);
        own.recorded
            .extend(added.recorded.into_iter().map(moved_range));
        own.glued.extend(added.glued.into_iter().map(moved));
        own.paragraphs
            .extend(added.paragraphs.into_iter().map(moved));
        for (token, places) in added.tokens {
            own.tokens.push((token, moved_range(places)));
        }
    }

    /// The corpus with each word in its normal form.
    pub fn normalised(&self) -> Cow<'_, Corpus> {
        let words = self.words.all();
        if words.iter().all(|word| normal_form(word).is_none()) {
            return Cow::Borrowed(self);
        }
        let mut corpus = Corpus {
            words: Names::default(),
            ..self.clone()
        };
        let mut numbers = Vec::new();
        for word in words {
            let normal = normal_form(word);
            numbers.push(corpus.words.intern(normal.as_deref().unwrap_or(word)));
        }
        for occurrence in &mut corpus.occurrences {
            occurrence.word = numbers[occurrence.word as usize];
        }
        Cow::Owned(corpus)
    }

    pub fn words_and_tags(&self, sentence: &[Occurrence]) -> impl Iterator<Item = (&str, &str)> {
        let (words, tags) = (self.words.all(), self.tags.all());
        sentence
            .iter()
            .map(|each| (&*words[each.word as usize], &*tags[each.tag as usize]))
    }

    /// The number of running words.
    pub fn word_count(&self) -> usize {
        self.occurrences.len()
    }

    pub fn sentences(&self) -> impl Iterator<Item = &[Occurrence]> {
        let starts = std::iter::once(&0).chain(&self.sentence_ends);
        (starts.zip(&self.sentence_ends)).map(|(&start, &end)| &self.occurrences[start..end])
    }

    /// A value for each word, and `end` after each sentence.
    pub fn stream<T: Copy>(&self, end: T, mut value: impl FnMut(Occurrence) -> T) -> Vec<T> {
        let mut stream = Vec::with_capacity(self.word_count() + self.sentence_ends.len());
        for sentence in self.sentences() {
            stream.extend(sentence.iter().map(|&occurrence| value(occurrence)));
            stream.push(end);
        }
        stream
    }

    /// The class of each word, and [`Class::END`] after each sentence.
    pub fn classes(&self, classify: impl Fn(&str) -> Class) -> Vec<Class> {
        let classes: Vec<Class> = self.words.all().iter().map(|word| classify(word)).collect();
        self.stream(Class::END, |occurrence| classes[occurrence.word as usize])
    }

    /// The tag of each word, and [`Tag::END`] after each sentence and for a tag that is unknown.
    pub fn tags_in(&self, inventory: &Inventory) -> Vec<Tag> {
        let names = self.tags.all().iter();
        let tags: Vec<Tag> = names
            .map(|name| inventory.find_tag(name).unwrap_or(Tag::END))
            .collect();
        self.stream(Tag::END, |occurrence| tags[occurrence.tag as usize])
    }

    /// A checksum of the words, by which a model or tagger recognises the text it was made from.
    pub fn fingerprint(&self) -> u32 {
        let mut hasher = crc32fast::Hasher::new();
        for word in self.words.all() {
            hasher.update(word.as_bytes());
        }
        let numbers = self.stream([0xFF; 4], |occurrence| occurrence.word.to_le_bytes());
        hasher.update(numbers.as_flattened());
        hasher.finalize()
    }
}
