//! Each operation gives the paths that its definition says.

use std::collections::{BTreeMap, BTreeSet};

use super::random::{Kind, LETTERS, NOTHING, Path, for_seeds, network, paths, paths_over, sides};
use crate::eager_engine;
use fst::{Engine, Network, Side};

type Paths = BTreeSet<Path>;

fn joined(first: &Paths, second: &Paths, length: usize) -> Paths {
    let fitting = |start: &Path| {
        second
            .iter()
            .filter(|end| start.len() + end.len() <= length)
            .map(|end| [&start[..], end].concat())
            .collect::<Vec<_>>()
    };
    first.iter().flat_map(fitting).collect()
}

fn identity(text: &str) -> Path {
    text.chars().map(|letter| (letter, letter)).collect()
}

fn all_strings(length: usize) -> Paths {
    paths(&Network::universal(), length)
}

#[test]
fn set_operations_on_paths() {
    for_seeds(300, |rng| {
        let engine = eager_engine();
        let networks = [(); 3].map(|()| network(rng, Kind::Transducer));
        let [a, b, c] = networks.each_ref().map(|network| paths(network, 2));
        assert_eq!(paths(&engine.union(&networks).unwrap(), 2), &(&a | &b) | &c);
        assert_eq!(
            paths(&engine.intersect(&networks[..2]).unwrap(), 2),
            &a & &b
        );
        assert_eq!(
            paths(&engine.subtract(&networks[0], &networks[1]).unwrap(), 2),
            &a - &b
        );
        assert_eq!(
            paths(&engine.concatenate(&networks).unwrap(), 2),
            joined(&joined(&a, &b, 2), &c, 2)
        );
    });
}

#[test]
fn repetition() {
    for_seeds(200, |rng| {
        let network = network(rng, Kind::Acceptor);
        let (min, once) = (rng.usize(..5), paths(&network, 3));
        let max = rng.bool().then(|| rng.usize(..7));
        let (mut power, mut expected) = (Paths::from([Path::new()]), Paths::new());
        for copies in 0..=max.unwrap_or(8) {
            if copies >= min {
                expected.extend(power.iter().cloned());
            }
            power = joined(&power, &once, 3);
        }
        assert_eq!(
            paths(&eager_engine().repeat(&network, min, max).unwrap(), 3),
            expected
        );
    });
}

#[test]
fn complement_and_containment() {
    for_seeds(200, |rng| {
        let engine = eager_engine();
        let network = network(rng, Kind::Acceptor);
        let own = paths(&network, 3);
        let matches = |path: &Path| {
            (0..=path.len())
                .flat_map(|end| (0..=end).map(move |start| start..end))
                .filter(|span| own.contains(&path[span.clone()]))
                .count()
        };
        let having = |wanted: fn(usize) -> bool| {
            all_strings(3)
                .into_iter()
                .filter(|path| wanted(matches(path)))
                .collect::<Paths>()
        };
        assert_eq!(
            paths(&engine.complement(&network).unwrap(), 3),
            &all_strings(3) - &own
        );
        assert_eq!(
            paths(&engine.term_complement(&network).unwrap(), 3),
            &paths(&Network::any_symbol(), 1) - &own
        );
        assert_eq!(
            paths(&engine.contains(&network).unwrap(), 3),
            having(|count| count > 0)
        );
        assert_eq!(
            paths(&engine.contains_one(&network).unwrap(), 3),
            having(|count| count == 1)
        );
        assert_eq!(
            paths(&engine.contains_at_most_one(&network).unwrap(), 3),
            having(|count| count <= 1)
        );
    });
}

#[test]
fn sides_and_reversal() {
    for_seeds(200, |rng| {
        let engine = eager_engine();
        let network = network(rng, Kind::Finite);
        let own = paths(&network, 3);
        let changed = |change: fn(&Path) -> Path| own.iter().map(change).collect::<Paths>();
        assert_eq!(
            paths(&engine.invert(&network).unwrap(), 3),
            changed(|path| path.iter().map(|&(a, b)| (b, a)).collect())
        );
        assert_eq!(
            paths(&engine.reverse(&network).unwrap(), 3),
            changed(|path| path.iter().rev().copied().collect())
        );
        assert_eq!(
            paths(&engine.project(&network, Side::Upper).unwrap(), 3),
            changed(|path| identity(&sides(path).0))
        );
        assert_eq!(
            paths(&engine.project(&network, Side::Lower).unwrap(), 3),
            changed(|path| identity(&sides(path).1))
        );
    });
}

#[test]
fn cross_product_pairs_from_the_left() {
    for_seeds(200, |rng| {
        let (upper, lower) = (network(rng, Kind::Acceptor), network(rng, Kind::Acceptor));
        let letter = |path: &Path, index: usize| path.get(index).map_or(NOTHING, |pair| pair.0);
        let mut expected = Paths::new();
        for above in paths(&upper, 2) {
            for below in paths(&lower, 2) {
                expected.insert(
                    (0..above.len().max(below.len()))
                        .map(|index| (letter(&above, index), letter(&below, index)))
                        .collect(),
                );
            }
        }
        assert_eq!(
            paths(&eager_engine().cross_product(&upper, &lower).unwrap(), 2),
            expected
        );
    });
}

#[test]
fn composition_chains_the_relations() {
    // `?:?` twice needs a third unknown symbol to pass through.
    let letters = [&LETTERS[..], &['z']].concat();
    let relation = |network: &Network, length| {
        paths_over(network, &letters, length)
            .iter()
            .map(sides)
            .collect::<BTreeSet<_>>()
    };
    for_seeds(400, |rng| {
        let engine = Engine {
            compose_tristate: rng.bool(),
            ..eager_engine()
        };
        let (upper, lower) = (network(rng, Kind::Finite), network(rng, Kind::Finite));
        if upper.path_count().unwrap() * lower.path_count().unwrap() > 2000 {
            return;
        }
        let mut outputs: BTreeMap<String, Vec<String>> = BTreeMap::new();
        relation(&lower, 3)
            .into_iter()
            .for_each(|(middle, output)| outputs.entry(middle).or_default().push(output));
        let mut expected = BTreeSet::new();
        for (input, middle) in relation(&upper, 3) {
            expected.extend(
                outputs
                    .get(&middle)
                    .into_iter()
                    .flatten()
                    .map(|output| (input.clone(), output.clone())),
            );
        }
        assert_eq!(
            relation(&engine.compose(&upper, &lower).unwrap(), 6),
            expected
        );
    });
}

#[test]
fn a_planned_cascade_has_the_paths_of_composing_in_order() {
    for_seeds(400, |rng| {
        let engine = eager_engine();
        let looped = |rng: &mut _| {
            engine
                .star(
                    &engine
                        .union(&[network(rng, Kind::Finite), Network::any_symbol()])
                        .unwrap(),
                )
                .unwrap()
        };
        let mut stages: Vec<Network> = (0..rng.usize(2..5)).map(|_| looped(rng)).collect();
        stages.insert(rng.usize(..=stages.len()), network(rng, Kind::Transducer));
        let in_order = stages[1..].iter().fold(stages[0].clone(), |sofar, next| {
            engine.compose(&sofar, next).unwrap()
        });
        let from_the_end = stages
            .iter()
            .rev()
            .fold(Network::universal(), |sofar, next| {
                engine.compose(next, &sofar).unwrap()
            });
        assert!(engine.equivalent(&in_order, &from_the_end).unwrap());
        assert!(
            engine
                .equivalent(&in_order, &engine.compose_cascade(&stages).unwrap())
                .unwrap()
        );
    });
}

/// Every way to split a path into two subsequences.
fn splits(path: &Path) -> impl Iterator<Item = (Path, Path)> {
    (0..1usize << path.len()).map(|mask| {
        let part = |bit: usize| {
            (0..path.len())
                .filter(|index| mask >> index & 1 == bit)
                .map(|index| path[index])
                .collect()
        };
        (part(0), part(1))
    })
}

#[test]
fn shuffle_and_quotients() {
    for_seeds(200, |rng| {
        let engine = eager_engine();
        let finite = |rng: &mut _| {
            engine
                .project(&network(rng, Kind::Finite), Side::Upper)
                .unwrap()
        };
        let (first, second) = (finite(rng), finite(rng));
        let (a, b) = (paths(&first, 3), paths(&second, 3));
        let shuffled = all_strings(3)
            .into_iter()
            .filter(|path| splits(path).any(|(x, y)| a.contains(&x) && b.contains(&y)));
        assert_eq!(
            paths(&engine.shuffle(&first, &second).unwrap(), 3),
            shuffled.collect()
        );
        let kept = |splits: Vec<(Path, Path)>| {
            splits
                .into_iter()
                .filter(|(_, removed)| b.contains(removed))
                .map(|(rest, _)| rest)
                .collect::<Paths>()
        };
        let cuts = || {
            a.iter().flat_map(|path| {
                (0..=path.len()).map(|cut| (path[..cut].to_vec(), path[cut..].to_vec()))
            })
        };
        assert_eq!(
            paths(&engine.right_quotient(&first, &second).unwrap(), 3),
            kept(cuts().collect())
        );
        assert_eq!(
            paths(&engine.left_quotient(&second, &first).unwrap(), 3),
            kept(cuts().map(|(x, y)| (y, x)).collect())
        );
        assert_eq!(
            paths(&engine.interleaved_quotient(&first, &second).unwrap(), 3),
            kept(a.iter().flat_map(splits).collect())
        );
    });
}

#[test]
fn ignoring() {
    for_seeds(100, |rng| {
        let engine = eager_engine();
        let (host, ignored) = (network(rng, Kind::Acceptor), network(rng, Kind::Acceptor));
        let noise = paths(&engine.star(&ignored).unwrap(), 3);
        let mut inside = Paths::new();
        for path in paths(&host, 3) {
            let mut woven = Paths::from([path.iter().take(1).copied().collect()]);
            for &pair in path.iter().skip(1) {
                woven = joined(&joined(&woven, &noise, 3), &Paths::from([vec![pair]]), 3);
            }
            inside.extend(woven);
        }
        assert_eq!(
            paths(&engine.ignore_inside(&host, &ignored).unwrap(), 3),
            inside
        );
        assert_eq!(
            paths(&engine.ignore(&host, &ignored).unwrap(), 3),
            joined(&joined(&noise, &inside, 3), &noise, 3)
        );
    });
}
