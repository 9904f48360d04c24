//! What an operation is written over, so that one text serves networks with and without weights.

use std::hash::Hash;
use std::ops::{Add, Sub};

use crate::Weight;

/// A [`Weight`], or [`Free`]. No arc or final state can be written without one.
pub trait Cost:
    Copy + Default + Ord + Hash + Add<Output = Self> + Sub<Output = Self> + Send + Sync
{
    const IS_FREE: bool;

    fn of(weight: Weight) -> Self;
    fn weight(self) -> Weight;
}

/// No weight. It takes neither room nor time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Free;

impl Cost for Free {
    const IS_FREE: bool = true;

    #[inline(always)]
    fn of(_: Weight) -> Free {
        Free
    }

    #[inline(always)]
    fn weight(self) -> Weight {
        Weight::ZERO
    }
}

impl Add for Free {
    type Output = Free;

    #[inline(always)]
    fn add(self, _: Free) -> Free {
        Free
    }
}

impl Sub for Free {
    type Output = Free;

    #[inline(always)]
    fn sub(self, _: Free) -> Free {
        Free
    }
}

impl Cost for Weight {
    const IS_FREE: bool = false;

    #[inline(always)]
    fn of(weight: Weight) -> Weight {
        weight
    }

    #[inline(always)]
    fn weight(self) -> Weight {
        self
    }
}
