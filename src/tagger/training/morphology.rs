//! Making use of the user's analyser: which side it reads, and how its readings relate to tags.

use rustc_hash::FxHashSet;

use super::data::TrainingData;
use super::distribution::Distribution;
use super::options::Options;
use super::regression::{Example, Regression};
use crate::corpus::WordList;
use crate::words::{
    Analyser, Mapping, Morphology, PunctuationKind, Readings, normal_form, reading_features,
};
use formats::{Error, Result};
use fst::{Engine, Network, Side, parallel, sorted_set};

/// So many words show which side of the analyser they are on.
const SAMPLE: usize = 500;
/// If the lower side knows more of them, the time to try the upper one is saved.
const CLEAR_COVERAGE: f64 = 0.5;
/// A smaller weight, in thousandths, is dropped.
const LEAST_WEIGHT: i32 = 30;
/// More of an analyser's own tags than this cannot be learned from untagged text.
const MOST_OWN_TAGS: usize = 250;
const MOST_OWN_CLASSES: usize = 2_000;
/// Readings are cut to at most so many tags. Each depth that is tried costs a pass over the words.
const MOST_DEPTH: usize = 8;
/// In tagging the guess comes as a class, which keeps only the likelier tags.
const LEAST_GUESSED: f64 = 0.02;
/// Where the tags are the analyser's own, that of the punctuation for which it has no reading.
const PUNCTUATION: &str = "PUNCT";

/// Prepares an analyser for reading the side on which it knows more of some words, and gives the share of
/// them that it knows.
pub fn prepare(engine: &Engine, network: &Network, words: &[&str]) -> Result<(Morphology, f64)> {
    let has_letters = |word: &&str| word.contains(char::is_alphabetic);
    let words = Vec::from_iter(words.iter().copied().filter(has_letters));
    let stride = words.len().div_ceil(SAMPLE).max(1);
    let sample = Vec::from_iter(words.into_iter().step_by(stride));
    let attempt = |side| {
        let readings = Readings::new(engine, network, side)?;
        let known = parallel::map(&sample, |word| usize::from(!readings.of(word).is_empty()));
        Ok::<_, Error>((known.iter().sum::<usize>(), readings))
    };
    let (mut known, mut readings) = attempt(Side::Lower)?;
    if known as f64 <= CLEAR_COVERAGE * sample.len() as f64 {
        let upper = attempt(Side::Upper)?;
        if upper.0 > known {
            (known, readings) = upper;
        }
    }
    if known == 0 {
        return Err(Error::malformed(
            "the analyser has no reading for any word that was tried, on either side; is it for this language and spelling?",
        ));
    }
    let morphology = Morphology::new(engine, network, readings)?;
    Ok((morphology, known as f64 / sample.len() as f64))
}

/// The user's analyser, if any, with how its readings relate to tags but as yet no classes. Each held-out
/// guess is replaced by one that also heeds the word's readings.
pub fn learn(
    options: &Options,
    data: &TrainingData,
    guesses: &mut Vec<Distribution>,
) -> Option<Analyser> {
    let morphology = options.analyser.clone()?;
    let examples = parallel::map_enumerated(&data.words, |(place, word)| Example {
        features: reading_features(
            word.form,
            &morphology.readings.of(word.form),
            guesses[place].clone().at_least(LEAST_GUESSED).times(1.0),
        ),
        target: word.shares(),
        is_trained_on: true,
    });
    let (regression, informed) = Regression::train(&examples, data.tag_count);
    *guesses = informed;
    let rows = regression.weights().map(|(feature, weights)| {
        let weights = weights.map(|(tag, weight)| (tag, (weight * Mapping::UNIT).round() as i32));
        let kept = weights.filter(|(_, weight)| weight.abs() >= LEAST_WEIGHT);
        (feature.clone(), Vec::from_iter(kept))
    });
    let mapping = Mapping::Learned(rows.filter(|(_, weights)| !weights.is_empty()).collect());
    Some(Analyser::new(morphology, mapping, Vec::new()))
}

/// A lexicon of some words with the analyser's own tags. If those are too many, each reading keeps only its
/// first few, and that number is given too.
pub fn own_lexicon(morphology: &Morphology, words: &[&str]) -> (WordList, Option<usize>) {
    let analyse = |&word: &&str| {
        let word = normal_form(word).unwrap_or_else(|| word.to_owned());
        (morphology.readings.of(&word), word)
    };
    let analysed: Vec<_> = parallel::map(words, analyse);
    let lexicon = |depth: usize| {
        let mut list = WordList::default();
        for (readings, word) in &analysed {
            let mut tags = sorted_set(readings.iter().map(|reading| reading.own_tag(depth)));
            tags.retain(|tag| !tag.is_empty());
            if tags.is_empty() && PunctuationKind::of(word).is_some() {
                tags.push(PUNCTUATION.to_owned());
            }
            if !tags.is_empty() {
                list.tags.insert(word.clone(), tags);
            }
        }
        list
    };
    let is_small = |list: &WordList| {
        list.tag_set().len() <= MOST_OWN_TAGS
            && FxHashSet::from_iter(list.tags.values()).len() <= MOST_OWN_CLASSES
    };
    for depth in [None].into_iter().chain((2..=MOST_DEPTH).rev().map(Some)) {
        let list = lexicon(depth.unwrap_or(usize::MAX));
        if is_small(&list) {
            return (list, depth);
        }
    }
    (lexicon(1), Some(1))
}
