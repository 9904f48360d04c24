//! A stream of text cut into passages of whole sentences, which can be tagged independently.

use std::io::Read;

use super::detection::detect;
use super::layout::{Expectation, Format, Layout};
use super::passage::{Gaps, Passage, Remark, Remarks, count_lines};
use super::{columns, conllu, markup, slash, text};
use crate::tokeniser::{Memo, Sentences};
use formats::{Encoding, Error, Result, TextReader};

/// A shorter passage would not repay the table.
const LEAST_FOR_MEMO: usize = 10_000;

/// A sentence is cut at the first end of a line after this many bytes, so that memory stays bounded.
pub const MAX_SENTENCE_BYTES: usize = 1 << 20;

impl Passage<'_> {
    /// `memo` carries what was learned about running text from one passage of a stream to the next.
    pub fn sentences(&self, memo: &mut Memo) -> Result<Sentences<'_>> {
        let mut sentences = Sentences::in_text(&self.text);
        sentences.words.reserve(self.text.len() / 4);
        match self.layout.format {
            Format::Columns => columns::scan(self, &mut sentences)?,
            Format::Conllu => conllu::scan(self, &mut sentences)?,
            Format::Slash | Format::Underscore | Format::Penn => {
                for line in self.lines() {
                    slash::scan_line(&self.layout, line, &mut sentences);
                }
            }
            Format::Text if self.layout.needs_tags() => {
                return Err(self.error_at(&self.text, "running text has no tags"));
            }
            Format::Text => {
                let memo = (self.text.len() > LEAST_FOR_MEMO).then_some(memo);
                text::scan(&self.layout, &self.text, memo, &mut sentences);
            }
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
    note: Option<String>,
    /// Whole lines.
    waiting: String,
    /// So much of it is known to end no sentence.
    searched: usize,
    next_line: usize,
    /// What stopped the reading, to be told after the lines before it.
    failure: Option<Error>,
}

impl<'a, R: Read> Passages<'a, R> {
    pub fn new(source: R, encoding: Encoding, expectation: Expectation<'a>) -> Self {
        Passages {
            blocks: TextReader::new(source, encoding).fuse(),
            expectation,
            layout: None,
            note: None,
            waiting: String::new(),
            searched: 0,
            next_line: 1,
            failure: None,
        }
    }

    /// Hands over the waiting text up to the last end of a sentence, if there is one.
    fn take(&mut self, input_ended: bool) -> Option<Passage<'a>> {
        let bytes = self.waiting.as_bytes();
        let past_limit = bytes
            .get(MAX_SENTENCE_BYTES..)
            .and_then(|rest| memchr::memchr(b'\n', rest));
        let limit = past_limit.map_or(bytes.len(), |offset| MAX_SENTENCE_BYTES + offset + 1);
        let window = &self.waiting[..limit];
        if self.layout.is_none() {
            let is_all = input_ended || past_limit.is_some() || self.failure.is_some();
            let (layout, note) = detect(self.expectation, window, is_all)?;
            (self.layout, self.note) = (Some(layout), note);
        }
        let layout = self.layout?;
        let (end, is_cut) = match last_sentence_end(&window[self.searched..], &layout) {
            _ if input_ended && past_limit.is_none() => (limit, false),
            Some(end) => (self.searched + end, false),
            None if past_limit.is_some() => (limit, true),
            None => {
                self.searched = limit;
                return None;
            }
        };
        let rest = self.waiting.split_off(end);
        let passage = Passage {
            text: std::mem::replace(&mut self.waiting, rest),
            layout,
            is_cut,
            first_line: self.next_line,
            note: self.note.take(),
        };
        self.searched = limit - end;
        self.next_line += count_lines(&passage.text);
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
            if let Some(failure) = self.failure.take() {
                self.waiting.clear();
                self.searched = 0;
                return Some(Err(failure));
            }
            match self.blocks.next() {
                Some(Ok(block)) => self.waiting.push_str(&block.text),
                Some(Err(error)) => self.failure = Some(error),
                None => return self.take(true).map(Ok),
            }
        }
    }
}

/// Calls `each` with every passage of a stream, and passes on what the readers and `each` remark.
/// `gap_outcome` says what comes of words without a tag.
pub fn read_passages(
    source: &mut dyn Read,
    encoding: Encoding,
    expectation: Expectation,
    gap_outcome: &str,
    tell: &mut dyn FnMut(Remark),
    each: &mut dyn FnMut(&Passage, &Sentences) -> Vec<Remark>,
) -> Result<()> {
    let (mut remarks, mut gaps, mut memo) = (Remarks::default(), Gaps::default(), Memo::default());
    for passage in Passages::new(source, encoding, expectation) {
        let passage = passage?;
        let sentences = passage.sentences(&mut memo)?;
        remarks.pass_new(passage.remarks(&sentences), tell);
        gaps.count(&passage, &sentences);
        each(&passage, &sentences).into_iter().for_each(&mut *tell);
    }
    gaps.judge(gap_outcome, tell)
}

/// The end of the last line that no sentence goes on past.
fn last_sentence_end(text: &str, layout: &Layout) -> Option<usize> {
    let mut end = text.len();
    for line in text.split_inclusive('\n').rev() {
        if ends_sentence(line, layout) {
            return Some(end);
        }
        end -= line.len();
    }
    None
}

/// Whether no sentence goes on past this line, which has its line feed.
fn ends_sentence(line: &str, layout: &Layout) -> bool {
    let trimmed = line.trim_ascii();
    match layout.format {
        Format::Conllu => trimmed.is_empty(),
        Format::Columns => {
            trimmed.is_empty()
                || markup::is_markup(trimmed)
                    && markup::ends_sentence(trimmed)
                    && !layout.knows_word(trimmed)
        }
        format => {
            let mut sentences = Sentences::in_text(line);
            // As if a sentence had begun on an earlier line.
            sentences.push_at(0, 0);
            match format {
                Format::Text => text::scan(layout, line, None, &mut sentences),
                _ => slash::scan_line(layout, line, &mut sentences),
            }
            !sentences.is_in_sentence()
        }
    }
}
