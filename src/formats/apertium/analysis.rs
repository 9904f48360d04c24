//! Cutting running text into the longest words that a network knows.

use std::io::{self, Write};

use super::dictionary::Dictionary;
use super::stream::escaped;
use crate::WeightColumn;
use fst::Weight;
use lookup::PipelineScratch;

fn is_letter(character: char) -> bool {
    character.is_alphanumeric() || unicode_normalization::char::is_combining_mark(character)
}

pub fn analyse(
    dictionary: &Dictionary,
    mut text: &str,
    scratch: &mut PipelineScratch,
    out: &mut dyn Write,
) -> io::Result<()> {
    let as_lines = dictionary.options.as_lines;
    while let Some(first) = text.chars().next() {
        let is_outside_word =
            |end: usize| !(text[..end].ends_with(is_letter) && text[end..].starts_with(is_letter));
        let known = dictionary.longest(text, &is_outside_word, scratch);
        let unknown = text.len() - text.trim_start_matches(is_letter).len();
        let (word, rest) = text.split_at(known.unwrap_or(unknown.max(first.len_utf8())));
        if known.is_some() || unknown > 0 {
            write_word(word, analyses(dictionary, word, scratch), as_lines, out)?;
        } else if !as_lines {
            out.write_all(escaped(word).as_bytes())?;
        }
        text = rest;
    }
    Ok(())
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
    let mut kept: Vec<(String, Weight)> = Vec::new();
    for (analysis, weight) in found.texts() {
        let written = dictionary.written(analysis, word);
        if fewest.is_none_or(|fewest| joins(analysis) == fewest)
            && kept.iter().all(|(earlier, _)| *earlier != written)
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
