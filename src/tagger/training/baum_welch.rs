//! Training on untagged text (Baum-Welch).
//!
//! Each round finds, by the forward-backward algorithm, how often the present model expects each
//! transition and emission in the text, and takes those counts, added to the ones from tagged
//! text, as the next model. A round costs about as much as tagging the text three times.

use crate::hmm::{Counts, Model, transition_probabilities};
use crate::{Class, Tag};
use fst::parallel;

/// The text is summed in this many parts, so that rounding does not depend on the threads.
const PARTS: usize = 16;
/// A transition that a part expects less often is dropped, which keeps the model sparse.
const LEAST_COUNT: f64 = 1e-4;

/// Counts expected in a text.
struct Expected {
    /// Indexed by tag, then by the tag before it.
    bigrams: Vec<f64>,
    emissions: Vec<Vec<f64>>,
}

impl Expected {
    fn none(model: &Model) -> Self {
        let emissions = model.counts.emissions.iter();
        Expected {
            bigrams: vec![0.0; model.inventory.tag_count().pow(2)],
            emissions: emissions.map(|counts| vec![0.0; counts.len()]).collect(),
        }
    }

    fn add_to(&self, counts: &mut Counts) {
        let tag_count = counts.totals.len();
        for (index, &count) in self.bigrams.iter().enumerate() {
            if count > LEAST_COUNT {
                let pair = [index % tag_count, index / tag_count].map(|tag| Tag(tag as u16));
                *counts.bigrams.entry(pair).or_default() += count;
            }
        }
        let sums = counts.emissions.iter_mut().flatten();
        for (sum, count) in sums.zip(self.emissions.iter().flatten()) {
            *sum += count;
        }
    }
}

/// Improves a first-order model on the classes of a text.
pub fn reestimate(model: &mut Model, text: &[Class], rounds: usize) {
    // What was tuned to the old counts does not fit the new ones.
    model.tuning = model.tuning.take().map(|_| Default::default());
    let supervised = model.counts.clone();
    if supervised.bigrams.is_empty() {
        start_from_barriers(model, text);
    }
    let sentences: Vec<&[Class]> = text.split_inclusive(|&class| class == Class::END).collect();
    for _ in 0..rounds {
        let transitions = transition_probabilities(model);
        let parts = Vec::from_iter(sentences.chunks(sentences.len().div_ceil(PARTS).max(1)));
        let parts = parallel::map(&parts, |&part| {
            let mut expected = Expected::none(model);
            for sentence in part {
                expect(model, &transitions, sentence, &mut expected);
            }
            expected
        });
        model.counts = supervised.clone();
        parts.iter().for_each(|part| part.add_to(&mut model.counts));
        model.set_totals();
    }
}

/// A first model without tagged text: transitions from neighbours that are both unambiguous, and
/// each class divided evenly among its tags.
fn start_from_barriers(model: &mut Model, text: &[Class]) {
    let mut previous = Class::END;
    for &class in text {
        let inventory = &model.inventory;
        if let (&[first], &[second]) = (inventory.tags_of(previous), inventory.tags_of(class)) {
            *model.counts.bigrams.entry([first, second]).or_default() += 1.0;
        }
        let counts = &mut model.counts.emissions[class.index()];
        let share = 1.0 / counts.len() as f64;
        counts.iter_mut().for_each(|count| *count += share);
        previous = class;
    }
    model.set_totals();
}

/// Adds the expected counts of one sentence. Each column is scaled to sum to one.
fn expect(model: &Model, transitions: &[f64], sentence: &[Class], expected: &mut Expected) {
    let (inventory, counts) = (&model.inventory, &model.counts);
    let cell = |from: Tag, to: Tag| to.index() * inventory.tag_count() + from.index();
    let emissions = |class: Class| {
        model
            .emissions(class)
            .map(|(tag, count)| (tag, count / counts.totals[tag.index()]))
    };
    let mut forward = vec![(Tag::END, 1.0)];
    let mut columns = Vec::with_capacity(sentence.len());
    let mut last = 0..1;
    for &class in sentence {
        for (tag, emission) in emissions(class) {
            let paths = forward[last.clone()].iter();
            let arriving: f64 = paths
                .map(|&(from, mass)| mass * transitions[cell(from, tag)])
                .sum();
            forward.push((tag, arriving * emission));
        }
        let scale: f64 = forward[last.end..].iter().map(|(_, mass)| mass).sum();
        for (_, mass) in &mut forward[last.end..] {
            *mass /= scale;
        }
        columns.push((last.clone(), scale));
        last = last.end..forward.len();
    }
    let mut backward = vec![0.0; forward.len()];
    backward[last].fill(1.0);
    for (&class, (before, scale)) in sentence.iter().zip(columns).rev() {
        for (place, (tag, emission)) in emissions(class).enumerate() {
            let onward = backward[before.end + place] * emission / scale;
            for earlier in before.clone() {
                let (from, mass) = forward[earlier];
                let step = transitions[cell(from, tag)] * onward;
                backward[earlier] += step;
                expected.bigrams[cell(from, tag)] += mass * step;
                expected.emissions[class.index()][place] += mass * step;
            }
        }
    }
}
