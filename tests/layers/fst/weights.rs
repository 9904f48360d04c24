//! Weighted networks come out as small as they can be, whichever way they are minimised.

use fastrand::Rng;
use fst::{Engine, Label, LexiconBuilder, Network, NetworkBuilder, StateId, Weight};

use super::random::for_seeds;
use crate::eager_engine;

const NAMES: [&str; 3] = ["a", "b", "c"];

fn cost(rng: &mut Rng) -> Weight {
    Weight::from_millionths(rng.i64(0..3))
}

/// A deterministic network in which each state has twins. With several, their weights are shifted.
fn with_twins(seed: u64, copies: StateId) -> Network {
    let (rng, shifts) = (&mut Rng::with_seed(seed), &mut Rng::with_seed(seed));
    let count = rng.u32(1..40);
    let shift = |state| {
        cost(shifts).min(Weight::from_millionths(
            i64::from(state) * i64::from(copies - 1),
        ))
    };
    let shift = Vec::from_iter((0..count * copies).map(shift));
    let mut builder = NetworkBuilder::new();
    for state in 0..count {
        let twins = (0..copies).map(|copy| state + copy * count);
        for name in NAMES {
            let label = Label::identity(builder.symbol(name).unwrap());
            // Most arcs lead forwards, as in a lexicon with a loop.
            let target = if rng.u8(..8) == 0 {
                0
            } else {
                rng.u32(state..count)
            };
            let weight = cost(rng);
            for source in twins.clone() {
                let target = target + shifts.u32(..copies) * count;
                let shifted = weight + shift[target as usize] - shift[source as usize];
                builder.add_weighted_arc(source, label, target, shifted);
            }
        }
        if let Some(weight) = Some(cost(rng)).filter(|_| rng.bool()) {
            twins.for_each(|twin| builder.set_final_weight(twin, weight - shift[twin as usize]));
        }
    }
    builder.finish()
}

#[test]
fn twins_merge_however_their_weights_are_shifted() {
    for_seeds(200, |rng| {
        let seed = rng.u64(..);
        let plain = Engine {
            symbol_classes: false,
            ..Engine::default()
        };
        let expected = plain.minimize(&with_twins(seed, 1)).unwrap();
        let found = eager_engine().minimize(&with_twins(seed, 6)).unwrap();
        assert_eq!(
            plain.expand(&found).unwrap().graph(),
            plain.expand(&expected).unwrap().graph()
        );
    });
}

#[test]
fn a_weighted_list_is_built_minimal() {
    for_seeds(200, |rng| {
        let engine = eager_engine();
        let (mut fast, mut plain) = (LexiconBuilder::new(), NetworkBuilder::new());
        let labels =
            NAMES.map(|name| Label::identity(fast.symbol(name).and(plain.symbol(name)).unwrap()));
        let root = fast.add_lexicon();
        for _ in 0..rng.usize(..40) {
            let word = Vec::from_iter((0..rng.usize(..5)).map(|_| labels[rng.usize(..3)]));
            let (weight, mut state) = (cost(rng) - cost(rng), 0);
            for &label in &word {
                let target = plain.add_state();
                plain.add_arc(std::mem::replace(&mut state, target), label, target);
            }
            plain.set_final_weight(state, weight);
            fast.add_weighted_entry(root, &word, None, weight);
        }
        let (fast, plain) = (
            fast.finish(&engine, root).unwrap(),
            engine.minimize(&plain.finish()).unwrap(),
        );
        assert_eq!(
            engine.expand(&fast).unwrap().graph(),
            engine.expand(&plain).unwrap().graph()
        );
    });
}
