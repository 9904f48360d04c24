//! Applying one network to a word.

use super::backtracking::Backtracker;
use super::results::Results;
use super::table::Table;
use super::tokenizer::{Token, Tokenizer};
use super::{Cut, Style, lattice};
use crate::fst::{Engine, Network, Result, Side};

/// A network made ready for reading one of its sides.
pub struct Lookup {
    table: Table,
    tokenizer: Tokenizer,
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
        let mut words: Vec<String> = results
            .iter()
            .map(|text| String::from_utf8_lossy(text).into_owned())
            .collect();
        if !matches!(cut, Some(Cut::Infinite { .. })) {
            words.sort_unstable();
        }
        Words { words, cut }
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
        lattice::search(&self.table, word, &scratch.tokens, results)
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
