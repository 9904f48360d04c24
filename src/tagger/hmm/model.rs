//! All that training learns.

use std::collections::BTreeMap;

use crate::tagger::corpus::{Familiar, TagColumn};
use crate::tagger::words::{Guesser, Lexicon};
use crate::tagger::{Class, Inventory, Tag};

/// Added to the count of every transition and emission.
pub const SMOOTHING: f64 = 0.1;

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
    /// The [`fingerprint`](crate::tagger::corpus::Corpus::fingerprint) of the training corpus.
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

    /// Sums each tag's emissions. `[UNKNOWN]` is left out, since its words have a class already.
    pub fn set_totals(&mut self) {
        let mut totals = vec![0.0; self.inventory.tag_count()];
        let mut unknown = totals.clone();
        for class in self.inventory.classes() {
            let sums = if class == Class::UNKNOWN {
                &mut unknown
            } else {
                &mut totals
            };
            let counts = &self.counts.emissions[class.index()];
            for (tag, count) in self.inventory.tags_of(class).iter().zip(counts) {
                sums[tag.index()] += count;
            }
        }
        // No probability may pass one, and no total be zero.
        let at_least = |(total, unknown): (f64, f64)| total.max(unknown).max(SMOOTHING);
        self.counts.totals = totals.into_iter().zip(unknown).map(at_least).collect();
    }

    /// Leaves the counts as the model's file holds them, so that saving changes no cost.
    pub fn round_counts(&mut self) {
        let Counts {
            totals,
            emissions,
            bigrams,
            trigrams,
        } = &mut self.counts;
        let all = (totals.iter_mut().chain(emissions.iter_mut().flatten()))
            .chain(bigrams.values_mut())
            .chain(trigrams.values_mut());
        all.for_each(|count| *count = rounded(*count));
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

/// Four decimals are finer than a cost, and keep the file readable.
pub fn rounded(count: f64) -> f64 {
    (count * 1e4).round().max(1.0) / 1e4
}
