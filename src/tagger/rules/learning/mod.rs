//! Learning correction rules from a tagger's errors.

mod notation;
mod search;
mod template;

use search::{LearnedRule, Search};
use template::{NOTHING, Token};

use super::named_words::word_symbol;

use crate::corpus::{Corpus, Familiar};
use crate::hmm::{Costs, Model};
use crate::networks::pieces;
use crate::runtime::{Origin, Tagger, Workspace};
use crate::training::best;
use crate::{Class, Names, Tag};
use fst::{Engine, Result};

/// By default a rule must gain at least this, since less is mostly chance.
const LEAST_GAIN: usize = 4;
/// In a large corpus it must also gain one tag in so many words, to be worth the time that it takes.
const WORDS_PER_GAIN: usize = 200_000;

/// Rules may name the words that occur this often, up to so many.
const FREQUENT: i64 = 30;
const MOST_WORDS: usize = 1_000;

/// When to stop learning rules.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct LearnOptions {
    /// The most rules; `None` for as many as gain enough.
    pub max_rules: Option<usize>,
    /// How many more tags a rule must correct than it spoils; `None` to go by the size of the corpus.
    pub min_gain: Option<u32>,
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
pub fn learn(
    engine: &Engine,
    tagger: &Tagger,
    corpus: &Corpus,
    limits: &LearnOptions,
) -> Result<Learned> {
    let model = tagger.model();
    let inventory = &model.inventory;
    let mut gold = corpus.tags_in(inventory);
    let fingerprint = corpus.fingerprint();
    let seen = corpus.classes(|word| tagger.classify(word));
    let mut classes = seen.clone();
    if fingerprint == model.held_out.corpus {
        model.hold_out(corpus, &gold, &mut classes);
    }
    let mut workspace = Workspace::default();
    let tagging = tagger.tag_classes(&classes, &mut workspace);
    let mut tags = tagging.tags.clone();
    if let Tagger::Transducers(compiled) = tagger
        && let Some(origin) = compiled.origin.filter(|origin| origin.text == fingerprint)
    {
        hold_out_subsequences(model, origin, &seen, &classes, &mut tags);
    }
    // Nothing can be learned from a rejected sentence, since no rule will ever see it.
    let ends = Vec::from_iter((0..classes.len()).filter(|&place| classes[place] == Class::END));
    for &index in &tagging.rejected {
        let start = index.checked_sub(1).map_or(0, |before| ends[before]);
        gold[start..ends[index]].fill(Tag::END);
    }
    let (words, numbers) = frequent_words(tagger, corpus);
    let numbers = corpus.stream(NOTHING, |occurrence| numbers[occurrence.word as usize]);
    let tokens: Vec<Token> = classes
        .iter()
        .zip(tags)
        .zip(numbers)
        .map(|((&class, tag), word)| Token { class, tag, word })
        .collect();
    let min_gain = limits
        .min_gain
        .unwrap_or(LEAST_GAIN.max(corpus.word_count() / WORDS_PER_GAIN) as u32);
    let mut search = Search::new(inventory, &tokens, &gold, min_gain);
    let errors_before = search.errors();
    let mut rules = Vec::new();
    for rule in search.by_ref().take(limits.max_rules.unwrap_or(usize::MAX)) {
        engine.check(0)?;
        rules.push(rule);
    }
    Ok(Learned {
        errors: [errors_before, search.errors()],
        script: notation::script(inventory, &words, &rules),
        rules,
    })
}

/// The frequent words that share their class with others, and for each word of the corpus its number among
/// those, counted from 1.
fn frequent_words(tagger: &Tagger, corpus: &Corpus) -> (Vec<(String, Class)>, Vec<u16>) {
    let (model, all) = (tagger.model(), corpus.words.all());
    let forms: Vec<String> = all
        .iter()
        .map(|word| model.normalised(word).unwrap_or_else(|| word.clone()))
        .collect();
    let mut counts = vec![0; all.len()];
    for occurrence in corpus.sentences().flatten() {
        counts[occurrence.word as usize] += 1;
    }
    let frequent = forms
        .iter()
        .zip(counts)
        .filter(|&(_, count)| count >= FREQUENT);
    let mut ranked = best(MOST_WORDS, frequent);
    ranked.retain(|word| tagger.has_word(word));
    let (mut words, mut listed) = (Vec::new(), Names::default());
    for word in ranked {
        let (class, inventory) = (tagger.classify(word), &model.inventory);
        let symbol = inventory.class_symbol(class);
        let is_named = symbol.starts_with(&format!("[{word}="))
            || inventory.class_with_symbol(&word_symbol(word)).is_some();
        if !is_named && listed.intern(word) as usize == words.len() {
            words.push((word.clone(), class));
        }
    }
    let number = |word: &String| listed.find(word).map_or(NOTHING, |place| place as u16 + 1);
    (words, forms.iter().map(number).collect())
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
