//! Named texts and places in them.

use std::fmt;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

/// A text with the name that messages call it by. Clones share the text.
#[derive(Clone)]
pub struct Source(Arc<Contents>);

struct Contents {
    name: String,
    text: String,
    first_line: usize,
    /// Filled by the first message about this text; most texts never get one.
    line_starts: OnceLock<Vec<usize>>,
}

impl Source {
    /// A text that messages call `name`.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self::starting_at_line(name, text, 1)
    }

    /// A text that is a later part of what `name` names, such as one command from a pipe.
    pub fn starting_at_line(
        name: impl Into<String>,
        text: impl Into<String>,
        first_line: usize,
    ) -> Self {
        Self(Arc::new(Contents {
            name: name.into(),
            text: text.into(),
            first_line,
            line_starts: OnceLock::new(),
        }))
    }

    /// The name of the file, or whatever stands for it.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The whole text.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// The number of the text's first line.
    pub fn first_line(&self) -> usize {
        self.0.first_line
    }

    /// The span of a range of bytes.
    #[doc(hidden)]
    pub fn span(&self, range: Range<usize>) -> Span {
        Span {
            source: self.clone(),
            start: range.start,
            end: range.end,
        }
    }

    /// The line, counted from 1, that holds a byte, and the byte at which that line starts.
    fn line_of(&self, offset: usize) -> (usize, usize) {
        let starts = self.0.line_starts.get_or_init(|| {
            let breaks = memchr::memchr_iter(b'\n', self.text().as_bytes());
            std::iter::once(0).chain(breaks.map(|at| at + 1)).collect()
        });
        let line = starts.partition_point(|&start| start <= offset);
        (self.0.first_line + line - 1, starts[line - 1])
    }
}

/// Two sources are equal when one is a clone of the other.
impl PartialEq for Source {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Eq for Source {}

impl fmt::Debug for Source {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

/// A stretch of a [`Source`]. It displays as `file:line:column`.
#[derive(Clone, PartialEq, Eq)]
pub struct Span {
    source: Source,
    start: usize,
    end: usize,
}

impl Span {
    /// The text that this is a part of.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// The offset of the first byte.
    pub fn start(&self) -> usize {
        self.start
    }

    /// The offset after the last byte.
    pub fn end(&self) -> usize {
        self.end
    }

    /// The stretch itself.
    pub fn text(&self) -> &str {
        &self.source.text()[self.start..self.end]
    }

    /// From the start of this span to the end of a later one.
    #[doc(hidden)]
    pub fn through(&self, last: &Span) -> Span {
        self.source.span(self.start..last.end)
    }

    /// The line on which the span starts, counted from 1.
    pub fn line(&self) -> usize {
        self.source.line_of(self.start).0
    }

    /// The column at which the span starts, in characters counted from 1.
    pub fn column(&self) -> usize {
        let line_start = self.source.line_of(self.start).1;
        self.source.text()[line_start..self.start].chars().count() + 1
    }
}

impl fmt::Display for Span {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.source.name();
        write!(formatter, "{name}:{}:{}", self.line(), self.column())
    }
}

impl fmt::Debug for Span {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lines_and_columns_count_characters_from_one() {
        let source = Source::new("f", "a\nää b\n");
        assert_eq!(source.span(0..1).to_string(), "f:1:1");
        assert_eq!(source.span(7..8).to_string(), "f:2:4");
        assert_eq!(source.span(9..9).to_string(), "f:3:1");
    }
}
