//! Applying one network to a word.

use std::sync::atomic::{AtomicU64, Ordering};

use unicode_normalization::char::is_combining_mark;

use super::backtracking::Backtracker;
use super::exhaustive::DEFAULT_ROUNDS;
use super::results::{Results, Selection};
use super::table::Table;
use super::tokenizer::{Token, Tokenizer};
use super::word_ends::WordEnds;
use super::{Cut, NormalForm, Style, exhaustive, lattice};
use fst::{Engine, Network, Result, Side, Weight};

/// A network made ready for reading one of its sides.
pub struct Lookup {
    table: Table,
    tokenizer: Tokenizer,
    /// No other lookup has it, so that buffers which serve several can tell them apart.
    serial: u64,
    /// Whether the table lies in a mapped file.
    pub is_mapped: bool,
}

/// What may change from one search to the next.
#[derive(Clone, Debug, Default)]
pub struct Search {
    /// The form into which a cascade puts words first.
    pub normal_form: Option<NormalForm>,
    pub selection: Selection,
    /// Of infinitely many results, take those that go round no cycle more often than this.
    pub cycle_rounds: Option<usize>,
    /// A capital is also read as its small letter.
    pub folds_case: bool,
}

/// The results of a word, each once.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Words {
    /// The lightest first, and then in byte order; if there are infinitely many, the shortest.
    pub words: Vec<String>,
    /// The least weight of each.
    pub weights: Vec<Weight>,
    /// Why some are missing, if they are.
    pub cut: Option<Cut>,
}

/// Buffers that one thread uses for word after word.
#[derive(Default)]
pub(super) struct Scratch {
    tokens: Vec<Token>,
    backtracker: Backtracker,
}

impl Words {
    fn of(mut results: Results, cut: Option<Cut>, selection: Selection) -> Words {
        results.put_in_order(cut, selection);
        let (words, weights) = results
            .iter()
            .map(|(text, weight)| (String::from_utf8_lossy(text).into_owned(), weight))
            .unzip();
        Words {
            words,
            weights,
            cut,
        }
    }
}

impl From<Table> for Lookup {
    fn from(table: Table) -> Self {
        static NEXT_SERIAL: AtomicU64 = AtomicU64::new(1);
        Lookup {
            serial: NEXT_SERIAL.fetch_add(1, Ordering::Relaxed),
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
        self.apply_with(word, &Search::default())
    }

    pub fn apply_with(&self, word: &str, search: &Search) -> Words {
        let mut results = Results::default();
        let cut = self.search(word, search, &mut Scratch::default(), &mut results);
        Words::of(results, cut, search.selection)
    }

    pub(super) fn reads_marks(&self) -> bool {
        let is_jamo = |letter| ('\u{1100}'..='\u{11FF}').contains(&letter);
        self.table
            .inputs
            .iter()
            .any(|(name, _)| name.contains(is_combining_mark) || name.contains(is_jamo))
    }

    pub(super) fn find_ends(&self, text: &str, folds_case: bool, ends: &mut WordEnds) {
        let tokens = self.tokenizer.tokens(text, folds_case);
        ends.find(&self.table, self.serial, tokens);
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
        search: &Search,
        scratch: &mut Scratch,
        results: &mut Results,
    ) -> Option<Cut> {
        if u32::try_from(word.len()).is_err() {
            return Some(Cut::Abandoned);
        }
        let (table, tokens) = (&self.table, &mut scratch.tokens);
        self.tokenizer.split(word, search.folds_case, tokens);
        let (earlier, wants_all) = (results.len(), !search.selection.is_some());
        if let Some(()) = (scratch.backtracker).search(table, word, tokens, wants_all, results) {
            return (table.has_weights() && results.has_overflow()).then_some(Cut::Overflow);
        }
        results.truncate(earlier);
        let rounds = search.cycle_rounds.unwrap_or(DEFAULT_ROUNDS);
        match lattice::search(table, word, tokens, search.selection, results) {
            Some(Cut::Abandoned) => exhaustive::search(table, word, tokens, rounds, results),
            cut @ Some(Cut::NegativeCycle { .. } | Cut::Overflow) => {
                exhaustive::search(table, word, tokens, rounds, results);
                cut
            }
            Some(cut @ Cut::Infinite { .. }) if wants_all && search.cycle_rounds.is_some() => {
                results.truncate(earlier);
                exhaustive::search(table, word, tokens, rounds, results);
                Some(cut.showing(results.len()))
            }
            cut => cut,
        }
    }

    /// Applies the network by the plain search alone.
    pub fn apply_exhaustively(&self, word: &str, folds_case: bool) -> Words {
        let (mut tokens, mut results) = (Vec::new(), Results::default());
        self.tokenizer.split(word, folds_case, &mut tokens);
        let cut = exhaustive::search(&self.table, word, &tokens, DEFAULT_ROUNDS, &mut results);
        Words::of(results, cut, Selection::default())
    }

    /// Applies the network by the careful search alone.
    pub fn apply_by_lattice(&self, word: &str, folds_case: bool) -> Words {
        let (mut tokens, mut results) = (Vec::new(), Results::default());
        self.tokenizer.split(word, folds_case, &mut tokens);
        let all = Selection::default();
        let cut = lattice::search(&self.table, word, &tokens, all, &mut results);
        Words::of(results, cut, all)
    }
}
