//! Sorting that is compiled once.
//!
//! The standard sorts are compiled anew for each type and comparison, which takes a third of a
//! second each time, and so is one for each `collect` into a B-tree. These sort the items' numbers
//! through a pointer. They are stable and a few times slower, so they are for where time is not spent.

use std::cmp::Ordering;

pub trait ColdSort<T> {
    fn cold_sort_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    fn cold_sort_by_key<Key: Ord>(&mut self, key: impl Fn(&T) -> Key) {
        self.cold_sort_by(|a, b| key(a).cmp(&key(b)));
    }

    fn cold_sort(&mut self)
    where
        T: Ord,
    {
        self.cold_sort_by(T::cmp);
    }
}

impl<T> ColdSort<T> for [T] {
    fn cold_sort_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        for (first, second) in sorting_swaps(self.len(), &|a, b| compare(&self[a], &self[b])) {
            self.swap(first, second);
        }
    }
}

/// The items in order, each once.
pub fn sorted_set<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items = Vec::from_iter(items);
    items.cold_sort();
    items.dedup();
    items
}

fn sorting_swaps(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let (mut sources, mut swaps) = (Vec::from_iter(0..count), Vec::new());
    sources.sort_by(|&a, &b| compare(a, b));
    // Each cycle of the permutation is gone round once.
    for start in 0..count {
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == start {
                break;
            }
            swaps.push((place, source));
            place = source;
        }
    }
    swaps
}
