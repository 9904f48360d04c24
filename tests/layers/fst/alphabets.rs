//! Symbol classes, 1-level symbols and the symbols that `?` does not match.

use super::random::{Kind, for_seeds, network};
use crate::eager_engine;
use fst::{Engine, Network, Result, Side, WORD_EDGE};

fn pair(upper: &Network, lower: &Network) -> Network {
    eager_engine().cross_product(upper, lower).unwrap()
}

fn string(names: &[&str]) -> Network {
    eager_engine()
        .concatenate(
            &names
                .iter()
                .map(|name| Network::symbol(name))
                .collect::<Vec<_>>(),
        )
        .unwrap()
}

#[track_caller]
fn assert_same(first: &Network, second: &Network) {
    assert!(eager_engine().equivalent(first, second).unwrap());
}

type Operation = fn(&Engine, &Network, &Network) -> Result<Network>;

const SET_OPERATIONS: [Operation; 4] = [
    Engine::subtract,
    |engine, a, b| engine.union(&[a.clone(), b.clone()]),
    |engine, a, b| engine.intersect(&[a.clone(), b.clone()]),
    |engine, a, b| engine.concatenate(&[a.clone(), b.clone()]),
];

#[test]
fn classes_change_no_result() {
    let others: [Operation; 4] = [
        Engine::compose,
        Engine::cross_product,
        Engine::lenient_compose,
        Engine::ignore,
    ];
    for_seeds(300, |rng| {
        let (classed, plain) = (
            eager_engine(),
            Engine {
                symbol_classes: false,
                ..eager_engine()
            },
        );
        let mut fast = network(rng, Kind::Transducer);
        let mut slow = plain.expand(&fast).unwrap().network().clone();
        for _ in 0..3 {
            let operation = rng.choice([SET_OPERATIONS, others].concat()).unwrap();
            let operand = network(rng, Kind::Transducer);
            fast = operation(&classed, &fast, &operand).unwrap();
            slow = operation(&plain, &slow, &plain.expand(&operand).unwrap()).unwrap();
            assert_same(&fast, &slow);
            assert_eq!(fast.state_count(), slow.state_count());
        }
    });
}

#[test]
fn alike_symbols_share_one_arc() {
    let engine = eager_engine();
    let any = engine
        .union(
            &(0..300)
                .map(|number| Network::symbol(&number.to_string()))
                .collect::<Vec<_>>(),
        )
        .unwrap();
    let three = engine.repeat(&any, 3, Some(3)).unwrap();
    assert_eq!(
        (
            three.stored_arc_count(),
            three.arc_count(),
            three.path_count()
        ),
        (3, 900, Some(27_000_000))
    );
}

#[test]
fn one_level_round_trips_while_the_alphabet_grows() {
    for_seeds(400, |rng| {
        let engine = eager_engine();
        let (first, second) = (
            network(rng, Kind::Transducer),
            network(rng, Kind::Transducer),
        );
        let (flat_first, flat_second) = (
            engine.one_level(&first).unwrap(),
            engine.one_level(&second).unwrap(),
        );
        assert!(flat_first.is_acceptor());
        assert_same(&engine.two_level(&flat_first).unwrap(), &first);
        for operation in SET_OPERATIONS {
            let flat = operation(&engine, &flat_first, &flat_second).unwrap();
            assert_same(
                &engine.two_level(&flat).unwrap(),
                &operation(&engine, &first, &second).unwrap(),
            );
        }
    });
}

#[test]
fn one_level_round_trips_for_awkward_names() {
    let engine = eager_engine();
    let names = [
        ",", "<", ">", "<a,b>", "%", "0", "?", "=", "%0", "a,b", "<?,=>",
    ];
    for upper in names {
        for lower in names {
            let relation = pair(&Network::symbol(upper), &Network::symbol(lower));
            assert_same(
                &engine
                    .two_level(&engine.one_level(&relation).unwrap())
                    .unwrap(),
                &relation,
            );
        }
    }
}

#[test]
fn an_open_pair_matches_pairs_that_it_has_never_seen() {
    let engine = eager_engine();
    let any_tag = engine
        .one_level(&pair(&Network::symbol("c"), &Network::any_symbol()))
        .unwrap();
    let pairs = engine
        .union(&["<c,t>", "<d,t>", "<c,0>", "<c,c>"].map(Network::symbol))
        .unwrap();
    assert_eq!(
        engine
            .intersect(&[pairs, any_tag])
            .unwrap()
            .symbols()
            .collect::<Vec<_>>(),
        ["<c,c>", "<c,t>"]
    );
}

#[test]
fn two_level_refuses_a_transducer() {
    assert!(
        eager_engine()
            .two_level(&pair(&Network::symbol("a"), &Network::symbol("b")))
            .is_err()
    );
}

#[test]
fn any_symbol_never_matches_the_word_edge() {
    let engine = eager_engine();
    let edge = Network::symbol(WORD_EDGE);
    assert!(
        engine
            .intersect(&[Network::any_symbol(), edge.clone()])
            .unwrap()
            .is_empty()
    );
    let either = engine
        .union(&[Network::any_symbol(), edge.clone()])
        .unwrap();
    assert_same(&engine.intersect(&[either, edge.clone()]).unwrap(), &edge);
}

#[test]
fn flags_pass_through_composition_from_either_side() {
    let engine = Engine {
        flag_is_epsilon: true,
        ..eager_engine()
    };
    let flagged = string(&["a", "@P.F.x@", "b"]);
    let three = engine.repeat(&Network::any_symbol(), 3, Some(3)).unwrap();
    for other in [string(&["a", "b"]), Network::universal()] {
        assert_same(&engine.compose(&flagged, &other).unwrap(), &flagged);
        assert_same(&engine.compose(&other, &flagged).unwrap(), &flagged);
    }
    assert!(engine.compose(&flagged, &three).unwrap().is_empty());
    assert!(engine.compose(&three, &flagged).unwrap().is_empty());
    assert_same(&eager_engine().compose(&flagged, &three).unwrap(), &flagged);
}

#[test]
fn deletions_come_before_insertions_unless_tristate() {
    let (a, b, nothing) = (
        Network::symbol("a"),
        Network::symbol("b"),
        Network::empty_string(),
    );
    let (deletion, insertion) = (pair(&a, &nothing), pair(&nothing, &b));
    let engine = eager_engine();
    assert_same(
        &engine.compose(&deletion, &insertion).unwrap(),
        &engine
            .concatenate(&[deletion.clone(), insertion.clone()])
            .unwrap(),
    );
    let tristate = Engine {
        compose_tristate: true,
        ..eager_engine()
    };
    assert_same(
        &tristate.compose(&deletion, &insertion).unwrap(),
        &pair(&a, &b),
    );
}

#[test]
fn priority_union_prefers_by_either_side() {
    let engine = eager_engine();
    let [a, b, c] = ["a", "b", "c"].map(Network::symbol);
    let fallback = engine.union(&[pair(&a, &c), pair(&c, &b)]).unwrap();
    for (side, kept) in [(Side::Upper, pair(&c, &b)), (Side::Lower, pair(&a, &c))] {
        assert_same(
            &engine
                .priority_union(&pair(&a, &b), &fallback, side)
                .unwrap(),
            &engine.union(&[pair(&a, &b), kept]).unwrap(),
        );
    }
}
