//! All that training learns.

use std::collections::BTreeMap;

use crate::corpus::{Corpus, Familiar, TagColumn};
use crate::tokeniser::TokeniserModel;
use crate::words::{Analyser, Analysis, Guesser, Lexicon, PunctuationKind, normal_form};
use crate::{Class, Inventory, Tag};

/// Added to the count of every transition and emission.
pub const SMOOTHING: f64 = 0.1;

/// A hidden Markov model over classes, with the means to find the class of a word.
#[derive(Clone, Default)]
pub struct Model {
    pub inventory: Inventory,
    pub counts: Counts,
    pub lexicon: Lexicon,
    pub guesser: Guesser,
    /// For unknown words that are all punctuation or symbols.
    pub punctuation: BTreeMap<PunctuationKind, Class>,
    /// Its words are in [`normal_form`], and any variant is read as that.
    pub normalises: bool,
    pub tuning: Option<Tuning>,
    /// How its language is split into words and sentences.
    pub tokeniser: TokeniserModel,
    pub analyser: Option<Analyser>,
    pub held_out: HeldOut,
    /// The column of CoNLL-U that its tags belong in.
    pub column: TagColumn,
}

/// The counts from which the probabilities follow. They need not be whole numbers.
#[derive(Clone, Default)]
pub struct Counts {
    /// For each tag, what its emissions are divided by.
    pub totals: Vec<f64>,
    /// For each class, the smoothed count of each of its tags.
    pub emissions: Vec<Vec<f64>>,
    pub bigrams: BTreeMap<[Tag; 2], f64>,
    /// Empty in a first-order model.
    pub trigrams: BTreeMap<[Tag; 3], f64>,
}

/// What training on the model's own errors adds to the costs that follow from the counts.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Tuning {
    /// For a tag after a tag.
    pub bigrams: BTreeMap<[Tag; 2], i32>,
    /// For a tag in a class.
    pub emissions: BTreeMap<(Class, Tag), i32>,
    /// For a class after a tag.
    pub after: BTreeMap<(Class, Tag), i32>,
}

/// How the training corpus would look if it were new text.
///
/// A tagger knows every word of its own training corpus, so its errors there are not typical.
/// Rules are therefore learned from the class that each rare word would have had without the
/// occurrence in question.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct HeldOut {
    /// The [`fingerprint`](crate::corpus::Corpus::fingerprint) of the training corpus.
    pub corpus: u32,
    /// Only where it differs from the class in the lexicon.
    pub classes: BTreeMap<(String, Tag), Class>,
}

impl Model {
    /// The lexicon's class, or else the guesser's, or else `[UNKNOWN]`.
    #[inline]
    pub fn classify(&self, word: &str) -> Class {
        self.classify_with(
            word,
            |word| self.lexicon.get(word),
            |word| self.guesser.guess(word),
        )
    }

    /// The same with another lexicon and guesser.
    #[inline]
    pub fn classify_with(
        &self,
        word: &str,
        lexicon: impl Fn(&str) -> Option<Class>,
        guesser: impl Fn(&str) -> Option<Class>,
    ) -> Class {
        lexicon(word).unwrap_or_else(|| {
            let normalised = self.normalised(word);
            let word = normalised.as_deref().unwrap_or(word);
            (normalised.as_deref().and_then(lexicon))
                .or_else(|| self.punctuation.get(&PunctuationKind::of(word)?).copied())
                .unwrap_or_else(|| {
                    let guessed = guesser(word).unwrap_or(Class::UNKNOWN);
                    self.analyser.as_ref().map_or(guessed, |analyser| {
                        analyser.class_of(word, guessed, &self.inventory, &self.counts.emissions)
                    })
                })
        })
    }

    /// The analyser's reading of a word that fits a tag best.
    pub fn analyse(&self, word: &str, tag: Tag) -> Option<Analysis> {
        let (analyser, normalised) = (self.analyser.as_ref()?, self.normalised(word));
        analyser.analyse(normalised.as_deref().unwrap_or(word), tag, &self.inventory)
    }

    /// Whether a lexicon has a word, in any variant that the model reads as the same.
    #[inline]
    pub fn is_listed(&self, word: &str, lexicon: impl Fn(&str) -> Option<Class>) -> bool {
        lexicon(word)
            .or_else(|| lexicon(&self.normalised(word)?))
            .is_some()
    }

    /// The form in which the model keeps a word, if that is another.
    #[inline]
    pub fn normalised(&self, word: &str) -> Option<String> {
        normal_form(word).filter(|_| self.normalises)
    }

    /// Gives each rare word of the training corpus the class that it would have had without that occurrence.
    pub fn hold_out(&self, corpus: &Corpus, gold: &[Tag], classes: &mut [Class]) {
        let others_of = |word: &String| -> Vec<(Tag, Class)> {
            let word = self.normalised(word).unwrap_or_else(|| word.clone());
            let any_tag = (word.clone(), Tag::END)..=(word, Tag(u16::MAX));
            let entries = self.held_out.classes.range(any_tag);
            entries.map(|(&(_, tag), &class)| (tag, class)).collect()
        };
        let others: Vec<_> = corpus.words.all().iter().map(others_of).collect();
        let others = corpus.stream(&[][..], |occurrence| &others[occurrence.word as usize]);
        for ((class, others), gold) in classes.iter_mut().zip(others).zip(gold) {
            if let Some(&(_, other)) = others.iter().find(|(tag, _)| tag == gold) {
                *class = other;
            }
        }
    }

    /// Adds a class with the tags and costs of another.
    pub fn add_twin(&mut self, symbol: &str, original: Class) -> formats::Result<Class> {
        let tags = self.inventory.tags_of(original).to_vec();
        let twin = self.inventory.add_class(symbol, tags)?;
        let emissions = &mut self.counts.emissions;
        emissions.push(emissions[original.index()].clone());
        if let Some(tuning) = &mut self.tuning {
            for changes in [&mut tuning.emissions, &mut tuning.after] {
                let own = changes.range((original, Tag::END)..=(original, Tag(u16::MAX)));
                let copies = Vec::from_iter(own.map(|(&(_, tag), &change)| ((twin, tag), change)));
                changes.extend(copies);
            }
        }
        Ok(twin)
    }

    /// The same model without its lexicon.
    pub fn without_lexicon(&self) -> Model {
        Model {
            lexicon: Lexicon::default(),
            ..self.clone()
        }
    }

    /// The tags of a class, each with its count.
    #[inline]
    pub fn emissions(&self, class: Class) -> impl Iterator<Item = (Tag, f64)> {
        let tags = self.inventory.tags_of(class).iter().copied();
        tags.zip(self.counts.emissions[class.index()].iter().copied())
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
            for (tag, count) in self.emissions(class) {
                sums[tag.index()] += count;
            }
        }
        // No probability may pass one, and no total be zero.
        let at_least = |(total, unknown): (f64, f64)| total.max(unknown).max(SMOOTHING);
        self.counts.totals = totals.into_iter().zip(unknown).map(at_least).collect();
    }

    /// Leaves the counts as the model's file holds them, so that saving changes no cost.
    pub fn round_counts(&mut self) {
        let counts = &mut self.counts;
        let round = |count: &mut f64| *count = rounded(*count);
        counts.totals.iter_mut().for_each(round);
        counts.emissions.iter_mut().flatten().for_each(round);
        counts.bigrams.values_mut().for_each(round);
        counts.trigrams.values_mut().for_each(round);
    }

    pub fn is_second_order(&self) -> bool {
        !self.counts.trigrams.is_empty()
    }
}

impl Familiar for Model {
    fn has_word(&self, word: &str) -> bool {
        self.is_listed(word, |word| self.lexicon.get(word))
    }

    fn tokeniser(&self) -> &TokeniserModel {
        &self.tokeniser
    }

    fn has_tag(&self, tag: &str) -> bool {
        self.inventory.find_tag(tag).is_some()
    }
}

/// Four decimals are finer than a cost, and keep the file readable.
pub fn rounded(count: f64) -> f64 {
    (count * 1e4).round().max(1.0) / 1e4
}
