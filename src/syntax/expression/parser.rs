//! Groups tokens by precedence, in one pass with no backtracking.
//!
//! A run of operators of one level becomes one flat node, so the depth of a tree follows the
//! nesting of its text and not its length. That nesting is limited here, which lets every later
//! walk over a tree recurse.

use super::error::Parsed;
use super::lexer::{Lexer, count, repeat_between};
use super::token::{Level, TokenKind};
use super::tree::{Call, Link, Substitution, Term, TermKind, Unary, chained, crossed};
use super::unexpected;
use diagnostics::Span;
use grammar::expression::Rule;

/// How deep brackets, calls, rules and unary operators may nest in one expression.
const MAX_NESTING: usize = 250;

/// What a comma would separate at the present depth of brackets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Commas {
    Nothing,
    Arguments,
    RuleParts,
}

pub(super) struct Parser<'a> {
    pub lexer: Lexer<'a>,
    pub commas: Commas,
    pub depth: usize,
    /// The greatest depth inside the present operand. Each suffix goes on top of that.
    deepest: usize,
}

impl<'a> Parser<'a> {
    pub fn new(lexer: Lexer<'a>) -> Self {
        Self {
            lexer,
            commas: Commas::Nothing,
            depth: 0,
            deepest: 0,
        }
    }

    /// An expression whose operators bind no more loosely than `loosest`.
    pub fn expression(&mut self, loosest: Level) -> Parsed<Term> {
        let mut term = if loosest >= Level::Rule && self.lexer.peek()?.is(Rule::open_dotted) {
            self.replace_rule(None)?
        } else {
            self.unary()?
        };
        if loosest >= Level::Rule
            && matches!(term.kind, TermKind::Replace(_))
            && self.lexer.peek()?.is(Rule::double_comma)
        {
            term = self.parallel_set(term)?;
        }
        while let Some(level) = self.next_level()?.filter(|&level| level <= loosest) {
            term = match level {
                Level::Ignore => self.chain(term, level, None),
                Level::Concatenation => self.concatenation(term),
                Level::Boolean => self.chain(term, level, Some(Level::Concatenation)),
                Level::Order => self.chain(term, level, Some(Level::Boolean)),
                Level::Rule => self.rule(term),
                Level::Composition => self.chain(term, level, Some(Level::Rule)),
            }?;
        }
        Ok(term)
    }

    /// The level of the operator that comes next, if one does.
    fn next_level(&mut self) -> Parsed<Option<Level>> {
        let token = self.lexer.peek()?;
        Ok(match token.kind {
            TokenKind::Infix(_, level) => Some(level),
            TokenKind::Arrow(_) | TokenKind::Mark(Rule::restrict) => Some(Level::Rule),
            _ => token.starts_operand().then_some(Level::Concatenation),
        })
    }

    fn chain(&mut self, first: Term, level: Level, tighter: Option<Level>) -> Parsed<Term> {
        let mut links = Vec::new();
        while let TokenKind::Infix(operator, next_level) = self.lexer.peek()?.kind
            && next_level == level
        {
            self.lexer.take()?;
            let operand = match tighter {
                Some(tighter) => self.expression(tighter),
                None => self.unary(),
            }?;
            links.push(Link { operator, operand });
        }
        Ok(chained(first, links))
    }

    fn concatenation(&mut self, first: Term) -> Parsed<Term> {
        let mut terms = vec![first];
        while self.lexer.peek()?.starts_operand() {
            terms.push(self.expression(Level::Ignore)?);
        }
        terms.shrink_to_fit();
        Ok(Term {
            span: terms[0].span.through(&terms[terms.len() - 1].span),
            kind: TermKind::Concatenation(terms),
        })
    }

    /// An operand with the postfix operators and `:` that follow it.
    fn unary(&mut self) -> Parsed<Term> {
        let deepest_before = std::mem::replace(&mut self.deepest, self.depth);
        let term = self.operand().and_then(|term| self.suffixes(term));
        self.deepest = self.deepest.max(deepest_before);
        term
    }

    fn suffixes(&mut self, mut term: Term) -> Parsed<Term> {
        loop {
            let token = self.lexer.take()?;
            term = match token.kind {
                TokenKind::Postfix(operator) => {
                    let (operator, end) = self.bare_range(operator, token.span)?;
                    applied(operator, term.span.through(&end), term)
                }
                TokenKind::Mark(Rule::pair) => crossed(term, self.operand()?),
                _ => {
                    self.lexer.put_back(token);
                    return Ok(term);
                }
            };
            self.reach(self.deepest + 1, &term.span)?;
        }
    }

    /// Extends `^1` to HFST's `^1,2`, where the comma can mean nothing else.
    fn bare_range(&mut self, operator: Unary, span: Span) -> Parsed<(Unary, Span)> {
        if let Unary::Repeat { min, .. } = operator
            && self.commas == Commas::Nothing
            && span
                .text()
                .starts_with(|first: char| first.is_ascii_digit())
            && let Some(comma) = self.accept(Rule::comma)?
        {
            let limit = self.lexer.take()?;
            if !limit.span.text().bytes().all(|byte| byte.is_ascii_digit()) {
                return Err(comma.error("unexpected `,`").into());
            }
            let span = span.through(&limit.span);
            let max = count(limit.span.text(), &span)?;
            return Ok((repeat_between(min, max, &span)?, span));
        }
        Ok((operator, span))
    }

    fn operand(&mut self) -> Parsed<Term> {
        let token = self.lexer.take()?;
        if let TokenKind::Operand(term) = token.kind {
            return Ok(term);
        }
        if !token.starts_operand() {
            return Err(unexpected::instead_of("an expression", &token));
        }
        let (depth, commas) = (self.depth, self.commas);
        self.descend(&token.span)?;
        let term = match token.kind {
            TokenKind::Prefix(operator) => self.prefixed(operator, &token.span),
            TokenKind::Call(name) => self.call(name, &token.span),
            TokenKind::Mark(Rule::open_parenthesis) => self.optional(&token.span),
            TokenKind::Mark(Rule::open_substitution) => self.substitution(&token.span),
            _ => self.group(&token.span, Rule::close_bracket),
        };
        (self.depth, self.commas) = (depth, commas);
        term
    }

    fn prefixed(&mut self, operator: Unary, start: &Span) -> Parsed<Term> {
        let operand = match operator {
            Unary::TermComplement if self.lexer.dialect.is_hfst() => self.operand_or_pair(),
            Unary::TermComplement => self.operand(),
            _ => self.unary(),
        }?;
        Ok(applied(operator, start.through(&operand.span), operand))
    }

    fn operand_or_pair(&mut self) -> Parsed<Term> {
        let upper = self.operand()?;
        if self.accept(Rule::pair)?.is_none() {
            return Ok(upper);
        }
        Ok(crossed(upper, self.operand()?))
    }

    /// What stands between a bracket and its `closing` one; nothing is the empty string.
    pub fn group(&mut self, opening: &Span, closing: Rule) -> Parsed<Term> {
        self.commas = Commas::Nothing;
        let kind = if self.lexer.peek()?.is(closing) {
            TermKind::EmptyString
        } else {
            let inside = self.expression(Level::Composition)?;
            match inside.kind {
                // A name keeps its own span, by which messages tell how it was written.
                TermKind::Name(_) => TermKind::Concatenation(vec![inside]),
                kind => kind,
            }
        };
        let span = self.close(opening, closing)?;
        Ok(Term { span, kind })
    }

    fn optional(&mut self, opening: &Span) -> Parsed<Term> {
        let inside = self.group(opening, Rule::close_parenthesis)?;
        Ok(applied(Unary::Optional, inside.span.clone(), inside))
    }

    fn call(&mut self, name: Box<str>, opening: &Span) -> Parsed<Term> {
        self.commas = Commas::Arguments;
        let mut arguments = Vec::new();
        if !self.lexer.peek()?.is(Rule::close_parenthesis) {
            arguments.push(self.expression(Level::Composition)?);
            while self.accept(Rule::comma)?.is_some() {
                arguments.push(self.expression(Level::Composition)?);
            }
        }
        Ok(Term {
            span: self.close(opening, Rule::close_parenthesis)?,
            kind: TermKind::Call(Box::new(Call { name, arguments })),
        })
    }

    fn substitution(&mut self, opening: &Span) -> Parsed<Term> {
        self.commas = Commas::Arguments;
        let network = self.expression(Level::Composition)?;
        self.expect(Rule::comma, "`,` and the symbol to replace")?;
        let old = self.single_symbol()?;
        self.expect(Rule::comma, "`,` and the symbols to put in its place")?;
        let mut new = Vec::new();
        while self.lexer.peek()?.starts_operand() {
            new.push(self.single_symbol()?);
        }
        Ok(Term {
            span: self.close(opening, Rule::close_bracket)?,
            kind: TermKind::Substitution(Box::new(Substitution { network, old, new })),
        })
    }

    fn single_symbol(&mut self) -> Parsed<Term> {
        let token = self.lexer.take()?;
        match token.kind {
            TokenKind::Operand(
                term @ Term {
                    kind: TermKind::Name(_) | TermKind::Symbol(_) | TermKind::EmptyString,
                    ..
                },
            ) => Ok(term),
            _ => Err(unexpected::instead_of("a symbol", &token)),
        }
    }

    /// Takes the closing bracket, and gives the span from the opening one.
    fn close(&mut self, opening: &Span, closing: Rule) -> Parsed<Span> {
        let token = self.lexer.take()?;
        if token.is(closing) {
            Ok(opening.through(&token.span))
        } else {
            Err(unexpected::in_brackets(opening, closing, &token))
        }
    }

    pub fn accept(&mut self, mark: Rule) -> Parsed<Option<Span>> {
        if self.lexer.peek()?.is(mark) {
            Ok(Some(self.lexer.take()?.span))
        } else {
            Ok(None)
        }
    }

    pub fn expect(&mut self, mark: Rule, description: &str) -> Parsed<Span> {
        let token = self.lexer.take()?;
        if token.is(mark) {
            Ok(token.span)
        } else {
            Err(unexpected::instead_of(description, &token))
        }
    }

    pub fn descend(&mut self, span: &Span) -> Parsed<()> {
        self.depth += 1;
        self.reach(self.depth, span)
    }

    fn reach(&mut self, depth: usize, span: &Span) -> Parsed<()> {
        self.deepest = self.deepest.max(depth);
        if depth > MAX_NESTING {
            let message = format!("this expression nests more than {MAX_NESTING} levels deep");
            let help = "give the inner parts names with `define`";
            return Err(span.error(message).with_help(help).into());
        }
        Ok(())
    }

    /// The inside of `[. .]`, whose opening bracket comes next.
    pub fn dotted(&mut self) -> Parsed<Term> {
        let opening = self.lexer.take()?.span;
        let (depth, commas) = (self.depth, self.commas);
        self.descend(&opening)?;
        let term = self.group(&opening, Rule::close_dotted);
        (self.depth, self.commas) = (depth, commas);
        term
    }
}

fn applied(operator: Unary, span: Span, operand: Term) -> Term {
    Term {
        span,
        kind: TermKind::Unary(operator, Box::new(operand)),
    }
}
