//! What the flags ahead of each state ask of the features.
//!
//! A feature *matters* in a state if some path from there tests it before overwriting it: the
//! liveness analysis of compilers. Unsetting the others lets paths join again. A value is *viable*
//! if a path can get to its end with it; a lexicon often tests a feature only after the stem, and
//! would otherwise copy every stem for every value. Each feature is followed by itself, so both
//! answers err only towards yes. They flow backwards along the arcs until none grows.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Operation, Operator, Value};
use crate::{ColdSort, Graph, Label, StateId};

/// The bit of a row which says that a final state can be reached. A bit for each feature that
/// matters follows, and then one for each value that is viable.
const REACHES_END: usize = 0;
const FIRST_FEATURE: usize = 1;

pub struct FlagLookahead {
    /// For each feature, the values that are followed, in order, and the bit of the first.
    features: Vec<(usize, Vec<Value>)>,
    /// For each flag, the bit of each value before it, and that after it unless the flag blocks.
    changes: FxHashMap<Operation, Vec<(usize, Option<usize>)>>,
    width: usize,
    rows: Vec<u64>,
}

#[inline]
fn has(row: &[u64], bit: usize) -> bool {
    row[bit / 64] >> (bit % 64) & 1 == 1
}

#[inline]
fn set(row: &mut [u64], bit: usize, on: bool) {
    row[bit / 64] = row[bit / 64] & !(1 << (bit % 64)) | u64::from(on) << (bit % 64);
}

impl FlagLookahead {
    /// Numbers the values that `flags` can give. Those of features that no longer fit in
    /// `most_values` bits are not followed.
    pub fn new(feature_count: usize, flags: FxHashSet<Operation>, most_values: usize) -> Self {
        // The value after a flag, which must not compare two features.
        let after = |flag: Operation, value| Operation { feature: 0, ..flag }.apply(&[value]);
        let single = || flags.iter().filter(|flag| flag.operator != Operator::Equal);
        let mut features = vec![(0, Vec::new()); feature_count];
        for &flag in single() {
            features[flag.feature as usize]
                .1
                .extend([0, after(flag, 0).unwrap_or(0)]);
        }
        let mut value_count = 0;
        for (first, values) in &mut features {
            values.cold_sort();
            values.dedup();
            if value_count + values.len() > most_values {
                values.clear();
            }
            *first = FIRST_FEATURE + feature_count + value_count;
            value_count += values.len();
        }
        let changes = single().map(|&flag| {
            let (first, values) = &features[flag.feature as usize];
            let bit = |&value| Some(first + values.binary_search(&after(flag, value)?).ok()?);
            (flag, (*first..).zip(values.iter().map(bit)).collect())
        });
        FlagLookahead {
            changes: changes.collect(),
            width: (FIRST_FEATURE + feature_count + value_count).div_ceil(64),
            features,
            rows: Vec::new(),
        }
    }

    /// The words that each state takes.
    pub fn width(&self) -> usize {
        self.width
    }

    /// Looks ahead in a graph that is given by its [incoming arcs](Graph::incoming).
    pub fn analyse(
        &mut self,
        incoming: &Graph,
        flags_of: impl Fn(Label) -> [Option<Operation>; 2],
    ) {
        let width = self.width;
        let place = |state: StateId| state as usize * width..(state as usize + 1) * width;
        let mut rows = vec![0; incoming.state_count() * width];
        let mut row = vec![u64::MAX; width];
        (0..self.features.len()).for_each(|feature| set(&mut row, FIRST_FEATURE + feature, false));
        for state in incoming.states().filter(|&state| incoming.is_final(state)) {
            rows[place(state)].copy_from_slice(&row);
        }
        let mut is_queued = vec![true; incoming.state_count()];
        let mut queue: VecDeque<StateId> = incoming.states().rev().collect();
        let mut after = row.clone();
        while let Some(state) = queue.pop_front() {
            is_queued[state as usize] = false;
            if !has(&rows[place(state)], REACHES_END) {
                continue;
            }
            for arc in incoming.arcs(state) {
                row.copy_from_slice(&rows[place(state)]);
                let mut flags = flags_of(arc.label).into_iter().flatten();
                if !flags.all(|flag| self.step_back(flag, &mut row, &mut after)) {
                    continue;
                }
                let mut grew = false;
                for (known, new) in rows[place(arc.target)].iter_mut().zip(&row) {
                    grew |= new & !*known != 0;
                    *known |= new;
                }
                if grew && !std::mem::replace(&mut is_queued[arc.target as usize], true) {
                    queue.push_back(arc.target);
                }
            }
        }
        self.rows = rows;
    }

    /// Turns the row after a flag into that before it, and says whether any value may pass.
    fn step_back(&self, flag: Operation, row: &mut [u64], after: &mut [u64]) -> bool {
        after.copy_from_slice(row);
        set(row, FIRST_FEATURE + flag.feature as usize, false);
        flag.tested_features()
            .for_each(|tested| set(row, FIRST_FEATURE + tested, true));
        let changes = self.changes.get(&flag).map_or(&[][..], Vec::as_slice);
        changes.iter().fold(changes.is_empty(), |any, &(from, to)| {
            let passes = to.is_some_and(|to| has(after, to));
            set(row, from, passes);
            any | passes
        })
    }

    #[inline]
    fn row(&self, state: StateId) -> &[u64] {
        &self.rows[state as usize * self.width..][..self.width]
    }

    /// For each state, the first in which the same features matter.
    pub fn first_alike(&self) -> Vec<StateId> {
        let (mut mask, mut firsts) = (vec![0; self.width], FxHashMap::default());
        (0..self.features.len()).for_each(|feature| set(&mut mask, FIRST_FEATURE + feature, true));
        let mut key = mask.clone();
        let first = |(row, state): (&[u64], StateId)| {
            (0..self.width).for_each(|word| key[word] = row[word] & mask[word]);
            let known = firsts.get(&key).copied();
            known.unwrap_or_else(|| *firsts.entry(key.clone()).or_insert(state))
        };
        self.rows.chunks(self.width).zip(0..).map(first).collect()
    }

    /// Unsets the features that do not matter in a state.
    pub fn forget(&self, state: StateId, values: &mut [Value]) {
        for (value, bit) in values.iter_mut().zip(FIRST_FEATURE..) {
            *value *= Value::from(has(self.row(state), bit));
        }
    }

    /// Appends to `rows` the one that [`Self::allows`] takes for these values.
    pub fn push_row(&self, values: &[Value], rows: &mut Vec<u64>) {
        let start = rows.len();
        rows.resize(start + self.width, 0);
        set(&mut rows[start..], REACHES_END, true);
        for ((first, followed), value) in self.features.iter().zip(values) {
            if let Ok(index) = followed.binary_search(value) {
                set(&mut rows[start..], first + index, true);
            }
        }
    }

    /// False if no path from the state passes with the values whose row starts `rows`.
    #[inline]
    pub fn allows(&self, state: StateId, rows: &[u64]) -> bool {
        (self.row(state).iter().zip(rows)).all(|(viable, bits)| bits & !viable == 0)
    }
}
