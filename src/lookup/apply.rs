//! Applying one network to a word.

use unicode_normalization::char::is_combining_mark;

use super::backtracking::Backtracker;
use super::results::Results;
use super::table::Table;
use super::tokenizer::{Token, Tokenizer};
use super::{Cut, Style, exhaustive, lattice};
use crate::fst::{Engine, Network, Result, Side};

/// A network made ready for reading one of its sides.
pub struct Lookup {
    table: Table,
    tokenizer: Tokenizer,
    /// Whether the table lies in a mapped file.
    pub is_mapped: bool,
}

/// The results of a word, each once.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Words {
    /// In byte order; if there are infinitely many, the shortest.
    pub words: Vec<String>,
    /// Why some are missing, if they are.
    pub cut: Option<Cut>,
}

/// Buffers that one thread uses for word after word.
#[derive(Default)]
pub(super) struct Scratch {
    tokens: Vec<Token>,
    backtracker: Backtracker,
}

impl From<Table> for Lookup {
    fn from(table: Table) -> Self {
        Lookup {
            tokenizer: Tokenizer::new(&table.inputs),
            table,
            is_mapped: false,
        }
    }
}

impl Lookup {
    /// Prepares to read the `input` side: the upper one to apply down, the lower to apply up.
    pub fn new(engine: &Engine, network: &Network, input: Side, style: Style) -> Result<Self> {
        Ok(Table::new(engine, network, input, style)?.into())
    }

    pub fn apply(&self, word: &str) -> Words {
        let mut results = Results::default();
        let cut = self.search(word, &mut Scratch::default(), &mut results);
        results.put_in_order(cut);
        let words: Vec<String> = results
            .iter()
            .map(|text| String::from_utf8_lossy(text).into_owned())
            .collect();

        Words { words, cut }
    }

    pub(super) fn reads_marks(&self) -> bool {
        let is_jamo = |letter| ('\u{1100}'..='\u{11FF}').contains(&letter);
        self.table
            .inputs
            .iter()
            .any(|(name, _)| name.contains(is_combining_mark) || name.contains(is_jamo))
    }

    /// The symbols that `word` is read as.
    pub fn split<'a>(&self, word: &'a str) -> Vec<&'a str> {
        self.tokenizer.pieces(word)
    }

    /// Adds the results of a word to those that are there.
    #[inline]
    pub(super) fn search(
        &self,
        word: &str,
        scratch: &mut Scratch,
        results: &mut Results,
    ) -> Option<Cut> {
        if u32::try_from(word.len()).is_err() {
            return Some(Cut::Abandoned);
        }
        self.tokenizer.split(word, &mut scratch.tokens);
        let earlier = results.len();
        if scratch
            .backtracker
            .search(&self.table, word, &scratch.tokens, results)
            .is_some()
        {
            return None;
        }
        results.truncate(earlier);
        match lattice::search(&self.table, word, &scratch.tokens, results) {
            Some(Cut::Abandoned) => exhaustive::search(&self.table, word, &scratch.tokens, results),
            cut => cut,
        }
    }

    /// Applies the network by the plain search alone.
    #[cfg(test)]
    pub(super) fn apply_exhaustively(&self, word: &str) -> (Vec<String>, Option<Cut>) {
        let (mut tokens, mut results) = (Vec::new(), Results::default());
        self.tokenizer.split(word, &mut tokens);
        let cut = exhaustive::search(&self.table, word, &tokens, &mut results);
        results.put_in_order(None);
        (
            results
                .iter()
                .map(|text| String::from_utf8_lossy(text).into_owned())
                .collect(),
            cut,
        )
    }

    /// Applies the network by the careful search alone.
    #[cfg(test)]
    pub(super) fn apply_by_lattice(&self, word: &str) -> Vec<String> {
        let (mut tokens, mut results) = (Vec::new(), Results::default());
        self.tokenizer.split(word, &mut tokens);
        lattice::search(&self.table, word, &tokens, &mut results);
        results
            .iter()
            .map(|text| String::from_utf8_lossy(text).into_owned())
            .collect()
    }
}
