//! Putting the arcs of a state in order.

use smallvec::{SmallVec, smallvec};

use crate::{Arc, Weight};

/// Fewer arcs are sorted as fast by comparing.
const FEWEST_COUNTED: usize = 24;
/// Sorting by insertion is given up after this many moves for each arc.
const MOST_MOVES: usize = 6;

#[inline]
pub(super) fn is_in_order(arcs: &[Arc]) -> bool {
    arcs.is_sorted_by(|a, b| a < b)
}

/// Sorts some arcs with their weights, if they have any. Moves the distinct ones to the front, each
/// with its least weight, and counts them.
pub(crate) fn sort_and_dedup(arcs: &mut [Arc], weights: &mut [Weight]) -> usize {
    if arcs.len() >= FEWEST_COUNTED {
        deal_out(arcs, weights);
    }
    if !sort_by_insertion(arcs, weights) {
        sort_by_comparing(arcs, weights);
    }
    if is_in_order(arcs) {
        return arcs.len();
    }
    let mut last = 0;
    for index in 1..arcs.len() {
        let is_repeat = arcs[index] == arcs[last];
        last += usize::from(!is_repeat);
        arcs[last] = arcs[index];
        if let Some(&weight) = weights.get(index) {
            weights[last] = if is_repeat {
                weight.min(weights[last])
            } else {
                weight
            };
        }
    }
    last + 1
}

/// Arcs that were made in the order of their lower symbols, as by inversion or by a composition that
/// the lower operand drives, are nearly sorted once they are dealt out by their upper ones.
fn deal_out(arcs: &mut [Arc], weights: &mut [Weight]) {
    let upper = |arc: &Arc| arc.label.upper().index();
    let last = arcs.iter().map(upper).fold(0, usize::max);
    if last >= 4 * arcs.len() {
        return;
    }
    let mut places: SmallVec<[u32; 256]> = smallvec![0; last + 1];
    let (places, mut start) = (&mut places[..], 0);
    arcs.iter().for_each(|arc| places[upper(arc)] += 1);
    for place in &mut *places {
        start += std::mem::replace(place, start);
    }
    let old_arcs = SmallVec::<[Arc; 256]>::from_slice(arcs);
    let old_weights = SmallVec::<[Weight; 256]>::from_slice(weights);
    let mut old_weights = old_weights.iter();
    for arc in &old_arcs[..] {
        let place = &mut places[upper(arc)];
        arcs[*place as usize] = *arc;
        if let Some(&weight) = old_weights.next() {
            weights[*place as usize] = weight;
        }
        *place += 1;
    }
}

/// Tells whether the arcs were near enough to their order for that.
fn sort_by_insertion(arcs: &mut [Arc], weights: &mut [Weight]) -> bool {
    let mut moves = 0;
    for index in 1..arcs.len() {
        let (arc, mut place) = (arcs[index], index);
        while place > 0 && arcs[place - 1] > arc {
            arcs[place] = arcs[place - 1];
            if !weights.is_empty() {
                weights.swap(place - 1, place);
            }
            place -= 1;
        }
        arcs[place] = arc;
        moves += index - place;
        if moves > MOST_MOVES * (index + FEWEST_COUNTED) {
            return false;
        }
    }
    true
}

fn sort_by_comparing(arcs: &mut [Arc], weights: &mut [Weight]) {
    if weights.is_empty() {
        return arcs.sort_unstable();
    }
    let mut both = Vec::from_iter(arcs.iter().copied().zip(weights.iter().copied()));
    both.sort_unstable_by_key(|&(arc, _)| arc);
    for (index, pair) in both.into_iter().enumerate() {
        (arcs[index], weights[index]) = pair;
    }
}
