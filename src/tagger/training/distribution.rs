//! A probability for each tag.

use crate::tagger::Tag;

/// Probabilities that sum to one, indexed by tag. `END` has none.
#[derive(Clone, Debug)]
pub struct Distribution(pub Vec<f64>);

impl Distribution {
    pub fn even(tag_count: usize) -> Self {
        let mut probabilities = vec![1.0 / (tag_count - 1) as f64; tag_count];
        probabilities[Tag::END.index()] = 0.0;
        Distribution(probabilities)
    }

    /// Takes in new counts, the present estimate being worth `weight` observations.
    pub fn update(&mut self, weight: f64, counts: impl IntoIterator<Item = (Tag, f64)>) {
        let mut total = weight;
        for (tag, count) in counts {
            self.0[tag.index()] += count / weight;
            total += count;
        }
        for probability in &mut self.0 {
            *probability = (*probability * weight / total).max(0.0);
        }
    }

    /// The likeliest tag and all others with at least `threshold`, the likeliest first.
    pub fn likely(&self, threshold: f64) -> Vec<(Tag, f64)> {
        let threshold = threshold.min(self.0.iter().copied().fold(0.0, f64::max));
        let all = (0..).map(Tag).zip(self.0.iter().copied());
        let mut likely: Vec<_> = all.filter(|&(_, share)| share >= threshold).collect();
        likely.sort_by(|a, b| b.1.total_cmp(&a.1));
        likely
    }
}
