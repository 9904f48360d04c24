//! The paper's classes: words with the same set of tags share one.

use super::cluster_classes::{ClusterClasses, Granularity, Sample, add_class};
use super::data::TrainingData;
use super::options::Options;
use super::unknown_words::{FeatureExtractor, UnknownWordModel};
use super::{endings, morphology};
use crate::hmm::{Model, SMOOTHING};
use crate::{Tag, grouped};
use formats::Result;

/// Each costs a column in every table of a tagger, and more in one with all subsequences.
const GUESSER_CLASSES: Granularity = Granularity {
    limit: 32,
    least_share: 0.04,
    prefix: "?",
};

pub fn assign(model: &mut Model, data: &TrainingData, options: &Options) -> Result<()> {
    let frequent = data.frequent_words(options.word_classes.unwrap_or(0));
    let words = data.words.iter();
    let keyed = words.map(|word| ((frequent.get(word.form), word.tag_set()), word));
    for ((own, tags), words) in grouped(keyed) {
        let mut counts: Vec<(Tag, f64)> = tags.iter().map(|&tag| (tag, SMOOTHING)).collect();
        for &(tag, count) in words.iter().flat_map(|word| &word.seen) {
            if let Ok(place) = tags.binary_search(&tag) {
                counts[place].1 += f64::from(count);
            }
        }
        let prefix = own.map_or(String::new(), |form| format!("{form}="));
        let class = add_class(model, &prefix, &counts)?;
        for word in words {
            model.lexicon.insert(word.form, class);
        }
    }
    // The guesser's classes count the rarest words a second time, so they come after the totals.
    model.set_totals();
    if options.guesser || options.analyser.is_some() {
        add_guesser(model, data, options)?;
    }
    Ok(())
}

fn add_guesser(model: &mut Model, data: &TrainingData, options: &Options) -> Result<()> {
    let mut estimator = UnknownWordModel::train(FeatureExtractor::new(data, None));
    let analyser = morphology::learn(options, data, &mut estimator.held_out);
    let weight = data.weight_of_rarest();
    let least = data.least_count();
    let guesses = || data.words.iter().zip(&estimator.held_out);
    let mut samples = Vec::new();
    for (word, guess) in guesses().filter(|(word, _)| word.count() == least) {
        samples.extend(word.shares().times(weight).map(|(tag, count)| Sample {
            shares: guess.clone(),
            tag,
            count,
        }));
    }
    let classes = ClusterClasses::learn(model, &samples, GUESSER_CLASSES)?;
    if options.guesser {
        model.guesser = endings::guesser(&estimator, &classes, Default::default());
    }
    model.analyser = analyser.map(|analyser| analyser.with_classes(classes.all()));
    for (word, guess) in guesses().filter(|(word, _)| word.listed.is_empty()) {
        if let [(tag, 1)] = word.seen[..] {
            let key = (word.form.to_owned(), tag);
            model.held_out.classes.insert(key, classes.class_of(guess));
        }
    }
    Ok(())
}
