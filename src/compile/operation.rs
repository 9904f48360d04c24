//! What a node of the plan does, and the engine call for each operator.

use std::collections::BTreeMap;

use super::builtin::Builtin;
use super::lexc::Lexicons;
use super::rule_shape::{self, GroupShape};
use super::words::{Multichars, WordList};
use diagnostics::Diagnostic;
use fst::two_level::Pair;
use fst::{Engine, Network, Shared};
use syntax::Dialect;
use syntax::tree::{Binary, Unary};

/// The classes that `list` defines, by name.
pub(super) type Lists = BTreeMap<String, Vec<String>>;

/// Equal operations on the same operands give the same network, and share a node.
#[derive(PartialEq, Eq, Hash)]
pub(super) enum Operation {
    Words(WordList),
    AnySymbol,
    /// HFST's `\A`.
    AnySymbolBut,
    /// The operands are the entries in `< >`.
    Lexc(Box<Lexicons>),
    Union,
    Concatenate,
    Intersect,
    /// With how each operand was written: a name, or the start of its text. A command gives none.
    Cascade(Vec<Box<str>>),
    Unary(Unary),
    Binary(Binary, Option<Shared<Lists>>),
    Builtin(Builtin),
    Substitute {
        old: String,
        new: Vec<String>,
    },
    Replace(Vec<GroupShape>, Dialect),
    /// The operands are the center, and then both halves of each context.
    Restrict(Dialect),
    /// Sites of a two-level rule, and what is put at their marks.
    FillSites,
    SameLexicalSide(Shared<[Pair]>),
    /// With the pairs that the rule does not see.
    TransducerOfPairs(Shared<[Pair]>, Vec<usize>),
}

impl Operation {
    pub fn apply(
        &self,
        engine: &Engine,
        multichars: &Multichars,
        operands: &[Network],
        warnings: &mut Vec<Diagnostic>,
    ) -> fst::Result<Network> {
        match self {
            Self::Words(words) => words.build(engine, multichars),
            Self::AnySymbol => Ok(Network::any_symbol()),
            Self::AnySymbolBut => {
                engine.subtract(&Network::any_symbol(), &engine.drop_weights(&operands[0])?)
            }
            Self::Lexc(lexicons) => lexicons.build(engine, operands, warnings),
            Self::FillSites => engine.fill_sites(&operands[0], &operands[1]),
            Self::SameLexicalSide(pairs) => engine.same_lexical_side(&operands[0], pairs),
            Self::TransducerOfPairs(pairs, unseen) => {
                engine.transducer_of_pairs(&operands[0], pairs, unseen)
            }
            Self::Union => engine.union(operands),
            Self::Concatenate => engine.concatenate(operands),
            Self::Intersect => engine.intersect(operands),
            Self::Cascade(_) => engine.compose_cascade(operands),
            Self::Unary(operator) => unary(engine, *operator, &operands[0]),
            Self::Binary(operator, lists) => binary(engine, *operator, lists.as_deref(), operands),
            Self::Builtin(function) => function.apply(engine, operands),
            Self::Substitute { old, new } => {
                let new: Vec<&str> = new.iter().map(String::as_str).collect();
                engine.substitute_symbol(&operands[0], old, &new)
            }
            Self::Replace(shapes, dialect) => {
                rule_shape::replace(engine, shapes, operands, *dialect)
            }
            Self::Restrict(dialect) => {
                let (contexts, _) = operands[1..].as_chunks();
                rules::restrict(engine, &operands[0], contexts, dialect.is_hfst())
            }
        }
    }
}

fn unary(engine: &Engine, operator: Unary, operand: &Network) -> fst::Result<Network> {
    match operator {
        Unary::Optional => engine.optional(operand),
        Unary::TermComplement => engine.term_complement(operand),
        Unary::Star => engine.star(operand),
        Unary::Plus => engine.plus(operand),
        Unary::Repeat { min, max } => {
            engine.repeat(operand, min as usize, max.map(|max| max as usize))
        }
        Unary::Reverse => engine.reverse(operand),
        Unary::Invert => engine.invert(operand),
        Unary::Project(side) => engine.project(operand, side),
        Unary::EliminateFlags => engine.eliminate_flags(operand, None),
        Unary::OneLevel => engine.one_level(operand),
        Unary::TwoLevel => engine.two_level(operand),
        Unary::Complement => engine.complement(operand),
        Unary::Contains => engine.contains(operand),
        Unary::ContainsWeighted(weight) => rules::weigh_occurrences(engine, operand, weight),
        Unary::Weigh(weight) => engine.weigh(operand, weight),
        Unary::ContainsOne => engine.contains_one(operand),
        Unary::ContainsAtMostOne => engine.contains_at_most_one(operand),
    }
}

fn binary(
    engine: &Engine,
    operator: Binary,
    lists: Option<&Lists>,
    operands: &[Network],
) -> fst::Result<Network> {
    let (left, right) = (&operands[0], &operands[1]);
    let implies = |premise, conclusion: &Network| {
        engine.union(&[engine.complement(premise)?, conclusion.clone()])
    };
    let merge = |filler, template| {
        let lists = lists.into_iter().flatten();
        let lists: Vec<_> = lists
            .map(|(name, members)| (&name[..], &members[..]))
            .collect();
        engine.merge(filler, template, &lists)
    };
    match operator {
        Binary::CrossProduct => engine.cross_product(left, right),
        Binary::Ignore => engine.ignore(left, right),
        Binary::IgnoreInside => engine.ignore_inside(left, right),
        Binary::RightQuotient => engine.right_quotient(left, right),
        Binary::LeftQuotient => engine.left_quotient(left, right),
        Binary::InterleavedQuotient => engine.interleaved_quotient(left, right),
        Binary::Union => engine.union(operands),
        Binary::Intersect => engine.intersect(operands),
        Binary::Subtract => engine.subtract(left, right),
        Binary::PriorityUnion(side) => engine.priority_union(left, right, side),
        Binary::SubtractSide(side) => engine.subtract_side(left, right, side),
        Binary::Implies => implies(left, right),
        Binary::IfAndOnlyIf => engine.intersect(&[implies(left, right)?, implies(right, left)?]),
        Binary::Precedes => engine.precedes(left, right),
        Binary::Follows => engine.follows(left, right),
        Binary::Shuffle => engine.shuffle(left, right),
        Binary::Compose => engine.compose(left, right),
        Binary::LenientCompose => engine.lenient_compose(left, right),
        Binary::MergeRight => merge(left, right),
        Binary::MergeLeft => merge(right, left),
    }
}
