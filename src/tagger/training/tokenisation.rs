//! Learning how a language is written: where its tokens and sentences end, and its contractions.
//!
//! The tokeniser is run over the corpus's own text, and every question that it asks becomes an example.
//! The weights are an average over passive-aggressive updates (Crammer and others, 2006), which leave
//! alone whatever Unicode's properties already get right.

use std::cell::{Cell, RefCell};

use rustc_hash::{FxHashMap, FxHashSet};

use super::detokenising::Detokenised;
use crate::corpus::Corpus;
use crate::grouped;
use crate::tokeniser::{
    Contraction, Contractions, Decider, Question, Sentences, Splitter, TokeniserModel, UNIT, folded,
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
    examples: RefCell<Vec<Example>>,
    /// Keeps only the questions about the last mark before this offset.
    only_at: Cell<usize>,
}

impl Decider for Oracle<'_> {
    fn decide(&self, question: Question, offset: usize, prior: i32, features: &[u64]) -> bool {
        let is_yes = self.answers.contains(&(question, offset));
        if offset + 1 >= self.only_at.get() {
            self.examples.borrow_mut().push(Example {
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
        let count = running
            .words
            .get(normal_form(word).as_deref().unwrap_or(word));
        count.is_some_and(|&count| count > 1)
    };
    let oracle = Oracle {
        answers: &running.answers,
        examples: RefCell::default(),
        only_at: Cell::new(0),
    };
    let mut splitter = Splitter::new(&knows, &model, None);
    splitter.decider = &oracle;
    let mut sentences = Sentences::in_text(&running.text);
    for line in running.text.lines() {
        splitter.split_line(line, &mut sentences);
        sentences.end_sentence();
    }
    // At the end of a line nothing is known of what comes next, so some pieces are seen that way too.

    let mut sentences = Sentences::in_text(&running.text);
    for line in running.text.lines() {
        for (end, _) in line.match_indices(' ').step_by(CUT_EVERY) {
            let space = line[..end].rmatch_indices(' ').nth(CUT_CONTEXT);
            let start = space.map_or(0, |(space, _)| space + 1);
            oracle.only_at.set(sentences.span(&line[..end]).end());
            splitter.split_line(&line[start..end], &mut sentences);
        }
    }
    TokeniserModel {
        weights: weights(oracle.examples.take()),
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
        let is_wordy = |word: u32| words[word as usize].ends_with(char::is_alphanumeric);
        for pair in sentence.windows(2) {
            counts[pair[1].word as usize][1] += i32::from(is_wordy(pair[0].word));
        }
        unmarked += usize::from(is_wordy(sentence[sentence.len() - 1].word));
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
fn commonest(ways: Vec<Vec<String>>) -> (Vec<String>, u32) {
    let groups = grouped(ways.into_iter().map(|way| (way, ()))).into_iter();
    let counted = groups.map(|(way, all)| (way, all.len() as u32));
    counted.max_by_key(|&(_, count)| count).unwrap_or_default()
}

fn contractions(running: &Detokenised) -> Contractions {
    let fold = |text: &&str| folded(text).into_owned();
    let plain: FxHashSet<String> = running.words.keys().map(fold).collect();
    let seen = running.contractions.iter();
    let seen = seen.map(|(token, words)| (fold(token), words.iter().map(fold).collect()));
    let tokens: Vec<_> = grouped(seen)
        .into_iter()
        .map(|(token, ways)| (token, commonest(ways).0))
        .collect();
    let mut contractions = Contractions::default();
    for (ending, words) in endings(&tokens, &plain) {
        contractions.add(ending, true, Contraction::new(&words, false));
    }
    for (token, words) in &tokens {
        let is_ambiguous = plain.contains(token);
        contractions.add(token, false, Contraction::new(words, is_ambiguous));
    }
    contractions
}

/// The endings that tell an unseen contraction, each as short as it can be.
fn endings<'a>(
    tokens: &'a [(String, Vec<String>)],
    plain: &FxHashSet<String>,
) -> Vec<(&'a str, Vec<String>)> {
    let mut candidates = Vec::new();
    for (token, words) in tokens {
        // The stem is any start that the token shares with its first word.
        let letters = token.char_indices().zip(words[0].chars());
        for ((start, letter), _) in letters.take_while(|((_, a), b)| a == b) {
            let (stem, ending) = token.split_at(start + letter.len_utf8());
            if (1..=Contractions::LONGEST_ENDING).contains(&ending.len()) {
                let mut rest = words.clone();
                rest[0].drain(..stem.len());
                candidates.push(((ending.len(), ending), rest));
            }
        }
    }
    let mut others: FxHashMap<&str, u32> = FxHashMap::default();
    for word in plain.iter().filter(|_| !candidates.is_empty()) {
        for (start, _) in word.char_indices().skip(1) {
            *others.entry(&word[start..]).or_default() += 1;
        }
    }
    let mut endings: Vec<(&str, Vec<String>)> = Vec::new();
    for ((length, ending), ways) in grouped(candidates) {
        let all = ways.len() as u32 + others.get(ending).copied().unwrap_or(0);
        let ((words, count), has_mark) = (commonest(ways), ending.contains(['\'', '-']));
        let is_telling = (has_mark || length >= Contractions::SHORTEST_ENDING && count > 1)
            && f64::from(count) >= LEAST_PRECISION * f64::from(all);
        if is_telling && !endings.iter().any(|(shorter, _)| ending.ends_with(shorter)) {
            endings.push((ending, words));
        }
    }
    endings
}
