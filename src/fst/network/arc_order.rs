//! Putting the arcs of a state in order.

use smallvec::{SmallVec, smallvec};

use crate::{Arc, Label, StateId, Weight};

/// Fewer arcs are sorted as fast by comparing.
const FEWEST_COUNTED: usize = 24;

#[inline]
pub(super) fn is_in_order(arcs: &[Arc]) -> bool {
    arcs.is_sorted_by(|a, b| a < b)
}

/// Sorts some arcs with their weights, if they have any. Moves the distinct ones to the front, each
/// with its least weight, and counts them.
pub(crate) fn sort_and_dedup(arcs: &mut [Arc], weights: &mut [Weight]) -> usize {
    if !weights.is_empty() {
        let mut both: SmallVec<[u128; 128]> = SmallVec::with_capacity(arcs.len());
        both.extend(
            arcs.iter()
                .zip(&*weights)
                .map(|(&arc, &weight)| pack(arc, weight)),
        );
        sort(&mut both, |packed| (packed >> 112) as usize);
        both.dedup_by_key(|packed| *packed >> 64);
        for (index, &packed) in both.iter().enumerate() {
            (arcs[index], weights[index]) = unpack(packed);
        }
        return both.len();
    }
    sort(arcs, |arc| arc.label.upper().index());
    let mut kept = 1;
    for index in 1..arcs.len() {
        if arcs[index] != arcs[kept - 1] {
            arcs[kept] = arcs[index];
            kept += 1;
        }
    }
    kept
}

/// One number, which sorts without branches as the two would.
#[inline]
fn pack(arc: Arc, weight: Weight) -> u128 {
    u128::from(arc.bits()) << 64 | u128::from((weight.millionths() ^ i64::MIN).cast_unsigned())
}

#[inline]
fn unpack(packed: u128) -> (Arc, Weight) {
    let arc = Arc::new(
        Label::from_bits((packed >> 96) as u32),
        (packed >> 64) as StateId,
    );
    (arc, Weight::from_millionths(packed as i64 ^ i64::MIN))
}

/// Arcs that were made in the order of their lower symbols, as by inversion or by a composition that
/// the lower operand drives, are sorted once they are dealt out by their `upper` ones.
fn sort<T: Copy + Ord>(items: &mut [T], upper: impl Fn(&T) -> usize) {
    let many = items.iter().filter(|_| items.len() >= FEWEST_COUNTED);
    let Some(last) = many
        .map(&upper)
        .max()
        .filter(|&last| last < 4 * items.len())
    else {
        return items.sort_unstable();
    };
    let mut ends: SmallVec<[u32; 256]> = smallvec![0; last + 2];
    items.iter().for_each(|item| ends[upper(item) + 1] += 1);
    (1..ends.len()).for_each(|symbol| ends[symbol] += ends[symbol - 1]);
    for item in SmallVec::<[T; 128]>::from_slice(items) {
        let end = &mut ends[upper(&item)];
        items[*end as usize] = item;
        *end += 1;
    }
    let mut start = 0;
    for &end in &ends[..=last] {
        let hand = &mut items[start..end as usize];
        if !hand.is_sorted() {
            hand.sort_unstable();
        }
        start = end as usize;
    }
}
