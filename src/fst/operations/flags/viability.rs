//! Which values of each feature can still get from a state to the end of a path.
//!
//! A lexicon often tests a feature only after the stem, so without this every stem would be copied
//! for every value. Each feature is followed by itself, so the answer errs only towards yes.

use rustc_hash::{FxHashMap, FxHashSet};

use super::backward_flow::flow_backwards;
use super::{Operation, Operator, Value};
use crate::fst::{Graph, Label, PlainNetwork, StateId};

/// Features whose values no longer fit in this many bits are not followed.
const MOST_BITS: usize = 512;

pub struct Viability {
    /// For each feature, its first bit and the values that it can take, in order.
    features: Vec<(usize, Vec<Value>)>,
    width: usize,
    viable: Vec<u64>,
}

impl Viability {
    pub fn new(
        network: &PlainNetwork,
        incoming: &Graph,
        feature_count: usize,
        operations: impl Fn(Label) -> [Option<Operation>; 2],
    ) -> Self {
        let labels = network.graph().all_arcs().iter().map(|arc| arc.label);
        let flags: FxHashSet<Operation> = labels.flat_map(&operations).flatten().collect();
        let features = number_values(&flags, feature_count);
        let bits: usize = features.iter().map(|(_, values)| values.len()).sum();
        let width = bits.div_ceil(64).max(1);
        let mut viability = Viability {
            features,
            width,
            viable: Vec::new(),
        };
        let changes: FxHashMap<Operation, _> = flags
            .iter()
            .map(|&flag| (flag, viability.changes(flag)))
            .collect();
        let ends =
            |state| std::iter::repeat_n(if network.is_final(state) { u64::MAX } else { 0 }, width);
        viability.viable = network.states().flat_map(ends).collect();
        let mut after = vec![0; width];
        flow_backwards(incoming, &mut viability.viable, |label, set| {
            for flag in operations(label).into_iter().flatten() {
                after.copy_from_slice(set);
                for &(from, to) in &changes[&flag] {
                    let passes = to.map_or(0, |to| after[to / 64] >> (to % 64) & 1);
                    set[from / 64] = set[from / 64] & !(1 << (from % 64)) | passes << (from % 64);
                }
            }
        });
        viability
    }

    fn bit(&self, feature: usize, value: Value) -> Option<usize> {
        let (first, values) = &self.features[feature];
        Some(first + values.binary_search(&value).ok()?)
    }

    /// The bit of each value before the flag, and that after it unless the flag blocks.
    fn changes(&self, flag: Operation) -> Vec<(usize, Option<usize>)> {
        if flag.operator == Operator::Equal {
            return Vec::new();
        }
        let feature = flag.feature as usize;
        let (first, values) = &self.features[feature];
        let after =
            |&value: &Value| self.bit(feature, Operation { feature: 0, ..flag }.apply(&[value])?);
        (*first..).zip(values.iter().map(after)).collect()
    }

    /// Appends the bits of a setting of all features.
    pub fn push_bits(&self, setting: &[Value], all: &mut Vec<u64>) {
        let start = all.len();
        all.resize(start + self.width, 0);
        for bit in setting
            .iter()
            .enumerate()
            .filter_map(|(feature, &value)| self.bit(feature, value))
        {
            all[start + bit / 64] |= 1 << (bit % 64);
        }
    }

    /// False if no path from the state passes with the setting that has this number among `all`.
    #[inline]
    pub fn allows(&self, state: StateId, setting: u32, all: &[u64]) -> bool {
        let viable = &self.viable[state as usize * self.width..][..self.width];
        viable
            .iter()
            .zip(&all[setting as usize * self.width..])
            .all(|(viable, bits)| bits & !viable == 0)
    }
}

fn number_values(flags: &FxHashSet<Operation>, feature_count: usize) -> Vec<(usize, Vec<Value>)> {
    let mut features = vec![(0, vec![0]); feature_count];
    for flag in flags.iter().filter(|flag| flag.operator != Operator::Equal) {
        features[flag.feature as usize].1.extend(
            Operation {
                feature: 0,
                ..*flag
            }
            .apply(&[0]),
        );
    }
    let mut bits = 0;
    for (first, values) in &mut features {
        values.sort_unstable();
        values.dedup();
        if values.len() == 1 || bits + values.len() > MOST_BITS {
            values.clear();
        }
        *first = bits;
        bits += values.len();
    }
    features
}
