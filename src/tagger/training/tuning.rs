//! Costs trained on the model's own errors.
//!
//! Counts make the text likely; what matters is that the right tag is cheaper than the others. So each
//! ambiguous word is decided as a1 would decide it after the right tag, the costs of its tags are read as
//! probabilities, and every cost that had a part in them is moved by the difference from the truth, with
//! AdaGrad's step sizes. The classes are the held-out ones, so that the errors are those of new text.
//! Viterbi search gains as much by this as by training on whole sentences.

use std::collections::BTreeMap;

use smallvec::SmallVec;

use crate::hmm::{COST_PER_NAT, Candidate, Costs, Model, Tuning};
use crate::{Class, Tag};

/// More would fit a small corpus ever more closely.
const MOST_PASSES: usize = 6;
/// A corpus is passed over until about so many words are seen.
const ENOUGH_WORDS: usize = 2_000_000;
/// A larger step learns sooner, and less steadily.
const STEP: f32 = 0.12;
/// Added to AdaGrad's squares, so that a rare cost moves little on its first errors.
const DAMPING: f32 = 2.0;
/// A class with more tags needs the heap.
const USUAL_TAGS: usize = 8;
/// How freely the costs move: of a tag after a tag, of a tag in a class, and of a class after a tag.
const FREEDOM: [f32; 3] = [1.0, 0.3, 0.7];
/// A smaller change, in thousandths, is dropped. It would hardly ever matter, and would keep states of
/// the transducers apart.
const LEAST_CHANGE: i32 = 30;

#[derive(Clone, Copy, Default)]
struct Weight {
    value: f32,
    squares: f32,
    slope: f32,
}

/// The cost of a step from one tag to the next, in nats, and the three weights that it includes.
type Step = (f32, [usize; 3]);

struct Tuner<'a> {
    costs: &'a Costs,
    tag_count: usize,
    class_count: usize,
    /// The three tables, one after another, each with a row of tags for a tag or a class.
    weights: Vec<Weight>,
}

/// `classes` and `gold` are a corpus's classes and tags.
pub fn tune(model: &mut Model, classes: &[Class], gold: &[Tag]) {
    model.tuning = Some(Tuning::default());
    let costs = Costs::new(model);
    let (tag_count, class_count) = (model.inventory.tag_count(), model.inventory.class_count());
    let mut tuner = Tuner {
        costs: &costs,
        tag_count,
        class_count,
        weights: vec![Weight::default(); tag_count * (tag_count + 2 * class_count)],
    };
    let mut sentences: Vec<_> = classes
        .split_inclusive(|&class| class == Class::END)
        .zip(gold.split_inclusive(|&tag| tag == Tag::END))
        .collect();
    let mut random = fastrand::Rng::with_seed(super::SEED);
    for _ in 0..(ENOUGH_WORDS / classes.len().max(1)).clamp(1, MOST_PASSES) {
        random.shuffle(&mut sentences);
        for (classes, gold) in &sentences {
            let mut previous = Tag::END;
            for (pair, &right) in classes.windows(2).zip(*gold) {
                tuner.learn(previous, pair[0], pair[1], right);
                previous = right;
            }
        }
    }
    let (bigrams, rest) = tuner.weights.split_at(tag_count * tag_count);
    let (emissions, after) = rest.split_at(class_count * tag_count);
    let [for_bigrams, for_emissions, for_after] = FREEDOM;
    let of_class = |row, tag| (Class(row), tag);
    model.tuning = Some(Tuning {
        bigrams: tuner.changes(bigrams, for_bigrams, |row, tag| [Tag(row), tag]),
        emissions: tuner.changes(emissions, for_emissions, of_class),
        after: tuner.changes(after, for_after, of_class),
    });
}

impl Tuner<'_> {
    fn changes<Key: Ord>(
        &self,
        table: &[Weight],
        freedom: f32,
        key: impl Fn(u16, Tag) -> Key,
    ) -> BTreeMap<Key, i32> {
        let mut changes = BTreeMap::new();
        for (row, weights) in table.chunks(self.tag_count).enumerate() {
            for (tag, weight) in weights.iter().enumerate() {
                let change = (COST_PER_NAT as f32 * freedom * weight.value).round() as i32;
                if change.abs() >= LEAST_CHANGE {
                    changes.insert(key(row as u16, Tag(tag as u16)), change);
                }
            }
        }
        changes
    }

    fn step(&self, previous: Tag, class: Class, candidate: Candidate) -> Step {
        let cells = [
            (previous.index(), candidate.tag),
            (self.tag_count + class.index(), candidate.tag),
            (self.tag_count + self.class_count + class.index(), previous),
        ];
        let cells = cells.map(|(row, tag)| row * self.tag_count + tag.index());
        let weighed = cells.iter().zip(FREEDOM);
        let change: f32 = weighed
            .map(|(&cell, freedom)| freedom * self.weights[cell].value)
            .sum();
        let cost = self.costs.step(previous, class, candidate) as f32 / COST_PER_NAT as f32;
        (cost + change, cells)
    }

    fn learn(&mut self, previous: Tag, class: Class, next: Class, right: Tag) {
        let candidates = self.costs.candidates(class);
        // Where the class lacks the right tag, no cost could give it.
        if candidates.len() == 1 || candidates.iter().all(|candidate| candidate.tag != right) {
            return;
        }
        let steps_of = |&candidate: &Candidate| {
            let following = self.costs.candidates(next).iter();
            let onward = following.map(|&following| self.step(candidate.tag, next, following));
            let cheapest = onward.min_by(|a, b| a.0.total_cmp(&b.0));
            [
                self.step(previous, class, candidate),
                cheapest.unwrap_or_default(),
            ]
        };
        let paths: SmallVec<[[Step; 2]; USUAL_TAGS]> = candidates.iter().map(steps_of).collect();
        let least = paths
            .iter()
            .map(|[own, onward]| own.0 + onward.0)
            .fold(f32::MAX, f32::min);
        let likelihood = |[own, onward]: &[Step; 2]| (least - own.0 - onward.0).exp();
        let total: f32 = paths.iter().map(likelihood).sum();
        for (path, candidate) in paths.iter().zip(candidates) {
            let error = f32::from(candidate.tag == right) - likelihood(path) / total;
            for (cell, freedom) in path.iter().flat_map(|(_, cells)| cells.iter().zip(FREEDOM)) {
                self.weights[*cell].slope += error * freedom;
            }
        }
        for &cell in paths.iter().flatten().flat_map(|(_, cells)| cells) {
            let weight = &mut self.weights[cell];
            let slope = std::mem::take(&mut weight.slope);
            weight.squares += slope * slope;
            weight.value -= STEP * slope / (DAMPING + weight.squares).sqrt();
        }
    }
}
