//! Runs of one operator, which go to the engine whole, and the words among their operands, which
//! go to it as one list.

use rustc_hash::FxHashMap;

use super::{Part, Resolved, Resolver};
use crate::naming::short_name;
use crate::operation::Operation;
use crate::plan::Value;
use crate::warnings::{Role, range_warning};
use crate::words::{Word, WordList};
use diagnostics::Span;
use syntax::tree::{Binary, Link, Term, TermKind};

/// A concatenation: the word that it starts with, and the rest.
#[derive(Default)]
struct Sequence {
    start: Word,
    rest: Vec<Value>,
}

/// The operands of a union. `{cat} N | {dog} N` is kept as `[{cat} | {dog}] N`.
#[derive(Default)]
struct Alternatives {
    words: WordList,
    /// Each distinct rest with the words that precede it, in the order written.
    continued: Vec<(Vec<Value>, WordList)>,
    positions: FxHashMap<Vec<Value>, usize>,
}

impl From<Part> for Sequence {
    fn from(part: Part) -> Self {
        let mut sequence = Self::default();
        match part {
            Part::Word(word) => sequence.start = word,
            Part::Value(value) => sequence.rest.push(value),
        }
        sequence
    }
}

impl Alternatives {
    fn add(&mut self, Sequence { start, rest }: Sequence) {
        if rest.is_empty() {
            return self.words.push(&start);
        }
        let position = *self.positions.entry(rest).or_insert_with_key(|rest| {
            self.continued.push((rest.clone(), WordList::default()));
            self.continued.len() - 1
        });
        self.continued[position].1.push(&start);
    }
}

impl Resolver<'_> {
    pub(super) fn concatenation(&mut self, terms: &[Term], span: &Span) -> Resolved<Part> {
        let Sequence { start, mut rest } = self.sequence(terms)?;
        if rest.is_empty() {
            return Ok(Part::Word(start));
        }
        if !start.is_empty() {
            rest.insert(0, self.settle(Part::Word(start), span));
        }
        let value = self.combine(Operation::Concatenate, rest, span);
        Ok(Part::Value(value))
    }

    fn sequence(&mut self, terms: &[Term]) -> Resolved<Sequence> {
        let mut sequence = Sequence::default();
        let mut word = Word::default();
        for term in terms {
            match self.part(term)? {
                Part::Word(next) => word.append(&next),
                Part::Value(value) => {
                    self.end_word(&mut sequence, std::mem::take(&mut word), &term.span);
                    sequence.rest.push(value);
                }
            }
        }
        if let Some(last) = terms.last() {
            self.end_word(&mut sequence, word, &last.span);
        }
        Ok(sequence)
    }

    fn end_word(&mut self, sequence: &mut Sequence, word: Word, span: &Span) {
        if sequence.rest.is_empty() {
            sequence.start = word;
        } else if !word.is_empty() {
            sequence.rest.push(self.settle(Part::Word(word), span));
        }
    }

    pub(super) fn chain(&mut self, first: &Term, links: &[Link]) -> Resolved<Part> {
        self.look_for_ranges(first, links);
        let mut left = match links[0].operator {
            Binary::Compose => self.stage(first),
            _ => self.part(first),
        }?;
        let mut left_span = first.span.clone();
        for run in links.chunk_by(|one, next| one.operator == next.operator) {
            let span = first.span.through(&run[run.len() - 1].operand.span);
            left = match run[0].operator {
                Binary::Union => self.union(left, run, &span),
                Binary::Intersect => self.intersection(left, run, &span),
                Binary::Subtract => self.difference(left, run, &span),
                Binary::Compose => self.cascade(left, &left_span, run, &span),
                Binary::PriorityUnion(_) if !self.compiler.engine.flag_is_epsilon => {
                    self.priority_union(left, run, &span)
                }
                _ => self.one_by_one(left, &left_span, run),
            }?;
            left_span = span;
        }
        Ok(left)
    }

    fn look_for_ranges(&mut self, first: &Term, links: &[Link]) {
        let is_symbol = |term: &Term| match &term.kind {
            TermKind::Name(name) => {
                self.binding(name, &term.span).is_none()
                    && !self.compiler.definitions.contains_key(&**name)
            }
            kind => matches!(kind, TermKind::EmptyString),
        };
        // In `Letter-a-e` the `a` is itself subtracted.
        let minuends = links
            .iter()
            .map(|link| (link.operator != Binary::Subtract).then_some(&link.operand));
        let mut pairs = [Some(first)].into_iter().chain(minuends).zip(links);
        let warning = pairs.find_map(|(minuend, link)| {
            let minuend = minuend.filter(|_| link.operator == Binary::Subtract)?;
            (is_symbol(minuend) && is_symbol(&link.operand))
                .then(|| range_warning(&minuend.span, &link.operand.span))?
        });
        self.compiler.warnings.extend(warning);
    }

    fn union(&mut self, left: Part, run: &[Link], span: &Span) -> Resolved<Part> {
        let mut alternatives = Alternatives::default();
        alternatives.add(left.into());
        for link in run {
            alternatives.add(match &link.operand.kind {
                TermKind::Concatenation(terms) => {
                    self.descend(&link.operand.span)?;
                    let sequence = self.sequence(terms)?;
                    self.depth -= 1;
                    sequence
                }
                _ => self.part(&link.operand)?.into(),
            });
        }
        Ok(Part::Value(self.any_of(alternatives, span)))
    }

    fn any_of(&mut self, alternatives: Alternatives, span: &Span) -> Value {
        let mut operands = Vec::new();
        if !alternatives.words.is_empty() {
            operands.push(self.words(alternatives.words, span));
        }
        for (mut rest, starts) in alternatives.continued {
            if !starts.sole_word().is_some_and(|word| word.is_empty()) {
                rest.insert(0, self.words(starts, span));
            }
            operands.push(self.combine(Operation::Concatenate, rest, span));
        }
        self.combine(Operation::Union, operands, span)
    }

    fn operands(&mut self, left: Part, run: &[Link], span: &Span) -> Resolved<Vec<Value>> {
        let mut operands = vec![self.settle(left, span)];
        for link in run {
            operands.push(self.value(&link.operand)?);
        }
        Ok(operands)
    }

    fn intersection(&mut self, left: Part, run: &[Link], span: &Span) -> Resolved<Part> {
        let operands = self.operands(left, run, span)?;
        Ok(Part::Value(self.node(Operation::Intersect, operands, span)))
    }

    /// Subtracts all the words of the run at once, after its other operands.
    fn difference(&mut self, left: Part, run: &[Link], span: &Span) -> Resolved<Part> {
        let mut left = self.settle(left, span);
        let mut words = WordList::default();
        for link in run {
            match self.part(&link.operand)? {
                Part::Word(word) => words.push(&word),
                Part::Value(right) => left = self.binary(Binary::Subtract, left, right, span),
            }
        }
        if !words.is_empty() {
            let right = self.words(words, span);
            left = self.binary(Binary::Subtract, left, right, span);
        }
        Ok(Part::Value(left))
    }

    /// Joins the operands as a balanced tree, so that a long list of exceptions is not quadratic.
    fn priority_union(&mut self, left: Part, run: &[Link], span: &Span) -> Resolved<Part> {
        let mut operands = self.operands(left, run, span)?;
        while operands.len() > 1 {
            let join = |pair: &[Value]| match pair {
                [first, second] => {
                    self.binary(run[0].operator, first.clone(), second.clone(), span)
                }
                _ => pair[0].clone(),
            };
            operands = operands.chunks(2).map(join).collect();
        }
        Ok(Part::Value(operands.remove(0)))
    }

    fn cascade(
        &mut self,
        left: Part,
        left_span: &Span,
        run: &[Link],
        span: &Span,
    ) -> Resolved<Part> {
        let mut names = vec![short_name(left_span)];
        let mut operands = vec![self.settle(left, left_span)];
        for Link { operand, .. } in run {
            let part = self.stage(operand)?;
            operands.push(self.settle(part, &operand.span));
            names.push(short_name(&operand.span));
        }
        let value = self.node(Operation::Cascade(names), operands, span);
        Ok(Part::Value(value))
    }

    fn stage(&mut self, term: &Term) -> Resolved<Part> {
        match term.kind {
            TermKind::Name(_) => self.in_role(Role::Stage, |resolver| resolver.part(term)),
            _ => self.part(term),
        }
    }

    fn one_by_one(&mut self, mut left: Part, left_span: &Span, run: &[Link]) -> Resolved<Part> {
        for Link { operator, operand } in run {
            left = match (left, self.part(operand)?) {
                (Part::Word(upper), Part::Word(lower))
                    if *operator == Binary::CrossProduct
                        && upper.is_identity()
                        && lower.is_identity() =>
                {
                    Part::Word(upper.crossed_with(&lower))
                }
                (left, right) => {
                    let left = self.settle(left, left_span);
                    let right = self.settle(right, &operand.span);
                    let span = left_span.through(&operand.span);
                    Part::Value(self.binary(*operator, left, right, &span))
                }
            };
        }
        Ok(left)
    }

    pub fn binary(&mut self, operator: Binary, left: Value, right: Value, span: &Span) -> Value {
        let is_merge = matches!(operator, Binary::MergeLeft | Binary::MergeRight);
        let lists = is_merge.then(|| self.compiler.lists.clone());
        self.node(Operation::Binary(operator, lists), vec![left, right], span)
    }
}
