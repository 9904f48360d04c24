//! Splits a rule into its shape and its operands.

use super::{Part, Resolved, Resolver};
use crate::operation::Operation;
use crate::plan::Value;
use crate::warnings::Role;
use crate::words::Word;
use diagnostics::Span;
use rules::{Direction, Mapping};
use syntax::tree::{Context, Replacement, RuleGroup, Term};

/// An operand of a rule, which is the empty string if left out, and what it does there.
type Place<'t> = (Option<&'t Term>, Role);

impl Resolver<'_> {
    pub(super) fn replace(&mut self, groups: &[RuleGroup], span: &Span) -> Resolved<Value> {
        let mut places = Vec::new();
        for group in groups {
            places.extend(group.replacements.iter().flat_map(replacement_places));
            places.extend(context_places(&group.contexts));
        }
        let shapes = groups.iter().map(|group| group.with_operands(|| ()));
        let operation = Operation::Replace(shapes.collect(), self.compiler.dialect);
        self.rule(operation, places, span)
    }

    pub(super) fn restrict(
        &mut self,
        center: &Term,
        contexts: &[Context],
        span: &Span,
    ) -> Resolved<Value> {
        let mut places = vec![(Some(center), Role::Matched)];
        places.extend(context_places(contexts));
        self.rule(Operation::Restrict(self.compiler.dialect), places, span)
    }

    fn rule(
        &mut self,
        operation: Operation,
        places: Vec<Place<'_>>,
        span: &Span,
    ) -> Resolved<Value> {
        let mut operands = Vec::with_capacity(places.len());
        for (term, role) in places {
            operands.push(match term {
                Some(term) => self.in_role(role, |resolver| resolver.value(term))?,
                None => self.settle(Part::Word(Word::default()), span),
            });
        }
        Ok(self.node(operation, operands, span))
    }

    pub(super) fn in_role<T>(&mut self, role: Role, resolve: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.role, role);
        let result = resolve(self);
        self.role = outer;
        result
    }
}

fn replacement_places(rule: &Replacement) -> impl Iterator<Item = Place<'_>> {
    let (left, right) = match (rule.arrow.direction, &rule.mapping) {
        (Direction::Both, _) | (_, Mapping::Transducer(_)) => (Role::Plain, Role::Plain),
        (Direction::Down, _) => (Role::Matched, Role::Written),
        (Direction::Up, _) => (Role::Written, Role::Matched),
    };
    let terms = rule.mapping.operands().into_iter().map(Option::as_ref);
    terms.zip([left, right, right])
}

fn context_places(contexts: &[Context]) -> impl Iterator<Item = Place<'_>> {
    let halves = contexts.iter().flatten();
    halves.map(|half| (half.as_ref(), Role::Matched))
}
