//! Merging a core whose cycles all pass through a few states, as those of a lexicon do.
//!
//! Each state has a hash of what follows it. A round renews the hashes in postorder, so that a
//! difference travels the whole way back in one round, where refinement moves it one arc. Only an
//! arc that closes a cycle has to read the last round's hash. To keep equivalent states equal, that
//! old hash is read for *every* state that shares it with the target of such an arc: those are
//! *held*. Once a round splits no set of held states, equal hashes mean equivalent states.

use super::are_alike;
use crate::network::label::scatter;
use crate::tables::register::{Register, hash_weights};
use crate::{Engine, Graph, Label, Result, StateId};

/// A smaller core is refined as fast as it is prepared for this.
const SMALLEST_CORE: usize = 64;
/// At most one core state in this many may be the target of an arc that closes a cycle.
const ENTRY_SHARE: usize = 4;
/// With more arcs to a state, few rounds of refinement tell states apart.
const DENSEST: usize = 20;

pub(super) enum Outcome {
    Merged,
    /// The core does not suit this method. Equivalent states have the same one of these hashes, if
    /// there are any.
    Unfinished(Vec<u64>),
}

/// Fills in the `stand_in` of each `core` state, given those of the states beyond the core.
pub(super) fn merge_core(
    engine: &Engine,
    graph: &Graph,
    core: &[StateId],
    stand_in: &mut [StateId],
) -> Result<Outcome> {
    let Some(mut hashes) = Hashes::new(graph, core, stand_in) else {
        return Ok(Outcome::Unfinished(Vec::new()));
    };
    for _ in 0..engine.thresholds.propagation_rounds {
        engine.check(0)?;
        if !hashes.renew() {
            if hashes.assign(graph, core, stand_in) {
                return Ok(Outcome::Merged);
            }
            break;
        }
    }
    Ok(Outcome::Unfinished(hashes.hashes))
}

/// The core alone, with its states numbered in postorder.
struct Hashes {
    ends: Vec<u32>,
    /// The arcs within the core; the others are part of the first hash.
    arcs: Vec<(Label, u32)>,
    /// The targets of the arcs that close a cycle.
    entries: Vec<u32>,
    hashes: Vec<u64>,
}

impl Hashes {
    fn new(graph: &Graph, core: &[StateId], stand_in: &[StateId]) -> Option<Hashes> {
        const OUTSIDE: u32 = u32::MAX;
        if core.len() < SMALLEST_CORE || graph.size() > DENSEST * graph.state_count() {
            return None;
        }
        let mut numbers = vec![OUTSIDE; graph.state_count()];
        for (number, &state) in (0..).zip(core) {
            numbers[state as usize] = number;
        }
        let mut is_entry = vec![false; core.len()];
        let (mut entries, mut arcs) = (Vec::new(), Vec::new());
        let (mut ends, mut hashes) = (
            Vec::with_capacity(core.len()),
            Vec::with_capacity(core.len()),
        );
        for (number, &state) in (0..).zip(core) {
            let mut hash = hash_weights(graph, state, graph.is_final(state).into());
            for arc in graph.arcs(state) {
                let target = numbers[arc.target as usize];
                if target == OUTSIDE {
                    hash = mix(hash, arc.label, stand_in[arc.target as usize].into());
                    continue;
                }
                hash = mix(hash, arc.label, OUTSIDE.into());
                arcs.push((arc.label, target));
                if target >= number && !std::mem::replace(&mut is_entry[target as usize], true) {
                    entries.push(target);
                }
            }
            if entries.len() * ENTRY_SHARE > core.len() {
                return None;
            }
            ends.push(arcs.len() as u32);
            hashes.push(scatter(hash));
        }
        Some(Hashes {
            ends,
            arcs,
            entries,
            hashes,
        })
    }

    /// One round. Returns whether it split a set of held states.
    fn renew(&mut self) -> bool {
        let entry_hashes = self
            .entries
            .iter()
            .map(|&entry| self.hashes[entry as usize]);
        let filter = Filter::new(entry_hashes);
        let mut held = Vec::new();
        let mut start = 0;
        for (number, &end) in self.ends.iter().enumerate() {
            let old = self.hashes[number];
            let arcs = self.arcs[start..end as usize].iter();
            let new = scatter(arcs.fold(old, |hash, &(label, target)| {
                mix(hash, label, self.hashes[target as usize])
            }));
            if filter.may_hold(old) {
                held.push((old, new, number));
            } else {
                self.hashes[number] = new;
            }
            start = end as usize;
        }
        let mut successors = rustc_hash::FxHashMap::default();
        let mut has_split = false;
        for (old, new, number) in held {
            self.hashes[number] = new;
            has_split = has_split || *successors.entry(old).or_insert(new) != new;
        }
        has_split
    }

    /// Gives each state the first with its hash, and checks that no two hashes met by chance.
    fn assign(&self, graph: &Graph, core: &[StateId], stand_in: &mut [StateId]) -> bool {
        let mut register = Register::with_hashes(core.len());
        for (number, &hash) in (0..).zip(&self.hashes) {
            let is_same = |other: u32| self.hashes[other as usize] == hash;
            let first = register.find_by_hash(number, hash as u32, is_same);
            stand_in[core[number as usize] as usize] = core[first as usize];
        }
        core.iter().all(|&state| {
            let first = stand_in[state as usize];
            first == state || are_alike(graph, stand_in, first, state)
        })
    }
}

#[inline]
fn mix(hash: u64, label: Label, target: u64) -> u64 {
    (hash.rotate_left(23) ^ target ^ u64::from(label.bits()) << 32)
        .wrapping_mul(0xF135_7AEA_2E62_A9C5)
}

/// A set of hashes that may hold a few more, which only holds a few more states.
struct Filter(Vec<u64>);

impl Filter {
    fn new(hashes: impl ExactSizeIterator<Item = u64>) -> Filter {
        let mut filter = Filter(vec![0; (4 * hashes.len()).next_power_of_two()]);
        for hash in hashes {
            let (word, bits) = filter.place(hash);
            filter.0[word] |= bits;
        }
        filter
    }

    #[inline]
    fn place(&self, hash: u64) -> (usize, u64) {
        let bits = 1 << (hash >> 58) | 1 << (hash >> 52 & 63) | 1 << (hash >> 46 & 63);
        (hash as usize & (self.0.len() - 1), bits)
    }

    #[inline]
    fn may_hold(&self, hash: u64) -> bool {
        let (word, bits) = self.place(hash);
        self.0[word] & bits == bits
    }
}
