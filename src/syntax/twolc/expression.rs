//! The expressions of two-level rules.

use super::tokens::{Rule, Tokens};
use super::tree::{Term, TermKind};
use crate::expression::{count, repeat_between};
use crate::tree::{Binary, Unary};
use diagnostics::{Diagnostic, Span};

/// How deep brackets and unary operators may nest, so that every walk over a tree may recurse.
const MAX_NESTING: usize = 100;

const BOOLEANS: [(&str, Binary); 3] = [
    ("|", Binary::Union),
    ("&", Binary::Intersect),
    ("-", Binary::Subtract),
];
const PREFIXES: [(&str, Unary); 4] = [
    ("\\", Unary::TermComplement),
    ("~", Unary::Complement),
    ("$", Unary::Contains),
    ("$.", Unary::ContainsOne),
];
const POSTFIXES: [(&str, Unary); 2] = [("*", Unary::Star), ("+", Unary::Plus)];
const BRACKETS: [(&str, &str); 3] = [("[", "]"), ("{", "}"), ("(", ")")];

type Parsed = Result<Term, Diagnostic>;

impl Tokens {
    /// An expression; nothing at all is the empty string.
    pub(super) fn expression(&mut self) -> Parsed {
        self.boolean(0)
    }

    pub(super) fn starts_operand(&self) -> bool {
        self.peek().item.is_some()
            || PREFIXES.iter().any(|(sign, _)| self.is_at(sign))
            || BRACKETS.iter().any(|(sign, _)| self.is_at(sign))
    }

    pub(super) fn operator<T: Copy>(&mut self, table: &[(&str, T)]) -> Option<T> {
        table
            .iter()
            .find(|(sign, _)| self.accept(sign))
            .map(|&(_, operator)| operator)
    }

    fn boolean(&mut self, depth: usize) -> Parsed {
        self.chain(&BOOLEANS, Self::concatenation, depth)
    }

    fn chain(
        &mut self,
        operators: &[(&str, Binary)],
        operand: fn(&mut Self, usize) -> Parsed,
        depth: usize,
    ) -> Parsed {
        let (first, mut links) = (operand(self, depth)?, Vec::new());
        while let Some(operator) = self.operator(operators) {
            links.push((operator, operand(self, depth)?));
        }
        if links.is_empty() {
            return Ok(first);
        }
        Ok(Term {
            span: first.span.through(&self.previous),
            kind: TermKind::Chain(Box::new(first), links),
        })
    }

    fn concatenation(&mut self, depth: usize) -> Parsed {
        let (start, mut terms) = (self.peek().span.clone(), Vec::new());
        while self.starts_operand() {
            terms.push(self.chain(&[("/", Binary::Ignore)], Self::repeated, depth)?);
        }
        let span = match terms.len() {
            0 => start,
            1 => return Ok(terms.remove(0)),
            _ => start.through(&self.previous),
        };
        let kind = TermKind::Concatenation(terms);
        Ok(Term { span, kind })
    }

    fn repeated(&mut self, mut depth: usize) -> Parsed {
        let mut term = self.prefixed(depth)?;
        while let Some(operator) = self.operator(&POSTFIXES).map(Ok).or_else(|| self.power()) {
            depth = self.deeper(depth)?;
            term = self.applied(operator?, &term.span.clone(), term);
        }
        Ok(term)
    }

    fn prefixed(&mut self, depth: usize) -> Parsed {
        let start = self.peek().span.clone();
        if let Some(operator) = self.operator(&PREFIXES) {
            let operand = self.prefixed(self.deeper(depth)?)?;
            return Ok(self.applied(operator, &start, operand));
        }
        let term = self.operand(depth)?;
        Ok(match self.power() {
            Some(operator) => self.applied(operator?, &start, term),
            None => term,
        })
    }

    fn operand(&mut self, depth: usize) -> Parsed {
        if let Some(item) = self.item() {
            return Ok(Term {
                span: item.span.clone(),
                kind: TermKind::Item(item),
            });
        }
        let opening = self.peek().span.clone();
        let closing = self
            .operator(&BRACKETS)
            .ok_or_else(|| self.instead_of("an expression"))?;
        let inside = self.boolean(self.deeper(depth)?)?;
        self.expect(closing)
            .map_err(|error| error.with_related(&opening, "opened here"))?;
        Ok(if closing == ")" {
            self.applied(Unary::Optional, &opening, inside)
        } else {
            inside
        })
    }

    fn power(&mut self) -> Option<Result<Unary, Diagnostic>> {
        let span = (self.peek().rule == Rule::power)
            .then(|| self.take())??
            .span;
        let counts = span.text().trim_start_matches(['^', ' ']);
        let (least, most) = counts.split_once(',').unwrap_or((counts, counts));
        Some(
            count(least, &span).and_then(|least| repeat_between(least, count(most, &span)?, &span)),
        )
    }

    fn applied(&self, operator: Unary, start: &Span, operand: Term) -> Term {
        Term {
            span: start.through(&self.previous),
            kind: TermKind::Unary(operator, Box::new(operand)),
        }
    }

    fn deeper(&self, depth: usize) -> Result<usize, Diagnostic> {
        if depth == MAX_NESTING {
            let message = format!("this expression nests more than {MAX_NESTING} levels deep");
            let help = "give the inner parts names under `Definitions`";
            return Err(self.previous.error(message).with_help(help));
        }
        Ok(depth + 1)
    }
}
