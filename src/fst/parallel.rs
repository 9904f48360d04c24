//! Sharing work among threads, through code that is compiled once.
//!
//! rayon's own functions are compiled anew for each closure, and are many times as large as most.

use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

/// What `work` makes of each number below `count`, in order.
pub fn map_indices<R: Send>(count: usize, work: impl Fn(usize) -> R + Sync) -> Vec<R> {
    let slots = Vec::from_iter((0..count).map(|_| Mutex::new(None)));
    for_each_index(count, &|index| {
        let result = Some(work(index));
        *slots[index].lock().unwrap_or_else(PoisonError::into_inner) = result;
    });
    slots
        .into_iter()
        .filter_map(|slot| slot.into_inner().ok()?)
        .collect()
}

/// What `work` makes of each item, in order.
pub fn map<'a, T: Sync, R: Send>(items: &'a [T], work: impl Fn(&'a T) -> R + Sync) -> Vec<R> {
    map_indices(items.len(), |index| work(&items[index]))
}

/// The same, with each item's place.
pub fn map_enumerated<'a, T: Sync, R: Send>(
    items: &'a [T],
    work: impl Fn((usize, &'a T)) -> R + Sync,
) -> Vec<R> {
    map_indices(items.len(), |index| work((index, &items[index])))
}

/// Does both, perhaps at once.
pub fn join<A: Send, B: Send>(
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    let (mut one, mut other) = (None, None);
    join_boxed(
        Box::new(|| one = Some(first())),
        Box::new(|| other = Some(second())),
    );
    one.zip(other)
        .expect("a join does both, or passes on a panic")
}

fn for_each_index(count: usize, work: &(dyn Fn(usize) + Sync)) {
    (0..count).into_par_iter().for_each(work);
}

fn join_boxed(first: Box<dyn FnOnce() + Send + '_>, second: Box<dyn FnOnce() + Send + '_>) {
    rayon::join(first, second);
}
