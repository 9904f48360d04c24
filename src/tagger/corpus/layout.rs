//! The formats of corpora, and what their readers expect.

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
    /// Running text, to be split into sentences and words.
    Text,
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

impl Layout<'_> {
    pub fn needs_tags(&self) -> bool {
        matches!(self.content, Content::Tagged)
    }

    pub fn knows_word(&self, word: &str) -> bool {
        matches!(self.content, Content::Words(familiar) if familiar.has_word(word))
    }
}
