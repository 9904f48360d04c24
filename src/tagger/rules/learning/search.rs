//! Transformation-based learning, in Brill's manner.
//!
//! The best rule is the one that corrects the most tags more than it spoils. It is applied to the
//! whole corpus, and the search goes on with what is left. Every rule that would correct a tag
//! has its score in a table, which is put right only around the words that a rule has changed,
//! so after one pass over the corpus a rule costs little more than finding where it applies.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::template::{Condition, REACH, TEMPLATES, Window};
use crate::tagger::{Class, Inventory, Tag};

/// Changes `from` into `to` where the condition holds and the word's class has the tag `to`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rule {
    pub condition: Condition,
    pub from: Tag,
    pub to: Tag,
}

/// A rule, and what it did to the corpus.
#[derive(Clone, Copy, Debug)]
pub struct LearnedRule {
    pub rule: Rule,
    pub corrected: usize,
    pub spoiled: usize,
}

/// A search in progress: an iterator over ever less useful rules.
pub struct Search<'a> {
    inventory: &'a Inventory,
    classes: Vec<Class>,
    tags: Vec<Tag>,
    /// `END` where the corpus has a tag that the model lacks.
    gold: Vec<Tag>,
    /// For each tag, the ambiguous words that may have it.
    places: Vec<Vec<u32>>,
    scores: FxHashMap<Rule, i32>,
    /// Holds each rule that gains enough, under its score or a higher one that it once had.
    queue: BinaryHeap<(i32, Reverse<Rule>)>,
    min_gain: i32,
}

impl<'a> Search<'a> {
    /// `tags` is what a tagger gave for `classes`, and `gold` what it should have given.
    pub fn new(
        inventory: &'a Inventory,
        classes: &[Class],
        tags: &[Tag],
        gold: &[Tag],
        min_gain: u32,
    ) -> Self {
        let mut search = Search {
            inventory,
            classes: [&[Class::END], classes].concat(),
            tags: [&[Tag::END], tags].concat(),
            gold: [&[Tag::END], gold].concat(),
            places: vec![Vec::new(); inventory.tag_count()],
            scores: FxHashMap::default(),
            queue: BinaryHeap::new(),
            min_gain: min_gain.clamp(1, i32::MAX as u32) as i32,
        };
        for position in 0..search.classes.len() {
            let class = search.classes[position];
            if !inventory.is_barrier(class) {
                for tag in inventory.tags_of(class) {
                    search.places[tag.index()].push(position as u32);
                }
                search.score(position, 1, |_, _| {});
            }
        }
        let useful = search
            .scores
            .iter()
            .filter(|(_, score)| **score >= search.min_gain);
        search.queue = useful
            .map(|(&rule, &score)| (score, Reverse(rule)))
            .collect();
        search
    }

    /// Adds (`sign` 1) or withdraws (−1) what one word gives to the scores of the rules that
    /// apply to it, and reports each score that rises.
    fn score(&mut self, position: usize, sign: i32, mut risen: impl FnMut(Rule, i32)) {
        let (from, gold) = (self.tags[position], self.gold[position]);
        let candidates = self.inventory.tags_of(self.classes[position]);
        let change = if from == gold { -sign } else { sign };
        for &to in candidates
            .iter()
            .filter(|&&to| to != from && (to == gold || from == gold))
        {
            let window = Window::around(position, &self.classes, &self.tags);
            for template in 0..TEMPLATES.len() {
                window.conditions(template, |condition| {
                    let rule = Rule {
                        condition,
                        from,
                        to,
                    };
                    let score = self.scores.entry(rule).or_default();
                    *score += change;
                    if change > 0 && *score >= self.min_gain {
                        risen(rule, *score);
                    }
                });
            }
        }
    }

    fn best(&mut self) -> Option<Rule> {
        loop {
            let (queued, Reverse(rule)) = self.queue.pop()?;
            let score = self.scores[&rule];
            if score == queued {
                return Some(rule);
            }
            if score >= self.min_gain {
                self.queue.push((score, Reverse(rule)));
            }
        }
    }

    fn matches(&self, rule: Rule) -> Vec<usize> {
        let places = self.places[rule.to.index()]
            .iter()
            .map(|&place| place as usize);
        let holds = |&place: &usize| {
            let mut holds = false;
            let window = Window::around(place, &self.classes, &self.tags);
            window.conditions(rule.condition.template.into(), |condition| {
                holds |= condition == rule.condition;
            });
            holds
        };
        places
            .filter(|&place| self.tags[place] == rule.from)
            .filter(holds)
            .collect()
    }

    /// Changes all matches at once, as a replace rule with its contexts on the input side does.
    pub fn apply(&mut self, rule: Rule) -> LearnedRule {
        let changed = self.matches(rule);
        let mut affected: Vec<usize> = (changed.iter())
            .flat_map(|&place| place.saturating_sub(REACH)..self.tags.len().min(place + REACH + 1))
            .filter(|&place| !self.inventory.is_barrier(self.classes[place]))
            .collect();
        affected.sort_unstable();
        affected.dedup();
        let mut risen = rustc_hash::FxHashSet::default();
        for sign in [-1, 1] {
            for &place in &affected {
                self.score(place, sign, |rule, _| _ = risen.insert(rule));
            }
            changed.iter().for_each(|&place| self.tags[place] = rule.to);
        }
        let scored = risen
            .into_iter()
            .map(|rule| (self.scores[&rule], Reverse(rule)));
        self.queue
            .extend(scored.filter(|&(score, _)| score >= self.min_gain));
        let with_gold = |tag| {
            changed
                .iter()
                .filter(|&&place| self.gold[place] == tag)
                .count()
        };
        LearnedRule {
            rule,
            corrected: with_gold(rule.to),
            spoiled: with_gold(rule.from),
        }
    }

    /// The tags after the rules so far.
    pub fn tags(&self) -> &[Tag] {
        &self.tags[1..]
    }
}

impl Iterator for Search<'_> {
    type Item = LearnedRule;

    fn next(&mut self) -> Option<LearnedRule> {
        self.best().map(|rule| self.apply(rule))
    }
}
