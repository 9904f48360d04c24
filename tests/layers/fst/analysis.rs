use std::collections::{BTreeMap, BTreeSet};

use super::small_networks::{
    Pair, assert_paths, for_each_path, network, paths, random_network, relation, upper,
};
use crate::eager_engine;
use fst::{Error, Network, Side};

fn random_networks(may_cycle: bool) -> impl Iterator<Item = Network> {
    let mut random = fastrand::Rng::with_seed(7);
    (0..400).map(move |_| random_network(&mut random, may_cycle))
}

fn paths_by_input(network: &Network, longest: usize) -> BTreeMap<String, Vec<Vec<Pair>>> {
    let mut by_input = BTreeMap::<_, Vec<_>>::new();
    for path in paths(network, longest) {
        by_input.entry(upper(&path)).or_default().push(path);
    }
    by_input
}

/// For each input, the output of each of its paths of up to three arcs.
fn short_outputs(network: &Network) -> BTreeMap<String, Vec<String>> {
    let mut by_input = BTreeMap::<_, Vec<_>>::new();
    for_each_path(network, 3, |path| {
        let (input, output): (String, String) = path.iter().copied().unzip();
        by_input.entry(input).or_default().push(output);
    });
    by_input
}

fn inputs(network: &Network) -> BTreeSet<String> {
    relation(network).into_iter().map(|pair| pair.0).collect()
}

#[test]
fn identity_and_changed_inputs_agree_with_brute_force() {
    let engine = eager_engine();
    for network in random_networks(false) {
        let changes = relation(&network).into_iter().filter(|(a, b)| a != b);
        let changed: BTreeSet<String> = changes.map(|pair| pair.0).collect();
        assert_eq!(engine.is_identity(&network), Ok(changed.is_empty()));
        assert_eq!(
            inputs(&engine.non_identity_domain(&network).unwrap()),
            changed
        );
    }
}

#[test]
fn functionality_agrees_with_brute_force() {
    for network in random_networks(false) {
        let expected = relation(&network).len() == inputs(&network).len();
        assert_eq!(eager_engine().is_functional(&network), Ok(expected));
    }
}

#[test]
fn ambiguity_agrees_with_brute_force() {
    let engine = eager_engine();
    for network in random_networks(false) {
        let (several, single): (BTreeMap<_, _>, BTreeMap<_, _>) = paths_by_input(&network, 9)
            .into_iter()
            .partition(|(_, paths)| paths.len() > 1);
        assert_eq!(engine.is_unambiguous(&network), Ok(several.is_empty()));
        let domain = engine.ambiguous_domain(&network).unwrap();
        assert_eq!(inputs(&domain), several.keys().cloned().collect());
        assert_eq!(
            paths_by_input(&engine.ambiguous_part(&network).unwrap(), 9),
            several
        );
        assert_eq!(
            paths_by_input(&engine.unambiguous_part(&network).unwrap(), 9),
            single
        );
    }
}

#[test]
fn short_paths_of_cyclic_networks_bear_out_the_answers() {
    let engine = eager_engine();
    for network in random_networks(true).take(100) {
        let changed = engine.non_identity_domain(&network).unwrap();
        assert_eq!(engine.is_identity(&network), Ok(changed.is_empty()));
        let changed = short_outputs(&changed);
        let ambiguous = short_outputs(&engine.ambiguous_domain(&network).unwrap());
        let is_functional = engine.is_functional(&network).unwrap();
        for (input, outputs) in short_outputs(&network) {
            assert!(!is_functional || outputs.iter().all(|output| *output == outputs[0]));
            assert!(outputs.len() == 1 || ambiguous.contains_key(&input));
            assert!(outputs.iter().all(|output| *output == input) || changed.contains_key(&input));
        }
    }
}

#[test]
fn delays_are_followed_through_cycles() {
    let engine = eager_engine();
    assert_eq!(engine.is_identity(&network("a:0 a* 0:a")), Ok(true));
    assert_eq!(engine.is_identity(&network("a:0 ?* 0:a")), Ok(false));
    assert_eq!(
        engine.is_functional(&network("a:b a:b* c | a:0 a:b* 0:b c")),
        Ok(true)
    );
    assert_eq!(engine.is_functional(&network("a:b* c | a:0* c")), Ok(false));
    assert_paths(
        &engine.non_identity_domain(&network("a:0* b")).unwrap(),
        "a a* b",
    );
}

#[test]
fn sequential_networks_leave_no_choice() {
    for (text, expected) in [
        ("a:0 0:b | b", true),
        ("?:a", true),
        ("a:b c | a:c d", false),
        ("a:b | 0:c", false),
        ("0:?", false),
    ] {
        assert_eq!(
            eager_engine().is_sequential(&network(text)),
            Ok(expected),
            "{text}"
        );
    }
}

#[test]
fn cycles_that_read_nothing_are_found() {
    let engine = eager_engine();
    let inserting = network("a 0:b* c");
    assert_eq!(engine.is_bounded(&inserting, Side::Upper), Ok(false));
    assert_eq!(engine.is_bounded(&inserting, Side::Lower), Ok(true));
    assert_eq!(
        engine.is_infinitely_ambiguous(&inserting, Side::Upper),
        Ok(true)
    );
    assert_eq!(
        engine.is_infinitely_ambiguous(&inserting, Side::Lower),
        Ok(false)
    );
    for (text, expected) in [("@P.F.x@*", false), ("@P.F.x@:a*", true), ("0:a b*", false)] {
        assert_eq!(
            engine.is_infinitely_ambiguous(&network(text), Side::Upper),
            Ok(expected)
        );
    }
}

#[test]
fn languages_are_compared() {
    let engine = eager_engine();
    assert_eq!(engine.overlap(&network("a | b"), &network("?")), Ok(true));
    assert_eq!(engine.overlap(&network("a"), &network("a:b")), Ok(false));
    assert_eq!(
        engine.is_sublanguage(&network("a a"), &network("a*")),
        Ok(true)
    );
    assert_eq!(
        engine.is_sublanguage(&network("a*"), &network("a a")),
        Ok(false)
    );
    assert_eq!(engine.is_universal(&network("?:0*"), Side::Upper), Ok(true));
    assert_eq!(
        engine.is_universal(&network("?:0*"), Side::Lower),
        Ok(false)
    );
}

#[test]
fn the_factors_of_a_function_compose_to_it_and_never_guess() {
    let engine = eager_engine();
    let needs_lookahead = network("a:b* c | a:d* 0:e e");
    let mut functions = 0;
    for network in random_networks(true).chain([needs_lookahead]) {
        if !engine.is_functional(&network).unwrap() {
            assert!(matches!(
                engine.factorize(&network),
                Err(Error::Unsuitable(_))
            ));
            continue;
        }
        functions += 1;
        let (first, second) = engine.factorize(&network).unwrap();
        let mut composed = engine.compose(&first, &second).unwrap();
        for marker in first.symbols().filter(|name| !network.has_symbol(name)) {
            composed = engine.substitute_symbol(&composed, marker, &[]).unwrap();
        }
        let [domain, wanted] =
            [&composed, &network].map(|n| engine.project(n, Side::Upper).unwrap());
        assert_eq!(engine.equivalent(&domain, &wanted), Ok(true));
        let both = engine.union(&[composed, network]).unwrap();
        assert_eq!(engine.is_functional(&both), Ok(true));
        assert_eq!(engine.is_sequential(&first), Ok(true));
        assert_eq!(engine.is_unambiguous(&second), Ok(true));
    }
    assert!(functions > 200);
}
