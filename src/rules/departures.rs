//! Finding the rules for which foma departs from the definitions, so that its users can be told.

use super::{RuleGroup, Strategy, WORD_EDGE, replace, replacements};
use fst::{Engine, Network, Result};

/// foma's reading is built only up to this size; a rule that needs more is taken to differ.
const LARGEST_COMPARED: usize = 300_000;

/// Whether there are several directed rules, whose matches compete.
pub fn has_competition(engine: &Engine, groups: &[RuleGroup]) -> bool {
    let mut directed =
        replacements(groups).filter(|rule| rule.arrow.strategy != Strategy::Everywhere);
    engine.rules_compete && directed.nth(1).is_some()
}

/// How foma's network for the rule differs from `built`, if it does.
pub fn departure_of_foma(
    engine: &Engine,
    groups: &[RuleGroup],
    built: &Network,
) -> Result<Option<&'static str>> {
    let differs = |engine: &Engine, groups: &[RuleGroup]| {
        let same = engine.within(LARGEST_COMPARED, |engine| {
            engine.have_same_paths(&replace(engine, groups)?, built)
        });
        same.map(|same| same != Some(true))
    };
    let independent = Engine {
        rules_compete: false,
        ..engine.clone()
    };
    if has_competition(engine, groups) && differs(&independent, groups)? {
        return Ok(Some(
            "these directed rules compete for matches; foma lets each match by itself, as `set rules-compete OFF` does",
        ));
    }
    if let Some(leftmost) = from_the_left(groups)
        && differs(engine, &leftmost)?
    {
        return Ok(Some(
            "this rule matches from the right; foma matches from the left",
        ));
    }
    for rule in replacements(groups).filter(|rule| rule.arrow.optional) {
        let relation = engine.unweighted(&rule.relation_and_matches(engine)?.0)?;
        if !relation.is_acceptor() && relation.arcs(0).iter().all(|arc| arc.label.is_identity()) {
            return Ok(Some(
                "this optional rule's two sides start alike; foma can then leave out its change",
            ));
        }
    }
    let maps_edge =
        replacements(groups).any(|rule| rule.mapping.operands()[0].has_symbol(WORD_EDGE));
    Ok(maps_edge.then_some(
        "outside a context `.#.` is a plain symbol; foma lets it match the edge of the word too",
    ))
}

/// The same rules from the left, if any is from the right.
fn from_the_left(groups: &[RuleGroup]) -> Option<Vec<RuleGroup>> {
    let leftmost = |strategy| match strategy {
        Strategy::RightmostLongest => Strategy::LeftmostLongest,
        Strategy::RightmostShortest => Strategy::LeftmostShortest,
        other => other,
    };
    replacements(groups).find(|rule| leftmost(rule.arrow.strategy) != rule.arrow.strategy)?;
    let mut groups = groups.to_vec();
    for rule in groups.iter_mut().flat_map(|group| &mut group.replacements) {
        rule.arrow.strategy = leftmost(rule.arrow.strategy);
    }
    Some(groups)
}
