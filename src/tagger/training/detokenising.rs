//! A corpus as the running text that it came from, with the right answers to the tokeniser's questions.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::corpus::Corpus;
use crate::tokeniser::{Kind, Question, is_closer, is_stop};

/// More text would teach little more.
const ENOUGH_WORDS: usize = 200_000;
/// Where the corpus marks no paragraphs, a line has so many sentences.
const SENTENCES_PER_LINE: usize = 10;
/// A hyphenated word outweighs so many lone hyphens, which may be dashes.
const HYPHENATED_WEIGHT: i64 = 3;
/// Up to so many lone hyphens more may be chance.
const LEAST_HYPHEN_SURPLUS: i64 = 10;
/// In bytes. In a longer word the apostrophe may be a quotation mark.
const LONGEST_CLITIC: usize = 3;

#[derive(Default)]
pub struct Detokenised<'a> {
    pub text: String,
    /// The questions whose answer is yes, with their offsets.
    pub answers: FxHashSet<(Question, usize)>,
    /// How often each token is one word.
    pub words: FxHashMap<&'a str, u32>,
    /// Each token that is several words, with those.
    pub contractions: Vec<(&'a str, Vec<&'a str>)>,
}

impl<'a> Detokenised<'a> {
    pub fn new(corpus: &'a Corpus) -> Self {
        let (mut running, mut place, mut on_line) = (Detokenised::default(), 0, 0);
        let (surface, joins_hyphens) = (&corpus.surface, joins_hyphens(corpus));
        let mut tokens = surface.tokens.iter().peekable();
        for sentence in corpus.sentences() {
            let words = Vec::from_iter(corpus.words_and_tags(sentence).map(|(word, _)| word));
            let starts_line =
                on_line == SENTENCES_PER_LINE || surface.paragraphs.binary_search(&place).is_ok();
            on_line = if starts_line { 1 } else { on_line + 1 };
            running.text.push(if starts_line { '\n' } else { ' ' });
            let is_recorded = surface.recorded.iter().any(|range| range.contains(&place));
            let (mut index, mut is_in_quote) = (0, false);
            while index < words.len() {
                let contraction = tokens
                    .next_if(|(_, places)| places.start == place + index)
                    .filter(|(_, places)| index + places.len() <= words.len());
                let count = contraction.map_or(1, |(_, places)| places.len());
                let token = contraction.map_or(words[index], |(token, _)| token);
                running.text.push_str(token);
                running.answer_yes(Question::Split);
                match contraction {
                    Some(_) => {
                        running.answer_yes(Question::Expand);
                        let parts = words[index..][..count].to_vec();
                        running.contractions.push((token, parts));
                    }
                    None => *running.words.entry(words[index]).or_default() += 1,
                }
                is_in_quote ^= words[index] == "\"";
                index += count;
                let Some(next) = words.get(index) else { break };
                let is_glued = match is_recorded {
                    true => surface.glued.binary_search(&(place + index - 1)).is_ok(),
                    false => is_usually_glued(words[index - 1], next, is_in_quote, joins_hyphens),
                };
                running.text.extend((!is_glued).then_some(' '));
            }
            running.answer_yes(Question::End);
            place += words.len();
            if place > ENOUGH_WORDS {
                break;
            }
        }
        running.text.push('\n');
        running
    }

    /// For the question that is asked where the text now ends.
    fn answer_yes(&mut self, question: Question) {
        self.answers.insert((question, self.text.len()));
    }
}

/// Whether the corpus seems to have split its hyphenated words.
fn joins_hyphens(corpus: &Corpus) -> bool {
    let mut balance = 0;
    for occurrence in corpus.sentences().flatten().take(ENOUGH_WORDS) {
        let word = &corpus.words.all()[occurrence.word as usize];
        balance += i64::from(word == "-");
        balance -= HYPHENATED_WEIGHT * i64::from(word.trim_matches('-').contains('-'));
    }
    balance > LEAST_HYPHEN_SURPLUS
}

/// For a corpus that does not record its spaces.
fn is_usually_glued(word: &str, next: &str, is_in_quote: bool, joins_hyphens: bool) -> bool {
    let is_wordy = |text: &str| text.contains(char::is_alphanumeric);
    let opens = !is_wordy(word)
        && (word.starts_with(|first| Kind::of(first) == Kind::Opening)
            || matches!(word, "``" | "“" | "„" | "$")
            || word == "\"" && is_in_quote);
    let closes = is_stop(next)
        || matches!(next, "," | ";" | ":" | "%" | "''" | "”")
        || next == "\"" && is_in_quote
        || is_closer(next) && next.starts_with(|first| Kind::of(first) == Kind::Closing);
    let is_clitic = is_wordy(word)
        && is_wordy(next)
        && (word.ends_with('\'') && word.len() <= LONGEST_CLITIC
            || next.starts_with('\'')
                && word.ends_with(char::is_alphabetic)
                && next.len() <= LONGEST_CLITIC);
    opens || closes || is_clitic || joins_hyphens && (word == "-" || next == "-")
}
