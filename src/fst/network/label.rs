//! The small values that networks are made of: symbols, labels and arcs.

use std::cmp::Ordering;

/// The number of a state. A network starts in state 0.
pub type StateId = u32;

/// Marks a slot that holds no state.
pub(crate) const NO_STATE: StateId = StateId::MAX;

/// A class of symbols that a network does not tell apart; in a plain network, one symbol.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(u16);

impl Symbol {
    /// The empty string.
    pub const EPSILON: Symbol = Symbol(0);
    /// Any symbol that no other class holds.
    pub const UNKNOWN: Symbol = Symbol(1);
    /// The index of the first named symbol.
    pub const FIRST_NAMED: usize = 2;
    /// How many named symbols fit in a label, with room left for markers.
    pub const MOST_NAMED: usize = 65_000;

    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub const fn from_index(index: usize) -> Symbol {
        assert!(index < Label::DIFFERENT as usize);
        Symbol(index as u16)
    }

    #[inline]
    pub const fn is_named(self) -> bool {
        self.index() >= Self::FIRST_NAMED
    }
}

/// One of the two tapes of a transducer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The left of `a:b`; in a morphology, the analyses.
    Upper,
    /// The right of `a:b`; in a morphology, the surface forms.
    Lower,
}

impl Side {
    /// The other side.
    #[inline]
    pub const fn opposite(self) -> Side {
        match self {
            Side::Upper => Side::Lower,
            Side::Lower => Side::Upper,
        }
    }
}

/// A set of symbol pairs. Two labels of one alphabet never share a pair, so automata algorithms
/// can treat a label as a letter.
///
/// Two different classes stand for all their pairs. One class on both sides stands either for
/// each member paired with itself or, by [`Label::different`], with each of the others.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Label(u32);

impl Label {
    const DIFFERENT: u32 = 0xFFFF;

    /// `0:0`, which sorts before every other label.
    pub const EPSILON: Label = Label::identity(Symbol::EPSILON);
    /// Any unknown symbol, unchanged.
    pub const IDENTITY: Label = Label::identity(Symbol::UNKNOWN);
    /// Any unknown symbol paired with another unknown symbol.
    pub const UNKNOWN_PAIR: Label = Label::different(Symbol::UNKNOWN);

    #[inline]
    pub const fn new(upper: Symbol, lower: Symbol) -> Label {
        Label((upper.0 as u32) << 16 | lower.0 as u32)
    }

    #[inline]
    pub const fn identity(symbol: Symbol) -> Label {
        Label::new(symbol, symbol)
    }

    /// Each member of `class` paired with each other member.
    #[inline]
    pub const fn different(class: Symbol) -> Label {
        Label((class.0 as u32) << 16 | Self::DIFFERENT)
    }

    #[inline]
    pub const fn upper(self) -> Symbol {
        Symbol((self.0 >> 16) as u16)
    }

    #[inline]
    pub const fn lower(self) -> Symbol {
        if self.is_different() {
            self.upper()
        } else {
            Symbol(self.0 as u16)
        }
    }

    #[inline]
    pub const fn side(self, side: Side) -> Symbol {
        match side {
            Side::Upper => self.upper(),
            Side::Lower => self.lower(),
        }
    }

    #[inline]
    pub const fn is_identity(self) -> bool {
        self.0 >> 16 == self.0 & 0xFFFF
    }

    #[inline]
    pub const fn is_different(self) -> bool {
        self.0 & 0xFFFF == Self::DIFFERENT
    }

    #[inline]
    pub const fn inverted(self) -> Label {
        if self.is_different() {
            self
        } else {
            Label(self.0.rotate_left(16))
        }
    }

    /// Pairs two strings by position, and pads the shorter at its end.
    #[inline]
    pub fn aligned(upper: &[Symbol], lower: &[Symbol]) -> impl Iterator<Item = Label> {
        let at =
            |side: &[Symbol], index: usize| side.get(index).copied().unwrap_or(Symbol::EPSILON);
        (0..upper.len().max(lower.len()))
            .map(move |index| Label::new(at(upper, index), at(lower, index)))
    }

    /// Renames the classes with a function that keeps them apart.
    #[inline]
    pub fn map(self, rename: impl Fn(Symbol) -> Symbol) -> Label {
        if self.is_different() {
            Label::different(rename(self.upper()))
        } else {
            Label::new(rename(self.upper()), rename(self.lower()))
        }
    }

    /// Any number will do for the algorithms that take a label for a letter. Number 0 is `0:0`.
    #[inline]
    pub(crate) const fn from_bits(bits: u32) -> Label {
        Label(bits)
    }

    #[inline]
    pub(crate) const fn bits(self) -> u32 {
        self.0
    }
}

/// A transition. Arcs order by upper symbol, then lower symbol, then target.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Arc {
    pub target: StateId,
    pub label: Label,
}

impl Arc {
    #[inline]
    pub const fn new(label: Label, target: StateId) -> Arc {
        Arc { target, label }
    }

    #[inline]
    pub(crate) const fn bits(self) -> u64 {
        (self.label.0 as u64) << 32 | self.target as u64
    }
}

impl Ord for Arc {
    #[inline]
    fn cmp(&self, other: &Arc) -> Ordering {
        self.bits().cmp(&other.bits())
    }
}

impl PartialOrd for Arc {
    #[inline]
    fn partial_cmp(&self, other: &Arc) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// Scatters bits well enough that sums of the results can stand for sets.
#[inline]
pub(crate) const fn scatter(mut bits: u64) -> u64 {
    bits = (bits ^ bits >> 32).wrapping_mul(0xD6E8_FEB8_6659_FD93);
    bits = (bits ^ bits >> 32).wrapping_mul(0xD6E8_FEB8_6659_FD93);
    bits ^ bits >> 32
}

/// Spreads a stored half of a hash over the whole word, both ends of which a table uses.
#[inline]
pub(crate) const fn widen(hash: u32) -> u64 {
    (hash as u64) << 32 | hash as u64
}
