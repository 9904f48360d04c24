//! The tree of a file of two-level rules.

pub use crate::script::Word;
use crate::tree::{Binary, Unary};
use diagnostics::Span;

#[derive(Default)]
pub struct Grammar {
    pub alphabet: Vec<Item>,
    pub diacritics: Vec<Atom>,
    pub sets: Vec<(Word, Vec<Atom>)>,
    pub definitions: Vec<(Word, Term)>,
    pub rules: Vec<Rule>,
}

/// One side of an item.
#[derive(Clone, PartialEq, Eq)]
pub enum Atom {
    /// `?`, or nothing beside a colon.
    Any,
    Zero,
    /// `.#.`
    Boundary,
    /// `#`: the boundary, or the character.
    Hash,
    /// A symbol, a set, a definition or a variable.
    Name(String),
}

/// `a` or `a:b`.
pub struct Item {
    pub span: Span,
    pub upper: Atom,
    /// `None` without a colon.
    pub lower: Option<Atom>,
}

pub struct Term {
    pub span: Span,
    pub kind: TermKind,
}

pub enum TermKind {
    Item(Item),
    Unary(Unary, Box<Term>),
    /// Of no terms, it is the empty string.
    Concatenation(Vec<Term>),
    /// Binary operators of one level, grouped to the left.
    Chain(Box<Term>, Vec<(Binary, Term)>),
}

pub struct Rule {
    /// With its quotes.
    pub name: Span,
    pub center: Center,
    /// What its arrow says; `<=>` says two things.
    pub demands: &'static [Demand],
    pub contexts: Vec<[Term; 2]>,
    pub exceptions: Vec<[Term; 2]>,
    /// The parts of its `where`, between which `and` stands.
    pub blocks: Vec<Block>,
}

pub enum Center {
    /// Each pair that one of them selects has a rule of its own.
    Pairs(Vec<Item>),
    /// `<[ expression ]>`
    Strings(Term),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Demand {
    /// `=>`: the centre stands at no other site.
    Only,
    /// `<=`: its lexical side has no other surface at these sites.
    Always,
    /// `/<=`
    Never,
}

pub struct Block {
    pub variables: Vec<(Word, Values)>,
    pub pairing: Pairing,
}

pub enum Values {
    Listed(Vec<Atom>),
    Set(Word),
}

/// Which values of a block's variables go together.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pairing {
    Freely,
    /// Those in the same place of their lists.
    Matched,
    /// Those that are all in different places.
    Mixed,
}

impl Term {
    /// Calls `visit` with each item, from the left.
    pub fn for_each_item(&self, visit: &mut impl FnMut(&Item)) {
        match &self.kind {
            TermKind::Item(item) => visit(item),
            TermKind::Unary(_, operand) => operand.for_each_item(visit),
            TermKind::Concatenation(terms) => {
                terms.iter().for_each(|term| term.for_each_item(visit))
            }
            TermKind::Chain(first, links) => {
                first.for_each_item(visit);
                links.iter().for_each(|(_, term)| term.for_each_item(visit));
            }
        }
    }
}

impl Rule {
    pub fn for_each_item(&self, visit: &mut impl FnMut(&Item)) {
        match &self.center {
            Center::Pairs(items) => items.iter().for_each(&mut *visit),
            Center::Strings(term) => term.for_each_item(visit),
        }
        self.contexts
            .iter()
            .chain(&self.exceptions)
            .flatten()
            .for_each(|half| half.for_each_item(visit));
    }
}
