//! A line of running text into words and sentences.

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

use super::byte_window::ByteWindow;
use super::contractions::folded;
use super::expansion::{clitic_boundary, expand};
use super::memo::{Effect, Key, Memo};
use super::parameters::Template::*;
use super::parameters::{Decider, Question, TokeniserModel, UNIT, feature, key};
use super::pieces::{Knows, Piece};
use super::runs::{Kind, Run, is_common_letter};
use super::sentence_boundaries::Boundary;
use super::sentences::{Sentences, Span};

/// So many letters in a row that Unicode cannot join to words are text without spaces.
const UNSPACED: usize = 12;

/// The divisions that the writer of a text has made already.
#[derive(Clone, Copy, Default)]
pub struct Keep {
    /// Each line is one sentence.
    pub sentences: bool,
    /// White space is between all words.
    pub tokens: bool,
}

pub struct Splitter<'a> {
    knows: Knows<'a>,
    model: &'a TokeniserModel,
    pub decider: &'a dyn Decider,
    pub keep: Keep,
    /// Training has none, since it must hear every question.
    memo: Option<&'a mut Memo>,
}

/// What is remembered along a line.
struct Line<'a> {
    /// All of it that is still to be read.
    rest: &'a str,
    first_word: usize,
    is_in_quote: bool,
    /// The words of the present piece depend on its neighbours.
    has_asked_context: bool,
}

impl<'a> Line<'a> {
    fn new(rest: &'a str, sentences: &Sentences) -> Self {
        Line {
            rest,
            first_word: sentences.words.len(),
            is_in_quote: false,
            has_asked_context: false,
        }
    }

    /// The places of its words that belong to the current sentence.
    #[inline]
    fn in_sentence(&self, sentences: &Sentences) -> Range<usize> {
        self.first_word.max(sentences.sentence_start())..sentences.words.len()
    }
}

#[inline]
fn first_piece(text: &str) -> (&str, &str) {
    let text = text.strip_prefix(' ').unwrap_or(text);
    let length = ByteWindow::at(text.as_bytes(), 0).map_or(0, ByteWindow::printable);
    // Every space beyond ASCII begins with one of these bytes.
    let may_be_space = |byte: &u8| matches!(byte, 0xC2 | 0xE1..=0xE3);
    if length > 0
        && !text.as_bytes()[..length].iter().any(may_be_space)
        && text.as_bytes().get(length).is_none_or(|&byte| byte == b' ')
    {
        return text.split_at(length);
    }
    let text = text.trim_start();
    text.split_at(text.find(char::is_whitespace).unwrap_or(text.len()))
}

/// The length of the common letters at a place in a text, as far as they are ASCII or no capitals.
#[inline]
fn plain_letters(text: &str, start: usize) -> usize {
    let mut end = start;
    loop {
        let Some(letters) = ByteWindow::at(text.as_bytes(), end).map(ByteWindow::letters) else {
            return 0;
        };
        end += letters;
        if text.as_bytes().get(end).is_none_or(u8::is_ascii) {
            return end - start;
        }
        end += text[end..]
            .chars()
            .take_while(|&letter| is_common_letter(letter) && !letter.is_uppercase())
            .map(char::len_utf8)
            .sum::<usize>();
        let next = text.as_bytes().get(end);
        if !next.is_some_and(u8::is_ascii_alphabetic) {
            return end - start;
        }
    }
}

impl<'a> Splitter<'a> {
    pub fn new(knows: Knows<'a>, model: &'a TokeniserModel, memo: Option<&'a mut Memo>) -> Self {
        Splitter {
            knows,
            model,
            decider: model,
            keep: Keep::default(),
            memo,
        }
    }
    /// Adds the words of a line, which is a slice of the text of `sentences`.
    pub fn split_line<'t>(&mut self, text: &'t str, sentences: &mut Sentences<'t>) {
        let (bytes, span) = (sentences.text.as_bytes(), sentences.span(text));
        let mut line = Line::new(text, sentences);
        let mut start = span.start();
        while start < span.end() {
            // Most pieces are plain letters, perhaps with a comma, and there is nothing to decide.
            let letters = plain_letters(sentences.text, start);
            if let Some([word @ .., first, second]) = bytes.get(start..start + letters + 2)
                && letters > 0
                && !self.model.contractions.may_have(word)
                && !(word[0].is_ascii_uppercase()
                    && self.may_open(&sentences.text[start..start + letters], &line, sentences))
            {
                if matches!(first, b' ' | b'\n') {
                    sentences.push_at(start, letters);
                    start += letters + 1;
                    continue;
                } else if [*first, *second] == *b", " && !self.keep.tokens {
                    sentences.push_at(start, letters);
                    sentences.push_at(start + letters, 1);
                    start += letters + 2;
                    continue;
                }
            }
            line.rest = &sentences.text[start..span.end()];
            self.split_next(&mut line, sentences);
            start = span.end() - line.rest.len();
            start += usize::from(line.rest.starts_with(' '));
        }
        if self.keep.sentences {
            sentences.end_sentence();
        }
    }

    /// The same without the short cut.
    pub fn split_line_plainly<'t>(&mut self, text: &'t str, sentences: &mut Sentences<'t>) {
        let mut line = Line::new(text, sentences);
        while !line.rest.is_empty() {
            self.split_next(&mut line, sentences);
        }
    }

    /// Whether a sentence may begin with this piece, though no mark has ended the one before.
    #[inline]
    fn may_open(&self, piece: &str, line: &Line, sentences: &Sentences) -> bool {
        !self.model.openers.is_empty()
            && !line.in_sentence(sentences).is_empty()
            && !self.keep.sentences
            && self.model.openers.contains(piece)
            && sentences
                .word(sentences.words.len() - 1)
                .ends_with(char::is_alphanumeric)
    }

    /// Ends the sentence at an offset if `ends` says so. `next` is the piece after that.
    fn end_if(
        offset: usize,
        next: &str,
        line: &Line,
        sentences: &mut Sentences,
        ends: impl FnOnce(&Boundary) -> bool,
    ) {
        let places = line.in_sentence(sentences);
        let mut words = [""; 5];
        for (word, place) in words.iter_mut().zip(places.clone().rev()) {
            *word = sentences.word(place);
        }
        let boundary = Boundary {
            words: &words[..places.len().min(words.len())],
            length: places.len(),
            next,
            is_in_quote: line.is_in_quote,
            offset,
        };
        if ends(&boundary) {
            sentences.end_sentence();
        }
    }

    fn split_next<'t>(&mut self, line: &mut Line<'t>, sentences: &mut Sentences<'t>) {
        let (text, rest) = first_piece(line.rest);
        line.rest = rest;
        let offset = sentences.span(text).start();

        if text.starts_with(|first: char| first.is_ascii_uppercase())
            && self.may_open(text.trim_end_matches(','), line, sentences)
        {
            let end = sentences.source_of(sentences.words.len() - 1).end();
            let ends = |boundary: &Boundary| boundary.ends_unmarked(self.decider);
            Self::end_if(end, text, line, sentences, ends);
        }
        let next = first_piece(rest).0;
        let is_one_run = text.bytes().all(|byte| byte.is_ascii_alphabetic());
        let span = Span::new(offset, text.len());
        let key = Key::new(sentences.text, span, Some(next).filter(|_| !is_one_run));
        let remembered = key.and_then(|key| self.memo.as_ref()?.replay(key, offset, sentences));
        let effect = remembered.unwrap_or_else(|| {
            let first = sentences.words.len();
            line.has_asked_context = false;
            let effect = self.split_piece(text, next, line, sentences);
            if let (Some(memo), Some(key)) = (&mut self.memo, key)
                && !line.has_asked_context
            {
                memo.record(key, offset, first, effect, sentences);
            }
            effect
        });
        line.is_in_quote ^= effect.turns_quote;
        if effect.may_end && !self.keep.sentences {
            let ends = |boundary: &Boundary| boundary.ends_sentence(self.knows, self.decider);
            Self::end_if(span.end(), next, line, sentences, ends);
        }
    }

    fn split_piece(
        &self,
        text: &str,
        next: &str,
        line: &mut Line,
        sentences: &mut Sentences,
    ) -> Effect {
        let whole = sentences.span(text);
        if text.len() > 2 * UNSPACED && !text.is_ascii() && is_unspaced(text) {
            sentences.warn(
                text,
                "this text has no spaces between its words, and retra cannot find them; split it with a word segmenter first",
            );
        }
        if !text.is_empty() && text.chars().all(|letter| Kind::of(letter) == Kind::Letter) {
            self.add_token(whole, line, sentences);
            return Effect::default();
        }
        let runs = Run::all(text);
        let Some(last) = runs.last() else {
            return Effect::default();
        };
        if self.keep.tokens {
            self.add_token(whole, line, sentences);
        } else {
            let piece = Piece {
                text,
                offset: whole.start(),
                runs: &runs,
                next,
                knows: self.knows,
                decider: self.decider,
            };
            for token in piece.tokens() {
                self.add_token(token, line, sentences);
            }
        }
        let quotes = runs
            .iter()
            .filter(|run| run.kind == Kind::Quote && !matches!(run.first, '`' | '‘'));
        Effect {
            turns_quote: quotes.count() % 2 == 1,
            may_end: !last.kind.is_alphanumeric() && last.first != ',',
        }
    }

    /// Adds a token as the word or words that it stands for.
    #[inline]
    fn add_token(&self, span: Span, line: &mut Line, sentences: &mut Sentences) {
        let token = &sentences.text[span.range()];
        if self.keep.tokens || !token.contains(char::is_alphabetic) {
            return sentences.words.push(span);
        }
        let contractions = &self.model.contractions;
        if token.bytes().all(|byte| byte.is_ascii_alphabetic())
            && !contractions.may_have(token.as_bytes())
        {
            return sentences.words.push(span);
        }
        if !contractions.is_empty() {
            let folded = folded(token);
            if let Some((stem, contraction)) =
                contractions.find(&folded, || (self.knows)(token) || (self.knows)(&folded))
            {
                let before = line.in_sentence(sentences).next_back();
                let before = before.map_or("", |place| sentences.word(place));
                line.has_asked_context |= contraction.is_ambiguous;
                if !contraction.is_ambiguous
                    || self.expands(token, before, first_piece(line.rest).0, span.end())
                {
                    return expand(span, stem, &contraction.words, sentences);
                }
            }
        }
        match clitic_boundary(token, self.knows) {
            Some(boundary) => {
                sentences.push(&token[..boundary]);
                sentences.push(&token[boundary..]);
            }
            None => sentences.words.push(span),
        }
    }

    fn expands(&self, token: &str, before: &str, after: &str, offset: usize) -> bool {
        let (own, before) = (key(token), folded(before));
        let ending = |length: usize| {
            let first = before.char_indices().nth_back(length - 1);
            key(&before[first.map_or(0, |(start, _)| start)..])
        };
        let features = [
            feature(Token, [own]),
            feature(TokenShape, [own, Run::first_of(token).fine_shape()]),
            feature(PreviousWord, [own, key(&before)]),
            feature(Suffix1, [own, ending(1)]),
            feature(Suffix2, [own, ending(2)]),
            feature(Suffix3, [own, ending(3)]),
            feature(NextWord, [own, key(after)]),
            feature(NextShape, [own, Run::first_of(after).shape()]),
        ];
        self.decider
            .decide(Question::Expand, offset, UNIT / 10, &features)
    }
}

/// Unicode's rules for words leave each letter apart in the scripts that are written without spaces.
fn is_unspaced(piece: &str) -> bool {
    piece
        .unicode_words()
        .filter(|word| !word.is_ascii())
        .count()
        >= UNSPACED
}
