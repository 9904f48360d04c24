//! Classes for words that the lexicon lacks.
//!
//! A word has a *shape*, which its capitals, digits and hyphens decide, and a plain word may have a
//! listed *beginning*. Together they are its *head*. The word takes the class of the longest ending that
//! is listed for its head, unless it is itself listed as a relative of known words. All of that can be
//! followed from left to right with finite memory, so the guesser is also a transducer
//! (`networks::guesser`). Here the endings are a trie that is read from the right.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::lexicon::Lexicon;
use crate::Class;
use fst::ColdSort;

/// The most characters in an ending.
pub const MAX_ENDING: usize = 6;
/// The most characters in a beginning.
pub const MAX_BEGINNING: usize = 3;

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
    /// Has a joiner after its first character, as addresses and abbreviations do.
    Joined,
}

impl Shape {
    /// Every shape, with its name in a model file.
    pub const NAMED: [(Shape, &str); 8] = [
        (Shape::Plain, "plain"),
        (Shape::Capitalised, "capitalised"),
        (Shape::AllCapitals, "capitals"),
        (Shape::Hyphenated, "hyphenated"),
        (Shape::CapitalisedHyphenated, "capitalised-hyphenated"),
        (Shape::Number, "number"),
        (Shape::Code, "code"),
        (Shape::Joined, "joined"),
    ];
}

/// What decides which endings apply to a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Head {
    Shape(Shape),
    /// A plain word with the beginning of this number.
    Beginning(u16),
}

impl Head {
    fn root(self) -> Node {
        match self {
            Head::Shape(shape) => shape as Node,
            Head::Beginning(number) => Shape::NAMED.len() as Node + Node::from(number),
        }
    }
}

/// A place in the trie of endings. Those below [`FIRST_INNER`] stand before the root of each head.
type Node = u32;
const FIRST_INNER: Node = 1 << 17;
/// Leads to the empty ending of a head. No word has it, so it clashes with no letter.
const ROOT: char = '\0';

/// The beginnings and endings that decide the class of an unknown word.
#[derive(Clone, Default)]
pub struct Guesser {
    /// The characters that count as capitals. A network cannot ask Unicode, so they are listed.
    capitals: BTreeSet<char>,
    /// The same for the first 256 characters, a bit each.
    common_capitals: [u64; 4],
    /// The characters that make a word [`Shape::Joined`].
    pub joiners: Vec<char>,
    beginnings: Vec<String>,
    /// A bit for the first byte of each beginning, modulo 64.
    first_bytes: u64,
    steps: FxHashMap<(Node, char), (Node, Option<Class>)>,
    /// Unseen words whose class follows from known words with the same stem.
    pub relatives: Lexicon,
}

impl Guesser {
    pub fn capitals(&self) -> &BTreeSet<char> {
        &self.capitals
    }

    /// Tells whether it was new.
    pub fn add_capital(&mut self, letter: char) -> bool {
        if let Some(bits) = self.common_capitals.get_mut(letter as usize / 64) {
            *bits |= 1 << (letter as usize % 64);
        }
        self.capitals.insert(letter)
    }

    #[inline]
    fn is_capital(&self, letter: char) -> bool {
        match self.common_capitals.get(letter as usize / 64) {
            Some(bits) => bits >> (letter as usize % 64) & 1 == 1,
            None => self.capitals.contains(&letter),
        }
    }

    pub fn beginnings(&self) -> &[String] {
        &self.beginnings
    }

    /// The head of the words with this beginning, which is added if it is new. `None` if it is empty or
    /// too long, or if there are too many.
    pub fn add_beginning(&mut self, beginning: &str) -> Option<Head> {
        let place = self.beginnings.iter().position(|known| known == beginning);
        let number = u8::try_from(place.unwrap_or(self.beginnings.len())).ok()?;
        if !(1..=MAX_BEGINNING).contains(&beginning.chars().count()) {
            return None;
        }
        self.first_bytes |= 1 << (beginning.as_bytes()[0] % 64);
        if place.is_none() {
            self.beginnings.push(beginning.to_owned());
        }
        Some(Head::Beginning(number.into()))
    }

    /// Lists an ending, and tells whether it was new. The empty one holds when no longer one fits.
    pub fn add_ending(&mut self, head: Head, ending: &str, class: Class) -> bool {
        let (mut node, mut key) = (head.root(), (0, ROOT));
        for letter in [ROOT].into_iter().chain(ending.chars().rev()) {
            let fresh = FIRST_INNER + self.steps.len() as Node;
            key = (node, letter);
            node = self.steps.entry(key).or_insert((fresh, None)).0;
        }
        self.steps
            .insert(key, (node, Some(class)))
            .is_some_and(|(_, old)| old.is_none())
    }

    /// Every listed ending, in order.
    pub fn endings(&self) -> Vec<(Head, String, Class)> {
        let parents: FxHashMap<Node, (Node, char)> = self
            .steps
            .iter()
            .map(|(&step, &(node, _))| (node, step))
            .collect();
        let entry = |&(mut node, class): &(Node, Option<Class>)| {
            let mut ending = String::new();
            while let Some(&(parent, letter)) = parents.get(&node) {
                ending.extend((parent >= FIRST_INNER).then_some(letter));
                node = parent;
            }
            let head = match Shape::NAMED.get(node as usize) {
                Some(&(shape, _)) => Head::Shape(shape),
                None => Head::Beginning((node as usize - Shape::NAMED.len()) as u16),
            };
            Some((head, ending, class?))
        };
        let mut endings: Vec<_> = self.steps.values().filter_map(entry).collect();
        endings.cold_sort();
        endings
    }

    /// The shape of a word once `character` is added to it; the empty word has none.
    #[inline]
    pub fn shape_after(&self, shape: Option<Shape>, character: char) -> Shape {
        use Shape::*;
        match (shape, character) {
            (Some(Joined), _) => Joined,
            (None, '0'..='9') | (Some(Number), _) => Number,
            (Some(_), _)
                if !character.is_ascii_alphanumeric() && self.joiners.contains(&character) =>
            {
                Joined
            }
            (_, '0'..='9') | (Some(Code), _) => Code,
            (None, _) if self.is_capital(character) => AllCapitals,
            (None, _) => Plain,
            (Some(Plain), '-') => Hyphenated,
            (Some(Capitalised | AllCapitals), '-') => CapitalisedHyphenated,
            (Some(AllCapitals), _) if !self.is_capital(character) => Capitalised,
            (Some(shape), _) => shape,
        }
    }

    /// The shape of a word, and its tail from the character that settled the shape. Endings are
    /// sought in the tail alone.
    #[inline]
    pub fn shape_and_tail<'a>(&self, word: &'a str) -> (Shape, &'a str) {
        // Most words are small letters after the first, and then that settles the shape.
        if let [first, rest @ ..] = word.as_bytes()
            && first.is_ascii_alphabetic()
            && !rest.is_empty()
            && rest.iter().all(u8::is_ascii_lowercase)
            && self.common_capitals[1] >> 32 == 0
        {
            return if self.is_capital(char::from(*first)) {
                (Shape::Capitalised, &word[1..])
            } else {
                (Shape::Plain, word)
            };
        }
        let (mut shape, mut tail) = (None, word);
        for (offset, character) in word.char_indices() {
            let next = Some(self.shape_after(shape, character));
            if next != shape {
                (shape, tail) = (next, &word[offset..]);
            }
        }
        (shape.unwrap_or(Shape::Plain), tail)
    }

    /// The head of a word of some shape, by the longest beginning that it has.
    #[inline]
    pub fn head(&self, shape: Shape, word: &str) -> Head {
        let may_begin = |first: u8| self.first_bytes >> (first % 64) & 1 == 1;
        if shape != Shape::Plain || !word.bytes().next().is_some_and(may_begin) {
            return Head::Shape(shape);
        }
        let fitting = (0..).zip(&self.beginnings).filter(|(_, beginning)| {
            word.len() >= beginning.len()
                && word.bytes().zip(beginning.bytes()).all(|(a, b)| a == b)
        });
        fitting
            .max_by_key(|(_, beginning)| beginning.len())
            .map_or(Head::Shape(shape), |(number, _)| Head::Beginning(number))
    }

    #[inline]
    pub fn guess(&self, word: &str) -> Option<Class> {
        self.relatives
            .get(word)
            .or_else(|| self.guess_by_affixes(word))
    }

    #[inline]
    pub fn guess_by_affixes(&self, word: &str) -> Option<Class> {
        let (shape, tail) = self.shape_and_tail(word);
        self.class_of_tail(self.head(shape, word), tail)
    }

    /// The class of the longest listed ending of `tail`.
    #[inline]
    pub fn class_of_tail(&self, head: Head, tail: &str) -> Option<Class> {
        let &(mut node, mut found) = self.steps.get(&(head.root(), ROOT))?;
        for letter in tail.chars().rev() {
            let Some(&(next, class)) = self.steps.get(&(node, letter)) else {
                break;
            };
            (node, found) = (next, class.or(found));
        }
        found
    }
}

/// The endings of `text`, from the empty one to the longest that may be listed.
pub fn endings(text: &str) -> impl Iterator<Item = &str> {
    let starts = text.char_indices().rev().map(|(offset, _)| offset);
    std::iter::once("").chain(starts.map(|start| &text[start..]).take(MAX_ENDING))
}
