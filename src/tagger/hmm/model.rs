//! All that training learns.

use std::collections::BTreeMap;

use super::{Class, Familiar, Guesser, Inventory, Lexicon, Tag, TagColumn};

/// A hidden Markov model over classes, with the means to find the class of a word.
#[derive(Clone, Debug, Default)]
pub struct Model {
    pub inventory: Inventory,
    pub counts: Counts,
    pub lexicon: Lexicon,
    pub guesser: Guesser,
    pub held_out: HeldOut,
    /// The column of CoNLL-U that its tags belong in.
    pub column: TagColumn,
}

/// The counts from which the probabilities follow. They need not be whole numbers.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Counts {
    /// For each tag, what its emissions are divided by.
    pub totals: Vec<f64>,
    /// For each class, the smoothed count of each of its tags.
    pub emissions: Vec<Vec<f64>>,
    pub bigrams: BTreeMap<[Tag; 2], f64>,
    /// Empty in a first-order model.
    pub trigrams: BTreeMap<[Tag; 3], f64>,
}

/// How the training corpus would look if it were new text.
///
/// A tagger knows every word of its own training corpus, so its errors there are not typical.
/// Rules are therefore learned from the class that each rare word would have had without the
/// occurrence in question.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct HeldOut {
    /// The [`fingerprint`](super::Corpus::fingerprint) of the training corpus.
    pub corpus: u32,
    /// Only where it differs from the class in the lexicon.
    pub classes: BTreeMap<(String, Tag), Class>,
}

impl Model {
    /// The lexicon's class, or else the guesser's, or else `[UNKNOWN]`.
    #[inline]
    pub fn classify(&self, word: &str) -> Class {
        (self.lexicon.get(word))
            .or_else(|| self.guesser.guess(word))
            .unwrap_or(Class::UNKNOWN)
    }

    /// The same model without its lexicon and guesser.
    pub fn without_words(&self) -> Model {
        Model {
            inventory: self.inventory.clone(),
            counts: self.counts.clone(),
            held_out: self.held_out.clone(),
            column: self.column,
            ..Model::default()
        }
    }

    pub fn is_second_order(&self) -> bool {
        !self.counts.trigrams.is_empty()
    }
}

impl Familiar for Model {
    fn has_word(&self, word: &str) -> bool {
        self.lexicon.get(word).is_some()
    }

    fn has_tag(&self, tag: &str) -> bool {
        self.inventory.find_tag(tag).is_some()
    }
}
