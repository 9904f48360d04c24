//! The unknown-word model: what the form of a word says about its tag.
//!
//! A regression on the rare words weighs a word's shape, beginning and endings, the same word in another
//! case, and its relatives. Rare words resemble unseen ones, and each counts once.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::data::{RARE, TrainingData, Word, best, pooled};
use super::distribution::Distribution;
use super::regression::{Example, Regression};
use super::relatives::Relatives;
use crate::Tag;
use crate::words::{Guesser, Head, MAX_BEGINNING, Shape, capitalised, endings};
use fst::parallel;

/// More words would add little but time.
const MOST_EXAMPLES: usize = 20_000;
/// Each beginning needs a table of endings of its own.
const MOST_BEGINNINGS: usize = 24;
/// What a beginning must save, in nats over all rare words.
const LEAST_GAIN: f64 = 6.0;
/// Longer endings are not learned for each shape apart.
const SHAPED_ENDING: usize = 3;
/// With fewer words in two cases than this, a corpus cannot show that case leaves most tags alone.
const CASE_EXAMPLES: f64 = 10.0;
/// Counting more of them would take time, and hardly lower the trust in case further.
const ENOUGH_CASE_EXAMPLES: usize = 2_000;
/// How much more a word's other case says with each e-fold of its count.
const CERTAINTY_GROWTH: f64 = 0.3;
/// Below one, so that an ending is learned for both cases sooner than for each apart.
const CASED_ENDING_VALUE: f32 = 0.7;
/// Relatives are not independent, so together they count as this root of their number.
const RELATIVES_EXPONENT: f64 = 0.5;
/// Neighbours fall into different folds, so words are taken or left in runs of so many.
const RUN: usize = 64;
/// What each tag would add to the gain of a beginning by chance, in nats.
const CHANCE_GAIN: f64 = 0.25;
/// Gains are summed as whole numbers, so that their order does not matter.
const GAIN_SCALE: f64 = 1000.0;
/// A longer ending needs the heap.
const INLINE_BYTES: usize = 16;
const JOINERS: [char; 4] = ['.', '@', '/', '_'];

type Letters = SmallVec<[u8; INLINE_BYTES]>;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Feature {
    Always,
    Head(Head),
    Ending(Letters),
    /// With whether the word begins with a capital.
    CasedEnding(bool, Letters),
    /// A tag of the word in another case, perhaps with the word's own shape.
    OtherCase(Option<Shape>, Tag),
    /// A tag of a relative, with the number of the alternation.
    Alternation(u32, Tag),
    /// A tag of any relative, with whether the word begins with a capital.
    Relative(bool, Tag),
}

type Features = Vec<(Feature, f32)>;

fn has_capital(head: Head) -> bool {
    matches!(
        head,
        Head::Shape(Shape::Capitalised | Shape::AllCapitals | Shape::CapitalisedHyphenated)
    )
}

/// The features that the guesser's table of endings can tell.
fn outer_features(head: Head, tail: &str) -> Features {
    let mut features = vec![(Feature::Always, 1.0), (Feature::Head(head), 1.0)];
    if matches!(head, Head::Beginning(_)) {
        features.push((Feature::Head(Head::Shape(Shape::Plain)), 1.0));
    }
    for (length, ending) in endings(&tail.to_lowercase()).enumerate().skip(1) {
        let letters = Letters::from_slice(ending.as_bytes());
        if length <= SHAPED_ENDING {
            let feature = Feature::CasedEnding(has_capital(head), letters.clone());
            features.push((feature, CASED_ENDING_VALUE));
        }
        features.push((Feature::Ending(letters), 1.0));
    }
    features
}

/// The word in lower case, with a first capital and in capitals, as far as those differ from it.
pub fn other_cases(form: &str) -> Vec<String> {
    let lower = form.to_lowercase();
    let mut others = vec![capitalised(&lower), lower.to_uppercase(), lower];
    others.dedup();
    others.retain(|other| other != form);
    others
}

pub struct FeatureExtractor<'a> {
    pub data: &'a TrainingData<'a>,
    pub relatives: Relatives<'a>,
    /// Knows shapes and beginnings, but no endings yet.
    pub blank: Guesser,
    /// Whether the guesser will list the other cases of known words.
    heeds_case: bool,
}

impl<'a> FeatureExtractor<'a> {
    /// Without relatives, only a word's own letters count.
    pub fn new(data: &'a TrainingData<'a>, relatives: Option<Relatives<'a>>) -> Self {
        let letters = data.words.iter().flat_map(|word| word.form.chars());
        let mut blank = Guesser::default();
        for letter in FxHashSet::from_iter(letters.chain('a'..='z')) {
            for capital in letter.to_uppercase().filter(|letter| letter.is_uppercase()) {
                blank.add_capital(capital);
            }
        }
        blank.joiners = JOINERS.into();
        FeatureExtractor {
            data,
            blank,
            heeds_case: relatives.is_some(),
            relatives: relatives.unwrap_or_default(),
        }
    }

    fn in_other_cases(&self, form: &str) -> Vec<&'a Word<'a>> {
        other_cases(form)
            .iter()
            .filter_map(|other| self.data.find(other))
            .collect()
    }

    fn features(&self, form: &str) -> Features {
        let (shape, tail) = self.blank.shape_and_tail(form);
        let head = self.blank.head(shape, form);
        let mut features = outer_features(head, tail);
        if !self.heeds_case {
            return features;
        }
        let others = self.in_other_cases(form);
        let certainty =
            1.0 + CERTAINTY_GROWTH * others.iter().map(|other| other.weight()).sum::<f64>().ln();
        for &(tag, share) in pooled(&others).all() {
            features.push((Feature::OtherCase(Some(shape), tag), share as f32));
            features.push((Feature::OtherCase(None, tag), (share * certainty) as f32));
        }
        let relatives = self.relatives.of(&form.to_lowercase());
        for &(alternation, form) in &relatives {
            let weight = (relatives.len() as f64).powf(-RELATIVES_EXPONENT);
            for (tag, value) in form.shares.times(weight) {
                features.push((Feature::Alternation(alternation, tag), value as f32));
            }
        }
        let shares = relatives.iter().flat_map(|(_, form)| form.shares.all());
        for &(tag, share) in Distribution::new(shares.copied()).all() {
            features.push((Feature::Relative(has_capital(head), tag), share as f32));
        }
        features
    }

    fn train(&self) -> (Regression<Feature>, Vec<Distribution>) {
        let words = &self.data.words;
        let limit = self.data.least_count().max(RARE);
        let rare = words.iter().filter(|word| word.count() <= limit);
        let stride = rare.count().div_ceil(MOST_EXAMPLES).max(1);
        let example = |(place, word): (usize, &Word)| Example {
            features: self.features(word.form),
            target: word.shares(),
            is_trained_on: word.count() <= limit && (place / RUN).is_multiple_of(stride),
        };
        let examples: Vec<_> = parallel::map_enumerated(words, example);
        Regression::train(&examples, self.data.tag_count)
    }

    /// The beginnings of plain words under which the estimates are most consistently wrong.
    fn telling_beginnings(&self, estimates: &[Distribution]) -> Vec<&'a str> {
        let mut sums: FxHashMap<&str, FxHashMap<Tag, [f64; 2]>> = FxHashMap::default();
        for (word, estimate) in self.data.words.iter().zip(estimates) {
            if word.count() > RARE || self.blank.shape_and_tail(word.form).0 != Shape::Plain {
                continue;
            }
            for (end, _) in word.form.char_indices().skip(1).take(MAX_BEGINNING) {
                let sums = sums.entry(&word.form[..end]).or_default();
                for (side, shares) in [&word.shares(), estimate].into_iter().enumerate() {
                    for &(tag, share) in shares.all() {
                        sums.entry(tag).or_default()[side] += share;
                    }
                }
            }
        }
        // The log-likelihood ratio of the seen against the expected counts, less what chance would give.
        let gain = |[seen, expected]: [f64; 2]| {
            (seen + 1.0) * ((seen + 1.0) / (expected + 1.0)).ln()
                - (seen - expected)
                - CHANCE_GAIN * expected.min(1.0)
        };
        let gains = sums.into_iter().map(|(beginning, sums)| {
            let gains = sums
                .into_values()
                .map(|sums| (GAIN_SCALE * gain(sums)) as i64);
            (beginning, gains.sum::<i64>())
        });

        let telling = gains.filter(|&(_, gain)| gain as f64 >= GAIN_SCALE * LEAST_GAIN);
        best(MOST_BEGINNINGS, telling)
    }
}

pub struct UnknownWordModel<'a> {
    pub extractor: FeatureExtractor<'a>,
    regression: Regression<Feature>,
    /// How far the tags of a word's other case are simply taken over, against one for the regression.
    trust_in_case: f64,
    /// For each word of the training data, what would be estimated if it were unseen.
    pub held_out: Vec<Distribution>,
}

impl<'a> UnknownWordModel<'a> {
    pub fn train(mut extractor: FeatureExtractor<'a>) -> Self {
        let (mut regression, mut held_out) = extractor.train();
        let beginnings = extractor.telling_beginnings(&held_out);
        if !beginnings.is_empty() {
            for beginning in beginnings {
                extractor.blank.add_beginning(beginning);
            }
            (regression, held_out) = extractor.train();
        }
        let words = extractor.data.words.iter();
        let examples = words.filter(|word| !extractor.in_other_cases(word.form).is_empty());
        let trust_in_case =
            CASE_EXAMPLES / (1.0 + examples.take(ENOUGH_CASE_EXAMPLES).count() as f64);
        UnknownWordModel {
            extractor,
            regression,
            trust_in_case,
            held_out,
        }
    }

    /// For a word that the training data lacks.
    pub fn estimate(&self, form: &str) -> Distribution {
        let estimate = self.regression.estimate(&self.extractor.features(form));
        let others = pooled(&self.extractor.in_other_cases(form));
        Distribution::new(estimate.times(1.0).chain(others.times(self.trust_in_case)))
    }

    /// For a word that has no relatives, and of which only so much is known.
    pub fn estimate_ending(&self, head: Head, ending: &str) -> Distribution {
        self.regression.estimate(&outer_features(head, ending))
    }
}
