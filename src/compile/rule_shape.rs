//! A rule without its operands, which the plan keeps in one flat list, in the order written.

use fst::{Engine, Network};
use rules::{Context, ContextSides, Direction, Mapping, Replacement, RuleGroup, WORD_EDGE};
use syntax::Dialect;
use syntax::tree::Arrow;

#[derive(PartialEq, Eq, Hash)]
pub(super) struct GroupShape {
    pub replacements: Vec<ReplacementShape>,
    pub context_count: usize,
    pub sides: ContextSides,
}

#[derive(PartialEq, Eq, Hash)]
pub(super) struct ReplacementShape {
    pub mapping: MappingShape,
    pub arrow: Arrow,
    pub dotted: bool,
}

#[derive(PartialEq, Eq, Hash)]
pub(super) enum MappingShape {
    Pair,
    Markup,
    Transducer,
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
        let may_be_empty = |side: &&Network| side.is_final(0) || !side.is_acceptor();
        let matched = match (&mapping, shape.arrow.direction) {
            (
                Mapping::Pair { upper, .. } | Mapping::Markup { matched: upper, .. },
                Direction::Down,
            ) => vec![upper],
            (Mapping::Pair { lower, .. }, Direction::Up) => vec![lower],
            _ => mapping.networks(),
        };
        // Dots cost states, and mean nothing unless the empty string matches.
        let dotted = shape.dotted && matched.iter().any(may_be_empty);
        Replacement {
            mapping,
            direction: shape.arrow.direction,
            optional: shape.arrow.optional,
            strategy: shape.arrow.strategy,
            dotted,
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

/// The rule that has this shape and these operands.
pub(super) fn groups(shapes: &[GroupShape], operands: &[Network]) -> Vec<RuleGroup> {
    let mut operands = Operands(operands.iter());
    shapes.iter().map(|shape| operands.group(shape)).collect()
}

pub(super) fn replace(
    engine: &Engine,
    shapes: &[GroupShape],
    operands: &[Network],
    dialect: Dialect,
) -> fst::Result<Network> {
    let mut groups = groups(shapes, operands);
    // HFST ignores the edge of the word outside a context.
    let hfst_groups = groups.iter_mut().filter(|_| dialect.is_hfst());
    for replacement in hfst_groups.flat_map(|group| &mut group.replacements) {
        if let Mapping::Pair { upper, lower } = &mut replacement.mapping {
            for side in [upper, lower] {
                if side.has_symbol(WORD_EDGE) {
                    *side = engine.substitute_symbol(side, WORD_EDGE, &[""])?;
                }
            }
        }
    }
    rules::replace(engine, &groups)
}

pub(super) fn restrict(
    engine: &Engine,
    operands: &[Network],
    dialect: Dialect,
) -> fst::Result<Network> {
    let contexts = Operands(operands[1..].iter()).contexts(operands.len() / 2);
    rules::restrict(engine, &operands[0], &contexts, dialect.is_hfst())
}
