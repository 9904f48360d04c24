//! Small networks for tests, and their paths by brute force.
//!
//! In a path written as text, `a:b` is a pair, `0` epsilon, and `?` an unknown symbol.

use std::collections::BTreeSet;

use crate::eager_engine;
use fst::{Arc, Label, Network, NetworkBuilder, Symbol};

/// A label as its two symbols, with `""` for epsilon.
pub type Pair = (String, String);

/// The symbols that [`paths`] puts for unknown ones, besides those of [`random_network`].
const STRANGERS: [&str; 3] = ["x", "y", "z"];

fn label(builder: &mut NetworkBuilder, text: &str) -> Label {
    let mut symbol = |name| match name {
        "0" => Symbol::EPSILON,
        "?" => Symbol::UNKNOWN,
        name => builder.symbol(name).unwrap(),
    };
    match text.split_once(':') {
        Some(("?", "?")) => Label::UNKNOWN_PAIR,
        Some((upper, lower)) => Label::new(symbol(upper), symbol(lower)),
        None => Label::identity(symbol(text)),
    }
}

/// The network of paths separated by `|`. A label before `*` repeats.
pub fn network(text: &str) -> Network {
    let mut builder = NetworkBuilder::new();
    for path in text.split('|') {
        let mut state = 0;
        for word in path.split_whitespace() {
            let next = builder.add_state();
            let repeated = word.strip_suffix('*').filter(|label| !label.is_empty());
            let label = label(&mut builder, repeated.unwrap_or(word));
            if repeated.is_some() {
                builder.add_arc(state, Label::EPSILON, next);
                builder.add_arc(next, label, next);
            } else {
                builder.add_arc(state, label, next);
            }
            state = next;
        }
        builder.set_final(state);
    }
    eager_engine().minimize(&builder.finish()).unwrap()
}

/// A minimal network over `a`, `b` and unknown symbols.
pub fn random_network(random: &mut fastrand::Rng, may_cycle: bool) -> Network {
    const LABELS: [&str; 20] = [
        "a", "a", "a", "b", "b", "b", "?", "?", "a:0", "a:0", "0:a", "0:a", "b:0", "0:b", "a:b",
        "b:a", "?:0", "?:a", "a:?", "?:?",
    ];
    let mut builder = NetworkBuilder::new();
    label(&mut builder, "a:b");
    let last = random.u32(1..5);
    let kinds = random.usize(8..=LABELS.len());
    for _ in 0..random.u32(last..2 * last + 2) {
        let source = random.u32(0..last);
        let lowest = if may_cycle { 0 } else { source + 1 };
        let label = label(&mut builder, LABELS[random.usize(..kinds)]);
        builder.add_arc(source, label, random.u32(lowest..=last.min(source + 2)));
    }
    builder.set_final(last);
    builder.set_final(random.u32(0..=last));
    eager_engine().minimize(&builder.finish()).unwrap()
}

/// Visits each path of up to `longest` arcs, over the network's symbols, `a`, `b` and the strangers.
pub fn for_each_path(network: &Network, longest: usize, mut visit: impl FnMut(&[(&str, &str)])) {
    let engine = eager_engine();
    let names = ["a", "b"].into_iter().chain(STRANGERS);
    let plain = engine
        .expand(&engine.extend_alphabet(network, names).unwrap())
        .unwrap();
    let name = |symbol: Symbol| match symbol {
        Symbol::EPSILON => Some(""),
        Symbol::UNKNOWN => None,
        named => Some(plain.name(named)),
    };
    let named = |arc: &Arc| {
        Some((
            name(arc.label.upper()).zip(name(arc.label.lower()))?,
            arc.target,
        ))
    };
    let arcs_of = |state| Vec::from_iter(plain.arcs(state).iter().filter_map(named));
    let arcs = Vec::from_iter(plain.states().map(arcs_of));
    let mut pending = vec![(0, Vec::new())];
    while let Some((state, path)) = pending.pop() {
        if path.len() < longest {
            for &(pair, target) in &arcs[state as usize] {
                let mut longer = path.clone();
                longer.push(pair);
                pending.push((target, longer));
            }
        }
        if plain.is_final(state) {
            visit(&path);
        }
    }
}

pub fn paths(network: &Network, longest: usize) -> BTreeSet<Vec<Pair>> {
    let mut found = BTreeSet::new();
    let owned = |&(upper, lower): &(&str, &str)| (upper.to_owned(), lower.to_owned());
    for_each_path(network, longest, |path| {
        _ = found.insert(path.iter().map(owned).collect())
    });
    found
}

pub fn upper(path: &[Pair]) -> String {
    path.iter().map(|pair| &*pair.0).collect()
}

pub fn lower(path: &[Pair]) -> String {
    path.iter().map(|pair| &*pair.1).collect()
}

/// The two strings of each path of an acyclic network.
pub fn relation(network: &Network) -> BTreeSet<(String, String)> {
    assert!(!network.is_cyclic());
    let paths = paths(network, usize::MAX);
    paths
        .iter()
        .map(|path| (upper(path), lower(path)))
        .collect()
}

#[track_caller]
pub fn assert_paths(found: &Network, expected: &str) {
    let wanted = network(expected);
    assert!(
        eager_engine().equivalent(found, &wanted).unwrap(),
        "expected {expected}, found {:?}",
        paths(found, 12).iter().take(20).collect::<Vec<_>>()
    );
}
