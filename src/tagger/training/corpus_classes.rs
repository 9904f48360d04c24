//! Classes from a corpus alone: words whose tags are about equally likely share one.
//!
//! A small corpus shows only some of a word's tags, and a set of tags says nothing of which is
//! likely. So each word gets a smoothed distribution, from its own counts and from what its form
//! suggests, and the distributions are clustered. The costs are then tuned on the model's own errors.

use fst::parallel;

use super::cluster_classes::{ClusterClasses, Granularity, Sample, add_class};
use super::data::{RARE, TrainingData, Word};
use super::distribution::Distribution;
use super::options::Options;
use super::relatives::{Relatives, forms};
use super::unknown_words::{FeatureExtractor, UnknownWordModel, other_cases};
use super::{endings, morphology, tuning};
use crate::Tag;
use crate::corpus::Corpus;
use crate::hmm::Model;
use crate::words::Lexicon;
use formats::Result;

// These were chosen by cross-validation on six small treebanks; accuracy is flat around them.
const WORD_CLASSES: usize = 150;
const MOST_CLUSTERS: usize = 300;
/// How many of a word's own occurrences the guess from its form is worth.
const GUESS_WEIGHT: f64 = 0.3;
/// A class lacks the tags that are less likely. More would add little accuracy, and remove the
/// barriers on which s-type taggers depend.
const LEAST_SHARE: f64 = 0.02;

/// A tagger's tables grow with its classes times its ambiguous classes times its tags. With more tags than
/// this the ambiguous classes are made fewer and smaller.
const MANY_TAGS: usize = 50;
/// Times the root of the corpus's length. More clusters are finer, but have fewer samples each.
const CLUSTERS_PER_ROOT: f64 = 2.0;
/// How fast the clusters get fewer beyond `MANY_TAGS`, giving up detail for smaller tables.
const CROWDING_EXPONENT: f64 = 0.3;
/// Lowers the least share in a frequent word's own class, whose rarer tags are better attested.
const OWN_CLASS_FACTOR: f64 = 0.5;

fn granularity(data: &TrainingData, options: &Options) -> Granularity<'static> {
    let crowding = (data.tag_count as f64 / MANY_TAGS as f64).max(1.0);
    let supported = CLUSTERS_PER_ROOT * (data.tags.len() as f64).sqrt();
    let limit = supported.min(MOST_CLUSTERS as f64) / crowding.powf(CROWDING_EXPONENT);
    Granularity {
        limit: options.clusters.unwrap_or(limit as usize),
        least_share: LEAST_SHARE * crowding.sqrt(),
        prefix: "",
    }
}

/// The distribution of a word, perhaps as if one occurrence with a tag had not been seen.
fn estimate(word: &Word, guess: &Distribution, without: Option<Tag>) -> Distribution {
    let counts = word
        .seen
        .iter()
        .map(|&(tag, count)| (tag, f64::from(count - u32::from(Some(tag) == without))));
    Distribution::new(counts.chain(guess.times(GUESS_WEIGHT)))
}

pub fn assign(
    model: &mut Model,
    corpus: &Corpus,
    data: &TrainingData,
    options: &Options,
) -> Result<()> {
    let forms = forms(data);
    let mut estimator =
        UnknownWordModel::train(FeatureExtractor::new(data, Some(Relatives::find(&forms))));
    let analyser = morphology::learn(options, data, &mut estimator.held_out);
    let granularity = granularity(data, options);
    let frequent = data.frequent_words(options.word_classes.unwrap_or(WORD_CLASSES));
    let (own, shared): (Vec<_>, Vec<_>) = data
        .words
        .iter()
        .zip(&estimator.held_out)
        .partition(|(word, _)| frequent.contains(word.form));
    for (word, guess) in own {
        let shares =
            estimate(word, guess, None).at_least(granularity.least_share * OWN_CLASS_FACTOR);
        let counts = Vec::from_iter(shares.times(word.weight()));
        let class = add_class(model, &format!("{}=", word.form), &counts)?;
        model.lexicon.insert(word.form, class);
    }
    // Only a rare word's class depends much on one occurrence.
    let samples = parallel::map(&shared, |&(word, guess)| {
        Vec::from_iter(word.seen.iter().map(|&(tag, count)| Sample {
            shares: estimate(word, guess, Some(tag).filter(|_| word.count() <= RARE)),
            tag,
            count: count.into(),
        }))
    });
    let samples = Vec::from_iter(samples.into_iter().flatten());
    let classes = ClusterClasses::learn(model, &samples, granularity)?;
    model.set_totals();

    let mut samples = samples.iter();
    for (word, guess) in shared {
        let class = classes.class_of(&estimate(word, guess, None));
        model.lexicon.insert(word.form, class);
        for sample in samples.by_ref().take(word.seen.len()) {
            let held_out = classes.class_of(&sample.shares);
            if held_out != class {
                let key = (word.form.to_owned(), sample.tag);
                model.held_out.classes.insert(key, held_out);
            }
        }
    }
    let others = parallel::map(&data.words, |word| {
        let unseen = other_cases(word.form)
            .into_iter()
            .filter(|other| data.find(other).is_none());
        Vec::from_iter(unseen.map(|other| (classes.class_of(&estimator.estimate(&other)), other)))
    });
    let mut listed = Lexicon::default();
    for (class, word) in others.iter().flatten() {
        listed.insert(word, *class);
    }
    if options.guesser {
        model.guesser = endings::guesser(&estimator, &classes, listed);
    } else {
        model.guesser.relatives = listed;
    }
    model.analyser = analyser.map(|analyser| analyser.with_classes(classes.all()));
    let mut classes = corpus.classes(|word| model.classify(word));
    model.hold_out(corpus, &data.tags, &mut classes);
    tuning::tune(model, &classes, &data.tags);
    Ok(())
}
