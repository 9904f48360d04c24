//! Cutting running text into the longest words that a network knows.

use std::io::{self, Write};

use rustc_hash::FxHashSet;

use super::dictionary::Dictionary;
use super::stream::escaped;
use crate::WeightColumn;
use crate::answer_cache::AnswerCache;
use fst::Weight;
use lookup::PipelineScratch;

fn is_letter(character: char) -> bool {
    character.is_alphanumeric()
        || !character.is_ascii() && unicode_normalization::char::is_combining_mark(character)
}

pub fn analyse(
    dictionary: &Dictionary,
    mut text: &str,
    scratch: &mut PipelineScratch,
    cache: &mut AnswerCache,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (as_lines, folds_case) = (dictionary.options.as_lines, dictionary.options.fold_case);
    'words: while let Some(first) = text.chars().next() {
        dictionary.pipeline.find_ends(text, folds_case, scratch);
        while let Some(end) = scratch.pop_end() {
            let (word, rest) = text.split_at(end);
            let is_whole = !(rest.starts_with(is_letter) && word.ends_with(is_letter));
            if is_whole && write_if_known(dictionary, word, scratch, cache, out)? {
                text = rest;
                continue 'words;
            }
        }
        let letters = text.len() - text.trim_start_matches(is_letter).len();
        let (word, rest) = text.split_at(letters.max(first.len_utf8()));
        if letters > 0 {
            write_word(word, Vec::new(), as_lines, out)?;
        } else if !as_lines {
            out.write_all(escaped(word).as_bytes())?;
        }
        text = rest;
    }
    Ok(())
}

/// In the cache, a word without analyses has an empty answer.
fn write_if_known(
    dictionary: &Dictionary,
    word: &str,
    scratch: &mut PipelineScratch,
    cache: &mut AnswerCache,
    out: &mut dyn Write,
) -> io::Result<bool> {
    if let Some(answer) = cache.get(word) {
        return out.write_all(answer).map(|()| !answer.is_empty());
    }
    let mut answer = Vec::new();
    if dictionary.knows(word, scratch) {
        let analyses = analyses(dictionary, word, scratch);
        write_word(word, analyses, dictionary.options.as_lines, &mut answer)?;
    }
    cache.offer(word, &answer);
    out.write_all(&answer).map(|()| !answer.is_empty())
}

fn write_word(
    word: &str,
    analyses: Vec<String>,
    as_lines: bool,
    out: &mut dyn Write,
) -> io::Result<()> {
    let surface = escaped(word);
    match (as_lines, analyses.is_empty()) {
        (false, true) => write!(out, "^{surface}/*{surface}$"),
        (false, false) => write!(out, "^{surface}/{}$", analyses.join("/")),
        (true, true) => writeln!(out, "{surface}\t+?\n"),
        (true, false) => {
            (analyses.iter()).try_for_each(|analysis| writeln!(out, "{surface}\t{analysis}"))?;
            writeln!(out)
        }
    }
}

fn analyses(dictionary: &Dictionary, word: &str, found: &PipelineScratch) -> Vec<String> {
    let options = &dictionary.options;
    let joins = |analysis: &str| {
        let symbols = dictionary.tags.split(analysis);
        symbols
            .filter(|(symbol, _)| ["+", "#"].contains(symbol))
            .count()
    };
    let counts = found.texts().filter(|_| options.fewest_compounds);
    let fewest = counts.map(|(analysis, _)| joins(analysis)).min();
    let capitals = dictionary.capitals(word);
    let mut kept: Vec<(String, Weight)> = Vec::new();
    // Results differ, but their capitals may not.
    let mut seen = FxHashSet::default();
    for (analysis, weight) in found.texts() {
        let written = dictionary.written(analysis, capitals);
        if fewest.is_none_or(|fewest| joins(analysis) == fewest)
            && (capitals == 0 || seen.insert(written.clone()))
        {
            kept.push((written, weight));
        }
    }
    let chosen = kept
        .chunk_by(|a, b| a.1 == b.1)
        .take(options.most_weights.unwrap_or(usize::MAX))
        .flatten()
        .take(options.most_analyses.unwrap_or(usize::MAX));
    let shown =
        |(analysis, weight): &(String, Weight)| match (options.show_weights, options.as_lines) {
            (false, _) => analysis.clone(),
            (_, true) => format!("{analysis}\t{}", WeightColumn::Short.text(*weight)),
            _ => format!("{analysis}~{}~", WeightColumn::Short.text(*weight)),
        };
    chosen.map(shown).collect()
}
