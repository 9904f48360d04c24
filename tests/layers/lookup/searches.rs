//! Lookup and listing against plain enumeration of the paths of small random networks.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow;

use fastrand::Rng;

use crate::eager_engine;
use fst::flags::is_flag;
use fst::{Label, Network, NetworkBuilder, Side, StateId, Symbol};
use lookup::*;

/// Longer than the texts that a table stores as blocks.
const LONG: &str = "+AVeryLongTagIndeed";
const LETTERS: [&str; 3] = ["a", "b", "é"];
const FLAGS: [&str; 12] = [
    "@P.F.x@", "@P.F.y@", "@N.F.x@", "@U.F.x@", "@U.F.y@", "@R.F.x@", "@R.F@", "@D.F.y@", "@D.F@",
    "@C.F@", "@P.G.x@", "@E.F.G@",
];

/// Arcs only go forwards, so the paths can be enumerated.
fn random_network(rng: &mut Rng) -> Network {
    let mut builder = NetworkBuilder::new();
    let state_count = rng.u32(2..9);
    let with_flags = rng.bool();
    for _ in 0..rng.usize(2..20) {
        let mut pick = |rng: &mut Rng| match rng.usize(0..10) {
            0..=2 => Symbol::EPSILON,
            3 => builder.symbol(LONG).unwrap(),
            4..=6 if with_flags => builder.symbol(rng.choice(FLAGS).unwrap()).unwrap(),
            _ => builder.symbol(rng.choice(LETTERS).unwrap()).unwrap(),
        };
        let upper = pick(rng);
        let lower = if rng.bool() { upper } else { pick(rng) };
        let source = rng.u32(0..state_count - 1);
        let target = rng.u32(source + 1..state_count.min(source + 3));
        builder.add_arc(source, Label::new(upper, lower), target);
    }
    builder.set_final(state_count - 1);
    builder.set_final(rng.u32(0..state_count));
    builder.finish()
}

/// The symbols of the upper and the lower side of every path.
fn paths(network: &Network) -> Vec<[Vec<String>; 2]> {
    let network = eager_engine().expand(network).unwrap();
    let mut pending: Vec<(StateId, [Vec<String>; 2])> = vec![(0, Default::default())];
    let mut paths = Vec::new();
    while let Some((state, sides)) = pending.pop() {
        for arc in network.arcs(state) {
            let mut sides = sides.clone();
            for (side, symbol) in sides.iter_mut().zip([arc.label.upper(), arc.label.lower()]) {
                side.extend(symbol.is_named().then(|| network.name(symbol).to_owned()));
            }
            pending.push((arc.target, sides));
        }
        if network.is_final(state) {
            paths.push(sides);
        }
    }
    paths
}

/// The meaning of flags, written out on strings.
fn flags_pass(symbols: &[String]) -> bool {
    let mut features: BTreeMap<&str, (bool, &str)> = BTreeMap::new();
    symbols.iter().filter(|symbol| is_flag(symbol)).all(|flag| {
        let fields: Vec<&str> = flag.trim_matches('@').split('.').collect();
        let current = features.get(fields[1]).copied();
        let allows =
            |value| current.is_some_and(|(is_positive, other)| is_positive == (other == value));
        match fields[..] {
            ["R", _] => return current.is_some(),
            ["D", _] => return current.is_none(),
            ["R", _, value] => return current == Some((true, value)),
            ["D", _, value] => return !allows(value),
            ["E", _, other] => return current == features.get(other).copied(),
            ["U", _, value] if current.is_some() && !allows(value) => return false,
            [operator, feature, value] => features.insert(feature, (operator != "N", value)),
            _ => features.remove(fields[1]),
        };
        true
    })
}

fn text(symbols: &[String]) -> String {
    symbols
        .iter()
        .filter(|symbol| !is_flag(symbol))
        .map(String::as_str)
        .collect()
}

/// The pairs of upper and lower text of the paths whose flags pass on the given sides.
fn pairs(network: &Network, checked: &[usize]) -> BTreeSet<(String, String)> {
    let passing = paths(network)
        .into_iter()
        .filter(|sides| checked.iter().all(|&side| flags_pass(&sides[side])));
    passing
        .map(|[upper, lower]| (text(&upper), text(&lower)))
        .collect()
}

fn for_random_networks(check: impl Fn(&Network, &mut Rng)) {
    for seed in 0..600 {
        println!("seed {seed}");
        let mut rng = Rng::with_seed(seed);
        check(&random_network(&mut rng), &mut rng);
    }
}

fn listed(network: &Network, view: View) -> Vec<String> {
    let mut words = Vec::new();
    let mut each = |word: &str, _| {
        words.push(word.to_owned());
        ControlFlow::Continue(())
    };
    let list = WordList::new(
        &eager_engine(),
        network,
        view,
        Style::default(),
        Order::Alphabetical,
    )
    .unwrap();
    let cut = list_words(list, None, &mut each).unwrap();
    assert_eq!(cut, None);
    words
}

#[test]
fn all_searches_find_what_the_paths_say() {
    for_random_networks(|network, _| {
        for (index, side) in [Side::Upper, Side::Lower].into_iter().enumerate() {
            let lookup = Lookup::new(&eager_engine(), network, side, Style::default()).unwrap();
            let oriented = |(upper, lower)| {
                if side == Side::Upper {
                    (upper, lower)
                } else {
                    (lower, upper)
                }
            };
            let valid: BTreeSet<(String, String)> =
                pairs(network, &[index]).into_iter().map(oriented).collect();
            // Words that only flags block, and their neighbours, must fail.
            let words = pairs(network, &[])
                .into_iter()
                .map(oriented)
                .map(|(word, _)| word);
            for word in
                words.flat_map(|word| [format!("{word}a"), word.replacen('a', "b", 1), word])
            {
                let expected: Vec<String> = valid
                    .iter()
                    .filter(|pair| pair.0 == word)
                    .map(|pair| pair.1.clone())
                    .collect();
                for found in [
                    lookup.apply_by_lattice(&word, false),
                    lookup.apply_exhaustively(&word, false),
                    lookup.apply(&word),
                ] {
                    assert_eq!((&found.words, found.cut), (&expected, None), "{word}");
                }
            }
        }
    });
}

#[test]
fn the_longest_word_of_a_text_is_the_one_that_the_paths_say() {
    // One set of buffers serves all networks, so nothing of one may be kept for the next.
    let scratch = std::cell::RefCell::new(PipelineScratch::default());
    for_random_networks(|network, rng| {
        let prepare =
            || Lookup::new(&eager_engine(), network, Side::Upper, Style::default()).unwrap();
        let (lookup, pipeline) = (
            prepare(),
            Pipeline::new(vec![prepare()], Side::Upper, Combination::Chain),
        );
        let (valid, scratch) = (pairs(network, &[0]), &mut *scratch.borrow_mut());
        for (word, _) in pairs(network, &[]) {
            let small = word + rng.choice(["", "a", "ba", "é"]).unwrap();
            let (folds_case, barred) = (rng.bool(), rng.usize(..6));
            let text = match folds_case && !small.contains(LONG) {
                true => small.replacen('b', "B", 2).replacen('é', "É", 1),
                false => small.clone(),
            };
            let fitting = valid.iter().filter(|(word, _)| small.starts_with(word));
            let lengths = fitting.clone().map(|(word, _)| word.len());
            let longest = lengths.filter(|length| ![0, barred].contains(length)).max();
            let results = fitting.filter(|(word, _)| Some(word.len()) == longest);
            let expected = Vec::from_iter(results.map(|(_, result)| result.as_str()));

            let search = Search {
                folds_case,
                ..Search::default()
            };
            let found = pipeline.apply_to_longest(&text, &|end| end != barred, &search, scratch);
            assert_eq!(found, longest.map(|length| (length, None)), "{text}");
            assert!(
                scratch
                    .texts()
                    .map(|(text, _)| text)
                    .eq(expected.iter().copied()),
                "{text}"
            );
            if let Some(word) = longest.map(|length| &text[..length]) {
                assert_eq!(lookup.apply_by_lattice(word, folds_case).words, expected);
                assert_eq!(lookup.apply_exhaustively(word, folds_case).words, expected);
            }
        }
    });
}

#[test]
fn listing_is_complete_and_free_of_duplicates() {
    for_random_networks(|network, _| {
        let upper: BTreeSet<String> = pairs(network, &[0])
            .into_iter()
            .map(|pair| pair.0)
            .collect();
        let lower: BTreeSet<String> = pairs(network, &[1])
            .into_iter()
            .map(|pair| pair.1)
            .collect();
        assert_eq!(listed(network, View::Upper), Vec::from_iter(upper));
        assert_eq!(listed(network, View::Lower), Vec::from_iter(lower));
        let mut lines = listed(network, View::Pairs);
        lines.sort();
        let expected: Vec<String> = pairs(network, &[0])
            .iter()
            .map(|(upper, lower)| format!("{upper}\t{lower}"))
            .collect();
        assert_eq!(lines, expected);
    });
}

#[test]
fn random_words_and_extremes_are_words() {
    let (engine, style) = (eager_engine(), Style::default());
    for_random_networks(|network, rng| {
        let words = listed(network, View::Upper);
        let drawn = random_words(&engine, network, View::Upper, style, 2, rng.u64(..)).unwrap();
        assert_eq!(BTreeSet::from_iter(&drawn).len(), words.len().min(2));
        assert!(drawn.iter().all(|word| words.contains(word)));

        let passing = paths(network)
            .into_iter()
            .map(|[upper, _]| upper)
            .filter(|upper| flags_pass(upper));
        let lengths: Vec<usize> = passing
            .map(|upper| upper.iter().filter(|symbol| !is_flag(symbol)).count())
            .collect();
        let shortest = shortest_string(&engine, network, Side::Upper, style).unwrap();
        let longest = longest_string(&engine, network, Side::Upper, style).unwrap();
        assert_eq!(
            shortest.as_ref().map(|found| &found.length),
            lengths.iter().min()
        );
        assert_eq!(
            longest.as_ref().map(|found| &found.length),
            lengths.iter().max()
        );
        assert!(
            shortest
                .iter()
                .chain(&longest)
                .all(|found| words.contains(&found.text))
        );
    });
}

#[test]
fn nearest_words_are_the_cheapest_by_edit_distance() {
    let plain = |word: &str| word.replace(LONG, "L");
    for_random_networks(|network, rng| {
        let input: String = (0..rng.usize(0..5))
            .map(|_| rng.choice(["a", "b", "é", "z"]).unwrap())
            .collect();
        let distance = |word: &str| strsim::levenshtein(&plain(word), &input) as u32;
        let mut expected: Vec<u32> = listed(network, View::Upper)
            .iter()
            .map(|word| distance(word))
            .filter(|&cost| cost <= 3)
            .collect();
        expected.sort();
        expected.truncate(4);
        let found = nearest_words(&eager_engine(), network, &input, None, 4, 3).unwrap();
        assert_eq!(
            found.iter().map(|near| near.cost).collect::<Vec<_>>(),
            expected
        );
        for near in found {
            assert_eq!(distance(&near.word), near.cost);
            let columns = plain(&near.aligned_word)
                .chars()
                .zip(near.aligned_input.chars())
                .filter(|(a, b)| a != b)
                .count();
            assert_eq!(columns as u32, near.cost);
        }
    });
}

#[test]
fn eliminating_flags_keeps_the_paths_that_pass() {
    let engine = eager_engine();
    for_random_networks(|network, _| {
        let expected = pairs(network, &[0, 1]);
        let without = engine.obey_flags(network).unwrap();
        assert!(!without.symbols().any(is_flag));
        assert_eq!(pairs(&without, &[]), expected);

        let partly = engine.eliminate_flags(network, Some("G")).unwrap();
        assert!(!partly.symbols().any(|symbol| symbol.contains(".G")));
        assert_eq!(pairs(&partly, &[0, 1]), expected);
    });
}

#[test]
fn two_sided_flags_are_the_same_on_both_sides() {
    for_random_networks(|network, _| {
        let two_sided = eager_engine().two_sided_flags(network).unwrap();
        assert_eq!(pairs(&two_sided, &[]), pairs(network, &[]));
        for sides in paths(&two_sided) {
            let [upper, lower] =
                sides.map(|side| Vec::from_iter(side.into_iter().filter(|symbol| is_flag(symbol))));
            assert_eq!(upper, lower);
        }
    });
}
