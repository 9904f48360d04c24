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
    tag_count: usize,
    /// The part of `tags` and `weights` that each feature has, and how many examples have it.
    rows: FxHashMap<Feature, (Range<u32>, f32)>,
    tags: Vec<Tag>,
    weights: Vec<f32>,
}

/// A feature's row, its value, and how many examples have it.
type Input = (Range<u32>, f32, f32);

impl<Feature: Hash + Eq + Clone + Sync> Regression<Feature> {
    /// Also gives, for each example, the estimate of a model that was not trained on it.
    pub fn train(examples: &[Example<Feature>], tag_count: usize) -> (Self, Vec<Distribution>) {
        let mut model = Self::blank(examples, tag_count);
        let inputs: Vec<Vec<Input>> =
            parallel::map(examples, |example| model.inputs(&example.features));
        let without = |fold: usize| {
            let kept = (0..examples.len())
                .filter(|&place| examples[place].is_trained_on && place % FOLDS != fold);
            model.descend(
                kept.map(|place| (&inputs[place][..], &examples[place].target))
                    .collect(),
            )
        };
        let mut weights: Vec<Vec<f32>> = parallel::map_indices(FOLDS + 1, without);
        let estimate = |(place, inputs): (usize, &Vec<Input>)| {
            let fold = if examples[place].is_trained_on {
                place % FOLDS
            } else {
                FOLDS
            };
            model.shares(&weights[fold], inputs)
        };
        let estimates = parallel::map_enumerated(&inputs, estimate);
        model.weights = weights.swap_remove(FOLDS);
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
                seen[place].1 += 1;
                seen[place]
                    .2
                    .extend(example.target.all().iter().map(|&(tag, _)| tag));
            }
        }
        let mut model = Regression {
            tag_count,
            rows: FxHashMap::default(),
            tags: Vec::new(),
            weights: Vec::new(),
        };
        for (feature, count, mut tags) in seen {
            if count >= COMMON && tag_count <= FEW_TAGS {
                tags = (1..tag_count as u16).map(Tag).collect();
            }
            tags.sort_unstable();
            tags.dedup();
            let start = model.tags.len() as u32;
            model.tags.extend(tags);
            let row = start..model.tags.len() as u32;
            model.rows.insert(feature.clone(), (row, count as f32));
        }
        model
    }

    fn inputs(&self, features: &[(Feature, f32)]) -> Vec<Input> {
        let input = |(feature, value): &(Feature, f32)| {
            let (row, count) = self.rows.get(feature)?;
            Some((row.clone(), *value, *count))
        };
        features.iter().filter_map(input).collect()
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
                target
                    .all()
                    .iter()
                    .for_each(|&(tag, share)| errors[tag.index()] -= share as f32);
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
        scores
            .iter_mut()
            .for_each(|score| *score = (*score - greatest).exp());
        let total: f32 = scores.iter().sum();
        scores.iter_mut().for_each(|score| *score /= total);
    }

    fn shares(&self, weights: &[f32], inputs: &[Input]) -> Distribution {
        let mut probabilities = Vec::new();
        self.probabilities(weights, inputs, &mut probabilities);
        let floor = probabilities
            .iter()
            .copied()
            .fold(0.0, f32::max)
            .min(NEGLIGIBLE as f32);
        let all = (0..).map(Tag).zip(probabilities);
        Distribution::new(
            all.filter(|&(_, share)| share >= floor)
                .map(|(tag, share)| (tag, share.into())),
        )
    }

    /// Each feature with its weight for each of its tags.
    pub fn weights(&self) -> impl Iterator<Item = (&Feature, impl Iterator<Item = (Tag, f32)>)> {
        let weight = |place: u32| (self.tags[place as usize], self.weights[place as usize]);
        let rows = self.rows.iter();
        rows.map(move |(feature, (row, _))| (feature, row.clone().map(weight)))
    }

    pub fn estimate(&self, features: &[(Feature, f32)]) -> Distribution {
        self.shares(&self.weights, &self.inputs(features))
    }
}
