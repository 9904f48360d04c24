//! A rule without its operands, which the plan keeps in one flat list, in the order written.

use std::hash::{Hash, Hasher};

use crate::fst::{self, Engine, Network};
use crate::rules::{self, Context, ContextSides, Mapping, Replacement, RuleGroup};
use crate::syntax::tree::Arrow;

#[derive(PartialEq, Eq)]
pub(super) struct GroupShape {
    pub replacements: Vec<ReplacementShape>,
    pub context_count: usize,
    pub sides: ContextSides,
}

#[derive(PartialEq, Eq)]
pub(super) struct ReplacementShape {
    pub mapping: MappingShape,
    pub arrow: Arrow,
    pub dotted: bool,
}

#[derive(PartialEq, Eq)]
pub(super) enum MappingShape {
    Pair,
    Markup,
    Transducer,
}

/// The operands already tell nearly all rules apart.
impl Hash for GroupShape {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.context_count.hash(hasher);
    }
}

struct Operands<'a>(std::slice::Iter<'a, Network>);

impl Operands<'_> {
    fn take(&mut self) -> Network {
        self.0
            .next()
            .expect("a shape has as many operands as places")
            .clone()
    }

    fn contexts(&mut self, count: usize) -> Vec<Context> {
        let context = |_| Context {
            left: self.take(),
            right: self.take(),
        };
        (0..count).map(context).collect()
    }

    fn replacement(&mut self, shape: &ReplacementShape) -> Replacement {
        let mapping = match shape.mapping {
            MappingShape::Pair => Mapping::Pair {
                upper: self.take(),
                lower: self.take(),
            },
            MappingShape::Markup => Mapping::Markup {
                matched: self.take(),
                before: self.take(),
                after: self.take(),
            },
            MappingShape::Transducer => Mapping::Transducer(self.take()),
        };
        Replacement {
            mapping,
            direction: shape.arrow.direction,
            optional: shape.arrow.optional,
            strategy: shape.arrow.strategy,
            dotted: shape.dotted,
        }
    }

    fn group(&mut self, shape: &GroupShape) -> RuleGroup {
        let replacements = shape.replacements.iter();
        RuleGroup {
            replacements: replacements.map(|shape| self.replacement(shape)).collect(),
            contexts: self.contexts(shape.context_count),
            sides: shape.sides,
        }
    }
}

pub(super) fn replace(
    engine: &Engine,
    shapes: &[GroupShape],
    operands: &[Network],
) -> fst::Result<Network> {
    let mut operands = Operands(operands.iter());
    let groups: Vec<_> = shapes.iter().map(|shape| operands.group(shape)).collect();
    rules::replace(engine, &groups)
}

/// Whether a side or a context that should be a language has pairs of different symbols.
pub(super) fn has_misplaced_relation(shapes: &[GroupShape], operands: &[Network]) -> bool {
    let mut operands = Operands(operands.iter());
    shapes
        .iter()
        .map(|shape| operands.group(shape))
        .any(|group| {
            let sides =
                group
                    .replacements
                    .iter()
                    .flat_map(|replacement| match &replacement.mapping {
                        Mapping::Pair { upper, lower } => vec![upper, lower],
                        Mapping::Markup {
                            matched,
                            before,
                            after,
                        } => vec![matched, before, after],
                        Mapping::Transducer(_) => Vec::new(),
                    });
            let contexts = group
                .contexts
                .iter()
                .filter(|_| group.sides != ContextSides::Pairs);
            let halves = contexts.flat_map(|context| [&context.left, &context.right]);
            !sides.chain(halves).all(Network::is_acceptor)
        })
}

/// Whether a rule with nothing after its arrow has a language before it, and so changes nothing.
pub(super) fn lacks_replacement(shapes: &[GroupShape], operands: &[Network]) -> bool {
    let mut operands = Operands(operands.iter());
    let mut replacements = shapes
        .iter()
        .flat_map(|shape| operands.group(shape).replacements);
    replacements.any(|rule| matches!(rule.mapping, Mapping::Transducer(copy) if copy.is_acceptor()))
}

pub(super) fn restrict(engine: &Engine, operands: &[Network]) -> fst::Result<Network> {
    let contexts = Operands(operands[1..].iter()).contexts(operands.len() / 2);
    rules::restrict(engine, &operands[0], &contexts)
}
