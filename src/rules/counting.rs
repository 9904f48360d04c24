//! `$::n[A]`, which charges for each occurrence.

use super::{Context, ContextSides, Direction, Mapping, Replacement, RuleGroup, Strategy, replace};
use fst::{Engine, Network, Result, Weight};

/// The strings that hold a string of `network`, at `weight` for each place at which one starts.
pub fn weigh_occurrences(engine: &Engine, network: &Network, weight: Weight) -> Result<Network> {
    let engine = &engine.literal();
    let nothing = Network::empty_string();
    let charge = Replacement {
        mapping: Mapping::Pair {
            upper: nothing.clone(),
            lower: engine.weigh(&nothing, weight)?,
        },
        direction: Direction::Down,
        optional: false,
        strategy: Strategy::Everywhere,
        dotted: true,
    };
    let contexts = vec![Context {
        left: nothing,
        right: network.clone(),
    }];
    let rule = RuleGroup {
        replacements: vec![charge],
        contexts,
        sides: ContextSides::Upper,
    };
    engine.compose(&engine.contains(network)?, &replace(engine, &[rule])?)
}
