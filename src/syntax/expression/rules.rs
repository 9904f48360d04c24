//! Parses replace rules and restrictions.

use super::error::Parsed;
use super::parser::{Commas, Parser};
use super::token::{Level, Token, TokenKind};
use super::tree::{Context, Replacement, RuleGroup, Term, TermKind};
use super::unexpected;
use diagnostics::{Diagnostic, Span, Warning};
use grammar::expression::Rule;
use rules::{Arrow, ContextSides, Direction, Mapping};

/// A rule being parsed.
struct RuleParser<'p, 'a> {
    parser: &'p mut Parser<'a>,
    /// The rule's text so far.
    span: Span,
    /// Whether the rule is an argument, so that a comma may also end it.
    is_argument: bool,
    /// What followed a comma after a context and met an arrow: another replacement.
    next_left: Option<Term>,
    /// The level of its operands.
    loosest: Level,
}

impl Parser<'_> {
    /// The rule whose arrow comes next.
    pub(super) fn rule(&mut self, left: Term) -> Parsed<Term> {
        if self.accept(Rule::restrict)?.is_none() {
            return self.replace_rule(Some(left));
        }
        self.within_rule(left.span.clone(), |rule| {
            if rule.parser.lexer.dialect.is_hfst() {
                rule.loosest = Level::Boolean;
            }
            let contexts = rule.contexts()?;
            match rule.next_left.take() {
                Some(_) => Err(unexpected::second_arrow(rule.parser.lexer.peek()?)),
                None => Ok(TermKind::Restrict(Box::new(left), contexts)),
            }
        })
    }

    /// A replace rule, of which the first operand may have been parsed already.
    pub(super) fn replace_rule(&mut self, left: Option<Term>) -> Parsed<Term> {
        let start = match &left {
            Some(term) => term.span.clone(),
            None => self.lexer.peek()?.span.clone(),
        };
        self.within_rule(start, |rule| {
            let mut groups = vec![rule.group(left)?];
            rule.later_groups(&mut groups)?;
            Ok(TermKind::Replace(groups))
        })
    }

    /// The rest of a parallel set whose first rule stands in brackets.
    pub(super) fn parallel_set(&mut self, first: Term) -> Parsed<Term> {
        let TermKind::Replace(mut groups) = first.kind else {
            unreachable!("the caller has seen the rule")
        };
        self.within_rule(first.span, |rule| {
            rule.later_groups(&mut groups)?;
            Ok(TermKind::Replace(groups))
        })
    }

    fn within_rule(
        &mut self,
        span: Span,
        parse: impl FnOnce(&mut RuleParser<'_, '_>) -> Parsed<TermKind>,
    ) -> Parsed<Term> {
        self.descend(&span)?;
        let outer = std::mem::replace(&mut self.commas, Commas::RuleParts);
        let mut rule = RuleParser {
            parser: self,
            span,
            is_argument: outer == Commas::Arguments,
            next_left: None,
            loosest: Level::Order,
        };
        let kind = parse(&mut rule)?;
        let span = rule.span;
        self.commas = outer;
        self.depth -= 1;
        let next = self.lexer.peek()?;
        if let TokenKind::Arrow(_) | TokenKind::Mark(Rule::restrict) = next.kind {
            return Err(unexpected::second_arrow(next));
        }
        Ok(Term { span, kind })
    }
}

/// In HFST the first arrow of a group says how all its rules match, the empty string matches once at
/// a position, and `||` is the side that a rule reads.
fn read_as_hfst(group: &mut RuleGroup) {
    let first = group.replacements[0].arrow;
    for replacement in &mut group.replacements {
        replacement.arrow = Arrow {
            direction: replacement.arrow.direction,
            ..first
        };
        replacement.dotted = true;
    }
    if first.direction == Direction::Up {
        group.sides = match group.sides {
            ContextSides::Upper => ContextSides::Lower,
            ContextSides::Lower => ContextSides::Upper,
            ContextSides::LeftLower => ContextSides::RightLower,
            ContextSides::RightLower => ContextSides::LeftLower,
            ContextSides::Pairs => ContextSides::Pairs,
        };
    }
}

impl RuleParser<'_, '_> {
    /// What follows each `,,`: a rule, a rule in brackets, or more contexts for the one before.
    fn later_groups(&mut self, groups: &mut Vec<RuleGroup>) -> Parsed<()> {
        while self.parser.accept(Rule::double_comma)?.is_some() {
            let left = self.optional_operand()?;
            let next = self.parser.lexer.peek()?;
            let (at_center, at_arrow) = (next.is(Rule::center), next.is_arrow());
            match (left, groups.last_mut()) {
                (left, Some(last)) if at_center && !last.contexts.is_empty() => {
                    last.contexts.extend(self.contexts_from(left)?);
                    self.share_contexts(last)?;
                }
                (
                    Some(Term {
                        span,
                        kind: TermKind::Replace(inner),
                    }),
                    _,
                ) if !at_arrow => {
                    let note = Diagnostic::unlike_foma(
                        "this rule in brackets is part of the parallel set, as in xfst; foma can drop it",
                    );
                    self.parser.lexer.warnings.push(note.at(&span));
                    self.extend_to(&span);
                    groups.extend(inner);
                }
                (left, _) => groups.push(self.group(left)?),
            }
        }
        Ok(())
    }

    /// All up to the next `,,`.
    fn group(&mut self, left: Option<Term>) -> Parsed<RuleGroup> {
        let mut group = self.replacements_and_contexts(left)?;
        self.share_contexts(&mut group)?;
        if self.parser.lexer.dialect.is_hfst() {
            read_as_hfst(&mut group);
        }
        Ok(group)
    }

    /// As in foma, replacements that come after a context share it too.
    fn share_contexts(&mut self, group: &mut RuleGroup) -> Parsed<()> {
        while let Some(left) = self.next_left.take() {
            let message = "this replacement shares all its contexts with the one before it";
            let help = "to give each its own contexts, separate them with `,,`";
            let warning = left.span.warning(Warning::SharedContext, message);
            self.parser.lexer.warnings.push(warning.with_help(help));
            let more = self.replacements_and_contexts(Some(left))?;
            group.replacements.extend(more.replacements);
            group.contexts.extend(more.contexts);
        }
        Ok(())
    }

    fn replacements_and_contexts(&mut self, left: Option<Term>) -> Parsed<RuleGroup> {
        let mut group = RuleGroup {
            replacements: vec![self.replacement(left)?],
            contexts: Vec::new(),
            sides: ContextSides::Upper,
        };
        while let Some(comma) = self.parser.accept(Rule::comma)? {
            let left = self.optional_operand()?;
            let at_arrow = self.parser.lexer.peek()?.is_arrow();
            if self.is_argument && left.is_some() && !at_arrow {
                self.give_back(comma, left);
                return Ok(group);
            }
            group.replacements.push(self.replacement(left)?);
        }
        if let TokenKind::Sides(sides) = self.parser.lexer.peek()?.kind {
            self.parser.lexer.take()?;
            group.sides = sides;
            group.contexts = self.contexts()?;
        }
        Ok(group)
    }

    fn replacement(&mut self, left: Option<Term>) -> Parsed<Replacement> {
        let dotted_left = left.is_none() && self.parser.lexer.peek()?.is(Rule::open_dotted);
        let left = match left {
            Some(term) => term,
            None if dotted_left => self.parser.dotted()?,
            None => self.parser.expression(Level::Order)?,
        };
        let token = self.parser.lexer.take()?;
        let TokenKind::Arrow(arrow) = token.kind else {
            return Err(unexpected::instead_of("an arrow such as `->`", &token));
        };
        self.extend_to(&token.span);
        let dotted_right = self.parser.lexer.peek()?.is(Rule::open_dotted);
        let mapping = if dotted_right {
            let term = self.parser.dotted()?;
            self.extend_to(&term.span);
            Mapping::Pair(Some(left), Some(term))
        } else {
            self.mapping(Some(left))?
        };
        let dotted = match arrow.direction {
            Direction::Down => dotted_left,
            Direction::Up => dotted_right,
            Direction::Both => dotted_left || dotted_right,
        };
        if arrow.direction != Direction::Down && matches!(mapping, Mapping::Markup(..)) {
            let message = "markup with `...` needs an arrow that points right";
            return Err(token.span.error(message).into());
        }
        Ok(Replacement {
            mapping,
            arrow,
            dotted,
        })
    }

    /// Reads what stands right of an arrow.
    fn mapping(&mut self, left: Option<Term>) -> Parsed<Mapping<Option<Term>>> {
        let before = self.optional_operand()?;
        if let Some(term) = &before {
            self.extend_to(&term.span);
        }
        let Some(ellipsis) = self.parser.accept(Rule::ellipsis)? else {
            return Ok(match before {
                Some(_) => Mapping::Pair(left, before),
                None => Mapping::Transducer(left),
            });
        };
        let after = self.optional_operand()?;
        self.extend_to(after.as_ref().map_or(&ellipsis, |term| &term.span));
        Ok(Mapping::Markup(left, [before, after]))
    }

    fn contexts(&mut self) -> Parsed<Vec<Context>> {
        let left = self.optional_operand()?;
        self.contexts_from(left)
    }

    fn contexts_from(&mut self, left: Option<Term>) -> Parsed<Vec<Context>> {
        let mut contexts = vec![self.context(left)?];
        while let Some(comma) = self.parser.accept(Rule::comma)? {
            let left = self.optional_operand()?;
            let next = self.parser.lexer.peek()?;
            if left.is_some() && next.is_arrow() {
                self.next_left = left;
                break;
            }
            if self.is_argument && !next.is(Rule::center) {
                self.give_back(comma, left);
                break;
            }
            contexts.push(self.context(left)?);
        }
        Ok(contexts)
    }

    fn context(&mut self, left: Option<Term>) -> Parsed<Context> {
        let center = self.parser.lexer.take()?;
        if !center.is(Rule::center) {
            return Err(unexpected::in_context(&center));
        }
        let right = self.optional_operand()?;
        self.extend_to(right.as_ref().map_or(&center.span, |term| &term.span));
        Ok([left, right])
    }

    fn optional_operand(&mut self) -> Parsed<Option<Term>> {
        if self.parser.lexer.peek()?.starts_operand() {
            self.parser.expression(self.loosest).map(Some)
        } else {
            Ok(None)
        }
    }

    /// Returns a comma and what followed it, which turned out to begin the next argument.
    fn give_back(&mut self, comma: Span, operand: Option<Term>) {
        if let Some(term) = operand {
            self.parser.lexer.put_back(Token {
                span: term.span.clone(),
                kind: TokenKind::Operand(term),
            });
        }
        self.parser.lexer.put_back(Token {
            span: comma,
            kind: TokenKind::Mark(Rule::comma),
        });
    }

    fn extend_to(&mut self, last: &Span) {
        self.span = self.span.through(last);
    }
}
