use std::collections::BTreeSet;

use super::small_networks::{assert_paths, lower, network, paths, random_network, relation};
use crate::eager_engine;
use fst::editing::{LoopStates, NamedLabel, NamedSymbol};
use fst::{Error, Network, Result, Side};

#[test]
fn a_symbol_is_renamed_on_both_sides() {
    let substitute = |text, old, new: &[&str]| {
        eager_engine()
            .substitute_symbol(&network(text), old, new)
            .unwrap()
    };
    assert_paths(&substitute("a a:b c:a", "a", &["d"]), "d d:b c:d");
    assert_paths(&substitute("a:b", "a", &["b"]), "b");
    assert_paths(
        &substitute("a | a:b", "a", &["c", "d"]),
        "c | d | c:b | d:b",
    );
    assert_paths(&substitute("a b a:c", "a", &[""]), "b 0:c");
    assert_paths(&substitute("a | b", "a", &[]), "b");
    assert_paths(&substitute("a ? ?:?", "a", &["b"]), "b ? ?:?");
    assert_paths(&substitute("a ?", "c", &["d"]), "a ?");
}

#[test]
fn a_label_is_replaced_whole() {
    let pair =
        |upper, lower| NamedLabel::Pair(NamedSymbol::Named(upper), NamedSymbol::Named(lower));
    let unknown_pair = NamedLabel::Pair(NamedSymbol::Unknown, NamedSymbol::Unknown);
    let substitute = |text, old, new: &[NamedLabel]| {
        eager_engine()
            .substitute_label(&network(text), old, new)
            .unwrap()
    };
    let deletion = NamedLabel::Pair(NamedSymbol::Named("c"), NamedSymbol::Epsilon);
    assert_paths(
        &substitute("a a:b b:a", pair("a", "b"), &[deletion, pair("d", "d")]),
        "a c:0 b:a | a d b:a",
    );
    assert_paths(
        &substitute("? ?:?", unknown_pair, &[NamedLabel::Identity]),
        "? ?",
    );
    assert_paths(&substitute("a ?", pair("a", "c"), &[pair("d", "d")]), "a ?");
}

#[test]
fn a_network_takes_the_place_of_a_symbol() {
    let engine = eager_engine();
    let substitute = |text, new| {
        engine
            .substitute_network(&network(text), "S", &network(new))
            .unwrap()
    };
    assert_paths(&substitute("a S b S", "c:d e*"), "a c:d e* b c:d e*");
    assert_paths(&substitute("S:a b:S S:0", "c d"), "c:a d:0 b:c 0:d c:0 d:0");
    assert_paths(&substitute("S a", "S S"), "S S a");
    assert!(relation(&substitute("S ?", "a")).contains(&("aa".into(), "aa".into())));
    assert_paths(&substitute("a", "b"), "a");
    let for_unknown = engine.substitute_network_for_unknown(&network("a ?"), &network("b:c d"));
    assert_paths(&for_unknown.unwrap(), "a b:c d");
}

#[test]
fn closing_drops_unknown_symbols() {
    let (engine, open) = (eager_engine(), network("a | ? b | ?:a | ?:? c"));
    assert_paths(&engine.close_alphabet(&open).unwrap(), "a");
    let copying = engine.close_unknown_pairs(&open).unwrap();
    let expected = [("a", "a"), ("xb", "xb"), ("yb", "yb"), ("zb", "zb")];
    assert_eq!(
        relation(&copying),
        expected.map(|(a, b)| (a.into(), b.into())).into()
    );
}

#[test]
fn prefixes_and_substrings_agree_with_brute_force() {
    let (engine, mut random) = (eager_engine(), fastrand::Rng::with_seed(1));
    for _ in 0..300 {
        let network = random_network(&mut random, false);
        let (mut prefixes, mut substrings) = (BTreeSet::new(), BTreeSet::new());
        for path in paths(&network, 9) {
            for end in 0..=path.len() {
                prefixes.insert(path[..end].to_vec());
                substrings.extend((0..=end).map(|start| path[start..end].to_vec()));
            }
        }
        assert_eq!(paths(&engine.all_final(&network).unwrap(), 9), prefixes);
        assert_eq!(paths(&engine.substrings(&network).unwrap(), 9), substrings);
    }
}

#[test]
fn loops_go_on_the_chosen_states() {
    for (states, expected) in [
        (LoopStates::All, "c:d* a c:d*"),
        (LoopStates::Final, "a c:d*"),
        (LoopStates::NonFinal, "c:d* a"),
    ] {
        let looped = eager_engine().add_loops(&network("a"), &network("c:d"), states);
        assert_paths(&looped.unwrap(), expected);
    }
}

#[test]
fn labels_and_symbols_are_listed() {
    let (engine, listed) = (eager_engine(), network("a:b c ? a:b 0:c"));
    assert_paths(&engine.label_net(&listed).unwrap(), "a:b | c | ? | 0:c");
    assert_paths(&engine.sigma_net(&listed).unwrap(), "a | b | c");
    let expected = [("0:c", 1), ("?", 1), ("a:b", 2), ("c", 1)];
    assert_eq!(
        engine.label_tally(&listed).unwrap(),
        expected.map(|(text, count)| (text.to_owned(), count))
    );
    assert_eq!(engine.sole_symbol(&network("abc")).unwrap(), "abc");
    for text in ["a b", "a | b", "a:b", "?", "", "a |"] {
        assert!(engine.sole_symbol(&network(text)).is_err(), "{text}");
    }
}

#[test]
fn symbols_are_spelt_out() {
    let engine = eager_engine();
    let letters = |text| engine.letter_machine(&network(text)).unwrap();
    assert_paths(
        &letters("äbc:de @P.F.x@ 0:fg"),
        "ä:d b:e c:0 @P.F.x@ 0:f 0:g",
    );
    assert_paths(&letters("ab ?"), "a b ? | a b a | a b b");
    let flat = engine.flatten(&network("a:b c 0:d"), &network("E"));
    assert_paths(&flat.unwrap(), "a b c c E d");
}

#[test]
fn templates_are_filled_as_far_as_they_can_be() {
    let members = |text: &str| text.split(' ').map(String::from).collect::<Vec<_>>();
    let (consonants, vowels) = (members("d r s"), members("a i u"));
    let lists = [("C", &consonants[..]), ("V", &vowels[..])];
    let merge =
        |filler, template| eager_engine().merge(&network(filler), &network(template), &lists);
    assert_paths(&merge("d r s", "C V V C V C").unwrap(), "d V V r V s");
    assert_paths(&merge("u* i", "d V V r V s").unwrap(), "d u u r i s");
    assert_paths(&merge("a*", "C V | V V").unwrap(), "C a | a a");
    assert_paths(&merge("d r", "C a C a C").unwrap(), "d a r a C");
    assert_paths(&merge("?", "t V").unwrap(), "t a | t i | t u");
    assert!(merge("d r s", "C V C").unwrap().is_empty());
    assert!(merge("d:r", "C").is_err());
}

/// The stretches from `<` to `>`, if the brackets pair up.
fn bracketed(text: &str) -> Option<Vec<&str>> {
    let mut parts = text.split('<');
    let outside = parts.next().filter(|part| !part.contains('>'));
    let stretches = parts.map(|part| part.split_once('>').filter(|(_, rest)| !rest.contains('>')));
    outside.and(stretches.map(|stretch| Some(stretch?.0)).collect())
}

#[test]
fn equal_substrings_agree_with_brute_force() {
    const PIECES: [&str; 12] = [
        "<",
        ">",
        "a",
        "< a >",
        "< b >",
        "< >",
        "< a b >",
        "0:< b:a >",
        "< a:0 b >",
        "<:a",
        "? ",
        "< a b:0 c:>",
    ];
    let (engine, mut random) = (eager_engine(), fastrand::Rng::with_seed(2));
    let mut dropped = 0;
    for _ in 0..150 {
        let choice = |_| {
            let pieces = [(); 3].map(|()| PIECES[random.usize(..PIECES.len())]);
            network(&pieces.join("|"))
        };
        let whole = engine
            .concatenate(&(0..3).map(choice).collect::<Vec<_>>())
            .unwrap();
        let (expected, unequal): (BTreeSet<_>, BTreeSet<_>) =
            paths(&whole, 20).into_iter().partition(|path| {
                bracketed(&lower(path))
                    .is_none_or(|stretches| stretches.windows(2).all(|pair| pair[0] == pair[1]))
            });
        dropped += unequal.len();
        let kept = engine
            .equal_substrings(&whole, &network("<"), &network(">"))
            .unwrap();
        assert_eq!(paths(&kept, 20), expected);
    }
    assert!(dropped > 100);
}

#[test]
fn copied_stretches_may_have_long_delimiters_but_not_endless_length() {
    let equal = |text, left, right| {
        eager_engine().equal_substrings(&network(text), &network(left), &network(right))
    };
    let kept = equal("l a r r m a r r | l a r r m b r r", "l | m", "r r");
    assert_paths(&kept.unwrap(), "l a r r m a r r");
    assert_paths(&equal("< a* > b", "<", ">").unwrap(), "< a* > b");
    assert_paths(
        &equal("< a* > b* < a a >", "<", ">").unwrap(),
        "< a a > b* < a a >",
    );
    assert!(matches!(
        equal("< a* > < a* >", "<", ">"),
        Err(Error::Unsuitable(_))
    ));
}

/// Stands in for the compiler: the text is a word, which is doubled.
fn compile_doubling(text: &str, side: Side) -> Result<Network> {
    eager_engine().compile_replace(&network(text), side, &mut |word| {
        let letters: Vec<String> = word.concat().repeat(2).chars().map(String::from).collect();
        Ok(network(&letters.join(" ")))
    })
}

#[test]
fn delimited_expressions_are_compiled_in_place() {
    let compiled = |text, side| compile_doubling(text, side).unwrap();
    assert_paths(
        &compiled("c 0:^[ a b P:^] d | e", Side::Lower),
        "c a b 0:a 0:b P:0 d | e",
    );
    assert_paths(
        &compiled("^[:0 a:c ^]:0 ^[:0 b ^]:0", Side::Upper),
        "a:c a:0 b b:0",
    );
    assert_paths(
        &compiled("0:^[ a @P.F.x@ 0:^] b*", Side::Lower),
        "@P.F.x@ a 0:a b*",
    );
    assert_paths(&compiled("0:^[ a 0:^]", Side::Upper), "0:^[ a 0:^]");
}

#[test]
fn unpaired_delimiters_and_endless_expressions_are_refused() {
    for text in ["^[ a", "a ^]", "^[ ^[ a ^] ^]", "^[ a* ^]", "^[ ? ^]"] {
        assert!(
            matches!(
                compile_doubling(text, Side::Lower),
                Err(Error::Unsuitable(_))
            ),
            "{text}"
        );
    }
}
