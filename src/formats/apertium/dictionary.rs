//! Finding words in a network, and writing results with the capitals of the text.

use super::options::Options;
use super::stream::push_escaped;
use fst::{Engine, Network, Result, Side, SymbolTrie};
use lookup::{Combination, Lookup, Pipeline, PipelineScratch, Search, Style};

/// How often a path may go round a cycle that reads nothing, as in HFST's other lookups.
const CYCLE_ROUNDS: usize = 5;

pub struct Dictionary {
    pub(super) options: Options,
    pub(super) pipeline: Pipeline,
    search: Search,
    /// The symbols of several characters. They keep their case, and need no escapes.
    pub(super) tags: SymbolTrie<()>,
}

impl Dictionary {
    pub fn new(engine: &Engine, network: &Network, options: &Options) -> Result<Self> {
        let style = Style {
            follows_hfst: true,
            ..Style::default()
        };
        let lookup = Lookup::new(engine, network, Side::Upper, style)?;
        let tags = network
            .symbols()
            .filter(|name| name.chars().nth(1).is_some());
        Ok(Dictionary {
            options: options.clone(),
            pipeline: Pipeline::new(vec![lookup], Side::Upper, Combination::Chain),
            search: Search {
                cycle_rounds: Some(CYCLE_ROUNDS),
                folds_case: options.fold_case,
                ..Search::default()
            },
            tags: tags.map(|tag| (tag, ())).collect(),
        })
    }

    /// Whether `word` has results, which are left in `scratch`.
    pub(super) fn knows(&self, word: &str, scratch: &mut PipelineScratch) -> bool {
        self.pipeline.apply(word, &self.search, scratch);
        scratch.results().next().is_some()
    }

    /// How many letters of a result for `word` are written as capitals.
    pub(super) fn capitals(&self, word: &str) -> usize {
        let copies_case = self.options.fold_case && !self.options.dictionary_case;
        let letters = self.tags.split(word).filter(|(_, tag)| tag.is_none());
        let mut are_capitals = letters.map(|(letter, _)| letter.starts_with(char::is_uppercase));
        match are_capitals.next().filter(|_| copies_case) {
            Some(true) if are_capitals.last() == Some(true) => usize::MAX,
            Some(true) => 1,
            _ => 0,
        }
    }

    /// A result as it stands in the stream.
    pub(super) fn written(&self, result: &str, capitals: usize) -> String {
        let mut written = String::with_capacity(result.len() + 4);
        for (index, symbol) in self.tags.split(result).enumerate() {
            match symbol {
                (tag, Some(())) => written += tag,
                (letter, None) if index < capitals => {
                    push_escaped(&letter.to_uppercase(), &mut written)
                }
                (letter, None) => push_escaped(letter, &mut written),
            }
        }
        written
    }
}
