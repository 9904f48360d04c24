//! Weights, and the reserved symbols that spell them.
//!
//! An arc has no room for a weight. A weight is instead a short chain of arcs, each of which adds
//! one of its digits and reads nothing. So unweighted networks pay nothing, and whatever only lays
//! paths end to end carries weights without knowing of them.

use std::fmt;
use std::iter::Sum;
use std::ops::{Add, Neg, Sub};
use std::str::FromStr;

/// Three noncharacters, so that weights sort after all symbols.
const PREFIX: &str = "\u{10FFFF}\u{10FFFF}\u{10FFFF}";
/// Large enough to keep chains short, and small enough that all digits fit in an alphabet.
const BASE: i64 = 1000;

/// A cost. Weights add along a path, and of several paths the least counts.
///
/// It is a whole number of millionths, so sums are exact and the same in any order.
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
    pub fn from_single(value: f32) -> Result<Weight, WeightError> {
        let exact = Weight::new(value.into())?;
        let rounded = [100_000, 10_000, 1000, 100, 10]
            .map(|unit: i64| Weight((exact.0 + unit / 2).div_euclid(unit) * unit));
        Ok(rounded
            .into_iter()
            .find(|weight| weight.value() as f32 == value)
            .unwrap_or(exact))
    }

    /// The weight as a number.
    pub fn value(self) -> f64 {
        self.0 as f64 / Self::UNITS
    }

    /// Writes it with all six decimals.
    #[inline]
    #[doc(hidden)]
    pub fn push_decimals(self, text: &mut Vec<u8>) {
        if self == Weight::ZERO {
            return text.extend_from_slice(b"0.000000");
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

    #[doc(hidden)]
    pub const fn millionths(self) -> i64 {
        self.0
    }

    #[inline]
    #[doc(hidden)]
    pub const fn from_millionths(millionths: i64) -> Weight {
        Weight(millionths)
    }

    /// The least digit that is not zero, in its place.
    pub(crate) fn last_digit(self) -> Weight {
        let mut place = 1;
        while self.0 != 0 && self.0 / place % BASE == 0 {
            place *= BASE;
        }
        Weight(self.0 / place % BASE * place)
    }

    /// The parts that symbols can spell, and that add up to this weight.
    pub(crate) fn digits(mut self) -> impl Iterator<Item = Weight> {
        std::iter::from_fn(move || {
            let digit = self.last_digit();
            self = self - digit;
            (digit != Weight::ZERO).then_some(digit)
        })
    }

    pub(crate) fn symbol_name(self) -> String {
        format!("{PREFIX}{}", self.0)
    }

    pub(crate) fn of_symbol(name: &str) -> Weight {
        Weight(
            name.strip_prefix(PREFIX)
                .and_then(|digits| digits.parse().ok())
                .unwrap_or(0),
        )
    }
}

/// Whether a name is reserved for weights.
#[inline]
pub fn is_weight(name: &str) -> bool {
    name.starts_with(PREFIX)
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
        Weight(self.0.saturating_add(other.0))
    }
}

impl Sub for Weight {
    type Output = Weight;

    #[inline]
    fn sub(self, other: Weight) -> Weight {
        Weight(self.0.saturating_sub(other.0))
    }
}

impl Neg for Weight {
    type Output = Weight;

    fn neg(self) -> Weight {
        Weight::ZERO - self
    }
}

impl Sum for Weight {
    fn sum<I: Iterator<Item = Weight>>(weights: I) -> Weight {
        weights.fold(Weight::ZERO, Add::add)
    }
}
