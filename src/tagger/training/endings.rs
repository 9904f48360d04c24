//! From the unknown-word model's estimates to the tables of a guesser.
//!
//! An entry is worth the information that it adds to what would be guessed without it, times the chance
//! that it is needed. The most valuable are listed.

use rustc_hash::FxHashMap;

use super::cluster_classes::ClusterClasses;
use super::data::RARE;
use super::unknown_words::UnknownWordModel;
use crate::Class;
use crate::words::{Guesser, Head, Lexicon, MAX_ENDING, Shape, endings};
use fst::{ColdSort, parallel};

/// Bounds the guesser's network, which has an arc for every ending and character.
const MOST_ENDINGS: usize = 8_000;
/// So many times as many entries are estimated as can be listed.
const SURPLUS: usize = 4;
/// How much an ending of words with other heads counts.
const BORROWED: f64 = 0.5;
/// In nats, over as many unseen words as there are rare ones.
const LEAST_WORTH: f64 = 0.01;
/// Until the endings fit. Faster growth takes fewer tries, but may leave more room unused.
const THRESHOLD_GROWTH: f64 = 1.5;
/// Lower, since a listed word costs far fewer arcs than an ending.
const LEAST_RELATIVE_WORTH: f64 = LEAST_WORTH / 100.0;
/// As `SURPLUS`, for relatives: more would choose better, and take longer.
const RELATIVE_SURPLUS: usize = 2;
/// Weights are rounded to a binary fraction, so that their sum does not depend on the order.
const WEIGHT_SCALE: f64 = 1024.0;
/// More relatives would cover more unseen words, in a larger model.
const RELATIVES_PER_WORD: usize = 5;
const MOST_RELATIVES: usize = 40_000;

/// `listed` has the unseen words whose class is settled already.
pub fn guesser(
    estimator: &UnknownWordModel,
    classes: &ClusterClasses,
    mut listed: Lexicon,
) -> Guesser {
    let candidates = likely_endings(estimator);
    let estimates: Vec<_> = parallel::map(&candidates, |(head, ending, _)| {
        let shares = estimator.estimate_ending(*head, ending);
        (classes.class_of(&shares), shares)
    });
    // The candidates come shortest first, so each is weighed against those that it would replace.
    let listing = |threshold: f64| {
        let (mut guesser, mut listed) = (estimator.extractor.blank.clone(), 0);
        for ((head, ending, weight), (class, shares)) in candidates.iter().zip(&estimates) {
            let is_worthy = |other| weight * classes.regret(shares, other, *class) > threshold;
            if guesser.class_of_tail(*head, ending).is_none_or(is_worthy) {
                guesser.add_ending(*head, ending, *class);
                listed += 1;
            }
        }
        (listed <= MOST_ENDINGS).then_some(guesser)
    };
    let mut thresholds = std::iter::successors(Some(LEAST_WORTH), |threshold| {
        Some(threshold * THRESHOLD_GROWTH)
    });
    let mut guesser = thresholds.find_map(listing).unwrap_or_default();
    add_relatives(estimator, classes, &guesser, &mut listed);
    guesser.relatives = listed;
    guesser
}

/// Heads and endings, with the number of rare words that are expected to have them.
fn likely_endings(estimator: &UnknownWordModel) -> Vec<(Head, String, f64)> {
    let (blank, words) = (&estimator.extractor.blank, &estimator.extractor.data.words);
    let mut own: FxHashMap<(Head, String), f64> = FxHashMap::default();
    let mut shared: FxHashMap<String, f64> = FxHashMap::default();
    for word in words.iter().filter(|word| word.count() <= RARE) {
        let (shape, tail) = blank.shape_and_tail(word.form);
        for ending in endings(tail) {
            *own.entry((blank.head(shape, word.form), ending.to_owned()))
                .or_default() += 1.0;
            *shared.entry(ending.to_lowercase()).or_default() += 1.0;
        }
    }
    let heads = own.iter().filter(|((_, ending), _)| ending.is_empty());
    let heads: Vec<(Head, f64)> = heads
        .map(|((head, _), count)| (*head, count / shared[""]))
        .collect();
    for (head, share) in heads {
        for (ending, count) in &shared {
            let borrowed = BORROWED * share * count;
            if borrowed <= LEAST_WORTH {
                continue;
            }
            let spelled = if head == Head::Shape(Shape::AllCapitals) {
                ending.to_uppercase()
            } else {
                ending.clone()
            };
            let length = ending.chars().count();
            if spelled.chars().count() == length && length <= MAX_ENDING {
                let rounded = (borrowed * WEIGHT_SCALE).round() / WEIGHT_SCALE;
                *own.entry((head, spelled)).or_default() += rounded;
            }
        }
    }

    let mut all: Vec<_> = own
        .into_iter()
        .map(|((head, ending), count)| (head, ending, count))
        .collect();
    all.sort_unstable_by(|a, b| {
        b.2.total_cmp(&a.2)
            .then_with(|| (a.1.len(), &a.1, a.0).cmp(&(b.1.len(), &b.1, b.0)))
    });
    all.truncate(SURPLUS * MOST_ENDINGS);
    all.cold_sort_by_key(|(_, ending, _)| ending.len());
    all
}

/// Lists the unseen words whose relatives change the guess most.
fn add_relatives(
    estimator: &UnknownWordModel,
    classes: &ClusterClasses,
    guesser: &Guesser,
    listed: &mut Lexicon,
) {
    let (data, relatives) = (estimator.extractor.data, &estimator.extractor.relatives);
    let limit = (RELATIVES_PER_WORD * data.words.len()).min(MOST_RELATIVES);
    let is_known = |word: &str| listed.get(word).is_some() || data.find(word).is_some();
    let unseen = relatives.unseen(RELATIVE_SURPLUS * limit, is_known);
    let weigh = |(word, chance): &(String, f64)| {
        let shares = estimator.estimate(word);
        let class = classes.class_of(&shares);
        let guessed = guesser.guess_by_affixes(word).unwrap_or(Class::UNKNOWN);
        (chance * classes.regret(&shares, guessed, class), class)
    };
    let mut ranked = Vec::from_iter(unseen.iter().zip(parallel::map(&unseen, weigh)));
    ranked.retain(|(_, (worth, _))| *worth > LEAST_RELATIVE_WORTH);
    ranked.cold_sort_by(|(_, a), (_, b)| b.0.total_cmp(&a.0));
    for ((word, _), (_, class)) in ranked.into_iter().take(limit) {
        listed.insert(word, class);
    }
}
