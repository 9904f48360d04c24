//! The tokens of an expression, and what each operator's rule in the grammar stands for.

use super::tree::{Binary, Term, Unary};
use diagnostics::Span;
use fst::Side;
use grammar::expression::Rule;
use rules::{Arrow, ContextSides, Direction, Strategy};

/// How loosely a binary operator binds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    Ignore,
    Concatenation,
    Boolean,
    Order,
    Rule,
    Composition,
}

pub(super) struct Token {
    pub span: Span,
    pub kind: TokenKind,
}

pub(super) enum TokenKind {
    Operand(Term),
    /// A name and the `(` that touches it.
    Call(Box<str>),
    Prefix(Unary),
    Postfix(Unary),
    Infix(Binary, Level),
    Arrow(Arrow),
    Sides(ContextSides),
    /// A bracket or separator, which means nothing alone. The end of the text is `EOI`.
    Mark(Rule),
}

impl Token {
    pub fn is(&self, mark: Rule) -> bool {
        matches!(self.kind, TokenKind::Mark(rule) if rule == mark)
    }

    pub fn is_arrow(&self) -> bool {
        matches!(self.kind, TokenKind::Arrow(_))
    }

    pub fn starts_operand(&self) -> bool {
        use Rule::{open_bracket, open_parenthesis, open_substitution};
        matches!(
            self.kind,
            TokenKind::Operand(_)
                | TokenKind::Call(_)
                | TokenKind::Prefix(_)
                | TokenKind::Mark(open_bracket | open_parenthesis | open_substitution)
        )
    }
}

/// The token for a rule whose text does not matter.
pub(super) fn fixed_token(rule: Rule) -> TokenKind {
    use TokenKind::{Infix, Mark, Postfix, Prefix, Sides};
    match rule {
        Rule::term_complement => Prefix(Unary::TermComplement),
        Rule::complement => Prefix(Unary::Complement),
        Rule::contains => Prefix(Unary::Contains),
        Rule::contains_one => Prefix(Unary::ContainsOne),
        Rule::contains_at_most_one => Prefix(Unary::ContainsAtMostOne),
        Rule::star => Postfix(Unary::Star),
        Rule::plus => Postfix(Unary::Plus),
        Rule::reverse => Postfix(Unary::Reverse),
        Rule::invert => Postfix(Unary::Invert),
        Rule::upper => Postfix(Unary::Project(Side::Upper)),
        Rule::lower => Postfix(Unary::Project(Side::Lower)),
        Rule::eliminate_flags => Postfix(Unary::EliminateFlags),
        Rule::one_level => Postfix(Unary::OneLevel),
        Rule::two_level => Postfix(Unary::TwoLevel),
        Rule::ignore => Infix(Binary::Ignore, Level::Ignore),
        Rule::ignore_inside => Infix(Binary::IgnoreInside, Level::Ignore),
        Rule::right_quotient => Infix(Binary::RightQuotient, Level::Ignore),
        Rule::left_quotient => Infix(Binary::LeftQuotient, Level::Ignore),
        Rule::interleaved_quotient => Infix(Binary::InterleavedQuotient, Level::Ignore),
        Rule::union => Infix(Binary::Union, Level::Boolean),
        Rule::intersect => Infix(Binary::Intersect, Level::Boolean),
        Rule::subtract => Infix(Binary::Subtract, Level::Boolean),
        Rule::upper_priority => Infix(Binary::PriorityUnion(Side::Upper), Level::Boolean),
        Rule::lower_priority => Infix(Binary::PriorityUnion(Side::Lower), Level::Boolean),
        Rule::upper_subtract => Infix(Binary::SubtractSide(Side::Upper), Level::Boolean),
        Rule::lower_subtract => Infix(Binary::SubtractSide(Side::Lower), Level::Boolean),
        Rule::implies => Infix(Binary::Implies, Level::Boolean),
        Rule::if_and_only_if => Infix(Binary::IfAndOnlyIf, Level::Boolean),
        Rule::precedes => Infix(Binary::Precedes, Level::Order),
        Rule::follows => Infix(Binary::Follows, Level::Order),
        Rule::shuffle => Infix(Binary::Shuffle, Level::Order),
        Rule::compose => Infix(Binary::Compose, Level::Composition),
        Rule::lenient_compose => Infix(Binary::LenientCompose, Level::Composition),
        Rule::cross_product => Infix(Binary::CrossProduct, Level::Composition),
        Rule::merge_right => Infix(Binary::MergeRight, Level::Composition),
        Rule::merge_left => Infix(Binary::MergeLeft, Level::Composition),
        Rule::on_upper => Sides(ContextSides::Upper),
        Rule::on_pairs => Sides(ContextSides::Pairs),
        Rule::on_left_lower => Sides(ContextSides::LeftLower),
        Rule::on_right_lower => Sides(ContextSides::RightLower),
        Rule::on_lower => Sides(ContextSides::Lower),
        mark => Mark(mark),
    }
}

/// Reads an arrow: the end with `@` is where matching starts, and a shaft means longest match.
pub(super) fn arrow(text: &str) -> Arrow {
    let shaft = text.trim_matches(['(', ')']);
    let direction = match (shaft.contains('<'), shaft.contains('>')) {
        (true, true) => Direction::Both,
        (true, false) => Direction::Up,
        (false, _) => Direction::Down,
    };
    let strategy = match shaft {
        "@->" | "<-@" => Strategy::LeftmostLongest,
        "@>" | "<@" => Strategy::LeftmostShortest,
        "->@" | "@<-" => Strategy::RightmostLongest,
        ">@" | "@<" => Strategy::RightmostShortest,
        _ => Strategy::Everywhere,
    };
    Arrow {
        direction,
        strategy,
        optional: shaft.len() < text.len(),
    }
}
