//! The words of a passage, as places in its text.

use std::borrow::Cow;
use std::ops::Range;

/// A part of a passage, which is far shorter than 4 GB.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Span {
    start: u32,
    length: u32,
}

impl Span {
    #[inline]
    pub fn new(start: usize, length: usize) -> Span {
        Span {
            start: start as u32,
            length: length as u32,
        }
    }

    #[inline]
    pub fn start(self) -> usize {
        self.start as usize
    }

    #[inline]
    pub fn length(self) -> usize {
        self.length as usize
    }

    #[inline]
    pub fn end(self) -> usize {
        self.start() + self.length()
    }

    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start()..self.end()
    }
}

/// A token that stands for several words, such as `im` for `in dem`.
#[derive(Debug)]
pub struct Token {
    pub span: Span,
    /// The places of its words.
    pub words: Range<usize>,
}

/// Text that is no word, such as markup, a comment, or the number of a sentence.
#[derive(Debug)]
pub struct Aside {
    pub span: Span,
    /// The place of the word that it comes before.
    pub place: usize,
    /// It marks the end of a sentence, in the place of an empty line.
    pub ends_sentence: bool,
    /// It begins the line of its sentence, and is no line of its own.
    pub is_label: bool,
}

#[derive(Debug, Default)]
pub struct Sentences<'a> {
    pub text: &'a str,
    /// The words that the text does not spell out. Their spans count on from its end.
    supplied: String,
    pub words: Vec<Span>,
    /// One for each word in CoNLL-U, and wherever tags are expected; otherwise none. A missing tag is empty.
    pub tags: Vec<Span>,
    /// Where in `words` each sentence ends.
    ends: Vec<usize>,
    pub tokens: Vec<Token>,
    pub asides: Vec<Aside>,
    /// In a treebank, the places of the words that no space follows.
    pub glued: Vec<usize>,
    /// In a treebank, the places of the words that begin a paragraph.
    pub paragraphs: Vec<usize>,
    /// What the user should be told, each once, with the offset in the text where it first applies.
    pub warnings: Vec<(usize, &'static str)>,
    /// Where the first tag is missing, and a message about it.
    pub first_gap: Option<(usize, String)>,
}

impl<'a> Sentences<'a> {
    pub fn in_text(text: &'a str) -> Self {
        Sentences {
            text,
            ..Sentences::default()
        }
    }

    /// The span of a slice of the text.
    #[inline]
    pub fn span(&self, slice: &str) -> Span {
        Span::new(
            slice.as_ptr().addr() - self.text.as_ptr().addr(),
            slice.len(),
        )
    }

    #[inline]
    pub fn push_at(&mut self, start: usize, length: usize) {
        self.words.push(Span::new(start, length));
    }

    /// Adds a slice of the text as a word.
    #[inline]
    pub fn push(&mut self, word: &str) {
        self.words.push(self.span(word));
    }

    /// The span for a word that is not in the text.
    pub fn supply(&mut self, word: &str) -> Span {
        self.supplied.push_str(word);
        Span::new(
            self.text.len() + self.supplied.len() - word.len(),
            word.len(),
        )
    }

    pub fn push_tag(&mut self, tag: &str) {
        self.tags.push(self.span(tag));
    }

    /// Notes that the last word, which is in this slice, lacks its tag.
    pub fn push_gap(&mut self, slice: &str, message: impl FnOnce() -> String) {
        self.push_tag(&slice[..0]);
        let start = self.span(slice).start();
        self.first_gap.get_or_insert_with(|| (start, message()));
    }

    /// Adds a line that is no word.
    pub fn push_aside(&mut self, line: &str, ends_sentence: bool) {
        let ends_sentence = ends_sentence && self.is_in_sentence();
        self.asides.push(Aside {
            span: self.span(line),
            place: self.words.len(),
            ends_sentence,
            is_label: false,
        });
        if ends_sentence {
            self.end_sentence();
        }
    }

    pub fn push_label(&mut self, label: &str) {
        self.asides.push(Aside {
            span: self.span(label),
            place: self.words.len(),
            ends_sentence: false,
            is_label: true,
        });
    }

    pub fn warn(&mut self, slice: &str, message: &'static str) {
        if self.warnings.iter().all(|&(_, known)| known != message) {
            self.warnings.push((self.span(slice).start(), message));
        }
    }

    /// The place of the first word of the current sentence.
    #[inline]
    pub fn sentence_start(&self) -> usize {
        self.ends.last().copied().unwrap_or(0)
    }

    #[inline]
    pub fn is_in_sentence(&self) -> bool {
        self.sentence_start() < self.words.len()
    }

    /// Ends the current sentence, if it has begun.
    #[inline]
    pub fn end_sentence(&mut self) {
        if self.is_in_sentence() {
            self.ends.push(self.words.len());
        }
    }

    pub fn count(&self) -> usize {
        self.ends.len()
    }

    /// The places in `words` of one sentence.
    #[inline]
    pub fn places(&self, sentence: usize) -> Range<usize> {
        let start = (sentence.checked_sub(1)).map_or(0, |before| self.ends[before]);
        start..self.ends[sentence]
    }

    pub fn iter(&self) -> impl Iterator<Item = Range<usize>> {
        (0..self.count()).map(|sentence| self.places(sentence))
    }

    #[inline]
    pub fn text_of(&self, span: Span) -> &str {
        match span.start().checked_sub(self.text.len()) {
            Some(start) => &self.supplied[start..][..span.length()],
            None => &self.text[span.range()],
        }
    }

    #[inline]
    pub fn word(&self, place: usize) -> &str {
        self.text_of(self.words[place])
    }

    /// Empty if there is none.
    pub fn tag(&self, place: usize) -> &'a str {
        (self.tags.get(place)).map_or("", |tag| &self.text[tag.range()])
    }

    /// The token that a word is a part of, if that stands for several.
    pub fn token_of(&self, place: usize) -> Option<&Token> {
        self.tokens
            .get(
                self.tokens
                    .partition_point(|token| token.words.end <= place),
            )
            .filter(|token| token.words.contains(&place))
    }

    /// Where a word, or its token, stands in the text.
    pub fn source_of(&self, place: usize) -> Span {
        self.token_of(place)
            .map_or(self.words[place], |token| token.span)
    }

    /// The words as the text spells them. Where a token is not just its words in a row, the first word is
    /// the whole token and the others are empty.
    pub fn as_written(&self) -> Cow<'_, [Span]> {
        let mut words = Cow::from(&self.words);
        for token in &self.tokens {
            let parts = &self.words[token.words.clone()];
            let end = parts.iter().try_fold(token.span.start(), |end, part| {
                (part.start() == end).then(|| part.end())
            });
            if end != Some(token.span.end()) {
                words.to_mut()[token.words.clone()].fill(Span::default());
                words.to_mut()[token.words.start] = token.span;
            }
        }
        words
    }
}
