//! Learning correction rules from a tagger's errors.

mod notation;
mod search;
mod template;

use search::{LearnedRule, Search};

use crate::fst::{Engine, Result};
use crate::tagger::corpus::Corpus;
use crate::tagger::hmm::{Costs, Model};
use crate::tagger::networks::pieces;
use crate::tagger::runtime::{Origin, Tagger, Workspace};
use crate::tagger::{Class, Tag};

/// When to stop learning.
#[derive(Clone, Copy, Debug)]
pub struct Limits {
    pub max_rules: usize,
    /// How many more tags a rule must correct than it spoils.
    pub min_gain: u32,
}

impl Default for Limits {
    fn default() -> Self {
        Limits {
            max_rules: 500,
            min_gain: 3,
        }
    }
}

/// The outcome of learning.
pub struct Learned {
    pub rules: Vec<LearnedRule>,
    /// The wrong tags before any rule, and after all.
    pub errors: [usize; 2],
    /// The rules as a script.
    pub script: String,
}

/// Learns from a tagged corpus. If the tagger was made from that same corpus, its errors are
/// taken as they would be on new text.
pub fn learn(engine: &Engine, tagger: &Tagger, corpus: &Corpus, limits: Limits) -> Result<Learned> {
    let model = tagger.model();
    let inventory = &model.inventory;
    let mut gold = corpus.tags_in(inventory);
    let (fingerprint, seen) = (
        corpus.fingerprint(),
        corpus.classes(|word| tagger.classify(word)),
    );
    let mut classes = seen.clone();
    if fingerprint == model.held_out.corpus {
        hold_out_words(model, corpus, &gold, &mut classes);
    }
    let mut workspace = Workspace::default();
    let tagging = tagger.tag_classes(&classes, &mut workspace);
    let mut tags = tagging.tags.clone();
    if let Tagger::Transducers(machine) = tagger
        && let Some(origin) = machine.origin.filter(|origin| origin.text == fingerprint)
    {
        hold_out_subsequences(model, origin, &seen, &classes, &mut tags);
    }
    // Nothing can be learned from a rejected sentence, since no rule will ever see it.
    let ends: Vec<usize> = (0..classes.len())
        .filter(|&place| classes[place] == Class::END)
        .collect();
    for &index in &tagging.rejected {
        let start = index.checked_sub(1).map_or(0, |before| ends[before]);
        gold[start..ends[index]].fill(Tag::END);
    }
    let errors = |tags: &[Tag]| {
        tags.iter()
            .zip(&gold)
            .filter(|(tag, gold)| tag != gold)
            .count()
    };
    let mut search = Search::new(inventory, &classes, &tags, &gold, limits.min_gain);
    let rules = (search.by_ref().take(limits.max_rules)).map(|rule| engine.check(0).map(|()| rule));
    let rules: Vec<LearnedRule> = rules.collect::<Result<_>>()?;
    Ok(Learned {
        errors: [errors(&tags), errors(search.tags())],
        script: notation::script(inventory, &rules),
        rules,
    })
}

/// Gives each rare word the class that it would have had without this occurrence.
fn hold_out_words(model: &Model, corpus: &Corpus, gold: &[Tag], classes: &mut [Class]) {
    let held_out = model.held_out.classes.iter();
    let held_out: rustc_hash::FxHashMap<(&str, Tag), Class> = held_out
        .map(|((word, tag), &class)| ((word.as_str(), *tag), class))
        .collect();
    let words = corpus.stream("", |occurrence| {
        &corpus.words.all()[occurrence.word as usize]
    });
    for ((class, word), &tag) in classes.iter_mut().zip(words).zip(gold) {
        *class = held_out.get(&(word, tag)).copied().unwrap_or(*class);
    }
}

/// Gives n1's tags to each subsequence that the tagger knows only thanks to this occurrence.
fn hold_out_subsequences(
    model: &Model,
    origin: Origin,
    seen: &[Class],
    classes: &[Class],
    tags: &mut [Tag],
) {
    let (inventory, costs) = (&model.inventory, Costs::new(model));
    let counts = origin.selection.count(inventory, seen);
    let counted = counts.values().map(|&count| count as usize).sum();
    let mut start = 0;
    for piece in pieces(inventory, seen).take(counted) {
        let (before, words) = piece;
        let is_unchanged =
            classes[start..].starts_with(words) && (start == 0 || classes[start - 1] == before);
        if is_unchanged && counts[&piece] == origin.selection.min_frequency {
            let mut previous = inventory.tags_of(before)[0];
            for (tag, &class) in tags[start..].iter_mut().zip(words) {
                *tag = costs.greedy(&[previous], class);
                previous = *tag;
            }
        }
        start += words.len();
    }
}
