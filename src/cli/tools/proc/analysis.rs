//! Cutting running text into the longest words that a network knows.

use std::io::{self, Write};

use super::spelling::{Spelling, escaped};
use retra::{Lookup, Matches, Weight, WeightColumn};

pub struct Analyser<'a> {
    pub lookup: &'a Lookup,
    pub spelling: &'a Spelling<'a>,
    pub folds_case: bool,
    pub as_lines: bool,
    pub shows_weights: bool,
    pub fewest_compounds: bool,
    pub most_analyses: usize,
    pub most_weights: usize,
    pub matches: Matches,
}

fn is_letter(character: char) -> bool {
    character.is_alphanumeric() || unicode_normalization::char::is_combining_mark(character)
}

impl Analyser<'_> {
    pub fn write(&mut self, mut text: &str, out: &mut dyn Write) -> io::Result<()> {
        while let Some(first) = text.chars().next() {
            let is_outside_word = |end: usize| {
                !(text[..end].ends_with(is_letter) && text[end..].starts_with(is_letter))
            };
            let known = self.lookup.search_longest(
                text,
                self.folds_case,
                is_outside_word,
                &mut self.matches,
            );
            let unknown = text.len() - text.trim_start_matches(is_letter).len();
            let (word, rest) = text.split_at(known.unwrap_or(unknown.max(first.len_utf8())));
            if known.is_some() || unknown > 0 {
                self.write_word(word, out)?;
            } else if !self.as_lines {
                out.write_all(escaped(word).as_bytes())?;
            }
            text = rest;
        }
        Ok(())
    }

    fn write_word(&self, word: &str, out: &mut dyn Write) -> io::Result<()> {
        let (surface, mut analyses) = (escaped(word), self.analyses(word));
        if analyses.is_empty() {
            analyses.push(if self.as_lines {
                "+?".to_owned()
            } else {
                format!("*{surface}")
            });
        }
        if !self.as_lines {
            return write!(out, "^{surface}/{}$", analyses.join("/"));
        }
        analyses
            .iter()
            .try_for_each(|analysis| writeln!(out, "{surface}\t{analysis}"))?;
        writeln!(out)
    }

    fn analyses(&self, word: &str) -> Vec<String> {
        let joins = |analysis: &str| {
            self.spelling
                .symbols(analysis)
                .filter(|&symbol| symbol == "+" || symbol == "#")
                .count()
        };
        let fewest = self
            .fewest_compounds
            .then(|| self.matches.iter().map(joins).min())
            .flatten();
        let mut kept: Vec<(String, Weight)> = Vec::new();
        for (analysis, weight) in self
            .matches
            .weighted()
            .filter(|(analysis, _)| fewest.is_none_or(|fewest| joins(analysis) == fewest))
        {
            let spelled = self.spelling.result(analysis, word);
            if kept.iter().all(|(earlier, _)| *earlier != spelled) {
                kept.push((spelled, weight));
            }
        }
        let chosen = kept
            .chunk_by(|a, b| a.1 == b.1)
            .take(self.most_weights)
            .flatten()
            .take(self.most_analyses);
        let shown = chosen.map(
            |(analysis, weight)| match (self.shows_weights, self.as_lines) {
                (false, _) => analysis.clone(),
                (_, true) => format!("{analysis}\t{}", WeightColumn::Short.text(*weight)),
                _ => format!("{analysis}~{}~", WeightColumn::Short.text(*weight)),
            },
        );
        shown.collect()
    }
}
