//! The words of a network that are nearest to a given one by edit distance.
//!
//! The search is best-first over the prefixes of the network's upper side. A prefix carries its row
//! of the edit-distance table, whose least entry, with what the rest of any word must cost at
//! least, bounds all its completions. The side is deterministic, so each word is found once.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use super::Style;
use super::listing::{side_language, steps_to_final};
use super::tokenizer::{Tokenizer, input_symbols};
use fst::{Engine, Network, PlainNetwork, Result, Side, StateId, Symbol};

/// What stands opposite an inserted or deleted symbol in an alignment.
const GAP: &str = "-";

/// The cost of each way in which the input can differ from a word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EditCosts {
    /// For a symbol that only the input has.
    pub insert: u32,
    /// For a symbol that only the word has.
    pub delete: u32,
    pub substitute: u32,
    /// Exceptions, by the word's symbol and the input's; the empty string stands for none.
    pub pairs: BTreeMap<(String, String), u32>,
}

impl Default for EditCosts {
    fn default() -> Self {
        EditCosts {
            insert: 1,
            delete: 1,
            substitute: 1,
            pairs: BTreeMap::new(),
        }
    }
}

impl EditCosts {
    /// The cost of finding `input` where the word has `word`; either may be empty.
    pub fn cost(&self, word: &str, input: &str) -> u32 {
        match self.pairs.get(&(word.to_owned(), input.to_owned())) {
            Some(&cost) => cost,
            None if word == input => 0,
            None if word.is_empty() => self.insert,
            None if input.is_empty() => self.delete,
            None => self.substitute,
        }
    }
}

/// A word near the input, and one cheapest way to line the two up.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Near {
    pub word: String,
    pub aligned_word: String,
    pub aligned_input: String,
    pub cost: u32,
}

/// The `limit` words of the upper side that are nearest to `word` and cost at most `cutoff`.
pub fn nearest_words(
    engine: &Engine,
    network: &Network,
    word: &str,
    costs: Option<&EditCosts>,
    limit: usize,
    cutoff: u32,
) -> Result<Vec<Near>> {
    let language = side_language(engine, network, Side::Upper, Style::default())?;
    let input = Tokenizer::new(&input_symbols(&language, Side::Upper)).pieces(word);
    engine.check(input.len() * language.symbol_count())?;
    Search::new(&language, input, costs.unwrap_or(&EditCosts::default())).run(engine, limit, cutoff)
}

struct Prefix {
    parent: usize,
    symbol: Symbol,
    state: StateId,
    /// The cost against each prefix of the input.
    row: Vec<u32>,
}

struct Search<'a> {
    language: &'a PlainNetwork,
    input: Vec<&'a str>,
    /// By symbol: the cost of its absence, then of each symbol of the input in its place.
    costs: Vec<Vec<u32>>,
    prefixes: Vec<Prefix>,
}

impl<'a> Search<'a> {
    fn new(language: &'a PlainNetwork, input: Vec<&'a str>, edit: &EditCosts) -> Self {
        let costs_of = |symbol: Symbol| {
            let cost = |text: &str| match symbol {
                Symbol::EPSILON => edit.cost("", text),
                Symbol::UNKNOWN if text.is_empty() => edit.delete,
                Symbol::UNKNOWN if language.has_symbol(text) => edit.substitute,
                Symbol::UNKNOWN => 0,
                _ => edit.cost(language.name(symbol), text),
            };
            std::iter::once("")
                .chain(input.iter().copied())
                .map(cost)
                .collect()
        };
        let costs: Vec<Vec<u32>> = (0..language.symbol_count())
            .map(Symbol::from_index)
            .map(costs_of)
            .collect();
        let mut row = vec![0u32];
        for &insertion in &costs[Symbol::EPSILON.index()][1..] {
            row.push(row[row.len() - 1].saturating_add(insertion));
        }
        let prefixes = vec![Prefix {
            parent: 0,
            symbol: Symbol::EPSILON,
            state: 0,
            row,
        }];
        Search {
            language,
            input,
            costs,
            prefixes,
        }
    }

    fn run(mut self, engine: &Engine, limit: usize, cutoff: u32) -> Result<Vec<Near>> {
        let steps = steps_to_final(self.language);
        let deletions = self.costs[1..].iter().map(|costs| costs[0]);
        let cheapest_deletion = deletions.min().unwrap_or(0);
        let mut found = Vec::new();
        // At one cost, whole words come before prefixes, and prefixes near an end before others.
        let mut heap = BinaryHeap::from([Reverse((0, Some(0), 0))]);
        while found.len() < limit
            && let Some(Reverse((cost, to_go, prefix))) = heap.pop()
            && cost <= cutoff
        {
            if to_go.is_none() {
                found.push(self.align(prefix, cost));
                continue;
            }
            let state = self.prefixes[prefix].state;
            if self.language.is_final(state) {
                let whole_cost = self.prefixes[prefix].row[self.input.len()];
                heap.push(Reverse((whole_cost, None, prefix)));
            }
            for arc in self.language.arcs(state) {
                let (symbol, to_go) = (arc.label.upper(), steps[arc.target as usize]);
                let row = self.next_row(&self.prefixes[prefix].row, symbol);
                let bounds = row.iter().rev().zip(0..).map(|(cost, input_left)| {
                    let deletions = to_go.saturating_sub(input_left);
                    cost.saturating_add(deletions.saturating_mul(cheapest_deletion))
                });
                if let Some(bound) = bounds.min().filter(|&bound| bound <= cutoff) {
                    heap.push(Reverse((bound, Some(to_go), self.prefixes.len())));
                    self.prefixes.push(Prefix {
                        parent: prefix,
                        symbol,
                        state: arc.target,
                        row,
                    });
                }
            }
            engine.check(self.prefixes.len() * (self.input.len() + 16))?;
        }
        Ok(found)
    }

    fn next_row(&self, row: &[u32], symbol: Symbol) -> Vec<u32> {
        let costs = &self.costs[symbol.index()];
        let insertions = &self.costs[Symbol::EPSILON.index()];
        let mut next = Vec::<u32>::with_capacity(row.len());
        next.push(row[0].saturating_add(costs[0]));
        for at in 1..row.len() {
            let substituted = row[at - 1].saturating_add(costs[at]);
            let deleted = row[at].saturating_add(costs[0]);
            let inserted = next[at - 1].saturating_add(insertions[at]);
            next.push(substituted.min(deleted).min(inserted));
        }
        next
    }

    /// Reads the edits back from the rows of a word's prefixes.
    fn align(&self, mut prefix: usize, cost: u32) -> Near {
        let (mut columns, mut at) = (Vec::new(), self.input.len());
        while prefix > 0 || at > 0 {
            let Prefix {
                parent,
                symbol,
                ref row,
                ..
            } = self.prefixes[prefix];
            let (above, costs) = (&self.prefixes[parent].row, &self.costs[symbol.index()]);
            let name = if symbol.is_named() {
                self.language.name(symbol)
            } else {
                "?"
            };
            if prefix > 0 && at > 0 && row[at] == above[at - 1].saturating_add(costs[at]) {
                let is_copy = !symbol.is_named() && costs[at] == 0;
                let input = self.input[at - 1];
                columns.push((Some(if is_copy { input } else { name }), input));
                (prefix, at) = (parent, at - 1);
            } else if prefix > 0 && row[at] == above[at].saturating_add(costs[0]) {
                columns.push((Some(name), GAP));
                prefix = parent;
            } else {
                columns.push((None, self.input[at - 1]));
                at -= 1;
            }
        }
        columns.reverse();
        Near {
            word: columns.iter().filter_map(|column| column.0).collect(),
            aligned_word: columns
                .iter()
                .map(|column| column.0.unwrap_or(GAP))
                .collect(),
            aligned_input: columns.iter().map(|column| column.1).collect(),
            cost,
        }
    }
}
