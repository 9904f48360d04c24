//! The classes of unseen punctuation and symbols.

use super::cluster_classes::barrier;
use super::data::TrainingData;
use super::distribution::Distribution;
use crate::formats::Result;
use crate::tagger::hmm::Model;
use crate::tagger::words::Sign;

/// Each kind of sign gets the tag that most signs of its kind have. A kind that was not seen goes by
/// all punctuation, or all symbols, or else all signs.
pub fn assign(model: &mut Model, data: &TrainingData) -> Result<()> {
    let seen: Vec<_> = data
        .words
        .iter()
        .filter_map(|word| Some((Sign::of(word.form)?, word)))
        .collect();
    for (sign, _) in Sign::NAMED {
        let kinds: [&dyn Fn(Sign) -> bool; 3] = [
            &|other| other == sign,
            &|other| other.is_punctuation() == sign.is_punctuation(),
            &|_| true,
        ];
        let votes = |is_alike: &dyn Fn(Sign) -> bool| {
            let alike = seen.iter().filter(|(other, _)| is_alike(*other));
            // The root of its count keeps a few odd signs from outvoting the everyday ones.
            Distribution::new(alike.flat_map(|(_, word)| {
                Vec::from_iter(word.shares().times(word.weight().powf(0.25)))
            }))
        };
        if let Some(shares) = kinds
            .into_iter()
            .map(votes)
            .find(|shares| !shares.all().is_empty())
        {
            let class = barrier(model, shares.likeliest())?;
            model.signs.0.insert(sign, class);
        }
    }
    Ok(())
}
