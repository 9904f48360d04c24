//! What a user may choose.

use crate::words::Morphology;
use fst::Shared;

/// The choices in training.
#[derive(Clone)]
pub struct Options {
    pub second_order: bool,
    /// Use sets of tags as classes even without a lexicon.
    pub tag_sets: bool,
    /// The most classes that words share, where they are not sets of tags.
    pub clusters: Option<usize>,
    /// How many of the most frequent words get a class of their own.
    pub word_classes: Option<usize>,
    pub guesser: bool,
    pub analyser: Option<Shared<Morphology>>,
}

impl Default for Options {
    fn default() -> Self {
        Options {
            second_order: false,
            tag_sets: false,
            clusters: None,
            word_classes: None,
            guesser: true,
            analyser: None,
        }
    }
}
