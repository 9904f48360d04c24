//! Random networks, and their paths and relations found the slow way.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::eager_engine;
use fst::{Label, Network, NetworkBuilder, StateId, Symbol};

/// Networks name some of `a` to `d`; no network names the others.
const NAMED: [&str; 4] = ["a", "b", "c", "d"];
pub const LETTERS: [char; 6] = ['a', 'b', 'c', 'd', 'x', 'y'];
/// Epsilon in a [`Path`].
pub const NOTHING: char = '0';

/// A string of symbol pairs.
pub type Path = Vec<(char, char)>;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Acceptor,
    Transducer,
    /// A transducer without cycles.
    Finite,
}

/// A small network of any shape. Arcs often come in bunches, so that symbols fall into classes.
pub fn network(rng: &mut Rng, kind: Kind) -> Network {
    let mut builder = NetworkBuilder::new();
    let mut symbols = vec![Symbol::EPSILON, Symbol::UNKNOWN];
    symbols.extend(
        NAMED
            .iter()
            .filter(|_| rng.bool())
            .map(|name| builder.symbol(name).unwrap()),
    );
    let state_count = rng.u32(2..5);
    builder.ensure_state(state_count - 1);
    (0..state_count)
        .filter(|&state| state + 1 == state_count || rng.u8(..4) == 0)
        .for_each(|state| builder.set_final(state));
    let bunch = |rng: &mut Rng| {
        (0..rng.usize(1..4))
            .map(|_| symbols[rng.usize(..symbols.len())])
            .collect::<Vec<_>>()
    };
    for _ in 0..rng.usize(1..7) {
        let source = rng.u32(..state_count - u32::from(kind == Kind::Finite));
        let target = rng.u32(if kind == Kind::Finite { source + 1 } else { 0 }..state_count);
        let (uppers, lowers) = (bunch(rng), bunch(rng));
        let is_identity = kind == Kind::Acceptor || rng.bool();
        for &upper in &uppers {
            for &lower in if is_identity {
                std::slice::from_ref(&upper)
            } else {
                &lowers
            } {
                let label = Label::new(upper, lower);
                builder.add_arc(
                    source,
                    if label == Label::IDENTITY && !is_identity {
                        Label::UNKNOWN_PAIR
                    } else {
                        label
                    },
                    target,
                );
            }
        }
    }
    let network = builder.finish();
    if rng.bool() {
        eager_engine().minimize(&network).unwrap()
    } else {
        network
    }
}

/// Each state's arcs as pairs of `letters`.
pub fn spelt_out(network: &Network, letters: &[char]) -> Vec<Vec<(char, char, StateId)>> {
    let plain = eager_engine().expand(network).unwrap();
    let members = |symbol: Symbol| -> Vec<char> {
        match symbol {
            Symbol::EPSILON => vec![NOTHING],
            Symbol::UNKNOWN => letters
                .iter()
                .copied()
                .filter(|letter| !plain.has_symbol(&letter.to_string()))
                .collect(),
            _ => plain.name(symbol).chars().take(1).collect(),
        }
    };
    let pairs_of = |state| {
        let mut pairs = Vec::new();
        for arc in plain.arcs(state) {
            for upper in members(arc.label.upper()) {
                let lowers = members(arc.label.lower())
                    .into_iter()
                    .filter(|&lower| (upper == lower) == arc.label.is_identity());
                pairs.extend(lowers.map(|lower| (upper, lower, arc.target)));
            }
        }
        pairs
    };
    plain.states().map(pairs_of).collect()
}

/// All paths over `letters` of at most `length` pairs.
pub fn paths_over(network: &Network, letters: &[char], length: usize) -> BTreeSet<Path> {
    let arcs = spelt_out(network, letters);
    let mut seen = BTreeSet::from([(Path::new(), 0)]);
    let mut pending = vec![(Path::new(), 0)];
    while let Some((path, state)) = pending.pop() {
        for &(upper, lower, target) in &arcs[state as usize] {
            let mut longer = path.clone();
            longer.extend(Some((upper, lower)).filter(|&pair| pair != (NOTHING, NOTHING)));
            if longer.len() <= length && seen.insert((longer.clone(), target)) {
                pending.push((longer, target));
            }
        }
    }
    seen.into_iter()
        .filter(|&(_, state)| network.is_final(state))
        .map(|(path, _)| path)
        .collect()
}

pub fn paths(network: &Network, length: usize) -> BTreeSet<Path> {
    paths_over(network, &LETTERS, length)
}

/// The upper and the lower string of a path.
pub fn sides(path: &Path) -> (String, String) {
    let (upper, lower): (String, String) = path.iter().copied().unzip();
    (upper.replace(NOTHING, ""), lower.replace(NOTHING, ""))
}

/// Runs `check` on seeded random numbers, naming the seed if it fails.
pub fn for_seeds(count: u64, check: impl Fn(&mut Rng) + std::panic::RefUnwindSafe) {
    for seed in 0..count {
        let outcome = std::panic::catch_unwind(|| check(&mut Rng::with_seed(seed)));
        assert!(outcome.is_ok(), "failed with seed {seed}");
    }
}
