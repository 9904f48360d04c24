//! The weight in the gloss of an entry.

use fst::{Weight, WeightError};

/// The number after `weight:`, wherever in the gloss that stands.
#[inline]
pub(super) fn weight(gloss: &str) -> Result<Weight, WeightError> {
    let Some((_, rest)) = gloss.split_once("weight:") else {
        return Ok(Weight::ZERO);
    };
    let word = rest
        .trim_start()
        .split(|next: char| next.is_whitespace() || next == '"' || next == ';')
        .next()
        .unwrap_or_default();
    word.strip_suffix(',').unwrap_or(word).parse()
}
