//! Classes from a corpus alone: words whose tags are about equally likely share one.
//!
//! A small corpus shows only some of a word's tags, and a set of tags says nothing of which is
//! likely. So each word gets a smoothed distribution, from its own counts and from what its spelling
//! suggests, and the distributions are clustered. The costs are then tuned on the model's own errors.

use rayon::prelude::*;

use super::evidence::{Evidence, RARE, Word};
use super::graded::{GradedClasses, Grading, Sample, add_class};
use super::options::Options;
use super::relatives::{Relatives, forms};
use super::shares::Shares;
use super::spelling::{Clues, Speller, other_cases};
use super::{endings, morphology, tuning};
use crate::formats::Result;
use crate::tagger::corpus::Corpus;
use crate::tagger::hmm::Model;
use crate::tagger::words::{Analyser, Lexicon};
use crate::tagger::{Class, Tag};

// These were chosen by cross-validation on six small treebanks; accuracy is flat around them.
const WORD_CLASSES: usize = 150;
const MOST_CLUSTERS: usize = 300;
/// How many of a word's own occurrences the guess from its spelling is worth.
const GUESS_WEIGHT: f64 = 0.3;
/// A class lacks the tags that are less likely. More would add little accuracy, and remove the
/// barriers on which s-type taggers depend.
const LEAST_SHARE: f64 = 0.02;

/// A tagger's tables grow with its classes times its ambiguous classes times its tags. With more tags than
/// this the ambiguous classes are made fewer and smaller.
const MANY_TAGS: usize = 50;

fn grading(evidence: &Evidence, options: &Options) -> Grading<'static> {
    let crowding = (evidence.tag_count as f64 / MANY_TAGS as f64).max(1.0);
    let supported = 2.0 * (evidence.tags.len() as f64).sqrt();
    let limit = supported.min(MOST_CLUSTERS as f64) / crowding.powf(0.3);
    Grading {
        limit: options.clusters.unwrap_or(limit as usize),
        least_share: LEAST_SHARE * crowding.sqrt(),
        prefix: "",
    }
}

/// The distribution of a word, perhaps as if one occurrence with a tag had not been seen.
fn estimate(word: &Word, guess: &Shares, without: Option<Tag>) -> Shares {
    let counts = word
        .seen
        .iter()
        .map(|&(tag, count)| (tag, f64::from(count - u32::from(Some(tag) == without))));
    Shares::new(counts.chain(guess.times(GUESS_WEIGHT)))
}

pub fn assign(
    model: &mut Model,
    corpus: &Corpus,
    evidence: &Evidence,
    options: &Options,
) -> Result<()> {
    let forms = forms(evidence);
    let mut speller = Speller::train(Clues::new(evidence, Some(Relatives::find(&forms))));
    let mapping = options.analyser.as_ref().map(|analyser| {
        (
            analyser.clone(),
            morphology::learn(analyser, evidence, &mut speller.held_out),
        )
    });
    let grading = grading(evidence, options);
    let frequent = evidence.frequent_words(options.word_classes.unwrap_or(WORD_CLASSES));
    let (own, shared): (Vec<_>, Vec<_>) = evidence
        .words
        .iter()
        .zip(&speller.held_out)
        .partition(|(word, _)| frequent.contains(word.spelling));
    for (word, guess) in own {
        let shares = estimate(word, guess, None).at_least(grading.least_share * 0.5);
        let class = add_class(
            model,
            &format!("{}=", word.spelling),
            &Vec::from_iter(shares.times(word.weight())),
        )?;
        model.lexicon.insert(word.spelling, class);
    }
    // Only a rare word's class depends much on one occurrence.
    let samples: Vec<Sample> = shared
        .par_iter()
        .flat_map_iter(|&(word, guess)| {
            word.seen.iter().map(move |&(tag, count)| Sample {
                shares: estimate(word, guess, Some(tag).filter(|_| word.count() <= RARE)),
                tag,
                count: count.into(),
            })
        })
        .collect();
    let classes = GradedClasses::learn(model, &samples, grading)?;
    model.set_totals();

    let mut samples = samples.iter();
    for (word, guess) in shared {
        let class = classes.class_of(&estimate(word, guess, None));
        model.lexicon.insert(word.spelling, class);
        for sample in samples.by_ref().take(word.seen.len()) {
            let held_out = classes.class_of(&sample.shares);
            if held_out != class {
                model
                    .held_out
                    .classes
                    .insert((word.spelling.to_owned(), sample.tag), held_out);
            }
        }
    }
    let others: Vec<(String, Class)> = evidence
        .words
        .par_iter()
        .flat_map_iter(|word| other_cases(word.spelling))
        .filter(|other| evidence.find(other).is_none())
        .map(|other| {
            let class = classes.class_of(&speller.estimate(&other));
            (other, class)
        })
        .collect();
    let mut listed = Lexicon::default();
    others
        .iter()
        .for_each(|(word, class)| _ = listed.insert(word, *class));
    if options.guesser {
        model.guesser = endings::guesser(&speller, &classes, listed);
    } else {
        model.guesser.relatives = listed;
    }
    model.analyser =
        mapping.map(|(morphology, mapping)| Analyser::new(morphology, mapping, classes.all()));
    let mut classes = corpus.classes(|word| model.classify(word));
    model.hold_out(corpus, &evidence.tags, &mut classes);
    tuning::tune(model, &classes, &evidence.tags);
    Ok(())
}
