//! Training on a tagged corpus, a lexicon, or both.

use super::cluster_classes::{add_named_class, barrier};
use super::data::TrainingData;
use super::morphology::own_lexicon;
use super::options::Options;
use super::{corpus_classes, punctuation_classes, tag_sets, tokenisation};
use crate::Tag;
use crate::corpus::{Corpus, WordList};
use crate::hmm::{MAX_SECOND_ORDER_TAGS, Model, SMOOTHING};
use crate::words::{Analyser, Mapping, Morphology};
use formats::{Error, Result};
use fst::{Shared, sorted_set};

/// Trains on a tagged corpus. The corpus or the lexicon may be empty, but not both.
pub fn train(corpus: &Corpus, lexicon: &WordList, options: &Options) -> Result<Model> {
    let mut model = Model {
        normalises: true,
        ..Model::default()
    };
    model.held_out.corpus = corpus.fingerprint();
    let (corpus, lexicon) = (&*corpus.normalised(), &*lexicon.normalised());
    let data = TrainingData::gather(corpus, lexicon, &mut model.inventory)?;
    if data.words.is_empty() {
        return Err(Error::malformed("there are no words to train on"));
    }
    if options.second_order && data.tag_count - 1 > MAX_SECOND_ORDER_TAGS {
        return Err(Error::malformed(format!(
            "a second-order model may have {MAX_SECOND_ORDER_TAGS} tags, but there are {}",
            data.tag_count - 1
        )));
    }
    count_transitions(&mut model, &data.tags, options.second_order);
    let ends = SMOOTHING + corpus.sentences().count() as f64;
    model.counts.emissions.push(vec![ends]);
    add_named_class(&mut model, "[UNKNOWN]", &unknown_counts(&data))?;
    if options.tag_sets || !lexicon.tags.is_empty() {
        tag_sets::assign(&mut model, &data, options)?;
    } else {
        corpus_classes::assign(&mut model, corpus, &data, options)?;
    }
    model.tokeniser = tokenisation::learn(corpus);
    if options.guesser {
        punctuation_classes::assign(&mut model, &data)?;
    }
    Ok(model)
}

/// A model whose tags are the analyser's own, for some words of untagged text. It has yet to be
/// [`reestimate`](super::reestimate)d. Also gives the number of tags to which each reading was cut, if it was.
pub fn train_on_own_tags(
    words: &[&str],
    analyser: &Shared<Morphology>,
    options: &Options,
) -> Result<(Model, Option<usize>)> {
    let (lexicon, depth) = own_lexicon(analyser, words);
    if lexicon.tag_set().len() <= 1 {
        return Err(Error::malformed(
            "the analyser's readings have no tags to tell apart; a tag is a symbol of several characters, such as +N",
        ));
    }
    let options = Options {
        analyser: None,
        ..options.clone()
    };
    let mut model = train(&Corpus::default(), &lexicon, &options)?;
    let words = model.lexicon.sorted();
    let mut classes = Vec::from_iter(words.into_iter().map(|(_, class)| class));
    for tag in model.inventory.tags().skip(1) {
        classes.push(barrier(&mut model, tag)?);
    }
    let (mapping, classes) = (
        Mapping::Own(depth.unwrap_or(usize::MAX)),
        sorted_set(classes),
    );
    model.analyser = Some(Analyser::new(analyser.clone(), mapping, classes));
    Ok((model, depth))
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
        model.counts.trigrams.extend(trigrams);
    }
}

/// The tags of the words seen once.
fn unknown_counts(data: &TrainingData) -> Vec<(Tag, f64)> {
    let weight = data.weight_of_rarest();
    let mut counts = vec![0.0; data.tag_count];
    for word in data.rarest() {
        for (tag, amount) in word.amounts() {
            counts[tag.index()] += weight * amount / word.weight();
        }
    }
    let all = (0..).map(Tag).zip(counts);
    all.filter(|&(_, count)| count > 0.0).collect()
}
