//! Groups of similar tag distributions, each of which becomes a class.
//!
//! A transducer sees nothing of a word but its class, so the classes should lose as little as
//! possible of what is known about each word. That loss is the Kullback-Leibler divergence from
//! the word's distribution to its cluster's, and k-means minimises it. A word joins only a cluster with
//! its own likeliest tag, and each tag has one cluster to itself, so however many tags there are, no word
//! loses its tag. The other seeds are chosen as in k-means++, by a generator with a fixed seed.

use super::distribution::{Distribution, NEGLIGIBLE};
use crate::Tag;
use fst::parallel;

/// Of k-means. More would settle the centres further, and take longer.
const ROUNDS: usize = 8;
/// The probability of a tag that a centre lacks: below any that it has, but at a finite distance.
const ABSENT: f64 = NEGLIGIBLE / 4.0;

/// A distribution, and the number of running words that have it.
pub type Point<'a> = (&'a Distribution, f64);

/// The mean of some points.
#[derive(Clone)]
pub struct Centre {
    pub shares: Distribution,
    /// −ln p for each tag.
    surprises: Vec<f32>,
}

impl Centre {
    pub fn new(shares: Distribution, tag_count: usize) -> Self {
        let mut surprises = vec![-ABSENT.ln() as f32; tag_count];
        for &(tag, share) in shares.all() {
            surprises[tag.index()] = -share.ln() as f32;
        }
        Centre { shares, surprises }
    }

    pub fn cross_entropy(&self, shares: &Distribution) -> f64 {
        let loss = |&(tag, share): &(Tag, f64)| share * f64::from(self.surprises[tag.index()]);
        shares.all().iter().map(loss).sum()
    }
}

/// The place of the centre that is nearest to a distribution.
pub fn nearest<'a>(centres: impl IntoIterator<Item = &'a Centre>, shares: &Distribution) -> usize {
    let distances = centres
        .into_iter()
        .map(|centre| centre.cross_entropy(shares));
    distances
        .enumerate()
        .min_by(|a, b| a.1.total_cmp(&b.1))
        .map_or(0, |(place, _)| place)
}

/// For each tag, the centres of the points in which it is likeliest. The first has that tag alone, and
/// there are at most `limit` others in all.
pub fn cluster(points: &[Point], limit: usize, tag_count: usize) -> Vec<Vec<Centre>> {
    let mut groups = vec![Vec::new(); tag_count];
    for &point in points {
        groups[point.0.likeliest().index()].push(point);
    }
    let seeds = seeds(&groups, limit);
    parallel::map_indices(groups.len(), |group| {
        (0..ROUNDS).fold(seeds[group].clone(), |centres, _| {
            moved(centres, &groups[group], tag_count)
        })
    })
}

fn moved(mut centres: Vec<Centre>, points: &[Point], tag_count: usize) -> Vec<Centre> {
    let mut sums = vec![vec![0.0; tag_count]; centres.len()];
    for &(shares, weight) in points {
        let sums = &mut sums[nearest(&centres, shares)];
        for (tag, amount) in shares.times(weight) {
            sums[tag.index()] += amount;
        }
    }
    centres.truncate(1);
    for sums in sums.into_iter().skip(1) {
        let mean = Distribution::new((0..).map(Tag).zip(sums));
        if mean.all().len() > 1 {
            centres.push(Centre::new(mean, tag_count));
        }
    }
    centres
}

/// Draws each seed in proportion to what its point loses by the seeds so far.
fn seeds(groups: &[Vec<Point>], limit: usize) -> Vec<Vec<Centre>> {
    let (mut random, tag_count) = (fastrand::Rng::with_seed(super::SEED), groups.len());
    let loss = |centre: &Centre, &(shares, weight): &Point| {
        weight * (centre.cross_entropy(shares) - shares.entropy() - NEGLIGIBLE).max(0.0)
    };
    let (mut centres, mut losses) = (Vec::new(), Vec::<Vec<f64>>::new());
    for (points, tag) in groups.iter().zip((0..).map(Tag)) {
        let centre = Centre::new(Distribution::new([(tag, 1.0)]), tag_count);
        losses.push(points.iter().map(|point| loss(&centre, point)).collect());
        centres.push(vec![centre]);
    }
    let mut totals: Vec<f64> = losses.iter().map(|losses| losses.iter().sum()).collect();
    let mut draw = |weights: &[f64]| {
        let mut left = random.f64() * weights.iter().sum::<f64>();
        weights.iter().position(|weight| {
            left -= weight;
            left < 0.0
        })
    };
    for _ in 0..limit {
        let Some(group) = draw(&totals) else { break };
        let Some(chosen) = draw(&losses[group]) else {
            break;
        };
        let centre = Centre::new(groups[group][chosen].0.clone(), tag_count);
        for (least, point) in losses[group].iter_mut().zip(&groups[group]) {
            *least = least.min(loss(&centre, point));
        }
        totals[group] = losses[group].iter().sum();
        centres[group].push(centre);
    }
    centres
}
