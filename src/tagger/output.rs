//! Tagged sentences as text.

use super::Tagger;
use crate::hmm::machine::Tagging;
use crate::hmm::{Format, Passage, Sentences, TagColumn, Token};

/// The tag of each word in a sentence that the transducer does not accept.
const NO_TAG: &[u8] = b"_";

/// Writes the results of one tagger.
pub struct Printer<'a> {
    tags: Vec<&'a [u8]>,
    marks: &'a [String],
}

/// A word with all that is written for it.
struct Word<'a> {
    token: &'a Token<'a>,
    tag: &'a [u8],
    /// Counted from 1 in its sentence.
    number: usize,
    is_last: bool,
    /// The marks before and after it, as in [`Tagging::marks`].
    marks: [&'a [(usize, usize)]; 2],
}

impl<'a> Printer<'a> {
    pub fn new(tagger: &'a Tagger) -> Self {
        let inventory = &tagger.model().inventory;
        Printer {
            tags: inventory
                .tags()
                .map(|tag| inventory.tag_name(tag).as_bytes())
                .collect(),
            marks: tagger.marks(),
        }
    }

    /// Running text is written as `word/TAG`.
    pub fn print(
        &self,
        format: Format,
        passage: &Passage,
        sentences: &Sentences,
        tagging: &Tagging,
        out: &mut Vec<u8>,
    ) {
        match format {
            Format::Columns => {
                self.each_word(sentences, tagging, |word| self.column_line(word, out))
            }
            Format::Slash | Format::Text => {
                self.each_word(sentences, tagging, |word| self.slash_item(word, out))
            }
            Format::Conllu if passage.layout.format == Format::Conllu => {
                let (text, mut copied) = (passage.text.as_bytes(), 0);
                self.each_word(sentences, tagging, |word| {
                    let start = passage.offset_of(word.token.tag);
                    out.extend_from_slice(&text[copied..start]);
                    out.extend_from_slice(word.tag);
                    copied = start + word.token.tag.len();
                });
                out.extend_from_slice(&text[copied..]);
            }
            Format::Conllu => self.each_word(sentences, tagging, |word| {
                conllu_line(word, passage.layout.column, out)
            }),
        }
        if passage.is_cut && format == Format::Columns {
            out.pop();
        }
    }

    #[inline]
    fn each_word(&self, sentences: &Sentences, tagging: &Tagging, mut write: impl FnMut(Word)) {
        let (mut place, mut marks) = (0, &tagging.marks[..]);
        let mut rejected = tagging.rejected.iter().peekable();
        for (index, sentence) in sentences.iter().enumerate() {
            let is_rejected = rejected.next_if_eq(&&index).is_some();
            for ((token, tag), number) in sentence.iter().zip(&tagging.tags[place..]).zip(1..) {
                let is_last = number == sentence.len();
                write(Word {
                    token,
                    tag: if is_rejected {
                        NO_TAG
                    } else {
                        self.tags[tag.index()]
                    },
                    number,
                    is_last,
                    marks: if marks.is_empty() {
                        [&[]; 2]
                    } else {
                        self.take_marks(&mut marks, place, is_last)
                    },
                });
                place += 1;
            }
            place += 1;
        }
    }

    /// A mark that ends in `]` closes something, and so belongs to the word before it.
    fn take_marks<'m>(
        &self,
        marks: &mut &'m [(usize, usize)],
        place: usize,
        is_last: bool,
    ) -> [&'m [(usize, usize)]; 2] {
        let closes = |&&(at, mark): &&(usize, usize)| {
            at == place + 1 && (is_last || self.marks[mark].ends_with(']'))
        };
        let (before, rest) =
            marks.split_at(marks.iter().take_while(|(at, _)| *at <= place).count());
        let (after, rest) = rest.split_at(rest.iter().take_while(closes).count());
        *marks = rest;
        [before, after]
    }

    #[inline]
    fn column_line(&self, word: Word, out: &mut Vec<u8>) {
        out.extend_from_slice(word.token.word.as_bytes());
        out.push(b'\t');
        out.extend_from_slice(word.tag);
        let mut separator = b'\t';
        for &(_, mark) in word.marks.into_iter().flatten() {
            out.push(std::mem::replace(&mut separator, b' '));
            out.extend_from_slice(self.marks[mark].as_bytes());
        }
        out.push(b'\n');
        if word.is_last {
            out.push(b'\n');
        }
    }

    #[inline]
    fn slash_item(&self, word: Word, out: &mut Vec<u8>) {
        for &(_, mark) in word.marks[0] {
            out.extend_from_slice(self.marks[mark].as_bytes());
            out.push(b' ');
        }
        let letters = word.token.word.bytes();
        out.extend(letters.map(|byte| if byte == b' ' { b'_' } else { byte }));
        out.push(b'/');
        out.extend_from_slice(word.tag);
        for &(_, mark) in word.marks[1] {
            out.push(b' ');
            out.extend_from_slice(self.marks[mark].as_bytes());
        }
        out.push(if word.is_last { b'\n' } else { b' ' });
    }
}

fn conllu_line(word: Word, column: TagColumn, out: &mut Vec<u8>) {
    let mut number = itoa::Buffer::new();
    let mut fields: [&[u8]; 10] = [b"_"; 10];
    fields[0] = number.format(word.number).as_bytes();
    fields[1] = word.token.word.as_bytes();
    fields[if column == TagColumn::Upos { 3 } else { 4 }] = word.tag;
    out.extend_from_slice(&fields.join(&b'\t'));
    out.extend_from_slice(if word.is_last { b"\n\n" } else { b"\n" });
}
