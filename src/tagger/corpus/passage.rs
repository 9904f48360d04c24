//! A part of a corpus that can be tagged by itself.

use super::layout::Layout;
use crate::formats::Error;

/// Whole sentences.
pub struct Passage<'a> {
    pub text: String,
    pub layout: Layout<'a>,
    /// The last sentence was cut for its length, and goes on in the next passage.
    pub is_cut: bool,
    pub(super) first_line: usize,
    /// No word has come before, so the first line may be a header.
    pub(super) opens_file: bool,
}

impl Passage<'_> {
    /// The lines, without their line feeds.
    pub fn lines(&self) -> impl Iterator<Item = &str> {
        self.text.split_terminator('\n')
    }

    /// The line of the file on which a slice of the text begins.
    pub fn line_of(&self, slice: &str) -> usize {
        let offset = slice.as_ptr().addr() - self.text.as_ptr().addr();
        self.first_line + count_lines(&self.text[..offset])
    }

    /// An error on the line of a slice of the text.
    pub fn error_at(&self, slice: &str, message: impl Into<String>) -> Error {
        Error::malformed(message).at_line(self.line_of(slice))
    }
}

pub fn count_lines(text: &str) -> usize {
    memchr::memchr_iter(b'\n', text.as_bytes()).count()
}
