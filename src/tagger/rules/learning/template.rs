//! The kinds of context that a learned rule may ask for.

use crate::tagger::{Class, Tag};

/// What a condition looks at.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Field {
    Tag,
    Class,
}

/// Asks for a value at some word from `first` to `last`, counted from the word to be changed.
#[derive(Clone, Copy, Debug)]
pub struct Probe {
    pub field: Field,
    pub first: isize,
    pub last: isize,
}

/// How far a probe may look.
pub const REACH: usize = 3;
/// The most probes in a template.
pub const MAX_PROBES: usize = 3;

const fn tag(offset: isize) -> Probe {
    some_tag(offset, offset)
}

const fn class(offset: isize) -> Probe {
    some_class(offset, offset)
}

const fn some_tag(first: isize, last: isize) -> Probe {
    Probe {
        field: Field::Tag,
        first,
        last,
    }
}

const fn some_class(first: isize, last: isize) -> Probe {
    Probe {
        field: Field::Class,
        first,
        last,
    }
}

/// Simple ones come first, and win a tie. Only the last probe may span several words, and then
/// no other is on its side.
pub const TEMPLATES: &[&[Probe]] = &[
    &[class(0)],
    &[tag(-1)],
    &[tag(1)],
    &[class(-1)],
    &[class(1)],
    &[tag(-2)],
    &[tag(2)],
    &[some_tag(-2, -1)],
    &[some_tag(1, 2)],
    &[some_tag(-3, -1)],
    &[some_tag(1, 3)],
    &[some_class(-2, -1)],
    &[some_class(1, 2)],
    &[some_class(-3, -1)],
    &[class(0), tag(-1)],
    &[class(0), tag(1)],
    &[class(0), class(-1)],
    &[class(0), class(1)],
    &[class(0), tag(-2)],
    &[class(0), tag(2)],
    &[class(0), class(2)],
    &[class(0), some_tag(-3, -1)],
    &[class(0), some_tag(1, 3)],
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
];

/// A template with a tag or class number for each probe. The number of `END` is a sentence edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Condition {
    pub template: u16,
    pub values: [u16; MAX_PROBES],
}

/// The words around one position, as far as its sentence and the edges of that go.
pub struct Window<'a> {
    classes: &'a [Class],
    tags: &'a [Tag],
    centre: usize,
}

impl<'a> Window<'a> {
    /// The streams must begin with `END` as well as end with it.
    pub fn around(position: usize, classes: &'a [Class], tags: &'a [Tag]) -> Self {
        let is_edge = |&place: &usize| classes[place] == Class::END;
        let start = position.saturating_sub(REACH);
        let start = (start..position).rfind(is_edge).unwrap_or(start);
        let end = (position + 1..position + REACH)
            .find(is_edge)
            .unwrap_or(position + REACH);
        Window {
            classes: &classes[start..=end],
            tags: &tags[start..=end],
            centre: position - start,
        }
    }

    fn value(&self, field: Field, offset: isize) -> Option<u16> {
        let place = self.centre.checked_add_signed(offset)?;
        match field {
            Field::Tag => self.tags.get(place).map(|tag| tag.0),
            Field::Class => self.classes.get(place).map(|class| class.0),
        }
    }

    /// Calls `each` once for every condition of a template that holds here.
    pub fn conditions(&self, template: usize, mut each: impl FnMut(Condition)) {
        let Some((last, others)) = TEMPLATES[template].split_last() else {
            return;
        };
        let mut values = [0; MAX_PROBES];
        for (slot, probe) in values.iter_mut().zip(others) {
            match self.value(probe.field, probe.first) {
                Some(value) => *slot = value,
                None => return,
            }
        }
        for offset in last.first..=last.last {
            let Some(value) = self.value(last.field, offset) else {
                continue;
            };
            let repeated = (last.first..offset).any(|at| self.value(last.field, at) == Some(value));
            let edge_in_span = value == Tag::END.0 && last.first < last.last;
            if !repeated && !edge_in_span {
                values[others.len()] = value;
                each(Condition {
                    template: template as u16,
                    values,
                });
            }
        }
    }
}
