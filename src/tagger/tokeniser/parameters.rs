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
    /// `prior` is the answer by Unicode's properties alone: positive for yes, and [`UNIT`] if
    /// it is as sure as usual.
    fn decide(&self, question: Question, offset: usize, prior: i32, features: &[u64]) -> bool;
}

#[derive(Clone, Default)]
pub struct TokeniserModel {
    /// What each feature adds to a prior. The features are hashes, made by [`feature`].
    pub weights: FxHashMap<u64, i32>,
    pub contractions: Contractions,
    /// The words before which a sentence may end with no mark, as a headline does.
    pub openers: FxHashSet<String>,
}

pub const UNIT: i32 = 100;

impl Decider for TokeniserModel {
    fn decide(&self, _: Question, _: usize, prior: i32, features: &[u64]) -> bool {
        let weights = features.iter().filter_map(|key| self.weights.get(key));
        weights.fold(prior, |sum, &weight| sum + weight) > 0
    }
}

#[inline]
fn mix(hash: u64, value: u64) -> u64 {
    (hash ^ value)
        .wrapping_mul(0x9E37_79B9_7F4A_7C15)
        .rotate_left(29)
}

/// The feature templates. Their numbers are hashed into model files, so neither a number nor the values
/// that go with it may ever change.
#[derive(Clone, Copy)]
pub enum Template {
    // Whether a token ends between two runs.
    Shapes = 1,
    ShapesBefore = 2,
    ShapesAfter = 3,
    FineShapes = 4,
    LeftText = 5,
    RightText = 6,
    FarText = 7,
    BeyondText = 8,
    LeftKnown = 9,
    NextPiece = 10,
    RightKnown = 11,
    TextsBefore = 12,
    TextsAfter = 13,
    // Whether a sentence ends after a mark.
    Mark = 20,
    StopShape = 21,
    MarkShape = 22,
    MarkCloser = 23,
    MarkText = 24,
    ShapeBeforeMark = 25,
    WordBeforeMark = 26,
    WordAfterStop = 27,
    MarkCommon = 28,
    StopCommon = 29,
    MarkLength = 30,
    MarkQuote = 31,
    // Whether a token is a contraction here.
    Token = 40,
    TokenShape = 41,
    PreviousWord = 42,
    Suffix1 = 43,
    Suffix2 = 44,
    Suffix3 = 45,
    NextWord = 46,
    NextShape = 47,
    // Whether a sentence ends with no mark.
    Unmarked = 50,
    Opener = 51,
    LastShape = 52,
    OpenerShape = 53,
    LastWord = 54,
    Length = 55,
    LastShapes = 56,
    OpenerLength = 57,
}

/// The feature that a template makes of some values. Model files hold it, so the hash may never change.
#[inline]
pub fn feature<const COUNT: usize>(template: Template, values: [u64; COUNT]) -> u64 {
    values
        .into_iter()
        .fold(mix(1, (template as u64) << 32), mix)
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
