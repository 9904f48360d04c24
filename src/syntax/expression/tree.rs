//! The tree of a regular expression.

use diagnostics::{Diagnostic, Span};
use fst::{Side, Weight};

/// A whole expression, with what was doubtful in its text.
#[derive(Clone, Debug)]
pub struct Expression {
    pub term: Term,
    pub warnings: Vec<Diagnostic>,
}

#[derive(Clone, Debug)]
pub struct Term {
    pub span: Span,
    pub kind: TermKind,
}

#[derive(Clone, Debug)]
pub enum TermKind {
    /// A run of ordinary characters: a definition if there is one, and otherwise a symbol.
    Name(Box<str>),
    /// A quoted symbol.
    Symbol(Box<str>),
    /// `{abc}`: a symbol for each character.
    String(Box<str>),
    EmptyString,
    EmptyLanguage,
    AnySymbol,
    File(FileKind, Box<str>),
    Unary(Unary, Box<Term>),
    Concatenation(Vec<Term>),
    /// Binary operators of one level, grouped to the left. Flat, so that length is not depth.
    Chain(Box<Term>, Vec<Link>),
    Call(Box<Call>),
    Substitution(Box<Substitution>),
    Replace(Vec<RuleGroup>),
    Restrict(Box<Term>, Vec<Context>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    Binary,
    Text,
    SpacedText,
    Expression,
    Prolog,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unary {
    Optional,
    TermComplement,
    Star,
    Plus,
    Repeat {
        min: u32,
        max: Option<u32>,
    },
    Reverse,
    Invert,
    Project(Side),
    EliminateFlags,
    OneLevel,
    TwoLevel,
    Complement,
    Contains,
    ContainsOne,
    ContainsAtMostOne,
    /// `A::n`
    Weigh(Weight),
    /// `$::n A`
    ContainsWeighted(Weight),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Binary {
    CrossProduct,
    Ignore,
    IgnoreInside,
    RightQuotient,
    LeftQuotient,
    InterleavedQuotient,
    Union,
    Intersect,
    Subtract,
    PriorityUnion(Side),
    SubtractSide(Side),
    Implies,
    IfAndOnlyIf,
    Precedes,
    Follows,
    Shuffle,
    Compose,
    LenientCompose,
    /// `filler .m>. template`
    MergeRight,
    /// `template .<m. filler`
    MergeLeft,
}

/// An operator of a chain and the operand to its right.
#[derive(Clone, Debug)]
pub struct Link {
    pub operator: Binary,
    pub operand: Term,
}

#[derive(Clone, Debug)]
pub struct Call {
    /// A built-in function's name starts with `_`.
    pub name: Box<str>,
    pub arguments: Vec<Term>,
}

/// `` `[network, old, new...] ``; `old` and each of `new` is a name, a symbol or the empty string.
#[derive(Clone, Debug)]
pub struct Substitution {
    pub network: Term,
    pub old: Term,
    pub new: Vec<Term>,
}

/// An operand of a rule may be left out, and is then the empty string.
pub type RuleGroup = rules::RuleGroup<Option<Term>>;
pub type Replacement = rules::Replacement<Option<Term>>;
pub type Context = rules::Context<Option<Term>>;

/// `upper:lower`
pub(super) fn crossed(upper: Term, operand: Term) -> Term {
    let operator = Binary::CrossProduct;
    chained(upper, vec![Link { operator, operand }])
}

pub(super) fn chained(first: Term, links: Vec<Link>) -> Term {
    let last = links.last().map_or(&first, |link| &link.operand);
    Term {
        span: first.span.through(&last.span),
        kind: TermKind::Chain(Box::new(first), links),
    }
}
