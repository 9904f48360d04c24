//! The weights beside an array of arcs or states.

use std::ops::Range;

use crate::{Cost, Weight};

/// Holds weights at least as far as the last that is not zero, and nothing if all are zero.
#[derive(Clone, Debug, Default, Eq)]
pub(super) struct WeightList(Vec<Weight>);

impl PartialEq for WeightList {
    fn eq(&self, other: &WeightList) -> bool {
        (0..self.0.len().max(other.0.len())).all(|index| self.get(index) == other.get(index))
    }
}

impl WeightList {
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    #[inline]
    pub fn get(&self, index: usize) -> Weight {
        self.0.get(index).copied().unwrap_or_default()
    }

    /// Those of a range that are stored. The rest are zero.
    #[inline]
    pub fn within(&self, range: Range<usize>) -> &[Weight] {
        let end = range.end.min(self.0.len());
        self.0.get(range.start..end).unwrap_or_default()
    }

    pub fn stored(&self) -> &[Weight] {
        &self.0
    }

    /// Gives a weight to an index beyond all that have one.
    #[inline(always)]
    pub fn push_at<C: Cost>(&mut self, index: usize, cost: C) {
        // A list that is up to date takes zeros too, since no processor can foresee which they are.
        if !C::IS_FREE && self.0.len() == index && index > 0 {
            self.0.push(cost.weight());
        } else if cost.weight() != Weight::ZERO {
            self.pad(index);
            self.0.push(cost.weight());
        }
    }

    #[inline]
    pub fn extend_at(&mut self, index: usize, weights: &[Weight]) {
        for (index, &weight) in (index..).zip(weights) {
            self.push_at(index, weight);
        }
    }

    pub fn set(&mut self, index: usize, weight: Weight) {
        if index < self.0.len() {
            self.0[index] = weight;
            self.truncate(usize::MAX);
        } else {
            self.push_at(index, weight);
        }
    }

    fn pad(&mut self, length: usize) {
        self.0.resize(length, Weight::ZERO);
    }

    /// All of a range that ends the array, or nothing if none is stored. [`Self::truncate`] must follow.
    #[inline]
    pub fn open(&mut self, range: Range<usize>) -> &mut [Weight] {
        if self.0.len() <= range.start {
            return &mut [];
        }
        self.pad(range.end);
        &mut self.0[range]
    }

    #[inline]
    pub fn truncate(&mut self, length: usize) {
        self.0.truncate(length);
        while self.0.pop_if(|last| *last == Weight::ZERO).is_some() {}
    }

    pub fn into_vec(mut self, length: usize) -> Vec<Weight> {
        self.pad(length);
        self.0
    }

    pub fn shrink_to_fit(&mut self) {
        self.0.shrink_to_fit();
    }
}

impl From<Vec<Weight>> for WeightList {
    fn from(weights: Vec<Weight>) -> WeightList {
        let mut list = WeightList(weights);
        list.truncate(usize::MAX);
        list
    }
}
