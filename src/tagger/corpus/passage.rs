//! A part of a corpus that can be tagged by itself, and what a reader has to say about it.

use super::layout::Layout;
use crate::tokeniser::Sentences;
use formats::{Error, Result};

/// No more than one word in so many may lack its tag.
const WORDS_PER_GAP: usize = 20;

/// Whole sentences.
pub struct Passage<'a> {
    pub text: String,
    pub layout: Layout<'a>,
    /// The last sentence was cut for its length, and goes on in the next passage.
    pub is_cut: bool,
    pub(super) first_line: usize,
    /// In the first passage, what was uncertain about the layout.
    pub(super) note: Option<String>,
}

impl Passage<'_> {
    /// The lines, without their line feeds.
    pub fn lines(&self) -> impl Iterator<Item = &str> {
        self.text.split_terminator('\n')
    }

    /// The line of the file that an offset in the text is on.
    pub fn line_at(&self, offset: usize) -> usize {
        self.first_line + count_lines(&self.text[..offset.min(self.text.len())])
    }

    /// An error on the line of a slice of the text.
    pub fn error_at(&self, slice: &str, message: impl Into<String>) -> Error {
        Error::malformed(message)
            .at_line(self.line_at(slice.as_ptr().addr() - self.text.as_ptr().addr()))
    }

    pub fn remarks(&self, sentences: &Sentences) -> Vec<Remark> {
        let note = self.note.clone().map(Remark::note);
        let warnings = sentences
            .warnings
            .iter()
            .map(|&(offset, message)| Remark::warning(self.line_at(offset), message.into()));
        note.into_iter().chain(warnings).collect()
    }
}

pub fn count_lines(text: &str) -> usize {
    memchr::memchr_iter(b'\n', text.as_bytes()).count()
}

/// A warning or a note about a file.
pub struct Remark {
    /// The line that a warning is about. A note is about the whole file, and has none.
    pub line: Option<usize>,
    pub message: String,
}

impl Remark {
    pub fn warning(line: usize, message: String) -> Remark {
        let line = Some(line);
        Remark { line, message }
    }

    pub fn note(message: String) -> Remark {
        Remark {
            line: None,
            message,
        }
    }
}

/// The remarks that have been made about a file, so that each is made once.
#[derive(Default)]
pub struct Remarks(Vec<String>);

impl Remarks {
    pub fn pass_new(&mut self, remarks: Vec<Remark>, tell: &mut dyn FnMut(Remark)) {
        for remark in remarks {
            if !self.0.contains(&remark.message) {
                self.0.push(remark.message.clone());
                tell(remark);
            }
        }
    }
}

/// The tags that a tagged corpus lacks.
#[derive(Default)]
pub struct Gaps {
    words: usize,
    missing: usize,
    first: Option<(usize, String)>,
}

impl Gaps {
    pub fn count(&mut self, passage: &Passage, sentences: &Sentences) {
        self.words += sentences.words.len();
        if let Some((offset, message)) = &sentences.first_gap {
            let gaps = sentences.tags.iter().filter(|tag| tag.length() == 0);
            self.missing += gaps.count();
            self.first
                .get_or_insert_with(|| (passage.line_at(*offset), message.clone()));
        }
    }

    /// A few gaps are worth a warning, which says what came of them. More show that the file is misread.
    pub fn judge(self, outcome: &str, tell: &mut dyn FnMut(Remark)) -> Result<()> {
        let Some((line, message)) = self.first else {
            return Ok(());
        };
        if self.missing * WORDS_PER_GAP > self.words {
            return Err(Error::malformed(message).at_line(line));
        }
        let message = format!(
            "{message}; words without a tag: {} of {}, and {outcome}",
            self.missing, self.words
        );
        tell(Remark::warning(line, message));
        Ok(())
    }
}
