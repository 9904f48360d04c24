//! A stream of text cut into passages of whole sentences, which can be tagged independently.

use std::io::Read;

use super::layout::{Expectation, Format, Layout};
use super::passage::{Passage, count_lines};
use super::{columns, conllu, slash};
use crate::formats::{Encoding, Result, TextReader};
use crate::tagger::tokeniser::{self, Sentences};

/// A sentence is cut after this many bytes, so that memory stays bounded.
pub const MAX_SENTENCE_BYTES: usize = 1 << 20;

impl Passage<'_> {
    pub fn sentences(&self) -> Result<Sentences<'_>> {
        let mut sentences = Sentences::in_text(&self.text);
        sentences.words.reserve(self.text.len() / 4);
        match self.layout.format {
            Format::Columns => columns::scan(self, self.opens_file, &mut sentences)?,
            Format::Conllu => conllu::scan(self, &mut sentences)?,
            Format::Slash => slash::scan(self, &mut sentences)?,
            Format::Text if self.layout.needs_tags() => {
                return Err(self.error_at(&self.text, "running text has no tags"));
            }
            Format::Text => tokeniser::scan(
                &self.text,
                &|word| self.layout.knows_word(word),
                &mut sentences,
            ),
        }
        sentences.end_sentence();
        Ok(sentences)
    }
}

/// The passages of a stream. Sentences are handed over as soon as they are complete.
pub struct Passages<'a, R> {
    blocks: std::iter::Fuse<TextReader<R>>,
    expectation: Expectation<'a>,
    layout: Option<Layout<'a>>,
    waiting: String,
    next_line: usize,
    opens_file: bool,
}

impl<'a, R: Read> Passages<'a, R> {
    pub fn new(source: R, encoding: Encoding, expectation: Expectation<'a>) -> Self {
        Passages {
            blocks: TextReader::new(source, encoding).fuse(),
            expectation,
            layout: None,
            waiting: String::new(),
            next_line: 1,
            opens_file: true,
        }
    }

    /// Hands over the waiting text up to the last end of a sentence, if there is one.
    fn take(&mut self, input_ended: bool) -> Option<Passage<'a>> {
        let mut limit = self.waiting.len().min(MAX_SENTENCE_BYTES);
        while !self.waiting.is_char_boundary(limit) {
            limit -= 1;
        }
        let (window, is_full) = (&self.waiting[..limit], limit < self.waiting.len());
        let layout = (self.layout).unwrap_or_else(|| Layout::detect(self.expectation, window));
        let (end, is_cut) = match last_sentence_end(window, &layout) {
            _ if input_ended && !is_full => (limit, false),
            Some(end) => (end, false),
            None if is_full => (forced_end(&self.waiting, limit, layout.format), true),
            None => return None,
        };
        let rest = self.waiting.split_off(end);
        let passage = Passage {
            text: std::mem::replace(&mut self.waiting, rest),
            layout,
            is_cut,
            first_line: self.next_line,
            opens_file: self.opens_file,
        };
        self.next_line += count_lines(&passage.text);
        if !passage.text.trim_ascii_start().is_empty() {
            (self.layout, self.opens_file) = (Some(layout), false);
        }
        Some(passage).filter(|passage| !passage.text.is_empty())
    }
}

impl<'a, R: Read> Iterator for Passages<'a, R> {
    type Item = Result<Passage<'a>>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(passage) = self.take(false) {
                return Some(Ok(passage));
            }
            match self.blocks.next() {
                Some(Ok(block)) => self.waiting.push_str(&block.text),
                Some(Err(error)) => return Some(Err(error)),
                None => return self.take(true).map(Ok),
            }
        }
    }
}

fn last_sentence_end(text: &str, layout: &Layout) -> Option<usize> {
    let after_empty_line = || {
        let mut line_ends = memchr::memrchr_iter(b'\n', text.as_bytes());
        let mut end = line_ends.next()?;
        for before in line_ends {
            if text[before..end].trim_ascii_start().is_empty() {
                return Some(end + 1);
            }
            end = before;
        }
        None
    };
    match layout.format {
        Format::Columns | Format::Conllu => after_empty_line(),
        Format::Slash => text.rfind('\n').map(|end| end + 1),
        Format::Text => tokeniser::last_sentence_end(text, &|word| layout.knows_word(word))
            .max(after_empty_line()),
    }
}

/// The first place from `limit` on where a cut splits no word.
fn forced_end(text: &str, limit: usize, format: Format) -> usize {
    let separators: &[char] = match format {
        Format::Columns | Format::Conllu => &['\n'],
        Format::Slash | Format::Text => &['\n', ' ', '\t'],
    };
    (text[limit..].find(separators)).map_or(text.len(), |offset| limit + offset + 1)
}
