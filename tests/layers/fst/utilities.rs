//! Sorting, sharing work and splitting, against the standard library and a plain search.

use fastrand::Rng;
use fst::{Arc, ColdSort, Graph, Label, PairSlots, Symbol, SymbolTrie, Weight, parallel};

#[test]
fn the_shared_sort_is_the_standard_stable_sort() {
    let mut rng = Rng::with_seed(1);
    for length in 0..200 {
        let mut items = Vec::from_iter((0..length).map(|place| (rng.u8(..20), place)));
        let mut expected = items.clone();
        expected.sort_by_key(|item| item.0);
        items.cold_sort_by_key(|item| item.0);
        assert_eq!(items, expected);
    }
}

#[test]
fn shared_work_comes_back_in_order() {
    let numbers = Vec::from_iter(0..1000);
    let doubled = Vec::from_iter(numbers.iter().map(|number| number * 2));
    assert_eq!(parallel::map(&numbers, |number| number * 2), doubled);
    assert_eq!(parallel::join(|| 1, || "two"), (1, "two"));
}

#[test]
fn the_trie_takes_the_longest_name() {
    let mut rng = Rng::with_seed(2);
    let mut text = |most| {
        String::from_iter((0..rng.usize(1..=most)).map(|_| ['a', 'é', '語'][rng.usize(..3)]))
    };
    for _ in 0..300 {
        let names = Vec::from_iter((0..5).map(|_| text(4)));
        let trie = SymbolTrie::from_iter(names.iter().map(|name| (name.as_str(), name.len())));
        let whole = text(12);
        let mut rest = whole.as_str();
        for (piece, value) in trie.split(&whole) {
            let fitting = names.iter().filter(|name| rest.starts_with(*name));
            let longest = fitting.map(String::len).max();
            let length = longest.or(rest.chars().next().map(char::len_utf8)).unwrap();
            assert_eq!((piece, value), (&rest[..length], longest));
            rest = &rest[length..];
        }
        assert_eq!(rest, "");
    }
}

#[test]
fn a_state_keeps_its_arcs_in_order_and_each_at_its_lightest() {
    let mut rng = Rng::with_seed(3);
    for round in 0..400 {
        let symbol = |rng: &mut Rng| Symbol::from_index(rng.usize(..[4, 40, 4000][round % 3]));
        let arc = |_| {
            let arc = Arc::new(Label::new(symbol(&mut rng), symbol(&mut rng)), rng.u32(..3));
            (
                arc,
                Weight::from_millionths(rng.i64(-2..3) * (round as i64 % 2)),
            )
        };
        let (mut arcs, mut graph) = (Vec::from_iter((0..round).map(arc)), Graph::default());
        arcs.iter()
            .for_each(|&(arc, weight)| graph.push_arc(arc.label, arc.target, weight));
        graph.sort_and_close_state(None::<Weight>);
        arcs.cold_sort();
        arcs.dedup_by_key(|(arc, _)| *arc);
        assert_eq!(Vec::from_iter(graph.weighted_arcs(0)), arcs);
    }
}

#[test]
fn any_32_bits_are_read_as_the_roundest_weight_that_they_stand_for() {
    let mut rng = Rng::with_seed(5);
    for _ in 0..20_000 {
        let value = (rng.f32() - 0.5) * 2f32.powi(rng.i32(0..16));
        let exact = Weight::new(value.into()).unwrap().millionths();
        let mut rounded = [100_000, 10_000, 1000, 100, 10]
            .into_iter()
            .map(|unit| Weight::from_millionths((exact + unit / 2).div_euclid(unit) * unit));
        let roundest = rounded.find(|weight| weight.value() as f32 == value);
        let expected = roundest.unwrap_or(Weight::from_millionths(exact));
        assert_eq!(Weight::from_single(value), Ok(expected));
    }
}

#[test]
fn a_weight_of_32_bits_is_read_with_the_fewest_digits() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..20_000 {
        let weight = Weight::from_millionths(rng.i64(-999_999..999_999) * 10i64.pow(rng.u32(..6)));
        assert_eq!(Weight::from_single(weight.value() as f32), Ok(weight));
    }
}

#[test]
fn pair_slots_keep_what_a_map_keeps() {
    let (mut slots, mut map) = (PairSlots::new(40), std::collections::HashMap::new());
    let mut rng = Rng::with_seed(1);
    for step in 1..20_000 {
        let state = rng.u32(..40);
        let partner = rng.u32(..=state * state);
        let slot = slots.slot(state as usize, partner);
        let known = map.entry((state, partner)).or_default();
        assert_eq!(slot, known);
        if *slot == 0 && rng.bool() {
            (*slot, *known) = (step, step);
        }
    }
}
