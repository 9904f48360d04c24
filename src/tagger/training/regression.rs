//! Multinomial logistic regression: the probability of each tag, given some weighted features.
//!
//! A feature has a weight for each tag that it was seen with, so the size follows the data and not the
//! tag set. The weights are found by stochastic gradient descent with AdaGrad's step sizes, in an
//! order that a fixed seed decides.

use std::hash::Hash;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::distribution::{Distribution, NEGLIGIBLE};
use crate::Tag;
use fst::parallel;

/// More would fit more closely, and take longer in every fold.
const PASSES: usize = 5;
/// A larger step learns sooner, and less steadily.
const STEP: f32 = 0.4;
/// AdaGrad's squares start here, so that a small first slope makes a small step.
const DAMPING: f32 = 1.0;
/// Pulls each weight towards zero.
const PENALTY: f32 = 0.5;
/// Each example is also estimated by a model trained without its share of this many.
const FOLDS: usize = 4;
/// A feature that is seen this often gets a weight for every tag, unless there are many tags. It can
/// then speak against a tag.
const COMMON: usize = 5;
const FEW_TAGS: usize = 32;

pub struct Example<Feature> {
    pub features: Vec<(Feature, f32)>,
    pub target: Distribution,
    /// The others are only estimated.
    pub is_trained_on: bool,
}

pub struct Regression<Feature> {
    /// The part of the cells and `weights` that each feature has, and how many examples have it.
    rows: FxHashMap<Feature, (Range<u32>, f32)>,
    cells: Cells,
    weights: Vec<f32>,
}

/// The tag of each weight. What needs no more than these is compiled once for all kinds of feature.
struct Cells {
    tag_count: usize,
    tags: Vec<Tag>,
}

/// A feature's row, its value, and how many examples have it.
type Input = (Range<u32>, f32, f32);

impl<Feature: Hash + Eq + Clone + Sync> Regression<Feature> {
    /// Also gives, for each example, the estimate of a model that was not trained on it.
    pub fn train(examples: &[Example<Feature>], tag_count: usize) -> (Self, Vec<Distribution>) {
        let mut model = Self::blank(examples, tag_count);
        let inputs: Vec<Vec<Input>> =
            parallel::map(examples, |example| model.inputs(&example.features));
        let targets = Vec::from_iter(
            examples
                .iter()
                .map(|example| example.is_trained_on.then_some(&example.target)),
        );
        let (weights, estimates) = model.cells.fit(&inputs, &targets);
        model.weights = weights;
        (model, estimates)
    }

    /// A model without weights.
    fn blank(examples: &[Example<Feature>], tag_count: usize) -> Self {
        let mut places = FxHashMap::default();
        let mut seen = Vec::<(&Feature, usize, Vec<Tag>)>::new();
        for example in examples.iter().filter(|example| example.is_trained_on) {
            for (feature, _) in &example.features {
                let place = *places.entry(feature).or_insert_with(|| {
                    seen.push((feature, 0, Vec::new()));
                    seen.len() - 1
                });
                let (_, count, tags) = &mut seen[place];
                *count += 1;
                tags.extend(example.target.all().iter().map(|&(tag, _)| tag));
            }
        }
        let (mut rows, mut all) = (FxHashMap::default(), Vec::new());
        for (feature, count, mut tags) in seen {
            if count >= COMMON && tag_count <= FEW_TAGS {
                tags = (1..tag_count as u16).map(Tag).collect();
            }
            tags.sort_unstable();
            tags.dedup();
            let start = all.len() as u32;
            all.extend(tags);
            rows.insert(feature.clone(), (start..all.len() as u32, count as f32));
        }
        Regression {
            rows,
            cells: Cells {
                tag_count,
                tags: all,
            },
            weights: Vec::new(),
        }
    }

    fn inputs(&self, features: &[(Feature, f32)]) -> Vec<Input> {
        let input = |(feature, value): &(Feature, f32)| {
            let (row, count) = self.rows.get(feature)?;
            Some((row.clone(), *value, *count))
        };
        features.iter().filter_map(input).collect()
    }

    /// Each feature with its weight for each of its tags.
    pub fn weights(&self) -> impl Iterator<Item = (&Feature, impl Iterator<Item = (Tag, f32)>)> {
        let weight = |place: u32| {
            (
                self.cells.tags[place as usize],
                self.weights[place as usize],
            )
        };
        let rows = self.rows.iter();
        rows.map(move |(feature, (row, _))| (feature, row.clone().map(weight)))
    }

    pub fn estimate(&self, features: &[(Feature, f32)]) -> Distribution {
        self.cells.shares(&self.weights, &self.inputs(features))
    }
}

impl Cells {
    /// The weights, and the held-out estimates. An example without a target is not trained on.
    fn fit(
        &self,
        inputs: &[Vec<Input>],
        targets: &[Option<&Distribution>],
    ) -> (Vec<f32>, Vec<Distribution>) {
        let mut weights = parallel::map_indices(FOLDS + 1, |fold| {
            let kept = (0..inputs.len()).filter(|place| place % FOLDS != fold);
            let kept = kept.filter_map(|place| Some((&inputs[place][..], targets[place]?)));
            self.descend(kept.collect())
        });
        let estimates = parallel::map_enumerated(inputs, |(place, inputs)| {
            let fold = targets[place].map_or(FOLDS, |_| place % FOLDS);
            self.shares(&weights[fold], inputs)
        });
        (weights.swap_remove(FOLDS), estimates)
    }

    fn descend(&self, mut examples: Vec<(&[Input], &Distribution)>) -> Vec<f32> {
        let (mut weights, mut squares) =
            (vec![0.0; self.tags.len()], vec![DAMPING; self.tags.len()]);
        let mut random = fastrand::Rng::with_seed(super::SEED);
        let (mut errors, mut row_errors) = (Vec::new(), Vec::new());
        for _ in 0..PASSES {
            random.shuffle(&mut examples);
            for (inputs, target) in &examples {
                self.probabilities(&weights, inputs, &mut errors);
                for &(tag, share) in target.all() {
                    errors[tag.index()] -= share as f32;
                }
                for (row, value, count) in *inputs {
                    let (row, penalty) = (row.start as usize..row.end as usize, PENALTY / count);
                    // Gathered first, so that the roots and quotients are taken several at a time.
                    row_errors.clear();
                    row_errors.extend(self.tags[row.clone()].iter().map(|tag| errors[tag.index()]));
                    let cells = weights[row.clone()].iter_mut().zip(&mut squares[row]);
                    for ((weight, square), error) in cells.zip(&row_errors) {
                        let slope = error * value + penalty * *weight;
                        *square += slope * slope;
                        *weight -= STEP * slope / square.sqrt();
                    }
                }
            }
        }
        weights
    }

    fn probabilities(&self, weights: &[f32], inputs: &[Input], scores: &mut Vec<f32>) {
        scores.clear();
        scores.resize(self.tag_count, 0.0);
        scores[Tag::END.index()] = f32::NEG_INFINITY;
        for (row, value, _) in inputs {
            let row = row.start as usize..row.end as usize;
            for (tag, weight) in self.tags[row.clone()].iter().zip(&weights[row]) {
                scores[tag.index()] += weight * value;
            }
        }
        let greatest = scores.iter().copied().fold(f32::MIN, f32::max);
        for score in scores.iter_mut() {
            *score = (*score - greatest).exp();
        }
        let total: f32 = scores.iter().sum();
        scores.iter_mut().for_each(|score| *score /= total);
    }

    fn shares(&self, weights: &[f32], inputs: &[Input]) -> Distribution {
        let mut probabilities = Vec::new();
        self.probabilities(weights, inputs, &mut probabilities);
        let greatest = probabilities.iter().copied().fold(0.0, f32::max);
        let all = (0..).map(Tag).zip(probabilities);
        let likely = all.filter(|&(_, share)| share >= greatest.min(NEGLIGIBLE as f32));
        Distribution::new(likely.map(|(tag, share)| (tag, share.into())))
    }
}
