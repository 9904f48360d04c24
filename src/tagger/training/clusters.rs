//! Groups of similar tag distributions, each of which becomes a class.
//!
//! A transducer sees nothing of a word but its class, so the classes should lose as little as
//! possible of what is known about each word. That loss is the Kullback-Leibler divergence from
//! the word's distribution to its cluster's, and k-means minimises it. The seeds are chosen as in
//! k-means++, by a generator with a fixed seed. A round costs points × clusters × likely tags.

use rayon::prelude::*;

use super::distribution::Distribution;
use crate::tagger::Tag;

const ROUNDS: usize = 12;
/// Smaller probabilities are left out of a point, for speed.
const NEGLIGIBLE: f64 = 0.002;

/// A distribution, and the number of running words that have it.
pub struct Point {
    shares: Vec<(Tag, f64)>,
    weight: f64,
}

impl Point {
    pub fn new(distribution: &Distribution, weight: f64) -> Self {
        let mut shares = distribution.likely(NEGLIGIBLE);
        let total: f64 = shares.iter().map(|(_, share)| share).sum();
        shares.iter_mut().for_each(|(_, share)| *share /= total);
        Point { shares, weight }
    }

    fn entropy(&self) -> f64 {
        self.shares
            .iter()
            .map(|(_, share)| -share * share.ln())
            .sum()
    }
}

/// The mean of some points.
pub struct Centre {
    pub distribution: Distribution,
    surprises: Vec<f64>,
}

impl Centre {
    fn of(points: &[&Point], tag_count: usize) -> Self {
        let total: f64 = points.iter().map(|point| point.weight).sum();
        let mut distribution = Distribution::even(tag_count);
        let counts = points.iter().flat_map(|point| {
            (point.shares.iter()).map(|&(tag, share)| (tag, share * point.weight))
        });
        distribution.update(total * NEGLIGIBLE, counts);
        Centre {
            surprises: distribution.0.iter().map(|share| -share.ln()).collect(),
            distribution,
        }
    }

    fn cross_entropy(&self, point: &Point) -> f64 {
        let shares = point.shares.iter();
        shares
            .map(|(tag, share)| share * self.surprises[tag.index()])
            .sum()
    }
}

/// The place of the centre that is nearest to a point.
pub fn nearest(centres: &[Centre], point: &Point) -> usize {
    let distances = centres.iter().map(|centre| centre.cross_entropy(point));
    let best = distances.enumerate().min_by(|a, b| a.1.total_cmp(&b.1));
    best.map_or(0, |(place, _)| place)
}

/// At most `limit` centres, and at least one if there is a point.
pub fn cluster(points: &[Point], limit: usize, tag_count: usize) -> Vec<Centre> {
    let mut centres = seeds(points, limit, tag_count);
    for _ in 0..ROUNDS {
        let homes: Vec<usize> = (points.par_iter())
            .map(|point| nearest(&centres, point))
            .collect();
        let mut members = vec![Vec::new(); centres.len()];
        for (point, home) in points.iter().zip(homes) {
            members[home].push(point);
        }
        members.retain(|members| !members.is_empty());
        centres = (members.iter())
            .map(|members| Centre::of(members, tag_count))
            .collect();
    }
    centres
}

/// Draws each seed in proportion to what its point loses by the seeds so far.
fn seeds(points: &[Point], limit: usize, tag_count: usize) -> Vec<Centre> {
    let mut random = fastrand::Rng::with_seed(1);
    let entropies: Vec<f64> = points.iter().map(Point::entropy).collect();
    let mut losses: Vec<f64> = points.iter().map(|point| point.weight * 100.0).collect();
    let mut centres = Vec::new();
    while centres.len() < limit {
        let mut draw = random.f64() * losses.iter().sum::<f64>();
        let Some(chosen) = losses.iter().position(|loss| {
            draw -= loss;
            draw < 0.0
        }) else {
            break;
        };
        let centre = Centre::of(&[&points[chosen]], tag_count);
        for ((loss, point), entropy) in losses.iter_mut().zip(points).zip(&entropies) {
            // A centre is smoothed, so even its own point is a little way off.
            let divergence = centre.cross_entropy(point) - entropy - 2.0 * NEGLIGIBLE;
            *loss = loss.min(point.weight * divergence.max(0.0));
        }
        centres.push(centre);
    }
    centres
}
