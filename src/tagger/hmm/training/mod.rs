//! From corpora and a lexicon to a model.

mod baum_welch;
mod clusters;
mod distribution;
mod doubts;
mod endings;
mod evidence;
mod graded;
mod likelihoods;
mod tag_sets;

use std::cmp::Reverse;
use std::collections::BTreeMap;

pub use baum_welch::reestimate;
pub use doubts::doubts;
use evidence::Evidence;
use rustc_hash::FxHashSet;

use super::costs::{MAX_SECOND_ORDER_TAGS, SMOOTHING};
use super::{Class, Corpus, Model, Tag, WordList};
use crate::formats::{Error, Result};

/// The choices in training.
#[derive(Clone, Debug)]
pub struct Options {
    pub second_order: bool,
    /// Use sets of tags as classes even without a lexicon.
    pub tag_sets: bool,
    /// The most classes that words share, where they are not sets of tags.
    pub clusters: Option<usize>,
    /// How many of the most frequent words get a class of their own.
    pub word_classes: Option<usize>,
    pub guesser: bool,
}

impl Default for Options {
    fn default() -> Self {
        Options {
            second_order: false,
            tag_sets: false,
            clusters: None,
            word_classes: None,
            guesser: true,
        }
    }
}

/// Trains on a tagged corpus. The corpus or the lexicon may be empty, but not both.
pub fn train(corpus: &Corpus, lexicon: &WordList, options: &Options) -> Result<Model> {
    let mut model = Model::default();
    let evidence = Evidence::gather(corpus, lexicon, &mut model.inventory)?;
    if evidence.words.is_empty() {
        return Err(Error::malformed("there are no words to train on"));
    }
    if options.second_order && evidence.tag_count - 1 > MAX_SECOND_ORDER_TAGS {
        return Err(Error::malformed(format!(
            "a second-order model may have {MAX_SECOND_ORDER_TAGS} tags, but there are {}",
            evidence.tag_count - 1
        )));
    }
    count_transitions(&mut model, &evidence.tags, options.second_order);
    model
        .counts
        .emissions
        .push(vec![SMOOTHING + corpus.sentences().count() as f64]);
    graded::add_named_class(&mut model, "[UNKNOWN]", &unknown_counts(&evidence))?;
    if options.tag_sets || !lexicon.tags.is_empty() {
        tag_sets::assign(&mut model, &evidence, options)?;
    } else {
        likelihoods::assign(&mut model, &evidence, options)?;
    }
    model.held_out.corpus = corpus.fingerprint();
    Ok(model)
}

fn count_transitions(model: &mut Model, tags: &[Tag], second_order: bool) {
    let mut trigrams = rustc_hash::FxHashMap::default();
    let (mut earlier, mut previous) = (Tag::END, Tag::END);
    for &tag in tags {
        *trigrams.entry([earlier, previous, tag]).or_insert(0.0) += 1.0;
        earlier = if tag == Tag::END { tag } else { previous };
        previous = tag;
    }
    for (&[_, previous, tag], count) in &trigrams {
        *model.counts.bigrams.entry([previous, tag]).or_default() += count;
    }
    if second_order {
        model.counts.trigrams = trigrams.into_iter().collect();
    }
}

/// The tags of the words seen once.
fn unknown_counts(evidence: &Evidence) -> Vec<(Tag, f64)> {
    let weight = weight_of_rarest(evidence);
    let mut counts = BTreeMap::new();
    for (tag, share) in evidence.rarest().flat_map(|word| word.shares()) {
        *counts.entry(tag).or_default() += share * weight;
    }
    counts.into_iter().collect()
}

/// What one of the rarest words counts for. Without a corpus they are the whole lexicon, and
/// must not outweigh the untagged text.
fn weight_of_rarest(evidence: &Evidence) -> f64 {
    if evidence.tags.is_empty() {
        (100.0 / evidence.words.len() as f64).min(1.0)
    } else {
        1.0
    }
}

/// Sums each tag's emissions. `[UNKNOWN]` is left out, since its words have a class already.
fn set_totals(model: &mut Model) {
    let mut totals = vec![0.0; model.inventory.tag_count()];
    let mut unknown = totals.clone();
    for class in model.inventory.classes() {
        let sums = if class == Class::UNKNOWN {
            &mut unknown
        } else {
            &mut totals
        };
        let counts = &model.counts.emissions[class.index()];
        for (tag, count) in model.inventory.tags_of(class).iter().zip(counts) {
            sums[tag.index()] += count;
        }
    }
    // No probability may pass one, and no total be zero.
    let at_least = |(total, unknown): (f64, f64)| total.max(unknown).max(SMOOTHING);
    model.counts.totals = totals.into_iter().zip(unknown).map(at_least).collect();
}

/// The `limit` most frequent words, as far as they are not rare.
fn frequent_words<'a>(evidence: &Evidence<'a>, limit: usize) -> FxHashSet<&'a str> {
    let words = evidence
        .words
        .iter()
        .filter(|word| word.count() > endings::RARE);
    let mut ranked: Vec<_> = words
        .map(|word| (Reverse(word.count()), word.spelling))
        .collect();
    ranked.sort_unstable();
    ranked
        .into_iter()
        .take(limit)
        .map(|(_, spelling)| spelling)
        .collect()
}
