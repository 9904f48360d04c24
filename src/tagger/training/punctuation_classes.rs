//! The classes of unseen punctuation and symbols.

use super::cluster_classes::barrier;
use super::data::TrainingData;
use super::distribution::Distribution;
use crate::hmm::Model;
use crate::words::PunctuationKind;
use formats::Result;

/// A word votes with this root of its count, so that a few odd marks cannot outvote everyday ones.
const VOTE_EXPONENT: f64 = 0.25;

/// Each kind gets the tag that most words of that kind have. A kind that was not seen goes by
/// all punctuation, or all symbols, or else both.
pub fn assign(model: &mut Model, data: &TrainingData) -> Result<()> {
    let seen: Vec<_> = data
        .words
        .iter()
        .filter_map(|word| Some((PunctuationKind::of(word.form)?, word)))
        .collect();
    for (kind, _) in PunctuationKind::NAMED {
        let groups: [&dyn Fn(PunctuationKind) -> bool; 3] = [
            &|other| other == kind,
            &|other| other.is_punctuation() == kind.is_punctuation(),
            &|_| true,
        ];
        let votes = |is_alike: &dyn Fn(PunctuationKind) -> bool| {
            let alike = seen.iter().filter(|(other, _)| is_alike(*other));
            Distribution::new(alike.flat_map(|(_, word)| {
                Vec::from_iter(word.shares().times(word.weight().powf(VOTE_EXPONENT)))
            }))
        };
        let mut all = groups.into_iter().map(votes);
        if let Some(shares) = all.find(|shares| !shares.all().is_empty()) {
            let class = barrier(model, shares.likeliest())?;
            model.punctuation.insert(kind, class);
        }
    }
    Ok(())
}
