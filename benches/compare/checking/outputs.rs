//! The outputs of one word, as an automaton, and whether two such automata accept the same.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use rustc_hash::{FxHashMap, FxHashSet};

use super::flags::{Flags, Setting};
use super::saved::{Arc, EPSILON, IDENTITY, Saved, Side, UNKNOWN};

/// The work after which a word is given up, in states.
const MOST_STATES: usize = 100_000;

pub enum Comparison {
    Equal,
    TooLarge,
    /// Which of the two networks has an output that the other lacks, and that output.
    OnlyIn(usize, String),
}

/// Applies a network, splitting words by the longest symbol of the side that is read.
pub struct Applier<'a> {
    network: &'a Saved,
    side: Side,
    flags: Flags,
    symbols: FxHashMap<&'a str, usize>,
    /// By state, ordered by what they read; epsilons and flags read `EPSILON`.
    arcs: Vec<Vec<(usize, Arc)>>,
}

/// An automaton that starts in state 0. The empty label is epsilon.
#[derive(Default)]
struct Outputs<'a> {
    arcs: Vec<Vec<(&'a str, usize)>>,
    is_final: Vec<bool>,
}

impl<'a> Applier<'a> {
    pub fn new(network: &'a Saved, side: Side) -> Applier<'a> {
        let flags = Flags::new(&network.names);
        let reads = |arc: &Arc| match arc.read_from(side).0 {
            UNKNOWN => IDENTITY,
            symbol if flags.is_flag(symbol) => EPSILON,
            symbol => symbol,
        };
        let arcs = network.arcs.iter().map(|arcs| {
            let mut arcs: Vec<_> = arcs.iter().map(|arc| (reads(arc), *arc)).collect();
            arcs.sort_by_key(|arc| arc.0);
            arcs
        });
        let arcs: Vec<Vec<_>> = arcs.collect();
        let read: FxHashSet<usize> = arcs.iter().flatten().map(|arc| arc.0).collect();
        let symbols = network
            .names
            .iter()
            .map(String::as_str)
            .zip(0..)
            .skip(IDENTITY + 1)
            .filter(|(name, symbol)| read.contains(symbol) || name.chars().count() == 1)
            .collect();
        Applier {
            network,
            side,
            flags,
            symbols,
            arcs,
        }
    }

    fn split<'w>(&self, mut word: &'w str) -> Vec<(usize, &'w str)> {
        let mut symbols = Vec::new();
        while let Some(first) = word.chars().next() {
            let mut prefixes = (1..=word.len()).rev().filter_map(|end| word.get(..end));
            let known = prefixes.find_map(|prefix| Some((*self.symbols.get(prefix)?, prefix)));
            let symbol = known.unwrap_or((IDENTITY, &word[..first.len_utf8()]));
            symbols.push(symbol);
            word = &word[symbol.1.len()..];
        }
        symbols
    }

    fn outputs<'w>(&mut self, word: &'w str) -> Option<Outputs<'w>>
    where
        'a: 'w,
    {
        let input = self.split(word);
        let mut outputs = Outputs::default();
        let mut places: Vec<(usize, u32, Setting)> = vec![(0, 0, 0)];
        let mut numbers = FxHashMap::from_iter([(places[0], 0)]);
        while let Some(&(position, state, setting)) = places.get(outputs.arcs.len()) {
            let all = &self.arcs[state as usize];
            let mut arcs = Vec::new();
            for &(wanted, text) in [(EPSILON, "")].iter().chain(input.get(position)) {
                let start = all.partition_point(|arc| arc.0 < wanted);
                for (_, arc) in all[start..].iter().take_while(|arc| arc.0 == wanted) {
                    let (read, written) = arc.read_from(self.side);
                    let Some(setting) = self.flags.after(setting, read) else {
                        continue;
                    };
                    let label = match written {
                        IDENTITY => text,
                        _ if written == EPSILON || self.flags.is_flag(written) => "",
                        _ => &self.network.names[written],
                    };
                    let place = (
                        position + usize::from(wanted != EPSILON),
                        arc.target,
                        setting,
                    );
                    let target = *numbers.entry(place).or_insert_with(|| {
                        places.push(place);
                        places.len() - 1
                    });
                    arcs.push((label, target));
                }
            }
            outputs.arcs.push(arcs);
            outputs
                .is_final
                .push(position == input.len() && self.network.is_final(state));
            if places.len() > MOST_STATES {
                return None;
            }
        }
        outputs.drop_dead_ends();
        Some(outputs)
    }
}

impl Outputs<'_> {
    fn drop_dead_ends(&mut self) {
        let mut sources = vec![Vec::new(); self.arcs.len()];
        for (source, arcs) in self.arcs.iter().enumerate() {
            arcs.iter()
                .for_each(|&(_, target)| sources[target].push(source));
        }
        let mut is_live = vec![false; self.arcs.len()];
        let mut pending: Vec<usize> = (0..self.arcs.len())
            .filter(|&state| self.is_final[state])
            .collect();
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut is_live[state], true) {
                pending.extend(&sources[state]);
            }
        }
        self.arcs
            .iter_mut()
            .for_each(|arcs| arcs.retain(|&(_, target)| is_live[target]));
    }

    fn closure(&self, mut pending: Vec<usize>) -> BTreeSet<usize> {
        let mut states = BTreeSet::new();
        while let Some(state) = pending.pop() {
            if states.insert(state) {
                let silent = self.arcs[state].iter().filter(|arc| arc.0.is_empty());
                pending.extend(silent.map(|arc| arc.1));
            }
        }
        states
    }
}

/// Runs the subset construction on both automata at once, shortest outputs first.
pub fn compare(appliers: &mut [Applier; 2], word: &str) -> Comparison {
    let Some(first) = appliers[0].outputs(word) else {
        return Comparison::TooLarge;
    };
    let Some(both) = appliers[1].outputs(word).map(|second| [first, second]) else {
        return Comparison::TooLarge;
    };
    let mut pending = VecDeque::from([(String::new(), [vec![0], vec![0]])]);
    let mut seen = FxHashSet::default();
    let mut work = 0;
    while let Some((output, [one, other])) = pending.pop_front() {
        let sets = [both[0].closure(one), both[1].closure(other)];
        work += sets[0].len() + sets[1].len();
        if work > 10 * MOST_STATES {
            return Comparison::TooLarge;
        }
        if !seen.insert(sets.clone()) {
            continue;
        }
        let accepts =
            [0, 1].map(|index| sets[index].iter().any(|&state| both[index].is_final[state]));
        if accepts[0] != accepts[1] {
            return Comparison::OnlyIn(usize::from(accepts[1]), output);
        }
        let mut next = BTreeMap::<&str, [Vec<usize>; 2]>::new();
        for (index, set) in sets.iter().enumerate() {
            let arcs = set.iter().flat_map(|&state| &both[index].arcs[state]);
            for &(label, target) in arcs.filter(|arc| !arc.0.is_empty()) {
                next.entry(label).or_default()[index].push(target);
            }
        }
        pending.extend(
            next.into_iter()
                .map(|(label, sets)| (output.clone() + label, sets)),
        );
    }
    Comparison::Equal
}
