//! The kinds of context that a learned rule may ask for.

use std::hash::{Hash, Hasher};

use crate::{Class, Tag};

/// What a condition looks at.
#[derive(Clone, Copy, PartialEq)]
pub enum Field {
    Tag,
    Class,
    /// One of the frequent words that have no class of their own.
    Word,
}

/// Asks for a value at some word from `first` to `last`, counted from the word to be changed.
#[derive(Clone, Copy)]
pub struct Probe {
    pub field: Field,
    pub first: isize,
    pub last: isize,
}

/// How far a probe may look.
pub const REACH: usize = 3;
/// The most probes in a template.
pub const MAX_PROBES: usize = 3;

const fn span(field: Field, first: isize, last: isize) -> Probe {
    Probe { field, first, last }
}

const fn tag(offset: isize) -> Probe {
    span(Field::Tag, offset, offset)
}

const fn class(offset: isize) -> Probe {
    span(Field::Class, offset, offset)
}

const fn word(offset: isize) -> Probe {
    span(Field::Word, offset, offset)
}

/// Simple ones come first, and win a tie. Only the last probe may span several words, and then
/// no other is on its side.
const TEMPLATES: &[&[Probe]] = &[
    &[class(0)],
    &[tag(-1)],
    &[tag(1)],
    &[class(-1)],
    &[class(1)],
    &[tag(-2)],
    &[tag(2)],
    &[span(Field::Tag, -2, -1)],
    &[span(Field::Tag, 1, 2)],
    &[span(Field::Tag, -3, -1)],
    &[span(Field::Tag, 1, 3)],
    &[span(Field::Class, -2, -1)],
    &[span(Field::Class, 1, 2)],
    &[span(Field::Class, -3, -1)],
    &[class(0), tag(-1)],
    &[class(0), tag(1)],
    &[class(0), class(-1)],
    &[class(0), class(1)],
    &[class(0), tag(-2)],
    &[class(0), tag(2)],
    &[class(0), class(2)],
    &[class(0), span(Field::Tag, -3, -1)],
    &[class(0), span(Field::Tag, 1, 3)],
    &[tag(-1), tag(1)],
    &[tag(-2), tag(-1)],
    &[tag(1), tag(2)],
    &[tag(-1), class(1)],
    &[class(-1), tag(1)],
    &[tag(-2), class(-1)],
    &[class(1), tag(2)],
    &[class(0), tag(-1), tag(1)],
    &[class(0), tag(-2), tag(-1)],
    &[class(0), tag(1), tag(2)],
    &[tag(-1), tag(1), tag(2)],
    &[tag(-2), tag(-1), tag(1)],
    &[word(0)],
    &[word(-1)],
    &[word(1)],
    &[span(Field::Word, -2, -1)],
    &[span(Field::Word, 1, 2)],
    &[span(Field::Word, -3, -1)],
    &[word(0), tag(-1)],
    &[word(0), tag(1)],
    &[word(0), class(1)],
    &[word(0), word(-1)],
    &[word(0), word(1)],
    &[word(0), tag(-2)],
    &[word(0), tag(2)],
    &[word(0), word(2)],
    &[word(0), span(Field::Tag, 1, 3)],
    &[class(0), word(-1)],
    &[class(0), word(1)],
    &[tag(-1), word(1)],
    &[word(-1), tag(1)],
    &[tag(-2), word(-1)],
    &[word(1), tag(2)],
    &[word(0), tag(-1), tag(1)],
    &[word(0), tag(-2), tag(-1)],
    &[word(0), tag(1), tag(2)],
];

/// A template with a tag or class number for each probe. The number of `END` is a sentence edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Condition {
    pub template: u16,
    pub values: [u16; MAX_PROBES],
}

/// As one number, since learning does little but hash conditions.
impl Hash for Condition {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let append = |bits, &value| bits << 16 | u64::from(value);
        state.write_u64(self.values.iter().fold(self.template.into(), append));
    }
}

/// What is known of a word of the corpus.
#[derive(Clone, Copy)]
pub struct Token {
    pub class: Class,
    pub tag: Tag,
    /// Its number among the frequent words, from 1, or [`NOTHING`].
    pub word: u16,
}

impl Token {
    pub const END: Token = Token {
        class: Class::END,
        tag: Tag::END,
        word: NOTHING,
    };

    #[inline]
    fn values(self) -> [u16; 3] {
        [self.tag.0, self.class.0, self.word]
    }
}

impl Condition {
    /// The probes of its template, each with the value that it asks for.
    #[inline]
    pub fn probes(self) -> impl Iterator<Item = (Probe, u16)> {
        let template = TEMPLATES[usize::from(self.template)];
        template.iter().copied().zip(self.values)
    }

    /// For each probe, the bits of which a [`signature`](Window::signature) must have one.
    pub fn masks(self) -> [u128; MAX_PROBES] {
        let mut masks = [u128::MAX; MAX_PROBES];
        for (mask, (probe, value)) in masks.iter_mut().zip(self.probes()) {
            let slots = (probe.first..=probe.last).map(|offset| REACH.wrapping_add_signed(offset));
            *mask = slots.fold(0, |bits, slot| {
                bits | bit(probe.field as usize, slot, value)
            });
        }
        masks
    }

    /// Whether it holds at a position of a stream that begins and ends with `END`.
    #[inline]
    pub fn holds(self, position: usize, tokens: &[Token]) -> bool {
        // Most places fail at a glance, before the edges of the sentence are sought.
        let may_hold = |(probe, wanted): (Probe, u16)| {
            (probe.first..=probe.last).any(|offset| {
                tokens
                    .get(position.wrapping_add_signed(offset))
                    .is_some_and(|token| token.values()[probe.field as usize] == wanted)
            })
        };
        let mut holds = false;
        if self.probes().all(may_hold) {
            Window::around(position, tokens)
                .conditions_of(self.template, |condition| holds |= condition == self);
        }
        holds
    }
}

/// What no condition can ask for: a word that is not frequent, or what lies beyond the sentence.
pub const NOTHING: u16 = u16::MAX;

#[inline]
fn bit(field: usize, slot: usize, value: u16) -> u128 {
    let number = u32::from(value) << 5 | (3 * slot + field) as u32;
    1 << (number.wrapping_mul(0x9E37_79B9) >> (u32::BITS - u128::BITS.ilog2()))
}

/// The words around one position, as far as its sentence and the edges of that go.
pub struct Window([[u16; 3]; 2 * REACH + 1]);

impl Window {
    /// The stream must begin with `END` as well as end with it.
    pub fn around(position: usize, tokens: &[Token]) -> Self {
        let mut window = Window([[NOTHING; 3]; 2 * REACH + 1]);
        for direction in [-1, 1] {
            for offset in (0..=REACH as isize).map(|distance| distance * direction) {
                let token = tokens[position.wrapping_add_signed(offset)];
                window.0[REACH.wrapping_add_signed(offset)] = token.values();
                if token.class == Class::END {
                    break;
                }
            }
        }
        window
    }

    #[inline]
    fn value(&self, field: Field, offset: isize) -> u16 {
        self.0[REACH.wrapping_add_signed(offset)][field as usize]
    }

    /// A bit for each thing that a probe could find here, so that most places are ruled out without a look
    /// at the corpus.
    pub fn signature(&self) -> u128 {
        let mut bits = 0;
        for (slot, values) in self.0.iter().enumerate() {
            for (field, &value) in values.iter().enumerate() {
                if value != NOTHING {
                    bits |= bit(field, slot, value);
                }
            }
        }
        bits
    }

    /// Calls `each` once for every condition that holds here.
    #[inline]
    pub fn conditions(&self, mut each: impl FnMut(Condition)) {
        (0..TEMPLATES.len() as u16).for_each(|template| self.conditions_of(template, &mut each));
    }

    #[inline]
    fn conditions_of(&self, template: u16, mut each: impl FnMut(Condition)) {
        let Some((last, others)) = TEMPLATES[usize::from(template)].split_last() else {
            return;
        };
        let mut values = [0; MAX_PROBES];
        for (slot, probe) in values.iter_mut().zip(others) {
            *slot = self.value(probe.field, probe.first);
        }
        for offset in last.first..last.last + 1 {
            let value = self.value(last.field, offset);
            let repeated = (last.first..offset).any(|at| self.value(last.field, at) == value);
            let edge_in_span = value == Tag::END.0 && last.first < last.last;
            values[others.len()] = value;
            if !repeated && !edge_in_span && !values.contains(&NOTHING) {
                each(Condition { template, values });
            }
        }
    }
}
