//! Classes from a corpus alone: words whose tags are about equally likely share one.
//!
//! A small corpus shows only some of a word's tags, and a set of tags says nothing of which is
//! likely. So each word gets a smoothed distribution, from its own counts, its ending, and the
//! same word in another case, and the distributions are clustered.

use super::distribution::Distribution;
use super::endings::Endings;
use super::evidence::{Evidence, RARE, Word};
use super::graded::{GradedClasses, Sample, add_class};
use super::options::Options;
use crate::formats::Result;
use crate::tagger::Tag;
use crate::tagger::hmm::Model;

// These were chosen by cross-validation on six small treebanks; accuracy is flat around them.
const CLUSTERS: usize = 128;
const WORD_CLASSES: usize = 120;
/// How many of a word's own occurrences the guess from its ending and other case is worth.
const GUESS_WEIGHT: f64 = 0.35;
/// The ending weighs this much, against a power of the count of the word in another case.
const ENDING_WEIGHT: f64 = 0.7;
const OTHER_CASE_POWER: f64 = 0.3;
/// A word with a class of its own lacks the tags that are less likely.
const MIN_OWN_SHARE: f64 = 0.02;

struct Estimator<'a> {
    evidence: &'a Evidence<'a>,
    endings: Endings<'a>,
}

impl Estimator<'_> {
    /// The distribution of a word, perhaps as if one occurrence with a tag had not been seen.
    fn estimate(&self, spelling: &str, without: Option<Tag>) -> Distribution {
        let word = self.evidence.find(spelling);
        let mut estimate = (self.endings.estimate(spelling, word))
            .unwrap_or_else(|| self.endings.overall().clone());
        let others = other_cases(spelling);
        if let Some(other) = others.iter().find_map(|other| self.evidence.find(other)) {
            let weight = f64::from(other.count()).powf(OTHER_CASE_POWER);
            let shares = other.shares().into_iter();
            estimate.update(
                ENDING_WEIGHT,
                shares.map(|(tag, share)| (tag, share * weight)),
            );
        }
        let seen = word.into_iter().flat_map(|word| &word.seen);
        let counts =
            seen.map(|&(tag, count)| (tag, f64::from(count - u32::from(Some(tag) == without))));
        estimate.update(GUESS_WEIGHT, counts);
        estimate
    }

    /// Only a rare word's class depends much on one occurrence.
    fn held_out(&self, word: &Word, tag: Tag) -> Distribution {
        self.estimate(word.spelling, Some(tag).filter(|_| word.count() <= RARE))
    }
}

/// The word in lower case and with a first capital, as far as those differ from it.
fn other_cases(spelling: &str) -> Vec<String> {
    let lower = spelling.to_lowercase();
    let mut letters = lower.chars();
    let capitalised = (letters.next().into_iter().flat_map(char::to_uppercase))
        .chain(letters)
        .collect();
    let mut others = vec![lower, capitalised];
    others.retain(|other| other != spelling);
    others
}

pub fn assign(model: &mut Model, evidence: &Evidence, options: &Options) -> Result<()> {
    let estimator = Estimator {
        evidence,
        endings: Endings::count(evidence),
    };
    let frequent = evidence.frequent_words(options.word_classes.unwrap_or(WORD_CLASSES));
    let (own, shared): (Vec<&Word>, Vec<&Word>) =
        (evidence.words.iter()).partition(|word| frequent.contains(word.spelling));
    for word in own {
        let mut counts = estimator
            .estimate(word.spelling, None)
            .likely(MIN_OWN_SHARE);
        counts
            .iter_mut()
            .for_each(|(_, share)| *share *= f64::from(word.count()));
        let class = add_class(model, &format!("{}=", word.spelling), &counts)?;
        model.lexicon.insert(word.spelling, class);
    }
    let mut samples = Vec::new();
    for word in &shared {
        samples.extend(word.seen.iter().map(|&(tag, count)| Sample {
            distribution: estimator.held_out(word, tag),
            tag,
            count: f64::from(count),
        }));
    }
    let classes = GradedClasses::learn(model, &samples, options.clusters.unwrap_or(CLUSTERS), "")?;
    model.set_totals();
    if options.guesser {
        model.guesser = (estimator.endings).guesser(|distribution| classes.class_of(distribution));
    }
    for word in shared {
        let class = classes.class_of(&estimator.estimate(word.spelling, None));
        model.lexicon.insert(word.spelling, class);
        for &(tag, _) in &word.seen {
            let held_out = classes.class_of(&estimator.held_out(word, tag));
            if held_out != class {
                (model.held_out.classes).insert((word.spelling.to_owned(), tag), held_out);
            }
        }
    }
    for other in (evidence.words.iter()).flat_map(|word| other_cases(word.spelling)) {
        (model.lexicon).insert(&other, classes.class_of(&estimator.estimate(&other, None)));
    }
    Ok(())
}
