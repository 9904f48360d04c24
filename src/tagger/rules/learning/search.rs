//! Transformation-based learning, in Brill's manner.
//!
//! The best rule is the one that corrects the most tags more than it spoils. It is applied to the
//! whole corpus, and the search goes on with what is left. Every rule that would correct a tag has its
//! counts in a table, which is put right only around the words that a rule has changed.
//!
//! There is a table for each change of one tag to another, with the words that such a rule could
//! change. So a table stays in the cache while it is filled, and finding where a rule applies reads a
//! small part of the corpus: the time grows in step with the corpus.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::template::{Condition, REACH, Token, Window};
use crate::{Inventory, Tag};
use fst::parallel;

/// Changes `from` into `to` where the condition holds and the word's class has the tag `to`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rule {
    pub condition: Condition,
    pub from: Tag,
    pub to: Tag,
}

impl Rule {
    fn new(condition: Condition, [from, to]: [Tag; 2]) -> Rule {
        Rule {
            condition,
            from,
            to,
        }
    }
}

/// A rule, and what it did to the corpus.
pub struct LearnedRule {
    pub rule: Rule,
    pub corrected: usize,
    pub spoiled: usize,
}

/// What a rule would do.
#[derive(Clone, Copy, Default)]
struct Score {
    corrected: i32,
    /// Counted only once the rule may be the best. Until then the gain is an upper bound.
    spoiled: Option<i32>,
}

impl Score {
    fn gain(self) -> i32 {
        self.corrected - self.spoiled.unwrap_or(0)
    }
}

/// All rules from one tag to another.
#[derive(Default)]
struct Change {
    /// The words that may have the second tag, and have or once had the first.
    places: Vec<u32>,
    /// The signature that each had when it was listed. A word is listed again whenever that changes.
    signatures: Vec<u128>,
    scores: Scores,
}

type Scores = FxHashMap<Condition, Score>;

/// A corpus as it is being corrected. Each stream begins with `END` as well as ending with it.
struct Text {
    tokens: Vec<Token>,
    /// `END` where the corpus has a tag that the model lacks.
    gold: Vec<Tag>,
}

impl Text {
    fn window(&self, place: u32) -> Window {
        Window::around(place as usize, &self.tokens)
    }

    fn with_gold(&self, places: &[u32], tag: Tag) -> impl Iterator<Item = u32> {
        let places = places.iter().copied();
        places.filter(move |&place| self.gold[place as usize] == tag)
    }

    /// The table of a change. What is spoiled is counted for the rules that correct enough.
    fn scores(&self, [from, to]: [Tag; 2], places: &[u32], min_gain: i32) -> Scores {
        let mut scores = Scores::default();
        for place in self.with_gold(places, to) {
            self.window(place)
                .conditions(|condition| scores.entry(condition).or_default().corrected += 1);
        }
        let useful = scores
            .iter()
            .filter(|(_, score)| score.corrected >= min_gain);
        let mut spoiled: FxHashMap<Condition, i32> =
            useful.map(|(&condition, _)| (condition, 0)).collect();
        if !spoiled.is_empty() {
            for place in self.with_gold(places, from) {
                self.window(place).conditions(|condition| {
                    if let Some(count) = spoiled.get_mut(&condition) {
                        *count += 1;
                    }
                });
            }
        }
        for (condition, count) in spoiled {
            scores.entry(condition).or_default().spoiled = Some(count);
        }
        scores
    }
}

/// A search in progress: an iterator over ever less useful rules.
pub struct Search<'a> {
    inventory: &'a Inventory,
    text: Text,
    changes: FxHashMap<[Tag; 2], Change>,
    /// Holds each rule that gains enough, under its gain or a higher one.
    queue: BinaryHeap<(i32, Reverse<Rule>)>,
    min_gain: i32,
}

impl<'a> Search<'a> {
    /// `tokens` have the tags that a tagger gave, and `gold` those that it should have given.
    pub fn new(inventory: &'a Inventory, tokens: &[Token], gold: &[Tag], min_gain: u32) -> Self {
        let mut search = Search {
            inventory,
            text: Text {
                tokens: [&[Token::END], tokens].concat(),
                gold: [&[Tag::END], gold].concat(),
            },
            changes: FxHashMap::default(),
            queue: BinaryHeap::new(),
            min_gain: min_gain.clamp(1, i32::MAX as u32) as i32,
        };
        (0..search.text.tokens.len() as u32).for_each(|place| search.enlist(place));
        let (text, changes, min_gain) = (&search.text, &mut search.changes, search.min_gain);
        let tables = parallel::map(&Vec::from_iter(&*changes), |&(&tags, change)| {
            text.scores(tags, &change.places, min_gain)
        });
        for ((&tags, change), scores) in changes.iter_mut().zip(tables) {
            change.scores = scores;
            for (&condition, score) in &change.scores {
                if score.gain() >= min_gain {
                    let rule = Rule::new(condition, tags);
                    search.queue.push((score.gain(), Reverse(rule)));
                }
            }
        }
        search
    }

    /// The changes that a word's class allows.
    fn changes_at(&self, place: u32) -> impl Iterator<Item = [Tag; 2]> + use<'a> {
        let token = self.text.tokens[place as usize];
        let (from, tags) = (token.tag, self.inventory.tags_of(token.class));
        tags.iter()
            .filter(move |&&to| to != from && tags.len() > 1)
            .map(move |&to| [from, to])
    }

    fn enlist(&mut self, place: u32) {
        let mut signature = None;
        for tags in self.changes_at(place) {
            let change = self.changes.entry(tags).or_default();
            change.places.push(place);
            let signature = signature.get_or_insert_with(|| self.text.window(place).signature());
            change.signatures.push(*signature);
        }
    }

    /// Adds (`sign` 1) or withdraws (−1) what one word gives to the scores of the rules that apply to it,
    /// and lists each rule whose gain rises far enough.
    fn rescore(&mut self, place: u32, sign: i32, risen: &mut Vec<Rule>) {
        let (window, gold) = (self.text.window(place), self.text.gold[place as usize]);
        for [from, to] in self.changes_at(place).filter(|tags| tags.contains(&gold)) {
            let scores = &mut self.changes.entry([from, to]).or_default().scores;
            window.conditions(|condition| {
                let score = if to == gold {
                    let score = scores.entry(condition).or_default();
                    score.corrected += sign;
                    score
                } else {
                    let Some(score) = scores.get_mut(&condition) else {
                        return;
                    };
                    score.spoiled = score.spoiled.map(|count| count + sign);
                    score
                };
                if (to == gold) == (sign > 0) && score.gain() >= self.min_gain {
                    risen.push(Rule::new(condition, [from, to]));
                }
            });
        }
    }

    /// The best rule, and where it applies.
    fn best(&mut self) -> Option<(Rule, Vec<u32>)> {
        loop {
            let (queued, Reverse(rule)) = self.queue.pop()?;
            let mut gain = self.score(rule).gain();
            if gain == queued {
                let places = self.matches(rule);
                let spoiled = self.text.with_gold(&places, rule.from).count();
                self.score(rule).spoiled = Some(spoiled as i32);
                gain = self.score(rule).gain();
                if gain == queued {
                    return Some((rule, places));
                }
            }
            if (self.min_gain..queued).contains(&gain) {
                self.queue.push((gain, Reverse(rule)));
            }
        }
    }

    fn score(&mut self, rule: Rule) -> &mut Score {
        let change = self.changes.entry([rule.from, rule.to]).or_default();
        change.scores.entry(rule.condition).or_default()
    }

    fn matches(&self, rule: Rule) -> Vec<u32> {
        let (text, masks) = (&self.text, rule.condition.masks());
        let change = &self.changes[&[rule.from, rule.to]];
        let mut matches = Vec::new();
        for (&place, signature) in change.places.iter().zip(&change.signatures) {
            let may_hold = |all, mask| all & (signature & mask != 0);
            if masks.iter().fold(true, may_hold) {
                matches.push(place);
            }
        }
        matches.retain(|&place| {
            rule.condition.holds(place as usize, &text.tokens)
                && text.tokens[place as usize].tag == rule.from
        });
        matches.sort_unstable();
        matches.dedup();
        matches
    }

    /// Changes all matches at once, as a replace rule with its contexts on the input side does.
    fn apply(&mut self, rule: Rule, changed: &[u32]) -> LearnedRule {
        let (reach, end) = (REACH as u32, self.text.tokens.len() as u32);
        let mut affected: Vec<u32> = changed
            .iter()
            .flat_map(|&place| place.saturating_sub(reach)..end.min(place + reach + 1))
            .collect();
        affected.sort_unstable();
        affected.dedup();
        let mut risen = Vec::new();
        for &place in &affected {
            self.rescore(place, -1, &mut risen);
        }
        for &place in changed {
            self.text.tokens[place as usize].tag = rule.to;
        }
        affected.iter().for_each(|&place| self.enlist(place));
        for &place in &affected {
            self.rescore(place, 1, &mut risen);
        }
        for rule in rustc_hash::FxHashSet::from_iter(risen) {
            let gain = self.score(rule).gain();
            self.queue
                .extend((gain >= self.min_gain).then_some((gain, Reverse(rule))));
        }
        LearnedRule {
            rule,
            corrected: self.text.with_gold(changed, rule.to).count(),
            spoiled: self.text.with_gold(changed, rule.from).count(),
        }
    }

    /// The wrong tags after the rules so far.
    pub fn errors(&self) -> usize {
        let pairs = self.text.tokens.iter().zip(&self.text.gold);
        pairs.filter(|(token, gold)| token.tag != **gold).count()
    }
}

impl Iterator for Search<'_> {
    type Item = LearnedRule;

    fn next(&mut self) -> Option<LearnedRule> {
        self.best().map(|(rule, places)| self.apply(rule, &places))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Class;

    /// The best rule by counting every rule anew.
    fn plain_best(search: &Search) -> Option<(i32, Reverse<Rule>)> {
        let mut gains = FxHashMap::default();
        for place in 0..search.text.tokens.len() as u32 {
            let gold = search.text.gold[place as usize];
            for [from, to] in search.changes_at(place) {
                search.text.window(place).conditions(|condition| {
                    *gains.entry(Rule::new(condition, [from, to])).or_default() +=
                        i32::from(to == gold) - i32::from(from == gold)
                });
            }
        }
        gains
            .into_iter()
            .map(|(rule, gain)| (gain, Reverse(rule)))
            .max()
            .filter(|&(gain, _)| gain >= search.min_gain)
    }

    #[test]
    fn each_rule_is_the_best_that_a_fresh_count_finds() {
        for seed in 0..6 {
            let (mut random, mut inventory) =
                (fastrand::Rng::with_seed(seed), Inventory::default());
            let all = ["A", "B", "C"].map(|name| inventory.add_tag(name).unwrap());
            for tags in [&all[..], &all[1..], &all[..1]] {
                inventory.add_class("[X]", tags.to_vec()).unwrap();
            }
            let classes = Vec::from_iter(
                (0..400)
                    .map(|_| Class(random.u16(..7).div_ceil(2)))
                    .chain([Class::END]),
            );
            let [tags, gold] = [(); 2].map(|()| {
                Vec::from_iter(
                    classes
                        .iter()
                        .map(|&class| *random.choice(inventory.tags_of(class)).unwrap()),
                )
            });
            let token = |(&class, tag)| {
                if class == Class::END {
                    Token::END
                } else {
                    Token {
                        class,
                        tag,
                        word: random.u16(1..4),
                    }
                }
            };
            let tokens = Vec::from_iter(classes.iter().zip(tags).map(token));
            let (mut search, mut count) = (Search::new(&inventory, &tokens, &gold, 2), 0);
            while let Some(expected) = plain_best(&search) {
                let found = search.next().unwrap();
                assert_eq!(
                    (
                        (found.corrected - found.spoiled) as i32,
                        Reverse(found.rule)
                    ),
                    expected,
                    "seed {seed}"
                );
                count += 1;
            }
            assert!(search.next().is_none() && count > 10);
        }
    }
}
