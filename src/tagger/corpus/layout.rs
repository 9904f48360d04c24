//! The formats of corpora, and what their readers expect.

use crate::tokeniser::{Keep, TokeniserModel};

/// How words and tags are written in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A word on each line, perhaps with a tag after a tab; an empty line ends a sentence.
    Columns,
    /// CoNLL-U, the format of Universal Dependencies.
    Conllu,
    /// A sentence on each line, as `word/TAG word/TAG`.
    Slash,
    /// A sentence on each line, as `word_TAG word_TAG`.
    Underscore,
    /// The Penn Treebank's `.pos` files: `word/TAG` over several lines, with brackets around noun phrases.
    Penn,
    /// Running text, to be split into sentences and words.
    Text,
}

impl Format {
    /// Every format.
    pub const ALL: &[Format] = &[
        Format::Columns,
        Format::Conllu,
        Format::Slash,
        Format::Underscore,
        Format::Penn,
        Format::Text,
    ];

    /// The name that `--format` takes.
    pub fn name(self) -> &'static str {
        match self {
            Format::Columns => "columns",
            Format::Conllu => "conllu",
            Format::Slash => "slash",
            Format::Underscore => "underscore",
            Format::Penn => "penn",
            Format::Text => "text",
        }
    }

    /// What comes between a word and its tag on a line of words.
    #[doc(hidden)]
    pub fn separator(self) -> char {
        if self == Format::Underscore { '_' } else { '/' }
    }
}

/// Which column of CoNLL-U holds the tags.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum TagColumn {
    /// The universal part of speech.
    #[default]
    Upos,
    /// The treebank's own tag.
    Xpos,
}

impl TagColumn {
    /// `upos` or `xpos`.
    pub fn name(self) -> &'static str {
        match self {
            TagColumn::Upos => "upos",
            TagColumn::Xpos => "xpos",
        }
    }
}

/// What a model knows, which helps in reading untagged input.
pub trait Familiar: Sync {
    fn has_word(&self, word: &str) -> bool;
    fn has_tag(&self, tag: &str) -> bool;
    fn tokeniser(&self) -> &TokeniserModel;
}

/// What a user has said about a file.
#[derive(Clone, Copy, Default)]
pub struct Reading {
    /// `None` to tell it from the content.
    pub format: Option<Format>,
    /// The columns of the word and of the tag, counted from 0, where they are not left to be guessed.
    pub word_column: Option<usize>,
    pub tag_column: Option<usize>,
    pub keep: Keep,
}

/// What the reader of a corpus expects.
#[derive(Clone, Copy)]
pub struct Expectation<'a> {
    pub reading: Reading,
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

/// What stands in which column, counted from 0.
#[derive(Clone, Copy, Default)]
pub struct Fields {
    pub word: usize,
    pub tag: Option<usize>,
    /// The others are those of CoNLL-U.
    pub id: Option<usize>,
    pub lemma: Option<usize>,
    pub misc: Option<usize>,
    pub count: usize,
}

/// An expectation, completed by a look at the file.
#[derive(Clone, Copy)]
pub struct Layout<'a> {
    pub format: Format,
    pub column: TagColumn,
    pub content: Content<'a>,
    pub keep: Keep,
    pub fields: Fields,
    /// Most lines have a tab.
    pub tabbed: bool,
    /// Most lines have this many columns with spaces between them.
    pub spaced: Option<usize>,
    /// Most lines begin with a number or a name that is no part of the sentence.
    pub labelled: bool,
    /// `word/TAG` stands alone on most lines, so a line is no sentence.
    pub one_per_line: bool,
    /// The line of the header row, up to which nothing is read, or 0.
    pub header: usize,
}

impl Layout<'_> {
    pub fn needs_tags(&self) -> bool {
        matches!(self.content, Content::Tagged)
    }

    /// Whether a text may be a tag. In a tagged corpus, anything may.
    pub fn is_tag(&self, text: &str) -> bool {
        match self.content {
            Content::Tagged => true,
            Content::Words(familiar) => familiar.has_tag(text),
        }
    }

    pub fn knows_word(&self, word: &str) -> bool {
        matches!(self.content, Content::Words(familiar) if familiar.has_word(word))
    }
}
