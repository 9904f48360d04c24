//! A model's probabilities as integer costs.
//!
//! A cost is −ln p in thousandths, rounded. Sums of integers do not depend on where they start,
//! so a subsequence and the sentence around it meet the same ties.

use super::model::{Model, SMOOTHING};
use crate::tagger::{Class, Tag};

pub type Cost = u32;

/// The most tags in a second-order model, whose transitions form a cube.
pub const MAX_SECOND_ORDER_TAGS: usize = 300;
/// How many observations the bigram estimate is worth, for each kind of tag seen after a pair.
const BIGRAM_WEIGHT: f64 = 5.0;

/// One tag of a class, with the cost of the class given the tag.
#[derive(Clone, Copy, Debug)]
pub struct Candidate {
    pub tag: Tag,
    pub cost: Cost,
}

/// The tables that tagging reads. The start of a sentence is the context [`Tag::END`].
#[derive(Clone, Debug)]
pub struct Costs {
    tag_count: usize,
    /// Indexed by tag, then by the tag before it.
    bigrams: Vec<Cost>,
    /// Indexed by tag, then by the tag before it, then by the one before that.
    trigrams: Vec<Cost>,
    candidates: Vec<Box<[Candidate]>>,
}

fn cost(probability: f64) -> Cost {
    (-probability.ln() * 1000.0).round().clamp(0.0, 1e6) as Cost
}

impl Costs {
    pub fn new(model: &Model) -> Self {
        let (inventory, counts) = (&model.inventory, &model.counts);
        let candidates_of = |class: Class| {
            let tags = inventory.tags_of(class).iter();
            tags.zip(&counts.emissions[class.index()])
                .map(|(&tag, count)| Candidate {
                    tag,
                    cost: cost(count / counts.totals[tag.index()]),
                })
                .collect()
        };
        let transitions = transition_probabilities(model);
        Costs {
            tag_count: inventory.tag_count(),
            trigrams: trigram_costs(model, &transitions),
            bigrams: transitions.into_iter().map(cost).collect(),
            candidates: inventory.classes().map(candidates_of).collect(),
        }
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

/// a(tag | previous), indexed by tag and then by previous tag.
pub fn transition_probabilities(model: &Model) -> Vec<f64> {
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
