//! The expressions and contexts of two-level rules, as nodes of the plan.
//!
//! Each pair is one symbol, so a rule is a language. A *site* is a string with a mark between two of
//! its pairs, and the sites that a rule's contexts allow are a language too.

use std::collections::BTreeSet;

use super::scope::{Binding, Meaning, Scope};
use crate::operation::Operation;
use crate::plan::Value;
use crate::resolve::Resolver;
use diagnostics::{Diagnostic, Span};
use fst::WORD_EDGE;
use fst::two_level::pair_letter;
use syntax::tree::{Binary, Unary};
use syntax::twolc::tree::{Rule, Term, TermKind};

pub struct Planner<'a, 'c> {
    pub resolver: &'a mut Resolver<'c>,
    pub scope: &'a Scope<'a>,
    /// Those so far, each with the diacritics that it names.
    pub definitions: Vec<(Value, BTreeSet<usize>)>,
    /// The diacritics that the terms have named since this was last emptied.
    pub named_diacritics: BTreeSet<usize>,
}

impl Planner<'_, '_> {
    pub fn term(&mut self, term: &Term, binding: &Binding) -> Result<Value, Diagnostic> {
        let span = &term.span;
        Ok(match &term.kind {
            TermKind::Item(item) => match self.scope.meaning(item, binding)? {
                Meaning::Anything => self.resolver.any_symbol(span),
                Meaning::EmptyString => self.concatenate(Vec::new(), span),
                Meaning::Pairs(pairs) => {
                    self.note_diacritics(&pairs);
                    self.pairs(&pairs, span)
                }
                Meaning::Definition(index) => {
                    let Some((value, diacritics)) = self.definitions.get(index) else {
                        let message =
                            format!("`{}` is used before its definition ends", span.text());
                        return Err(span.error(message));
                    };
                    self.named_diacritics.extend(diacritics);
                    value.clone()
                }
            },
            TermKind::Unary(operator, operand) => {
                let operand = self.term(operand, binding)?;
                self.resolver.unary(*operator, operand, span)
            }
            TermKind::Concatenation(terms) => {
                let operands = terms
                    .iter()
                    .map(|term| self.term(term, binding))
                    .collect::<Result<_, _>>()?;
                self.concatenate(operands, span)
            }
            TermKind::Chain(first, links) => {
                let mut value = self.term(first, binding)?;
                for run in
                    links.chunk_by(|one, next| one.0 == Binary::Union && next.0 == Binary::Union)
                {
                    let mut operands = vec![value];
                    for (_, term) in run {
                        operands.push(self.term(term, binding)?);
                    }
                    let operation = match run[0].0 {
                        Binary::Union => Operation::Union,
                        other => Operation::Binary(other, None),
                    };
                    value = self.resolver.node(operation, operands, span);
                }
                value
            }
        })
    }

    pub fn note_diacritics(&mut self, pairs: &[usize]) {
        let diacritics = self.scope.diacritics.iter();
        self.named_diacritics
            .extend(diacritics.filter(|pair| pairs.contains(pair)));
    }

    /// The sites that fit one of a rule's contexts, and none of its exceptions.
    pub fn sites(&mut self, rule: &Rule, binding: &Binding) -> Result<Value, Diagnostic> {
        let allowed = self.contexts(&rule.contexts, binding, &rule.name)?;
        if rule.exceptions.is_empty() {
            return Ok(allowed);
        }
        let excepted = self.contexts(&rule.exceptions, binding, &rule.name)?;
        Ok(self.subtract(allowed, excepted, &rule.name))
    }

    fn contexts(
        &mut self,
        contexts: &[[Term; 2]],
        binding: &Binding,
        span: &Span,
    ) -> Result<Value, Diagnostic> {
        // The left halves of each distinct right half.
        let mut groups: Vec<(Value, Vec<Value>)> = Vec::new();
        for [left, right] in contexts {
            let (left, right) = (self.term(left, binding)?, self.term(right, binding)?);
            match groups.iter_mut().find(|(known, _)| *known == right) {
                Some((_, lefts)) => lefts.push(left),
                None => groups.push((right, vec![left])),
            }
        }
        let anything = self.anything(span);
        let site = |(right, lefts)| {
            let left = self.union(lefts, span);
            let halves = [vec![anything.clone(), left], vec![right, anything.clone()]]
                .map(|half| self.concatenate(half, span));
            self.site(halves, span)
        };
        let sites = groups.into_iter().map(site).collect();
        Ok(self.union(sites, span))
    }

    fn site(&mut self, [before, after]: [Value; 2], span: &Span) -> Value {
        let mark = self.resolver.one_of([WORD_EDGE], span);
        self.concatenate(vec![before, mark, after], span)
    }

    /// The sites within one word: between two boundaries, and with no other.
    pub fn sites_in_words(&mut self, span: &Span) -> Value {
        let boundary = self.pairs(&[0], span);
        let inner = self
            .resolver
            .unary(Unary::TermComplement, boundary.clone(), span);
        let inner = self.resolver.unary(Unary::Star, inner, span);
        let halves = [vec![boundary.clone(), inner.clone()], vec![inner, boundary]]
            .map(|half| self.concatenate(half, span));
        self.site(halves, span)
    }

    /// The strings that have a string of `filling` at none of the `sites`.
    pub fn forbid(&mut self, filling: Value, sites: Value, span: &Span) -> Value {
        let forbidden = self
            .resolver
            .node(Operation::FillSites, vec![sites, filling], span);
        self.resolver.unary(Unary::Complement, forbidden, span)
    }

    pub fn other_sites(&mut self, sites: Value, span: &Span) -> Value {
        let anything = self.anything(span);
        let all = self.site([anything.clone(), anything], span);
        self.subtract(all, sites, span)
    }

    pub fn pairs(&mut self, pairs: &[usize], span: &Span) -> Value {
        let names: Vec<String> = pairs
            .iter()
            .filter_map(|&pair| pair_letter(pair))
            .map(String::from)
            .collect();
        self.resolver.one_of(names.iter().map(String::as_str), span)
    }

    fn anything(&mut self, span: &Span) -> Value {
        let any = self.resolver.any_symbol(span);
        self.resolver.unary(Unary::Star, any, span)
    }

    pub fn subtract(&mut self, value: Value, removed: Value, span: &Span) -> Value {
        self.resolver.binary(Binary::Subtract, value, removed, span)
    }

    pub fn union(&mut self, operands: Vec<Value>, span: &Span) -> Value {
        self.resolver.combine(Operation::Union, operands, span)
    }

    fn concatenate(&mut self, operands: Vec<Value>, span: &Span) -> Value {
        self.resolver
            .combine(Operation::Concatenate, operands, span)
    }
}
