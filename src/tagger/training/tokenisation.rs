//! Learning how a language is written: where its tokens and sentences end, and its contractions.
//!
//! The tokeniser is run over the corpus's own text, and every question that it asks becomes an example.
//! The weights are an average over passive-aggressive updates (Crammer and others, 2006), which leave
//! alone whatever Unicode's properties already get right.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::detokenising::Detokenised;
use crate::corpus::Corpus;
use crate::tokeniser::{
    Contraction, Contractions, Decider, Keep, Question, Sentences, Splitter, TokeniserModel, UNIT,
    folded,
};
use crate::words::normal_form;

/// More would fit the corpus more closely, and take longer.
const PASSES: usize = 12;
/// The most that one example may move a weight, in units of the prior.
const LARGEST_STEP: f64 = 0.08;
/// A smaller weight is dropped.
const LEAST_WEIGHT: i32 = 3;
/// Of the words with an ending, this share must be contractions for it to be learned.
const LEAST_PRECISION: f64 = 0.6;

/// Fewer sentences with no final mark teach nothing.
const LEAST_UNMARKED: usize = 20;
/// Nor do they if they are rarer than one in so many.
const SENTENCES_PER_UNMARKED: usize = 50;
/// A word that begins fewer sentences may do so by chance.
const LEAST_OPENINGS: i32 = 3;
/// An opener begins sentences over so many times as often as it follows a word; less would cut more.
const OPENER_ODDS: i32 = 3;
/// One piece in so many is also seen as the last of a line, so whole lines still weigh most.
const CUT_EVERY: usize = 3;
/// So many pieces before it are split again as its context; more would take longer.
const CUT_CONTEXT: usize = 4;
/// An answer that is right by this much, in units of the prior, moves no weight.
const MARGIN: f64 = 1.0;

struct Example {
    features: Vec<u64>,
    prior: f64,
    is_yes: bool,
}

/// Gives the corpus's answers, and keeps the questions.
struct Oracle<'a> {
    answers: &'a FxHashSet<(Question, usize)>,
    examples: Vec<Example>,
    /// Keeps only the questions about the last mark before this offset.
    only_at: Option<usize>,
}

impl Decider for Oracle<'_> {
    fn decide(&mut self, question: Question, offset: usize, prior: i32, features: &[u64]) -> bool {
        let is_yes = self.answers.contains(&(question, offset));
        if self.only_at.is_none_or(|end| offset + 1 >= end) {
            self.examples.push(Example {
                features: features.to_vec(),
                prior: f64::from(prior) / f64::from(UNIT),
                is_yes,
            });
        }
        is_yes
    }
}

pub fn learn(corpus: &Corpus) -> TokeniserModel {
    let running = Detokenised::new(corpus);
    let model = TokeniserModel {
        contractions: contractions(&running),
        openers: openers(corpus),
        ..TokeniserModel::default()
    };
    // A word that was seen once stands for those that new text has and the lexicon lacks.
    let knows = |word: &str| {
        running
            .words
            .get(normal_form(word).as_deref().unwrap_or(word))
            .is_some_and(|&count| count > 1)
    };
    let decider = Oracle {
        answers: &running.answers,
        examples: Vec::new(),
        only_at: None,
    };
    let mut splitter = Splitter {
        knows: &knows,
        model: &model,
        decider,
        keep: Keep::default(),
        memo: None,
    };
    let mut sentences = Sentences::in_text(&running.text);
    for line in running.text.lines() {
        splitter.split_line(line, &mut sentences);
        sentences.end_sentence();
    }
    // At the end of a line nothing is known of what comes next, so some pieces are seen that way too.

    let mut sentences = Sentences::in_text(&running.text);
    for line in running.text.lines() {
        for (end, _) in line.match_indices(' ').step_by(CUT_EVERY) {
            let start = line[..end]
                .rmatch_indices(' ')
                .nth(CUT_CONTEXT)
                .map_or(0, |(space, _)| space + 1);
            splitter.decider.only_at = Some(sentences.span(&line[..end]).end());
            splitter.split_line(&line[start..end], &mut sentences);
        }
    }
    TokeniserModel {
        weights: weights(splitter.decider.examples),
        ..model
    }
}

/// The capitalised words that often begin a sentence and seldom stand inside one, if the corpus has sentences
/// that end with no mark.
fn openers(corpus: &Corpus) -> FxHashSet<String> {
    let words = corpus.words.all();
    let (mut counts, mut unmarked, mut sentences) = (vec![[0, 0]; words.len()], 0, 0);
    for sentence in corpus.sentences() {
        counts[sentence[0].word as usize][0] += 1;
        let is_wordy =
            |place: usize| words[sentence[place].word as usize].ends_with(char::is_alphanumeric);
        (1..sentence.len())
            .filter(|&place| is_wordy(place - 1))
            .for_each(|place| counts[sentence[place].word as usize][1] += 1);
        unmarked += usize::from(is_wordy(sentence.len() - 1));
        sentences += 1;
    }
    let is_usual = unmarked >= LEAST_UNMARKED
        && unmarked * SENTENCES_PER_UNMARKED >= sentences
        && !corpus.surface.recorded.is_empty();
    let openers = words.iter().zip(counts).filter(|(word, [first, inner])| {
        is_usual
            && *first >= LEAST_OPENINGS
            && *first > OPENER_ODDS * inner
            && word.starts_with(|first: char| first.is_ascii_uppercase())
    });
    openers.map(|(word, _)| word.clone()).collect()
}

fn weights(mut examples: Vec<Example>) -> FxHashMap<u64, i32> {
    // Each weight, and the sum of its changes times the step at which they were made.
    let mut weights: FxHashMap<u64, [f64; 2]> = FxHashMap::default();
    let (mut random, mut steps) = (fastrand::Rng::with_seed(super::SEED), 1.0);
    for _ in 0..PASSES {
        random.shuffle(&mut examples);
        for example in &examples {
            let features = &example.features;
            let sign = if example.is_yes { 1.0 } else { -1.0 };
            let score = features
                .iter()
                .filter_map(|feature| weights.get(feature))
                .fold(example.prior, |sum, [weight, _]| sum + weight);
            let change = ((MARGIN - sign * score) / features.len() as f64).min(LARGEST_STEP);
            for &feature in features.iter().filter(|_| change > 0.0) {
                let [weight, late] = weights.entry(feature).or_default();
                *weight += sign * change;
                *late += sign * change * steps;
            }
            steps += 1.0;
        }
    }
    let average =
        |[weight, late]: [f64; 2]| ((weight - late / steps) * f64::from(UNIT)).round() as i32;
    weights
        .into_iter()
        .map(|(feature, sums)| (feature, average(sums)))
        .filter(|(_, weight)| weight.abs() >= LEAST_WEIGHT)
        .collect()
}

/// The commonest of some ways to divide a text, with its count.
fn commonest(ways: BTreeMap<Vec<String>, u32>) -> (Vec<String>, u32) {
    ways.into_iter()
        .max_by_key(|(_, count)| *count)
        .unwrap_or_default()
}

fn contractions(running: &Detokenised) -> Contractions {
    let mut plain: FxHashMap<String, u32> = FxHashMap::default();
    for (word, count) in &running.words {
        *plain.entry(folded(word).into()).or_default() += count;
    }
    let mut tokens: BTreeMap<String, BTreeMap<Vec<String>, u32>> = BTreeMap::new();
    for (token, words) in &running.contractions {
        let ways = tokens.entry(folded(token).into()).or_default();
        let words = words.iter().map(|word| folded(word).into()).collect();
        *ways.entry(words).or_default() += 1;
    }
    let tokens: Vec<_> = tokens
        .into_iter()
        .map(|(token, ways)| (token, commonest(ways).0))
        .collect();
    let mut contractions = Contractions::default();
    for (ending, words) in endings(&tokens, &plain) {
        contractions.add(ending, true, Contraction::new(&words, false));
    }
    for (token, words) in &tokens {
        let is_ambiguous = plain.contains_key(token);
        contractions.add(token, false, Contraction::new(words, is_ambiguous));
    }
    contractions
}

/// The endings that tell an unseen contraction, each as short as it can be.
fn endings<'a>(
    tokens: &'a [(String, Vec<String>)],
    plain: &FxHashMap<String, u32>,
) -> Vec<(&'a str, Vec<String>)> {
    let mut candidates: BTreeMap<(usize, &str), BTreeMap<Vec<String>, u32>> = BTreeMap::new();
    for (token, words) in tokens {
        // The stem is any start that the token shares with its first word.
        let shared = token
            .char_indices()
            .zip(words[0].chars())
            .take_while(|((_, a), b)| a == b)
            .map(|((start, letter), _)| start + letter.len_utf8());
        for stem in
            shared.filter(|stem| (1..=Contractions::LONGEST_ENDING).contains(&(token.len() - stem)))
        {
            let (ending, mut rest) = (&token[stem..], words.clone());
            rest[0].drain(..stem);
            let ways = candidates.entry((ending.len(), ending)).or_default();
            *ways.entry(rest).or_default() += 1;
        }
    }
    let mut others: FxHashMap<&str, u32> = FxHashMap::default();
    for word in plain.keys().filter(|_| !candidates.is_empty()) {
        word.char_indices()
            .skip(1)
            .for_each(|(start, _)| *others.entry(&word[start..]).or_default() += 1);
    }
    let mut endings: Vec<(&str, Vec<String>)> = Vec::new();
    for ((length, ending), ways) in candidates {
        let all = ways.values().sum::<u32>() + others.get(ending).copied().unwrap_or(0);
        let ((words, count), has_mark) = (commonest(ways), ending.contains(['\'', '-']));
        let is_telling = (has_mark || length >= Contractions::SHORTEST_ENDING && count > 1)
            && f64::from(count) >= LEAST_PRECISION * f64::from(all);
        if is_telling && !endings.iter().any(|(shorter, _)| ending.ends_with(shorter)) {
            endings.push((ending, words));
        }
    }
    endings
}
