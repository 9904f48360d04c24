//! Classes for words that the lexicon lacks.
//!
//! A word has a *shape*, which its capitals, digits and hyphens decide, and takes the class of
//! the longest ending that is listed for that shape. Both can be followed from left to right
//! with finite memory, so the guesser is also a transducer (`networks::guesser`).

use std::collections::{BTreeMap, BTreeSet};

use crate::tagger::Class;

/// What capitals, digits and hyphens say about a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Shape {
    Plain,
    Capitalised,
    AllCapitals,
    Hyphenated,
    CapitalisedHyphenated,
    /// Begins with a digit.
    Number,
    /// Has a digit further on.
    Code,
}

impl Shape {
    /// Every shape, with its name in a model file.
    pub const NAMED: [(Shape, &str); 7] = [
        (Shape::Plain, "plain"),
        (Shape::Capitalised, "capitalised"),
        (Shape::AllCapitals, "capitals"),
        (Shape::Hyphenated, "hyphenated"),
        (Shape::CapitalisedHyphenated, "capitalised-hyphenated"),
        (Shape::Number, "number"),
        (Shape::Code, "code"),
    ];
}

/// The endings that decide the class of an unknown word.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Guesser {
    /// The characters that count as capitals. A network cannot ask Unicode, so they are listed.
    pub capitals: BTreeSet<char>,
    /// The empty ending gives the class of a shape when no longer one fits.
    pub endings: BTreeMap<Shape, BTreeMap<String, Class>>,
}

impl Guesser {
    /// The shape of a word once `character` is added to it; the empty word has none.
    pub fn shape_after(&self, shape: Option<Shape>, character: char) -> Shape {
        use Shape::*;
        let is_capital = self.capitals.contains(&character);
        match (shape, character) {
            (None, '0'..='9') | (Some(Number), _) => Number,
            (_, '0'..='9') | (Some(Code), _) => Code,
            (None, _) if is_capital => AllCapitals,
            (None, _) => Plain,
            (Some(Plain), '-') => Hyphenated,
            (Some(Capitalised | AllCapitals), '-') => CapitalisedHyphenated,
            (Some(AllCapitals), _) if !is_capital => Capitalised,
            (Some(shape), _) => shape,
        }
    }

    /// The shape of a word, and its tail from the character that settled the shape. Endings are
    /// sought in the tail alone.
    pub fn shape_and_tail<'a>(&self, word: &'a str) -> (Shape, &'a str) {
        let (mut shape, mut tail) = (None, word);
        for (offset, character) in word.char_indices() {
            let next = Some(self.shape_after(shape, character));
            if next != shape {
                (shape, tail) = (next, &word[offset..]);
            }
        }
        (shape.unwrap_or(Shape::Plain), tail)
    }

    pub fn guess(&self, word: &str) -> Option<Class> {
        let (shape, tail) = self.shape_and_tail(word);
        self.class_of_tail(shape, tail)
    }

    /// The class of the longest listed ending of `tail`.
    pub fn class_of_tail(&self, shape: Shape, tail: &str) -> Option<Class> {
        let listed = self.endings.get(&shape)?;
        endings(tail)
            .take(MAX_ENDING + 1)
            .filter_map(|ending| listed.get(ending).copied())
            .last()
    }
}

/// The most characters in an ending.
pub const MAX_ENDING: usize = 6;

/// The endings of `text`, from the empty one to the whole.
pub fn endings(text: &str) -> impl Iterator<Item = &str> {
    let starts = text.char_indices().rev().map(|(offset, _)| offset);
    std::iter::once("").chain(starts.map(|start| &text[start..]))
}
