//! A probability for each of a few tags.

use crate::Tag;

/// Smaller probabilities are left out, for speed.
pub const NEGLIGIBLE: f64 = 0.002;

/// Probabilities that sum to one, the greatest first and the lowest tag first among equals.
#[derive(Clone, Default)]
pub struct Distribution(Vec<(Tag, f64)>);

impl Distribution {
    /// In proportion to some amounts, in which a tag may come several times.
    pub fn new(amounts: impl IntoIterator<Item = (Tag, f64)>) -> Distribution {
        Distribution::of_list(Vec::from_iter(amounts))
    }

    /// Apart from `new`, so that the sorts are not compiled for each kind of iterator.
    fn of_list(mut shares: Vec<(Tag, f64)>) -> Distribution {
        shares.retain(|&(_, amount)| amount > 0.0);
        shares.sort_by_key(|&(tag, _)| tag);
        shares.dedup_by(|next, kept| (next.0 == kept.0).then(|| kept.1 += next.1).is_some());
        shares.sort_by(|a, b| b.1.total_cmp(&a.1));
        Distribution(shares).normalised().at_least(NEGLIGIBLE)
    }

    fn normalised(mut self) -> Distribution {
        let total: f64 = self.0.iter().map(|(_, share)| share).sum();
        self.0.iter_mut().for_each(|(_, share)| *share /= total);
        self
    }

    /// The likeliest tag, and the others as far as they reach a threshold.
    pub fn at_least(mut self, threshold: f64) -> Distribution {
        let likely = self.0.partition_point(|&(_, share)| share >= threshold);
        self.0.truncate(likely.max(1));
        self.normalised()
    }

    pub fn all(&self) -> &[(Tag, f64)] {
        &self.0
    }

    /// [`Tag::END`] if there is none.
    pub fn likeliest(&self) -> Tag {
        self.0.first().map_or(Tag::END, |&(tag, _)| tag)
    }

    /// Amounts that sum to `weight`.
    pub fn times(&self, weight: f64) -> impl Iterator<Item = (Tag, f64)> {
        self.0
            .iter()
            .map(move |&(tag, share)| (tag, share * weight))
    }

    pub fn entropy(&self) -> f64 {
        self.0.iter().map(|(_, share)| -share * share.ln()).sum()
    }
}
