//! Each word of a tagged passage, with all that is written for it.

use crate::Inventory;
use crate::runtime::transducer_cascade::Tagging;
use crate::tokeniser::{Aside, Sentences};
use crate::words::Analysis;

/// The tag of each word in a sentence that the transducer does not accept.
const NO_TAG: &str = "_";

/// The text for one passage.
#[derive(Default)]
pub struct Printed {
    pub text: Vec<u8>,
    /// Where the number of each sentence belongs. Only the writer of the whole stream knows the numbers.
    pub blanks: Vec<usize>,
    /// Some markup or comment of the input is not in it.
    pub loses_asides: bool,
}

impl Printed {
    pub fn add<const COUNT: usize>(&mut self, parts: [&str; COUNT]) {
        for part in parts {
            self.text.extend_from_slice(part.as_bytes());
        }
    }

    /// The text with its blanks filled in.
    pub fn numbered_from(self, first: usize) -> Vec<u8> {
        if self.blanks.is_empty() {
            return self.text;
        }
        let mut text = Vec::with_capacity(self.text.len() + 8 * self.blanks.len());
        let mut copied = 0;
        for (&blank, number) in self.blanks.iter().zip(first..) {
            text.extend_from_slice(&self.text[copied..blank]);
            text.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
            copied = blank;
        }
        text.extend_from_slice(&self.text[copied..]);
        text
    }
}

pub struct Word<'a> {
    /// Its place among the words of the passage.
    pub place: usize,
    pub tag: &'a str,
    /// The marks before and after it.
    pub marks: [Vec<&'a str>; 2],
    /// The analyser's reading that fits the tag.
    pub analysis: Option<&'a Analysis>,
}

/// A passage with its tags.
pub struct Tagged<'a> {
    pub sentences: &'a Sentences<'a>,
    pub tagging: &'a Tagging,
    pub inventory: &'a Inventory,
    pub marks: &'a [String],
    /// One for each word, or none at all.
    pub analyses: Vec<Option<Analysis>>,
    /// Readings are written, and not only used for lemmas.
    pub shows_readings: bool,
}

impl Tagged<'_> {
    /// Calls `write` with the words of each sentence.
    pub fn each_sentence(&self, write: &mut dyn FnMut(&[Word])) {
        let (mut words, mut marks) = (Vec::new(), self.tagging.marks.iter().peekable());
        for (index, places) in self.sentences.iter().enumerate() {
            let is_rejected = self.tagging.rejected.binary_search(&index).is_ok();
            words.clear();
            for place in places.clone() {
                let (position, is_last) = (place + index, place + 1 == places.end);
                let name = |&(_, mark): &(usize, usize)| self.marks[mark].as_str();
                let (mut before, mut after) = (Vec::new(), Vec::new());
                while let Some(mark) = marks.next_if(|(at, _)| *at <= position) {
                    before.push(name(mark));
                }
                // A mark that ends in `]` closes something, and so belongs to the word before it.
                let closes = |mark| is_last || name(mark).ends_with(']');
                while let Some(mark) = marks.next_if(|&mark| mark.0 == position + 1 && closes(mark))
                {
                    after.push(name(mark));
                }
                let tag = if is_rejected {
                    NO_TAG
                } else {
                    self.inventory.tag_name(self.tagging.tags[position])
                };
                words.push(Word {
                    place,
                    tag,
                    marks: [before, after],
                    analysis: self.analyses.get(place).and_then(Option::as_ref),
                });
            }
            write(&words);
        }
    }

    /// The asides before the word at a place, or after the last word.
    pub fn asides_at(&self, place: usize) -> &[Aside] {
        let asides = &self.sentences.asides;
        &asides[asides.partition_point(|aside| aside.place < place)
            ..asides.partition_point(|aside| aside.place <= place)]
    }
}
