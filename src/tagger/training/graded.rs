//! Classes for clusters of tag distributions, with emission counts that hold for new text.
//!
//! A class is judged by *held-out* samples: the distribution that a word would have had without
//! one of its occurrences, together with the tag of that occurrence.

use std::collections::BTreeMap;

use super::clusters::{Centre, Point, cluster, nearest};
use super::distribution::Distribution;
use crate::formats::Result;
use crate::tagger::hmm::Model;
use crate::tagger::{Class, Tag};

/// How many samples a cluster's centre is worth.
const CENTRE_WEIGHT: f64 = 20.0;
/// A class lacks the tags that are less likely. More would add little accuracy, and remove the
/// barriers on which s-type taggers depend.
const MIN_SHARE: f64 = 0.04;

/// Occurrences of a tag with a distribution that was estimated without them.
pub struct Sample {
    pub distribution: Distribution,
    pub tag: Tag,
    pub count: f64,
}

/// The classes of some clusters.
pub struct GradedClasses {
    centres: Vec<Centre>,
    classes: Vec<Class>,
}

impl GradedClasses {
    /// Adds at most `limit` classes to the model, with `prefix` in their symbols.
    pub fn learn(
        model: &mut Model,
        samples: &[Sample],
        limit: usize,
        prefix: &str,
    ) -> Result<Self> {
        let points: Vec<Point> = (samples.iter())
            .map(|sample| Point::new(&sample.distribution, sample.count))
            .collect();
        let centres = cluster(&points, limit, model.inventory.tag_count());
        let mut observed = vec![Vec::new(); centres.len()];
        for (sample, point) in samples.iter().zip(&points) {
            observed[nearest(&centres, point)].push((sample.tag, sample.count));
        }
        let mut barriers = BTreeMap::new();
        let mut classes = Vec::new();
        for (centre, observed) in centres.iter().zip(observed) {
            let size = observed
                .iter()
                .map(|(_, count)| count)
                .sum::<f64>()
                .max(1.0);
            let mut estimate = centre.distribution.clone();
            estimate.update(CENTRE_WEIGHT, observed);
            let mut counts = estimate.likely(MIN_SHARE);
            counts.iter_mut().for_each(|(_, share)| *share *= size);
            // Barriers with the same tag cannot differ in their effect.
            let class = match counts[..] {
                [(tag, _)] => match barriers.get(&tag) {
                    Some(&class) => class,
                    None => {
                        *barriers
                            .entry(tag)
                            .or_insert(add_class(model, prefix, &[(tag, 0.0)])?)
                    }
                },
                _ => add_class(model, prefix, &counts)?,
            };
            if let [(_, count)] = counts[..] {
                model.counts.emissions[class.index()][0] += count;
            }
            classes.push(class);
        }
        Ok(GradedClasses { centres, classes })
    }

    /// `[UNKNOWN]` if there were no samples.
    pub fn class_of(&self, distribution: &Distribution) -> Class {
        let place = nearest(&self.centres, &Point::new(distribution, 1.0));
        self.classes.get(place).copied().unwrap_or(Class::UNKNOWN)
    }
}

/// Adds a class with the counts of its tags, which its symbol lists in the order given.
pub fn add_class(model: &mut Model, prefix: &str, counts: &[(Tag, f64)]) -> Result<Class> {
    let tags: Vec<Tag> = counts.iter().map(|&(tag, _)| tag).collect();
    add_named_class(
        model,
        &model.inventory.class_symbol_for(prefix, &tags),
        counts,
    )
}

pub fn add_named_class(model: &mut Model, symbol: &str, counts: &[(Tag, f64)]) -> Result<Class> {
    let counts: BTreeMap<Tag, f64> = counts.iter().copied().collect();
    model
        .counts
        .emissions
        .push(counts.values().copied().collect());
    model
        .inventory
        .add_class(symbol, counts.into_keys().collect())
}
