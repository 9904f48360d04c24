//! Planned cascades against composing in the order written.

use fastrand::Rng;

use super::random::{Kind, for_seeds, network};
use crate::eager_engine;
use fst::{Engine, Label, LexiconBuilder, Network, Side, Stage, Symbol};

/// Large beside the rules, so that they are grouped.
fn lexicon(rng: &mut Rng) -> Network {
    let mut builder = LexiconBuilder::new();
    let root = builder.add_lexicon();
    let mut symbols = vec![Symbol::EPSILON];
    symbols.extend(["a", "b", "c", "d", "@P.F.x@"].map(|name| builder.symbol(name).unwrap()));
    for _ in 0..rng.usize(1..150) {
        let mut label = |_| {
            let upper = symbols[rng.usize(..6)];
            Label::new(
                upper,
                if rng.u8(..5) == 0 {
                    symbols[rng.usize(..6)]
                } else {
                    upper
                },
            )
        };
        let labels: Vec<Label> = (0..6).map(&mut label).collect();
        builder.add_entry(root, &labels, None);
    }
    builder.finish(&eager_engine(), root).unwrap()
}

/// Lets every string through, so that a long cascade is not empty.
fn rule(rng: &mut Rng) -> Network {
    let engine = eager_engine();
    let change = network(rng, Kind::Finite);
    let changed = match rng.u8(..3) {
        0 => engine.concatenate(&[Network::universal(), change]),
        1 => engine.concatenate(&[change, Network::universal()]),
        _ => Ok(change),
    };
    engine
        .union(&[changed.unwrap(), Network::universal()])
        .unwrap()
}

fn rules(rng: &mut Rng, most: usize) -> Vec<Network> {
    (0..rng.usize(1..=most)).map(|_| rule(rng)).collect()
}

#[test]
fn grouped_rules_give_the_paths_of_composing_in_order() {
    for_seeds(60, |rng| {
        let engine = Engine {
            flag_is_epsilon: rng.bool(),
            ..eager_engine()
        };
        let mut stages = rules(rng, 4);
        stages.insert(rng.usize(..=stages.len()), lexicon(rng));
        for _ in 0..rng.usize(..3) {
            let with_flags = engine.union(&[lexicon(rng), rule(rng)]).unwrap();
            stages.insert(rng.usize(..=stages.len()), with_flags);
        }
        let planned = engine.compose_cascade(&stages).unwrap();
        assert!(planned.is_minimal() && !planned.is_empty());
        assert!(
            engine
                .equivalent(&planned, &engine.compose_in_order(&stages).unwrap())
                .unwrap()
        );
    });
}

#[test]
fn a_union_of_cascades_gives_the_paths_of_building_it_alone() {
    for_seeds(60, |rng| {
        let engine = eager_engine();
        let (first, last) = (network(rng, Kind::Transducer), rule(rng));
        let cascades = vec![rules(rng, 3), rules(rng, 3)];
        let alone = cascades
            .iter()
            .map(|cascade| engine.compose_in_order(cascade).unwrap());
        let union = engine.union(&alone.collect::<Vec<_>>()).unwrap();
        let plain = engine
            .compose_in_order(&[first.clone(), union, last.clone()])
            .unwrap();
        let stages = vec![
            Stage::Network(first),
            Stage::Union(cascades),
            Stage::Network(last),
        ];
        assert!(
            engine
                .equivalent(&engine.compose_stages(stages).unwrap(), &plain)
                .unwrap()
        );
    });
}

#[test]
fn a_lexicon_has_the_same_states_on_any_number_of_threads() {
    let pool = |count| {
        rayon::ThreadPoolBuilder::new()
            .num_threads(count)
            .build()
            .unwrap()
    };
    for_seeds(20, |rng| {
        let [alone, shared @ ..] =
            [1, 2, 5].map(|count| pool(count).install(|| lexicon(&mut rng.clone())));
        for network in shared {
            assert_eq!(network.graph().all_arcs(), alone.graph().all_arcs());
        }
    });
}

#[test]
fn subtracting_a_side_gives_the_paths_of_composing_with_its_complement() {
    for_seeds(300, |rng| {
        let engine = Engine {
            flag_is_epsilon: rng.bool(),
            ..eager_engine()
        };
        let [kept, removed] = [(); 2].map(|()| match rng.u8(..4) {
            0 => lexicon(rng),
            _ => network(rng, Kind::Transducer),
        });
        let allowed = |side| engine.complement(&engine.project(&removed, side)?);
        for (side, stages) in [
            (Side::Upper, [allowed(Side::Upper).unwrap(), kept.clone()]),
            (Side::Lower, [kept.clone(), allowed(Side::Lower).unwrap()]),
        ] {
            let direct = engine.subtract_side(&kept, &removed, side).unwrap();
            let plain = engine.compose(&stages[0], &stages[1]).unwrap();
            assert!(direct.is_minimal() && engine.equivalent(&direct, &plain).unwrap());
        }
    });
}
