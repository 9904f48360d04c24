//! The HMM itself, as a weighted transducer from classes to tags.
//!
//! A state is the last tag, or the last two in a second-order model. An arc weighs what Viterbi search pays
//! for the same step, in nats, so the lightest path for a sentence is as light as the one that it finds.

use rustc_hash::FxHashMap;

use super::symbols::Symbols;
use crate::Tag;
use crate::hmm::{COST_PER_NAT, Costs, Model};
use fst::{Engine, Error, Network, NetworkBuilder, Result, StateId, Weight};

/// Reads any number of sentences, each ending in `[END]`.
pub fn weighted(engine: &Engine, model: &Model) -> Result<Network> {
    let (inventory, costs) = (&model.inventory, Costs::new(model));
    let mut builder = NetworkBuilder::new();
    let symbols = Symbols::new(inventory, &mut |name| builder.symbol(name))?;
    builder.set_final(0);
    let start = [Tag::END; 2];
    let (mut states, mut waiting) = (FxHashMap::from_iter([(start, 0)]), vec![(start, 0)]);
    while let Some(([earlier, previous], source)) = waiting.pop() {
        for class in inventory.classes() {
            for &candidate in costs.candidates(class) {
                let tag = candidate.tag;
                let cost = if costs.is_second_order() {
                    let transition = costs.before_pair(previous, tag)[earlier.index()];
                    transition + candidate.cost + costs.class_after(previous, class)
                } else {
                    costs.step(previous, class, candidate)
                };
                let history = if costs.is_second_order() && tag != Tag::END {
                    [previous, tag]
                } else {
                    [Tag::END, tag]
                };
                let target: StateId = *states.entry(history).or_insert_with(|| {
                    let target = builder.add_state();
                    waiting.push((history, target));
                    target
                });
                let weight = Weight::new(f64::from(cost) / COST_PER_NAT)
                    .map_err(|error| Error::Unsuitable(error.to_string()))?;
                builder.add_weighted_arc(source, symbols.label(class, tag), target, weight);
            }
        }
        engine.check(builder.size())?;
    }
    Ok(builder.finish())
}
