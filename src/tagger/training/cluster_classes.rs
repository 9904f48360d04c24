//! Classes for clusters of tag distributions, with emission counts that hold for new text.
//!
//! A class is judged by *held-out* samples: the distribution that a word would have had without
//! one of its occurrences, together with the tag of that occurrence.

use rustc_hash::FxHashMap;

use super::clusters::{Centre, cluster, nearest};
use super::distribution::Distribution;
use crate::hmm::{Model, SMOOTHING};
use crate::{Class, Tag};
use formats::Result;
use fst::{ColdSort, sorted_set};

/// How many samples a cluster's centre is worth.
const CENTRE_WEIGHT: f64 = 100.0;
/// The loss by a class of no cluster, in nats: more than by any that has one.
const FOREIGN_LOSS: f64 = 255.0;

/// Occurrences of a tag with a distribution that was estimated without them.
pub struct Sample {
    pub shares: Distribution,
    pub tag: Tag,
    pub count: f64,
}

/// How fine the classes are.
#[derive(Clone, Copy)]
pub struct Granularity<'a> {
    /// The most classes with several tags.
    pub limit: usize,
    /// A class lacks the tags that are less likely.
    pub least_share: f64,
    /// What the symbols of the classes with several tags begin with.
    pub prefix: &'a str,
}

/// The classes of some clusters.
pub struct ClusterClasses {
    /// For each tag, the clusters in which it is likeliest.
    groups: Vec<Vec<(Centre, Class)>>,
    centres: FxHashMap<Class, Centre>,
}

impl ClusterClasses {
    /// Adds the classes to the model, and among them a barrier for each tag.
    pub fn learn(model: &mut Model, samples: &[Sample], granularity: Granularity) -> Result<Self> {
        let points = Vec::from_iter(samples.iter().map(|sample| (&sample.shares, sample.count)));
        let clusters = cluster(&points, granularity.limit, model.inventory.tag_count());
        let empty = |centres: &Vec<Centre>| vec![Vec::new(); centres.len()];
        let mut observed = Vec::from_iter(clusters.iter().map(empty));
        for sample in samples {
            let group = sample.shares.likeliest().index();
            observed[group][nearest(&clusters[group], &sample.shares)]
                .push((sample.tag, sample.count));
        }
        let (mut groups, mut by_class) = (vec![Vec::new()], FxHashMap::default());
        for (centres, observed) in clusters.into_iter().zip(observed).skip(1) {
            let mut group = Vec::new();
            for (centre, observed) in centres.into_iter().zip(observed) {
                let size: f64 = observed.iter().map(|(_, count)| count).sum();
                let size = size.max(1.0);
                let shares = match centre.shares.all() {
                    [_] => centre.shares.clone(),
                    _ => Distribution::new(centre.shares.times(CENTRE_WEIGHT).chain(observed))
                        .at_least(granularity.least_share),
                };
                let class = match shares.all() {
                    &[(tag, _)] => barrier(model, tag)?,
                    _ => {
                        let counts = Vec::from_iter(shares.times(size));
                        add_class(model, granularity.prefix, &counts)?
                    }
                };
                // A prefix marks classes that count words which other classes have counted already.
                if shares.all().len() == 1 && granularity.prefix.is_empty() {
                    model.counts.emissions[class.index()][0] += size;
                }
                by_class.entry(class).or_insert_with(|| centre.clone());
                group.push((centre, class));
            }
            groups.push(group);
        }
        Ok(ClusterClasses {
            groups,
            centres: by_class,
        })
    }

    pub fn class_of(&self, shares: &Distribution) -> Class {
        let group = &self.groups[shares.likeliest().index()];
        group
            .get(nearest(group.iter().map(|(centre, _)| centre), shares))
            .map_or(Class::UNKNOWN, |&(_, class)| class)
    }

    /// All of them, in order.
    pub fn all(&self) -> Vec<Class> {
        sorted_set(self.centres.keys().copied())
    }

    /// What a word loses, in nats, by the class `given` in place of `best`.
    pub fn regret(&self, shares: &Distribution, given: Class, best: Class) -> f64 {
        let loss = |class| {
            self.centres
                .get(&class)
                .map_or(FOREIGN_LOSS, |centre| centre.cross_entropy(shares))
        };
        loss(given) - loss(best)
    }
}

/// The class that has only this tag and belongs to no one word. It is added if there is none.
pub fn barrier(model: &mut Model, tag: Tag) -> Result<Class> {
    let inventory = &model.inventory;
    let symbol = inventory.class_symbol_for("", &[tag]);
    // Another class may have taken the symbol, so that this one has a number after it.
    let is_it = |&class: &Class| {
        inventory.tags_of(class) == [tag] && inventory.class_symbol(class).starts_with(&symbol)
    };
    let mut classes = inventory.classes().skip(Class::UNKNOWN.index() + 1);
    match classes.find(is_it) {
        Some(class) => Ok(class),
        None => add_named_class(model, &symbol, &[(tag, SMOOTHING)]),
    }
}

/// Adds a class with the counts of its tags, which its symbol lists in the order given.
pub fn add_class(model: &mut Model, prefix: &str, counts: &[(Tag, f64)]) -> Result<Class> {
    let tags: Vec<Tag> = counts.iter().map(|&(tag, _)| tag).collect();
    let symbol = model.inventory.class_symbol_for(prefix, &tags);
    add_named_class(model, &symbol, counts)
}

pub fn add_named_class(model: &mut Model, symbol: &str, counts: &[(Tag, f64)]) -> Result<Class> {
    let mut counts = counts.to_vec();
    counts.cold_sort_by_key(|&(tag, _)| tag);
    let (tags, counts) = counts.into_iter().unzip();
    model.counts.emissions.push(counts);
    model.inventory.add_class(symbol, tags)
}
