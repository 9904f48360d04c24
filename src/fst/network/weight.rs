//! Weights as exact numbers.

use std::fmt;
use std::iter::Sum;
use std::ops::{Add, Neg, Sub};
use std::str::FromStr;

/// A cost. Weights add along a path, and of several paths the least counts.
///
/// It is a whole number of millionths, so sums are exact and the same in any order. A sum beyond
/// about nine million million is no number, and nor is any sum with that.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Weight(i64);

/// Why a text or a number is no [`Weight`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WeightError {
    /// The text is not a number.
    #[error("the weight `{0}` is not a number")]
    NotANumber(String),
    /// The number is infinite, or beyond a million million.
    #[error("the weight `{0}` is too large; the limit is 1e12")]
    TooLarge(String),
}

impl Weight {
    /// The weight of a path without weights.
    pub const ZERO: Weight = Weight(0);
    /// A sum that did not fit. It is the least of all, so that no choice of the lightest hides it.
    #[doc(hidden)]
    pub const OVERFLOW: Weight = Weight(i64::MIN);
    const UNITS: f64 = 1e6;
    const LARGEST: f64 = 1e12;

    /// The nearest weight to a number.
    pub fn new(value: f64) -> Result<Weight, WeightError> {
        if value.is_nan() {
            Err(WeightError::NotANumber(value.to_string()))
        } else if value.abs() > Self::LARGEST {
            Err(WeightError::TooLarge(format!("{value:e}")))
        } else {
            Ok(Weight((value * Self::UNITS).round() as i64))
        }
    }

    /// The weight with the fewest digits that is stored as `value`: 100.1, and not 100.099998.
    #[doc(hidden)]
    #[inline(always)]
    pub fn from_single(value: f32) -> Result<Weight, WeightError> {
        if value.is_nan() || f64::from(value).abs() > Self::LARGEST {
            return Weight::new(value.into());
        }
        // The product has at most 38 significant bits, so adding a half rounds it as `round` would.
        let scaled = f64::from(value) * Self::UNITS;
        let exact = (scaled + 0.5f64.copysign(scaled)) as i64;
        // Below 16, neighbouring values lie less than a millionth apart, and below 128 less than ten.
        if value.abs() < 16.0 {
            return Ok(Weight(exact));
        }
        let shorter = |known: i64, unit: i64| {
            let rounded = (exact + unit / 2).div_euclid(unit) * unit;
            let is_same = (rounded as f64 / Self::UNITS) as f32 == value;
            std::hint::select_unpredictable(is_same, rounded, known)
        };
        Ok(Weight(match value.abs() < 128.0 {
            true => shorter(exact, 10),
            false => [10, 100, 1000, 10_000, 100_000]
                .into_iter()
                .fold(exact, shorter),
        }))
    }

    /// The weight as a number; NaN for a sum that was too large.
    #[inline]
    pub fn value(self) -> f64 {
        match self {
            Weight::OVERFLOW => f64::NAN,
            _ => self.0 as f64 / Self::UNITS,
        }
    }

    /// Writes it with all six decimals.
    #[inline]
    #[doc(hidden)]
    pub fn push_decimals(self, text: &mut Vec<u8>) {
        if self == Weight::ZERO {
            return text.extend_from_slice(b"0.000000");
        } else if self == Weight::OVERFLOW {
            return text.extend_from_slice(b"nan");
        }
        let (size, unit, mut digits) = (
            self.0.unsigned_abs(),
            Self::UNITS as u64,
            itoa::Buffer::new(),
        );
        text.extend((self.0 < 0).then_some(b'-'));
        text.extend_from_slice(digits.format(size / unit).as_bytes());
        text.push(b'.');
        text.extend_from_slice(&digits.format(unit + size % unit).as_bytes()[1..]);
    }

    #[inline]
    #[doc(hidden)]
    pub const fn millionths(self) -> i64 {
        self.0
    }

    #[inline]
    #[doc(hidden)]
    pub const fn from_millionths(millionths: i64) -> Weight {
        Weight(millionths)
    }
}

impl FromStr for Weight {
    type Err = WeightError;

    fn from_str(text: &str) -> Result<Weight, WeightError> {
        Weight::new(
            text.parse()
                .map_err(|_| WeightError::NotANumber(text.to_owned()))?,
        )
    }
}

impl fmt::Display for Weight {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.value().fmt(formatter)
    }
}

impl Add for Weight {
    type Output = Weight;

    #[inline]
    fn add(self, other: Weight) -> Weight {
        match self.0.checked_add(other.0) {
            Some(sum) if self.min(other) != Weight::OVERFLOW => Weight(sum),
            _ => Weight::OVERFLOW,
        }
    }
}

impl Sub for Weight {
    type Output = Weight;

    #[inline]
    fn sub(self, other: Weight) -> Weight {
        self + -other
    }
}

impl Neg for Weight {
    type Output = Weight;

    #[inline]
    fn neg(self) -> Weight {
        Weight(self.0.wrapping_neg())
    }
}

impl Sum for Weight {
    fn sum<I: Iterator<Item = Weight>>(weights: I) -> Weight {
        weights.fold(Weight::ZERO, Add::add)
    }
}
