//! Merging the classes that a graph does not tell apart.
//!
//! Two classes can merge when each arc of one has a twin with the other. Each class gets a
//! 128-bit sum over its arcs, and equal sums merge. A class whose sum differs from all others
//! part of the way through stays different, so the scan of a large graph mostly ends early.

use crate::network::alphabet::Alphabet;
use crate::network::label::scatter;
use crate::network::pair_name::PairName;
use crate::{Graph, Result, Shared, StateId, Symbol, Weight};

/// Merges alike classes if `merge_alike`, and forgets the symbols that nothing depends on.
pub(crate) fn merge_classes(
    graph: &mut Graph,
    alphabet: &mut Shared<Alphabet>,
    merge_alike: bool,
) -> Result<()> {
    let sums = class_sums(graph, alphabet.class_count(), merge_alike);
    let mut leaders = leaders(&sums);
    if !merge_alike {
        let used = leaders
            .iter_mut()
            .enumerate()
            .filter(|&(class, _)| sums[class] != 0);
        used.for_each(|(class, leader)| *leader = Symbol::from_index(class));
    }
    let leads = |class: Symbol| leaders[class.index()] == class;
    let all_lead = (0..leaders.len()).map(Symbol::from_index).all(leads);
    let is_closed = sums[Symbol::UNKNOWN.index()] == 0;
    if all_lead && !(is_closed && alphabet.classes().contains(&Symbol::UNKNOWN)) {
        return Ok(());
    }
    let groups = alphabet
        .classes()
        .iter()
        .map(|class| leaders[class.index()].index() - 1);
    let merged = Alphabet::from_groups(alphabet.table().clone(), groups, leaders.len())?;
    let mut renamed = vec![Symbol::UNKNOWN; leaders.len()];
    renamed[Symbol::EPSILON.index()] = Symbol::EPSILON;
    for (old, &new) in alphabet.classes().iter().zip(merged.classes()) {
        renamed[old.index()] = new;
    }
    graph.rewrite_arcs(|mut arc| {
        let is_kept = leads(arc.label.upper()) && leads(arc.label.lower());
        arc.label = arc.label.map(|class| renamed[class.index()]);
        is_kept.then_some(arc)
    });
    let is_closed = is_closed && !uses_open_pairs(&merged);
    *alphabet = Shared::new(if is_closed {
        merged.without_class(Symbol::UNKNOWN)
    } else {
        merged
    });
    Ok(())
}

/// Whether an arc carries a symbol like `<a,?>`, whose meaning depends on what else is listed.
fn uses_open_pairs(alphabet: &Alphabet) -> bool {
    let mut symbols = alphabet.table().names().zip(alphabet.classes());
    alphabet.table().has_open_pairs()
        && symbols.any(|(name, class)| class.is_named() && PairName::is_open(name))
}

/// A sum for each class: 0 if no arc carries it. Unless they are to be `compared`, that is all it tells.
fn class_sums(graph: &Graph, class_count: usize, compared: bool) -> Vec<u128> {
    let mut sums = vec![0u128; class_count];
    let mut undecided = vec![true; class_count];
    undecided[Symbol::EPSILON.index()] = false;
    let (mut arcs_seen, mut next_review) = (0, 64 * class_count);
    for state in graph.states() {
        for arc in graph.arcs(state) {
            let (upper, lower) = (arc.label.upper().index(), arc.label.lower().index());
            if !(undecided[upper] | undecided[lower]) {
                continue;
            }
            let weight = graph.cost(arc);
            let mut add = |class: usize, role: usize| {
                sums[class] = sums[class].wrapping_add(term(state, arc.target, role, weight));
            };
            if arc.label.is_identity() {
                add(upper, 0);
            } else {
                // Naming the partner keeps apart two classes that arcs pair with each other.
                add(upper, 2 * lower + 1);
                add(lower, 2 * upper + 2);
            }
        }
        arcs_seen += graph.arcs(state).len();
        if arcs_seen > next_review {
            next_review *= 2;
            undecided.fill(false);
            for (class, leader) in leaders(&sums).into_iter().enumerate().skip(1) {
                let is_open = (compared && leader.index() != class) || sums[class] == 0;
                undecided[class] |= is_open;
                undecided[leader.index()] |= is_open;
            }
            if !undecided.contains(&true) {
                break;
            }
        }
    }
    sums
}

fn term(source: StateId, target: StateId, role: usize, weight: Weight) -> u128 {
    let ends = u64::from(source) << 32 | u64::from(target);
    let role = match (scatter(role as u64 + 1), weight) {
        (role, Weight::ZERO) => role,
        (role, _) => scatter(role ^ weight.millionths().cast_unsigned()),
    };
    u128::from(scatter(ends ^ role)) << 64
        | u128::from(scatter(ends.wrapping_add(role.rotate_left(29))))
}

/// For each class, the first one with the same sum; epsilon stands alone.
fn leaders(sums: &[u128]) -> Vec<Symbol> {
    let mut order: Vec<(u128, Symbol)> = (1..sums.len())
        .map(|class| (sums[class], Symbol::from_index(class)))
        .collect();
    order.sort_unstable();
    let mut leaders = vec![Symbol::EPSILON; sums.len()];
    for alike in order.chunk_by(|a, b| a.0 == b.0) {
        alike
            .iter()
            .for_each(|(_, class)| leaders[class.index()] = alike[0].1);
    }
    leaders
}
