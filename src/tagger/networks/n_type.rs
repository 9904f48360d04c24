//! The n-type transducers, which decide each tag at once and never revise it.
//!
//! A state stands for the last few tags: none in n0, one in n1, two in n2. Every state is final
//! and has one arc for each class. The paper makes a state for each class and tag and then
//! minimises; states with the same tags always merge, so they are made merged.

use rustc_hash::FxHashMap;

use super::symbols::Symbols;
use crate::hmm::Costs;
use crate::{Inventory, Tag};
use fst::{Engine, Network, NetworkBuilder, Result, StateId};

/// The transducer that remembers `order` tags. Order 2 needs a second-order model.
pub fn n_type(
    engine: &Engine,
    inventory: &Inventory,
    costs: &Costs,
    order: usize,
) -> Result<Network> {
    let mut builder = NetworkBuilder::new();
    let symbols = Symbols::new(inventory, &mut |name| builder.symbol(name))?;
    let start = [Tag::END; 2];
    let mut histories = vec![start];
    let mut states = FxHashMap::from_iter([(start, 0)]);
    let mut state: StateId = 0;
    while let Some(&history) = histories.get(state as usize) {
        builder.set_final(state);
        for class in inventory.classes() {
            let tag = costs.greedy(&history[2 - order..], class);
            let next = match order {
                1 => [Tag::END, tag],
                2 if tag != Tag::END => [history[1], tag],
                _ => start,
            };
            let target = *states.entry(next).or_insert_with(|| {
                histories.push(next);
                histories.len() as StateId - 1
            });
            builder.add_arc(state, symbols.label(class, tag), target);
        }
        engine.check(builder.size())?;
        state += 1;
    }
    engine.minimize(&builder.finish())
}
