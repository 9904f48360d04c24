//! A model's probabilities as integer costs.
//!
//! A cost is −ln p in thousandths, rounded. Sums of integers do not depend on where they start,
//! so a subsequence and the sentence around it meet the same ties.

use super::model::{Model, SMOOTHING, Tuning};
use crate::{Class, Tag};

pub type Cost = u32;
pub const COST_PER_NAT: f64 = 1000.0;

/// The most tags in a second-order model, whose transitions form a cube.
pub const MAX_SECOND_ORDER_TAGS: usize = 300;
/// How many observations the bigram estimate is worth, for each kind of tag seen after a pair.
const BIGRAM_WEIGHT: f64 = 5.0;

/// In a tuned model, how many observations the frequency of a tag is worth, for each kind of tag seen
/// after another.
const UNIGRAM_WEIGHT: f64 = 1.0;
/// In a tuned model, the weight of the context against the word. Neighbours are less independent than
/// an HMM takes them to be.
const CONTEXT_WEIGHT: f64 = 0.8;

/// One tag of a class, with the cost of the class given the tag.
#[derive(Clone, Copy)]
pub struct Candidate {
    pub tag: Tag,
    pub cost: Cost,
}

/// The tables that tagging reads. The start of a sentence is the context [`Tag::END`].
pub struct Costs {
    tag_count: usize,
    /// Indexed by tag, then by the tag before it.
    bigrams: Vec<Cost>,
    /// Indexed by tag, then by the tag before it, then by the one before that.
    trigrams: Vec<Cost>,
    candidates: Vec<Box<[Candidate]>>,
    /// For each class, its cost after each tag. Empty where that is always the same.
    after: Vec<Box<[Cost]>>,
}

fn cost(probability: f64) -> Cost {
    (-probability.ln() * COST_PER_NAT).round().clamp(0.0, 1e6) as Cost
}

impl Costs {
    pub fn new(model: &Model) -> Self {
        let (inventory, counts) = (&model.inventory, &model.counts);
        let candidate = |(tag, count): (Tag, f64)| Candidate {
            tag,
            cost: cost(count / counts.totals[tag.index()]),
        };
        let candidates_of = |class| model.emissions(class).map(candidate).collect();
        let transitions = transition_probabilities(model);
        let mut costs = Costs {
            tag_count: inventory.tag_count(),
            trigrams: trigram_costs(model, &transitions),
            bigrams: transitions.iter().copied().map(cost).collect(),
            candidates: inventory.classes().map(candidates_of).collect(),
            after: vec![Box::default(); inventory.class_count()],
        };
        if let Some(tuning) = &model.tuning {
            costs.tune_transitions(model, &transitions, tuning);
            costs.tune_classes(tuning);
        }
        costs
    }

    fn tune_transitions(&mut self, model: &Model, transitions: &[f64], tuning: &Tuning) {
        let (size, frequencies) = (self.tag_count, tag_frequencies(model));
        let weighed = |cost: f64| (cost * CONTEXT_WEIGHT).round() as i64;
        // As two rounded terms, so that all unseen transitions from one tag differ by the same amounts.
        let mut bigrams: Vec<i64> = (transitions.iter().enumerate())
            .map(|(cell, probability)| {
                let frequency = frequencies[cell / size];
                i64::from(cost(frequency)) + weighed(-COST_PER_NAT * (probability / frequency).ln())
            })
            .collect();
        for ([previous, tag], &change) in &tuning.bigrams {
            bigrams[tag.index() * size + previous.index()] += i64::from(change);
        }
        let trigrams = self.trigrams.iter().enumerate().map(|(cell, &cost)| {
            bigrams[cell / size] + weighed(f64::from(cost) - f64::from(self.bigrams[cell / size]))
        });
        self.trigrams = from_zero(trigrams.collect());
        self.bigrams = from_zero(bigrams);
    }

    fn tune_classes(&mut self, tuning: &Tuning) {
        for (class, candidates) in (0..).map(Class).zip(&mut self.candidates) {
            let change = |tag| i64::from(tuning.emissions.get(&(class, tag)).copied().unwrap_or(0));
            let costs = candidates
                .iter()
                .map(|candidate| i64::from(candidate.cost) + change(candidate.tag));
            let costs = from_zero(costs.collect());
            for (candidate, cost) in candidates.iter_mut().zip(costs) {
                candidate.cost = cost;
            }
            let mut row = Vec::new();
            let any_tag = (class, Tag::END)..=(class, Tag(u16::MAX));
            for ((_, tag), &change) in tuning.after.range(any_tag) {
                row.resize(self.tag_count, 0);
                row[tag.index()] = change.into();
            }
            self.after[class.index()] = from_zero(row).into();
        }
    }

    /// The cost of a class after each tag; empty if it has none.
    #[inline]
    pub fn after(&self, class: Class) -> &[Cost] {
        &self.after[class.index()]
    }

    #[inline]
    pub fn class_after(&self, previous: Tag, class: Class) -> Cost {
        *self.after(class).get(previous.index()).unwrap_or(&0)
    }

    /// All that a first-order path pays to go from `previous` to one tag of a class.
    #[inline]
    pub fn step(&self, previous: Tag, class: Class, candidate: Candidate) -> Cost {
        self.before(candidate.tag)[previous.index()]
            + candidate.cost
            + self.class_after(previous, class)
    }

    /// The least cost of a step from `previous` to any tag of a class.
    pub fn cheapest_step(&self, previous: Tag, class: Class) -> Cost {
        let step = |&candidate| self.step(previous, class, candidate);
        self.candidates(class).iter().map(step).min().unwrap_or(0)
    }

    pub fn is_second_order(&self) -> bool {
        !self.trigrams.is_empty()
    }

    /// The tags of a class, in the order of their numbers.
    #[inline]
    pub fn candidates(&self, class: Class) -> &[Candidate] {
        &self.candidates[class.index()]
    }

    /// The cost of `tag` after each tag.
    #[inline]
    pub fn before(&self, tag: Tag) -> &[Cost] {
        &self.bigrams[tag.index() * self.tag_count..][..self.tag_count]
    }

    /// The cost of `tag` after `previous`, for each tag before that.
    #[inline]
    pub fn before_pair(&self, previous: Tag, tag: Tag) -> &[Cost] {
        let row = tag.index() * self.tag_count + previous.index();
        &self.trigrams[row * self.tag_count..][..self.tag_count]
    }

    /// The best tag of a class when only the tags in `history` are considered, the latest last:
    /// the decision of the n0, n1 or n2 transducer. The lowest tag wins a tie.
    pub fn greedy(&self, history: &[Tag], class: Class) -> Tag {
        let transition = |tag| match *history {
            [] => 0,
            [previous] => self.before(tag)[previous.index()],
            [.., earlier, previous] => self.before_pair(previous, tag)[earlier.index()],
        };
        let candidates = self.candidates(class).iter();
        let best = candidates.min_by_key(|candidate| candidate.cost + transition(candidate.tag));
        best.map_or(Tag::END, |candidate| candidate.tag)
    }
}

/// Shifts costs so that the least is zero. Every path pays one of them, so no decision changes.
fn from_zero(costs: Vec<i64>) -> Vec<Cost> {
    let least = costs.iter().copied().min().unwrap_or(0);
    costs
        .into_iter()
        .map(|cost| (cost - least).min(1_000_000) as Cost)
        .collect()
}

/// The share of each tag among all.
fn tag_frequencies(model: &Model) -> Vec<f64> {
    let mut counts = vec![SMOOTHING; model.inventory.tag_count()];
    for ([_, tag], count) in &model.counts.bigrams {
        counts[tag.index()] += count;
    }
    let total: f64 = counts.iter().sum();
    counts.into_iter().map(|count| count / total).collect()
}

/// Witten-Bell interpolation with the frequencies of the tags. Adding a constant would, with hundreds
/// of tags, make a rare tag as likely to come next as a common one.
fn backed_off_transitions(model: &Model) -> Vec<f64> {
    let tag_count = model.inventory.tag_count();
    let (mut seen, mut weights) = (vec![0.0; tag_count], vec![UNIGRAM_WEIGHT; tag_count]);
    let mut table = vec![0.0; tag_count * tag_count];
    for ([previous, tag], &count) in &model.counts.bigrams {
        table[tag.index() * tag_count + previous.index()] = count;
        seen[previous.index()] += count;
        weights[previous.index()] += UNIGRAM_WEIGHT;
    }
    for (row, frequency) in table.chunks_mut(tag_count).zip(tag_frequencies(model)) {
        for ((entry, seen), weight) in row.iter_mut().zip(&seen).zip(&weights) {
            *entry = (*entry + weight * frequency) / (seen + weight);
        }
    }
    table
}

/// a(tag | previous), indexed by tag and then by previous tag.
pub fn transition_probabilities(model: &Model) -> Vec<f64> {
    if model.tuning.is_some() {
        return backed_off_transitions(model);
    }
    let tag_count = model.inventory.tag_count();
    let mut table = vec![SMOOTHING; tag_count * tag_count];
    let mut totals = vec![SMOOTHING * tag_count as f64; tag_count];
    for ([previous, tag], count) in &model.counts.bigrams {
        table[tag.index() * tag_count + previous.index()] += count;
        totals[previous.index()] += count;
    }
    for (entry, total) in table.iter_mut().zip(totals.iter().cycle()) {
        *entry /= total;
    }
    table
}

/// Witten-Bell interpolation: the more kinds of tag follow a pair, the more the bigram counts.
fn trigram_costs(model: &Model, transitions: &[f64]) -> Vec<Cost> {
    if !model.is_second_order() {
        return Vec::new();
    }
    let tag_count = model.inventory.tag_count();
    let context = |earlier: Tag, previous: Tag| previous.index() * tag_count + earlier.index();
    let mut seen = vec![0.0; tag_count * tag_count];
    let mut weights = vec![SMOOTHING; tag_count * tag_count];
    for (&[earlier, previous, _], count) in &model.counts.trigrams {
        seen[context(earlier, previous)] += count;
        weights[context(earlier, previous)] += BIGRAM_WEIGHT;
    }
    let mut table = vec![0.0; tag_count.pow(3)];
    for (&[earlier, previous, tag], &count) in &model.counts.trigrams {
        table[tag.index() * seen.len() + context(earlier, previous)] = count;
    }
    let smooth = |(index, count): (usize, f64)| {
        let (context, bigram) = (index % seen.len(), transitions[index / tag_count]);
        cost((count + weights[context] * bigram) / (seen[context] + weights[context]))
    };
    table.into_iter().enumerate().map(smooth).collect()
}
