//! Grouping without a B-tree, which would be compiled anew for each type.

use fst::ColdSort;

/// The keys in order, each with its values in the order in which they came.
pub fn grouped<Key: Ord, Value>(
    pairs: impl IntoIterator<Item = (Key, Value)>,
) -> Vec<(Key, Vec<Value>)> {
    let mut pairs = Vec::from_iter(pairs);
    pairs.cold_sort_by(|a, b| a.0.cmp(&b.0));
    let mut groups: Vec<(Key, Vec<Value>)> = Vec::new();
    for (key, value) in pairs {
        match groups.last_mut() {
            Some((last, values)) if *last == key => values.push(value),
            _ => groups.push((key, vec![value])),
        }
    }
    groups
}
