//! What the shape and ending of a rare word say about its tag.
//!
//! Each rare word type votes once, at every one of its endings. The estimate for an ending is its
//! votes, smoothed with the estimate for the next shorter one.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::distribution::Distribution;
use super::evidence::{Evidence, RARE, Word};
use crate::tagger::words::{Guesser, MAX_ENDING, Shape, endings};
use crate::tagger::{Class, Tag};

/// Bounds the guesser's network, which has an arc for every ending and character.
const MAX_ENDINGS: usize = 2_000;
/// How many votes the estimate for the next shorter ending is worth.
const SHORTER_WEIGHT: f64 = 7.0;

#[derive(Default)]
struct Votes {
    voters: u32,
    shares: Vec<(Tag, f64)>,
}

impl Votes {
    fn add(&mut self, shares: &[(Tag, f64)]) {
        self.voters += 1;
        for &(tag, share) in shares {
            match self.shares.iter_mut().find(|(known, _)| *known == tag) {
                Some((_, sum)) => *sum += share,
                None => self.shares.push((tag, share)),
            }
        }
    }
}

/// The votes of the rare words.
pub struct Endings<'a> {
    /// Has the capitals, and no endings yet.
    blank: Guesser,
    overall: Distribution,
    votes: FxHashMap<(Shape, &'a str), Votes>,
}

impl<'a> Endings<'a> {
    pub fn count(evidence: &Evidence<'a>) -> Self {
        let letters: BTreeSet<char> = (evidence.words.iter())
            .flat_map(|word| word.spelling.chars())
            .chain('a'..='z')
            .collect();
        let capitals = letters.into_iter().flat_map(char::to_uppercase);
        let blank = Guesser {
            capitals: capitals.filter(|letter| letter.is_uppercase()).collect(),
            endings: BTreeMap::new(),
        };
        let mut all = Votes::default();
        let mut votes: FxHashMap<_, Votes> = FxHashMap::default();
        for word in evidence.words.iter().filter(|word| word.count() <= RARE) {
            let (shape, tail) = blank.shape_and_tail(word.spelling);
            let shares = word.shares();
            all.add(&shares);
            for ending in endings(tail).take(MAX_ENDING + 1) {
                votes.entry((shape, ending)).or_default().add(&shares);
            }
        }
        let mut overall = Distribution::even(evidence.tag_count);
        overall.update(1.0, all.shares);
        Endings {
            blank,
            overall,
            votes,
        }
    }

    /// The estimate for a word, without the vote of `itself`. `None` if its shape is unknown.
    pub fn estimate(&self, spelling: &str, itself: Option<&Word>) -> Option<Distribution> {
        let (shape, tail) = self.blank.shape_and_tail(spelling);
        let own = itself.filter(|word| word.count() <= RARE).map(Word::shares);
        self.estimate_tail(shape, tail, own.as_deref())
    }

    /// The estimate for a word about which nothing is known.
    pub fn overall(&self) -> &Distribution {
        &self.overall
    }

    fn estimate_tail(
        &self,
        shape: Shape,
        tail: &str,
        own: Option<&[(Tag, f64)]>,
    ) -> Option<Distribution> {
        let mut estimate = None;
        for ending in endings(tail) {
            let has_others = |votes: &&Votes| votes.voters > u32::from(own.is_some());
            let Some(votes) = self.votes.get(&(shape, ending)).filter(has_others) else {
                break;
            };
            let withdrawn = own.into_iter().flatten().map(|&(tag, share)| (tag, -share));
            (estimate.get_or_insert_with(|| self.overall.clone())).update(
                SHORTER_WEIGHT,
                votes.shares.iter().copied().chain(withdrawn),
            );
        }
        estimate
    }

    /// Lists the endings with the most votes, but for those that repeat a shorter one's class.
    pub fn guesser(&self, class_of: impl Fn(&Distribution) -> Class) -> Guesser {
        let mut ranked: Vec<_> = self.votes.iter().collect();
        // An ending has no more voters than a shorter one, which therefore comes before it.
        ranked.sort_unstable_by_key(|&(&(shape, ending), votes)| {
            let voters = std::cmp::Reverse(votes.voters);
            (!ending.is_empty(), voters, ending.len(), shape, ending)
        });
        let (mut guesser, mut listed) = (self.blank.clone(), 0);
        for (&(shape, ending), _) in ranked {
            let Some(estimate) = self.estimate_tail(shape, ending, None) else {
                continue;
            };
            let class = class_of(&estimate);
            if guesser.class_of_tail(shape, ending) != Some(class) {
                let known = guesser.endings.entry(shape).or_default();
                known.insert(ending.to_owned(), class);
                listed += 1;
                if listed == MAX_ENDINGS {
                    break;
                }
            }
        }
        guesser
    }
}
