//! Tagged sentences as text.

use super::cascade::Tagging;
use super::tagger::Tagger;
use crate::tagger::corpus::{Format, Passage, TagColumn};
use crate::tagger::tokeniser::Sentences;

/// The tag of each word in a sentence that the transducer does not accept.
const NO_TAG: &[u8] = b"_";

/// Writes the results of one tagger.
pub struct Printer<'a> {
    tags: Vec<&'a [u8]>,
    marks: &'a [String],
    /// What follows a word with each tag: in columns, and as `word/TAG`.
    suffixes: [Vec<Padded>; 2],
}

/// Most words and tags are copied as this many bytes, and then cut to their length.
const COPIED: usize = 16;

/// Text with room after it for a whole copy, and its length.
type Padded = (Vec<u8>, usize);

/// Appends the first `length` bytes of `source`.
#[inline]
fn append(out: &mut Vec<u8>, source: &[u8], length: usize) {
    let end = out.len() + length;
    match source.first_chunk::<COPIED>() {
        Some(bytes) if length <= COPIED => out.extend_from_slice(bytes),
        _ => append_exactly(out, &source[..length]),
    }
    out.truncate(end);
}

/// Kept apart, or both copies in [`append`] would become one of unknown length.
#[cold]
#[inline(never)]
fn append_exactly(out: &mut Vec<u8>, bytes: &[u8]) {
    out.extend_from_slice(bytes);
}

/// A word with all that is written for it.
struct Word<'a> {
    /// Its place among the words of the passage.
    place: usize,
    spelling: &'a [u8],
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
        let suffixes = [('\t', '\n'), ('/', ' ')].map(|(before, after)| {
            let texts =
                (inventory.tags()).map(|tag| format!("{before}{}{after}", inventory.tag_name(tag)));
            let padded = |text: String| ([text.as_bytes(), &[0; COPIED]].concat(), text.len());
            texts.map(padded).collect()
        });
        Printer {
            suffixes,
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
        let is_plain = tagging.marks.is_empty() && tagging.rejected.is_empty();
        let has_no_spaces = matches!(passage.layout.format, Format::Slash | Format::Text);
        match format {
            Format::Columns if is_plain => self.print_plainly(true, sentences, tagging, out),
            Format::Slash | Format::Text if is_plain && has_no_spaces => {
                self.print_plainly(false, sentences, tagging, out)
            }
            _ => self.print_fully(format, passage, sentences, tagging, out),
        }
        if passage.is_cut && format == Format::Columns && sentences.count() > 0 {
            out.pop();
        }
    }

    /// For words that need nothing but their tags.
    fn print_plainly(
        &self,
        in_columns: bool,
        sentences: &Sentences,
        tagging: &Tagging,
        out: &mut Vec<u8>,
    ) {
        let (source, suffixes) = (
            sentences.text.as_bytes(),
            &self.suffixes[usize::from(!in_columns)],
        );
        for (index, sentence) in sentences.iter().enumerate() {
            let tags = &tagging.tags[sentence.start + index..];
            for (word, tag) in sentences.words[sentence].iter().zip(tags) {
                let (suffix, length) = &suffixes[tag.index()];
                append(out, &source[word.start()..], word.length());
                append(out, suffix, *length);
            }
            if !in_columns {
                out.pop();
            }
            out.push(b'\n');
        }
    }

    pub fn print_fully(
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
                    let old = sentences.tags[word.place].range();
                    out.extend_from_slice(&text[copied..old.start]);
                    out.extend_from_slice(word.tag);
                    copied = old.end;
                });
                out.extend_from_slice(&text[copied..]);
            }
            Format::Conllu => self.each_word(sentences, tagging, |word| {
                conllu_line(word, passage.layout.column, out)
            }),
        }
    }

    #[inline]
    fn each_word(&self, sentences: &Sentences, tagging: &Tagging, mut write: impl FnMut(Word)) {
        let (mut place, mut marks) = (0, &tagging.marks[..]);
        let mut rejected = tagging.rejected.iter().peekable();
        for (index, sentence) in sentences.iter().enumerate() {
            let is_rejected = rejected.next_if_eq(&&index).is_some();
            for ((word, tag), number) in sentence.clone().zip(&tagging.tags[place..]).zip(1..) {
                let is_last = number == sentence.len();
                write(Word {
                    place: word,
                    spelling: sentences.word(word).as_bytes(),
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
        out.extend_from_slice(word.spelling);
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
        let letters = word.spelling.iter().copied();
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
    fields[1] = word.spelling;
    fields[if column == TagColumn::Upos { 3 } else { 4 }] = word.tag;
    out.extend_from_slice(&fields.join(&b'\t'));
    out.extend_from_slice(if word.is_last { b"\n\n" } else { b"\n" });
}
