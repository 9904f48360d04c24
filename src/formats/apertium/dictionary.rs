//! Finding words in a network, and writing results with the capitals of the text.

use super::options::Options;
use super::stream::escaped;
use fst::{Engine, Network, Result, Side, SymbolTrie};
use lookup::{Combination, Lookup, Pipeline, PipelineScratch, Search, Style};

pub struct Dictionary {
    pub(super) options: Options,
    pipeline: Pipeline,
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
            tags: tags.map(|tag| (tag, ())).collect(),
        })
    }

    /// The length of the longest known beginning of `text`, whose results are left in `scratch`.
    pub(super) fn longest(
        &self,
        text: &str,
        may_end: &dyn Fn(usize) -> bool,
        scratch: &mut PipelineScratch,
    ) -> Option<usize> {
        let fold_case = self.options.fold_case;
        (self.pipeline).apply_to_longest(text, fold_case, may_end, &Search::default(), scratch)
    }

    /// A result for `word`, as it stands in the stream.
    pub(super) fn written(&self, result: &str, word: &str) -> String {
        let copies_case = self.options.fold_case && !self.options.dictionary_case;
        let letters = self.tags.split(word).filter(|(_, tag)| tag.is_none());
        let mut are_capitals = letters.map(|(letter, _)| letter.starts_with(char::is_uppercase));
        let capitals = match are_capitals.next().filter(|_| copies_case) {
            Some(true) if are_capitals.last() == Some(true) => usize::MAX,
            Some(true) => 1,
            _ => 0,
        };
        let write = |(index, symbol): (usize, (&str, _))| match symbol {
            (tag, Some(())) => tag.to_owned(),
            (letter, None) if index < capitals => escaped(&letter.to_uppercase()),
            (letter, None) => escaped(letter),
        };
        self.tags.split(result).enumerate().map(write).collect()
    }
}
