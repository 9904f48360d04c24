//! `$::n[A]`, which charges for each occurrence.

use super::{Arrow, ContextSides, Direction, Mapping, Replacement, RuleGroup, Strategy, replace};
use fst::{Engine, Network, Result, Weight};

/// The strings that hold a string of `network`, at `weight` for each place at which one starts.
pub fn weigh_occurrences(engine: &Engine, network: &Network, weight: Weight) -> Result<Network> {
    let engine = &engine.literal();
    let nothing = Network::empty_string();
    let charge = Replacement {
        mapping: Mapping::Pair(nothing.clone(), engine.weigh(&nothing, weight)?),
        arrow: Arrow {
            direction: Direction::Down,
            strategy: Strategy::Everywhere,
            optional: false,
        },
        dotted: true,
    };
    let rule = RuleGroup {
        replacements: vec![charge],
        contexts: vec![[nothing, network.clone()]],
        sides: ContextSides::Upper,
    };
    engine.compose(&engine.contains(network)?, &replace(engine, &[rule])?)
}
