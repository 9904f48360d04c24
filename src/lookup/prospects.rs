//! Which values of each feature can still get past the flags that lie ahead.
//!
//! Features are judged one by one, so a prospect errs only by allowing too much. Prospects flow
//! backwards from the final places until none grows.

use crate::fst::flags::{Operation, Operator, Value};

/// An arc between two places, with its flag.
pub(super) type Link = (u32, Option<Operation>, u32);

pub(super) struct Prospects {
    /// For each feature: its first bit, which says that a flag ahead tests it, and the values that
    /// the bits after that stand for.
    features: Vec<(usize, Vec<Value>)>,
    /// The features that the links have flags for.
    used: Vec<usize>,
    /// A row of bits for each place; the first bit says that a final place can be reached.
    rows: Vec<u64>,
    width: usize,
}

fn has(row: &[u64], bit: usize) -> bool {
    row[bit / 64] >> (bit % 64) & 1 == 1
}

fn set(row: &mut [u64], bit: usize, on: bool) {
    row[bit / 64] = row[bit / 64] & !(1 << (bit % 64)) | u64::from(on) << (bit % 64);
}

impl Prospects {
    /// `None` if the rows would take more than `limit` words.
    pub fn new(
        feature_count: usize,
        finals: &[bool],
        mut links: Vec<Link>,
        limit: usize,
    ) -> Option<Prospects> {
        let mut prospects =
            Prospects::for_flags(feature_count, links.iter().filter_map(|link| link.1));
        let width = prospects.width;
        prospects.rows = vec![0; Some(finals.len() * width).filter(|&size| size <= limit)?];
        let mut pending: Vec<usize> = (0..finals.len()).filter(|&place| finals[place]).collect();
        let mut row = vec![u64::MAX; width];
        prospects
            .used
            .iter()
            .for_each(|&feature| set(&mut row, prospects.features[feature].0, false));
        pending
            .iter()
            .for_each(|place| prospects.rows[place * width..][..width].copy_from_slice(&row));
        links.sort_unstable_by_key(|link| link.2);
        let (mut is_pending, mut scratch) = (finals.to_vec(), vec![0; feature_count]);
        while let Some(place) = pending.pop() {
            is_pending[place] = false;
            let incoming = links[links.partition_point(|link| (link.2 as usize) < place)..].iter();
            for &(source, flag, _) in incoming.take_while(|link| link.2 as usize == place) {
                row.copy_from_slice(prospects.row(place));
                if flag
                    .is_some_and(|flag| !prospects.step_back(flag, place, &mut row, &mut scratch))
                {
                    continue;
                }
                let mut grew = false;
                for (known, new) in prospects.rows[source as usize * width..]
                    .iter_mut()
                    .zip(&row)
                {
                    grew |= new & !*known != 0;
                    *known |= new;
                }
                if grew && !std::mem::replace(&mut is_pending[source as usize], true) {
                    pending.push(source as usize);
                }
            }
        }
        Some(prospects)
    }

    fn for_flags(feature_count: usize, flags: impl Iterator<Item = Operation>) -> Prospects {
        let mut features = vec![(0, Vec::new()); feature_count];
        for flag in flags {
            let value = match flag.operator {
                Operator::Set | Operator::Unify => flag.value,
                Operator::SetOther => -flag.value,
                _ => 0,
            };
            let given = flag
                .tested_features()
                .map(|tested| (tested, 0))
                .chain([(flag.feature as usize, 0), (flag.feature as usize, value)]);
            for (feature, value) in given {
                let values: &mut Vec<Value> = &mut features[feature].1;
                if let Err(place) = values.binary_search(&value) {
                    values.insert(place, value);
                }
            }
        }
        let used: Vec<usize> = (0..feature_count)
            .filter(|&feature| !features[feature].1.is_empty())
            .collect();
        let mut bits = 1;
        for &feature in &used {
            features[feature].0 = bits;
            bits += 1 + features[feature].1.len();
        }
        Prospects {
            features,
            used,
            rows: Vec::new(),
            width: bits.div_ceil(64),
        }
    }

    fn row(&self, place: usize) -> &[u64] {
        &self.rows[place * self.width..][..self.width]
    }

    fn allows(&self, place: usize, feature: usize, value: Value) -> bool {
        let (first, values) = &self.features[feature];
        values
            .binary_search(&value)
            .is_ok_and(|index| has(self.row(place), first + 1 + index))
    }

    /// Turns the `row` of `place` into that before a flag, and says whether any value passes.
    fn step_back(
        &self,
        flag: Operation,
        place: usize,
        row: &mut [u64],
        scratch: &mut [Value],
    ) -> bool {
        let feature = flag.feature as usize;
        let (first, values) = &self.features[feature];
        set(row, *first, false);
        flag.tested_features()
            .for_each(|tested| set(row, self.features[tested].0, true));
        if flag.operator == Operator::Equal {
            return true;
        }
        let mut any_passes = false;
        for (index, &value) in values.iter().enumerate() {
            scratch[feature] = value;
            let passes = flag
                .apply(scratch)
                .is_some_and(|after| self.allows(place, feature, after));
            set(row, first + 1 + index, passes);
            any_passes |= passes;
        }
        any_passes
    }

    /// Whether a path may go on from `place` with these values. Unsets those that no longer matter,
    /// so that paths join again.
    pub fn admit(&self, place: usize, values: &mut [Value]) -> bool {
        has(self.row(place), 0)
            && self.used.iter().all(|&feature| {
                let is_tested = has(self.row(place), self.features[feature].0);
                values[feature] *= Value::from(is_tested);
                !is_tested || self.allows(place, feature, values[feature])
            })
    }
}
