//! The tokeniser's learned parameters, and the decisions that they make.

use rustc_hash::{FxHashMap, FxHashSet};

use super::contractions::{Contractions, folded};

/// What the tokeniser has to decide at some offset in a text.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Question {
    /// Does a token end here?
    Split,
    /// Does a sentence end here?
    End,
    /// Does the token that ends here stand for several words?
    Expand,
}

/// Answers the tokeniser's questions: by learned weights, or in training from the corpus.
pub trait Decider {
    /// `prior` is the answer by Unicode's properties alone: positive for yes, and [`TokeniserModel::UNIT`] if
    /// it is as sure as usual.
    fn decide(&mut self, question: Question, offset: usize, prior: i32, features: &[u64]) -> bool;
}

#[derive(Clone, Debug, Default)]
pub struct TokeniserModel {
    /// What each feature adds to a prior. The features are hashes, made by [`feature`].
    pub weights: FxHashMap<u64, i32>,
    pub contractions: Contractions,
    /// The words before which a sentence may end with no mark, as a headline does.
    pub openers: FxHashSet<String>,
}

impl TokeniserModel {
    pub const UNIT: i32 = 100;
}

impl Decider for &TokeniserModel {
    #[inline]
    fn decide(&mut self, _: Question, _: usize, prior: i32, features: &[u64]) -> bool {
        features
            .iter()
            .filter_map(|feature| self.weights.get(feature))
            .fold(prior, |sum, &weight| sum + weight)
            > 0
    }
}

#[inline]
fn mix(hash: u64, value: u64) -> u64 {
    (hash ^ value)
        .wrapping_mul(0x9E37_79B9_7F4A_7C15)
        .rotate_left(29)
}

/// The feature that one template makes of some values. Model files hold these numbers, so neither this
/// hash nor the meaning of a template's number may ever change.
#[inline]
pub fn feature<const COUNT: usize>(template: u64, values: [u64; COUNT]) -> u64 {
    values.into_iter().fold(mix(1, template << 32), mix)
}

/// A text as a value for [`feature`], whatever its case and normal form.
#[inline]
pub fn key(text: &str) -> u64 {
    let hash = |text: &str| {
        text.bytes()
            .fold(1, |hash, byte| mix(hash, byte.to_ascii_lowercase().into()))
    };
    if text.is_ascii() {
        hash(text)
    } else {
        hash(&folded(text))
    }
}
