//! Splits a rule into its shape and its operands.

use super::{Part, Resolved, Resolver};
use crate::operation::Operation;
use crate::plan::Value;
use crate::rule_shape::{GroupShape, MappingShape, ReplacementShape};
use crate::warnings::Role;
use crate::words::Word;
use diagnostics::Span;
use rules::Direction;
use syntax::tree::{Context, Replacement, RuleGroup, Target, Term};

/// An operand of a rule, which is the empty string if left out, and what it does there.
type Place<'t> = (Option<&'t Term>, Role);

impl Resolver<'_> {
    pub(super) fn replace(&mut self, groups: &[RuleGroup], span: &Span) -> Resolved<Value> {
        let mut places = Vec::new();
        let shapes = groups.iter().map(|group| group_shape(group, &mut places));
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

fn group_shape<'t>(group: &'t RuleGroup, places: &mut Vec<Place<'t>>) -> GroupShape {
    let replacements = group.replacements.iter();
    let replacements = replacements
        .map(|one| replacement_shape(one, places))
        .collect();
    places.extend(context_places(&group.contexts));
    GroupShape {
        replacements,
        context_count: group.contexts.len(),
        sides: group.sides,
    }
}

fn replacement_shape<'t>(
    replacement: &'t Replacement,
    places: &mut Vec<Place<'t>>,
) -> ReplacementShape {
    let (left_role, right_role) = match (replacement.arrow.direction, &replacement.right) {
        (Direction::Both, _) | (_, Target::Transducer) => (Role::Plain, Role::Plain),
        (Direction::Down, _) => (Role::Matched, Role::Written),
        (Direction::Up, _) => (Role::Written, Role::Matched),
    };
    places.push((Some(&replacement.left), left_role));
    let mapping = match &replacement.right {
        Target::Language(term) => {
            places.push((Some(term), right_role));
            MappingShape::Pair
        }
        Target::Markup(before, after) => {
            places.extend([(before.as_ref(), right_role), (after.as_ref(), right_role)]);
            MappingShape::Markup
        }
        Target::Transducer => MappingShape::Transducer,
    };
    ReplacementShape {
        mapping,
        arrow: replacement.arrow,
        dotted: replacement.dotted,
    }
}

fn context_places(contexts: &[Context]) -> impl Iterator<Item = Place<'_>> {
    let halves = contexts
        .iter()
        .flat_map(|context| [&context.left, &context.right]);
    halves.map(|half| (half.as_ref(), Role::Matched))
}
