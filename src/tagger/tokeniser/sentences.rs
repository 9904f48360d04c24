//! The words of a passage, as places in its text.

use std::ops::Range;

/// A part of a passage, which is far shorter than 4 GB.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    start: u32,
    length: u32,
}

impl Span {
    #[inline]
    pub fn start(self) -> usize {
        self.start as usize
    }

    #[inline]
    pub fn length(self) -> usize {
        self.length as usize
    }

    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start()..self.start() + self.length()
    }
}

#[derive(Debug)]
pub struct Sentences<'a> {
    pub text: &'a str,
    pub words: Vec<Span>,
    /// One for each word in CoNLL-U, and wherever tags are expected; otherwise none.
    pub tags: Vec<Span>,
    /// Where in `words` each sentence ends.
    ends: Vec<usize>,
}

impl<'a> Sentences<'a> {
    pub fn in_text(text: &'a str) -> Self {
        Sentences {
            text,
            words: Vec::new(),
            tags: Vec::new(),
            ends: Vec::new(),
        }
    }

    fn span(&self, slice: &str) -> Span {
        Span {
            start: (slice.as_ptr().addr() - self.text.as_ptr().addr()) as u32,
            length: slice.len() as u32,
        }
    }

    #[inline]
    pub fn push_at(&mut self, start: usize, length: usize) {
        self.words.push(Span {
            start: start as u32,
            length: length as u32,
        });
    }

    /// Adds a slice of the text as a word.
    pub fn push(&mut self, word: &str) {
        self.words.push(self.span(word));
    }

    pub fn push_tag(&mut self, tag: &str) {
        self.tags.push(self.span(tag));
    }

    /// Ends the current sentence, if it has begun.
    #[inline]
    pub fn end_sentence(&mut self) {
        if self.ends.last().copied().unwrap_or(0) < self.words.len() {
            self.ends.push(self.words.len());
        }
    }

    pub fn count(&self) -> usize {
        self.ends.len()
    }

    /// The places in `words` of one sentence.
    #[inline]
    pub fn places(&self, sentence: usize) -> Range<usize> {
        let start = (sentence.checked_sub(1)).map_or(0, |before| self.ends[before]);
        start..self.ends[sentence]
    }

    pub fn iter(&self) -> impl Iterator<Item = Range<usize>> {
        (0..self.count()).map(|sentence| self.places(sentence))
    }

    #[inline]
    pub fn word(&self, place: usize) -> &'a str {
        &self.text[self.words[place].range()]
    }

    /// Empty if there are no tags.
    pub fn tag(&self, place: usize) -> &'a str {
        (self.tags.get(place)).map_or("", |tag| &self.text[tag.range()])
    }
}
