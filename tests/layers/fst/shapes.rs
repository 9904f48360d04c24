//! The fast ways to a minimal network against plain ones.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::atomic::Ordering;

use fastrand::Rng;

use super::random::{Kind, for_seeds, network, paths};
use crate::eager_engine;
use fst::{Engine, Error, Graph, Label, LexiconBuilder, Network, NetworkBuilder, StateId, Symbol};

fn count_distinct_states(network: &Network) -> usize {
    BTreeSet::from_iter(distinct_states(network)).len()
}

/// The first equivalent of each state of a trim deterministic network, by Moore's algorithm as the
/// textbooks have it.
fn distinct_states(network: &Network) -> Vec<StateId> {
    let mut blocks = vec![0; network.state_count()];
    let mut count = 0;
    loop {
        let mut numbers = BTreeMap::new();
        let number = |state| {
            let arcs: Vec<_> = network
                .arcs(state)
                .iter()
                .map(|arc| (arc.label, blocks[arc.target as usize]))
                .collect();
            *numbers
                .entry((network.is_final(state), arcs))
                .or_insert(state)
        };
        blocks = network.states().map(number).collect();
        if std::mem::replace(&mut count, numbers.len()) == numbers.len() {
            return blocks;
        }
    }
}

/// A deterministic network with long chains and many equal states: copies of one random graph,
/// with each arc leading into any of the copies.
fn redundant_network(rng: &mut Rng) -> Network {
    let mut builder = NetworkBuilder::new();
    let labels = ["a", "b"].map(|name| Label::identity(builder.symbol(name).unwrap()));
    let (size, copies, rarity) = (rng.u32(1..300), rng.u32(1..4), rng.u32(2..100));
    for state in 0..size {
        let onward = if state + 1 < size || rng.bool() {
            Some((state + 1) % size)
        } else {
            None
        };
        let aside = (rng.u32(..rarity) == 0).then(|| rng.u32(..size));
        let is_final = state + 1 == size || rng.u32(..rarity) == 0;
        for copy in 0..copies {
            if is_final {
                builder.set_final(copy * size + state);
            }
            for (label, target) in labels.into_iter().zip([onward, aside]) {
                target.into_iter().for_each(|target| {
                    builder.add_arc(
                        copy * size + state,
                        label,
                        rng.u32(..copies) * size + target,
                    )
                });
            }
        }
    }
    builder.finish()
}

#[test]
fn minimisation_agrees_with_moore() {
    for_seeds(200, |rng| {
        let engine = eager_engine();
        let network = redundant_network(rng);
        let minimal = engine.minimize(&network).unwrap();
        assert_eq!(
            minimal.state_count(),
            count_distinct_states(&engine.trim(&network).unwrap())
        );
        let labels = engine.expand_together(&[network, minimal]).unwrap();
        let mut states = [0, 0];
        for _ in 0..2000 {
            assert_eq!(labels[0].is_final(states[0]), labels[1].is_final(states[1]));
            let arcs = [0, 1].map(|index| labels[index].arcs(states[index]));
            assert!(
                arcs[0]
                    .iter()
                    .map(|arc| arc.label)
                    .eq(arcs[1].iter().map(|arc| arc.label))
            );
            let choice = rng.usize(..arcs[0].len().max(1));
            states = arcs.map(|arcs| arcs.get(choice).map_or(0, |arc| arc.target));
        }
    });
}

/// Stems in a loop with their endings, as compounds are, so that few arcs close cycles.
fn looped_lexicon(rng: &mut Rng) -> Network {
    let mut builder = NetworkBuilder::new();
    let labels = ["a", "b", "c"].map(|name| Label::identity(builder.symbol(name).unwrap()));
    let hubs = rng.u32(2..6);
    builder.ensure_state(hubs - 1);
    builder.set_final(hubs - 1);
    for _ in 0..rng.usize(30..120) {
        let mut state = rng.u32(..hubs);
        for _ in 0..rng.usize(3..10) {
            let next = builder.add_state();
            builder.add_arc(
                std::mem::replace(&mut state, next),
                labels[rng.usize(..2)],
                next,
            );
        }
        let hub = rng.u32(..hubs);
        builder.add_arc(state, labels[2], hub);
    }
    builder.finish()
}

#[test]
fn a_looped_lexicon_is_minimised_as_moore_would() {
    for_seeds(60, |rng| {
        let engine = eager_engine();
        let network = engine.determinize(&looped_lexicon(rng)).unwrap();
        let minimal = engine.minimize(&network).unwrap();
        assert_eq!(
            minimal.state_count(),
            count_distinct_states(&engine.trim(&network).unwrap())
        );
        assert_eq!(paths(&minimal, 7), paths(&network, 7));
    });
}

#[test]
fn merging_states_in_place_gives_what_copying_does() {
    for_seeds(100, |rng| {
        let network = eager_engine().trim(&redundant_network(rng)).unwrap();
        let stand_in = distinct_states(&network);
        let mut merged = Graph::clone(network.graph());
        merged.merge_states(&stand_in);
        assert_eq!(
            merged,
            network
                .graph()
                .renumbered(0, |state| stand_in[state as usize])
        );
    });
}

#[test]
fn subsets_pruned_by_simulation_give_the_same_network() {
    for_seeds(300, |rng| {
        let engine = eager_engine();
        let parts = [Kind::Acceptor, Kind::Transducer].map(|kind| network(rng, kind));
        for network in [looped_lexicon(rng)].iter().chain(&parts) {
            let pruned = engine.determinize_by_simulation(network).unwrap();
            assert!(pruned.is_deterministic() && engine.equivalent(&pruned, network).unwrap());
        }
    });
}

#[test]
fn simulation_spares_an_exponential_determinisation() {
    // Of all the places where `a` was seen, only the latest matters.
    let engine = Engine {
        size_budget: 100_000,
        ..eager_engine()
    };
    let near = engine.repeat(&Network::any_symbol(), 0, Some(40)).unwrap();
    let end = engine.concatenate(&[Network::symbol("a"), near]).unwrap();
    let network = engine.concatenate(&[Network::universal(), end]).unwrap();
    assert_eq!(network.state_count(), 42);
}

#[test]
fn normal_forms_keep_the_paths() {
    for_seeds(300, |rng| {
        let engine = eager_engine();
        let network = network(rng, Kind::Transducer);
        let forms = [
            Engine::minimize,
            Engine::determinize,
            Engine::trim,
            Engine::remove_epsilons,
            Engine::complete,
            Engine::compact_alphabet,
        ];
        for form in forms {
            let formed = form(&engine, &network).unwrap();
            assert_eq!(paths(&formed, 2), paths(&network, 2));
            assert!(engine.equivalent(&formed, &network).unwrap());
        }
        let minimal = engine.minimize(&network).unwrap();
        assert!(
            minimal.graph().is_deterministic()
                && engine.determinize(&network).unwrap().is_deterministic()
        );
        assert_eq!(minimal.state_count(), count_distinct_states(&minimal));
        assert_eq!(
            minimal.arc_count(),
            engine.expand(&minimal).unwrap().stored_arc_count() as u64
        );
        assert_eq!(minimal.is_empty(), network.is_empty());
    });
}

#[test]
fn equivalence_tells_different_networks_apart() {
    for_seeds(300, |rng| {
        let (first, second) = (network(rng, Kind::Finite), network(rng, Kind::Finite));
        assert_eq!(
            eager_engine().equivalent(&first, &second).unwrap(),
            paths(&first, 3) == paths(&second, 3)
        );
    });
}

#[test]
fn lexicons_equal_the_same_entries_built_arc_by_arc() {
    for_seeds(300, |rng| {
        let engine = eager_engine();
        let (mut fast, mut plain) = (LexiconBuilder::new(), NetworkBuilder::new());
        let mut symbols = vec![(Symbol::EPSILON, Symbol::EPSILON)];
        symbols.extend(
            ["c", "a", "b"].map(|name| (fast.symbol(name).unwrap(), plain.symbol(name).unwrap())),
        );
        let lexicons: Vec<_> = (0..rng.u32(1..4)).map(|_| fast.add_lexicon()).collect();
        let (word_end, continues) = (lexicons.len() as u32, rng.bool());
        plain.set_final(word_end);
        for _ in 0..rng.usize(..30) {
            let (lexicon, next) = (
                rng.u32(..word_end),
                if continues {
                    rng.u32(..=word_end)
                } else {
                    word_end
                },
            );
            let (mut labels, mut state) = (Vec::new(), lexicon);
            for _ in 0..rng.usize(..5) {
                let upper = symbols[rng.usize(..4)];
                let lower = if rng.u8(..4) == 0 {
                    symbols[rng.usize(..4)]
                } else {
                    upper
                };
                labels.push(Label::new(upper.0, lower.0));
                let target = plain.add_state();
                plain.add_arc(
                    std::mem::replace(&mut state, target),
                    Label::new(upper.1, lower.1),
                    target,
                );
            }
            plain.add_arc(state, Label::EPSILON, next);
            fast.add_entry(
                lexicons[lexicon as usize],
                &labels,
                lexicons.get(next as usize).copied(),
            );
        }
        let fast = fast.finish(&engine, lexicons[0]).unwrap();
        assert!(engine.equivalent(&fast, &plain.finish()).unwrap());
    });
}

#[test]
fn a_network_entry_goes_on_to_its_continuation() {
    for_seeds(100, |rng| {
        let engine = eager_engine();
        let (stem, ending) = (
            network(rng, Kind::Transducer),
            network(rng, Kind::Transducer),
        );
        let mut builder = LexiconBuilder::new();
        let (root, endings) = (builder.add_lexicon(), builder.add_lexicon());
        let letter = Label::identity(builder.symbol("b").unwrap());
        builder.add_network_entry(root, stem.clone(), Some(endings));
        builder.add_network_entry(endings, ending.clone(), None);
        builder.add_entry(endings, &[letter], None);
        let expected = engine
            .concatenate(&[stem, engine.union(&[ending, Network::symbol("b")]).unwrap()])
            .unwrap();
        assert!(
            engine
                .equivalent(&builder.finish(&engine, root).unwrap(), &expected)
                .unwrap()
        );
    });
}

#[test]
fn a_union_of_containments_stays_small() {
    let engine = Engine {
        size_budget: 10_000,
        ..eager_engine()
    };
    let parts: Vec<Network> = (0..60)
        .map(|number| {
            engine
                .contains(&Network::symbol(&number.to_string()))
                .unwrap()
        })
        .collect();
    assert_eq!(engine.union(&parts).unwrap().state_count(), 2);
}

#[test]
fn the_budget_and_an_interrupt_stop_a_runaway() {
    let engine = Engine {
        size_budget: 100_000,
        ..eager_engine()
    };
    let parts = [
        Network::universal(),
        Network::symbol("a"),
        engine.repeat(&Network::any_symbol(), 40, Some(40)).unwrap(),
    ];
    assert_eq!(
        engine.concatenate(&parts).unwrap_err(),
        Error::TooLarge { budget: 100_000 }
    );
    engine.interrupt.store(true, Ordering::Relaxed);
    assert_eq!(engine.concatenate(&parts).unwrap_err(), Error::Interrupted);
}
