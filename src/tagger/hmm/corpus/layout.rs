//! The formats of corpora, and how to tell which one a file has.

use super::{columns, conllu};

/// How words and tags are written in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// A word on each line, perhaps with a tag after a tab; an empty line ends a sentence.
    Columns,
    Conllu,
    /// A sentence on each line, as `word/TAG word/TAG`.
    Slash,
    /// Running text, to be split into sentences and words.
    Text,
}

/// Which column of CoNLL-U holds the tags.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum TagColumn {
    #[default]
    Upos,
    Xpos,
}

impl TagColumn {
    pub fn name(self) -> &'static str {
        match self {
            TagColumn::Upos => "upos",
            TagColumn::Xpos => "xpos",
        }
    }
}

/// What a model knows, which settles doubts about untagged input.
pub trait Familiar: Sync {
    fn has_word(&self, word: &str) -> bool;
    fn has_tag(&self, tag: &str) -> bool;
}

/// What the reader of a corpus expects.
#[derive(Clone, Copy)]
pub struct Expectation<'a> {
    /// `None` to tell it from the content.
    pub format: Option<Format>,
    pub column: TagColumn,
    pub content: Content<'a>,
}

/// Whether a corpus is read for its tags too.
#[derive(Clone, Copy)]
pub enum Content<'a> {
    /// Every word must have a tag.
    Tagged,
    /// Tags may be there, and are ignored.
    Words(&'a dyn Familiar),
}

/// An expectation, completed by a look at the file.
#[derive(Clone, Copy)]
pub struct Layout<'a> {
    pub format: Format,
    pub column: TagColumn,
    pub content: Content<'a>,
    /// Most lines have a tab.
    pub tabbed: bool,
    /// Most lines are a word and a tag, with tabs or spaces between.
    pub paired: bool,
}

/// How many lines with text are looked at.
const SAMPLE_LINES: usize = 200;

impl<'a> Layout<'a> {
    pub fn detect(expectation: Expectation<'a>, start: &str) -> Self {
        let lines = start.lines().map(str::trim_ascii);
        let mut lines: Vec<&str> = lines
            .filter(|line| !line.is_empty())
            .take(SAMPLE_LINES)
            .collect();
        if lines.first().is_some_and(|line| columns::is_header(line)) {
            lines.remove(0);
        }
        let content = expectation.content;
        let is_tag = |tag: &str| match content {
            Content::Tagged => true,
            Content::Words(familiar) => familiar.has_tag(tag),
        };
        let has_spaced_tag = |line: &&str| {
            let mut fields = line.split_ascii_whitespace();
            fields.nth(1).is_some_and(is_tag) && fields.next().is_none()
        };
        let tabbed = mostly(lines.iter().map(|line| line.contains('\t')));
        let paired = mostly(lines.iter().map(has_spaced_tag));
        let detected = || {
            let items = lines.iter().flat_map(|line| line.split_ascii_whitespace());
            let has_slash_tag =
                |item| super::slash::split(item).is_some_and(|(_, tag)| is_tag(tag));
            let in_columns = |line: &&str| line.contains('\t') || !line.contains(' ');
            if conllu::is_likely(&lines) {
                Format::Conllu
            } else if tabbed {
                Format::Columns
            } else if mostly(items.map(has_slash_tag)) {
                Format::Slash
            } else if paired
                || matches!(content, Content::Tagged)
                || lines.iter().filter(|line| !in_columns(line)).count() * 10 <= lines.len()
            {
                Format::Columns
            } else {
                Format::Text
            }
        };
        Layout {
            format: expectation.format.unwrap_or_else(detected),
            column: expectation.column,
            content,
            tabbed,
            paired,
        }
    }

    pub fn needs_tags(&self) -> bool {
        matches!(self.content, Content::Tagged)
    }

    pub fn knows_word(&self, word: &str) -> bool {
        matches!(self.content, Content::Words(familiar) if familiar.has_word(word))
    }
}

/// Whether more than half of the answers are yes.
fn mostly(answers: impl Iterator<Item = bool>) -> bool {
    answers.map(|yes| if yes { 1 } else { -1 }).sum::<isize>() > 0
}
