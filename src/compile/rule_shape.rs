//! A rule without its operands, which the plan keeps in one flat list, in the order written.

use fst::{Engine, Network, WORD_EDGE};
use rules::{Direction, Mapping, RuleGroup};
use syntax::Dialect;

pub(super) type GroupShape = RuleGroup<()>;

/// The rule that has this shape and these operands.
pub(super) fn groups(shapes: &[GroupShape], operands: &[Network]) -> Vec<RuleGroup> {
    let mut rest = operands.iter().cloned();
    let mut next = || rest.next().expect("a shape has as many operands as places");
    let mut groups = Vec::from_iter(shapes.iter().map(|shape| shape.with_operands(&mut next)));
    for rule in groups.iter_mut().flat_map(|group| &mut group.replacements) {
        let matched = match (&rule.mapping, rule.arrow.direction) {
            (Mapping::Pair(side, _) | Mapping::Markup(side, _), Direction::Down)
            | (Mapping::Pair(_, side), Direction::Up) => vec![side],
            _ => rule.mapping.operands(),
        };
        // Dots cost states, and mean nothing unless the empty string matches.
        let may_be_empty = |side: &&Network| side.is_final(0) || !side.is_acceptor();
        rule.dotted = rule.dotted && matched.iter().any(may_be_empty);
    }
    groups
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
        if let Mapping::Pair(upper, lower) = &mut replacement.mapping {
            for side in [upper, lower] {
                if side.has_symbol(WORD_EDGE) {
                    *side = engine.substitute_symbol(side, WORD_EDGE, &[""])?;
                }
            }
        }
    }
    rules::replace(engine, &groups)
}
