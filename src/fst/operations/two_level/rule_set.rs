//! The intersection of rules, of which only the states that are asked for are ever made.
//!
//! A state is a tuple with a state of each table, and then one of each loose rule. What it does with a
//! lexical symbol is worked out once, by a table lookup in each rule for each pair that has that symbol.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::loose_rules::LooseRules;
use super::rule_tables::RuleTables;
use super::viability::Viability;
use crate::network::label::NO_STATE;
use crate::{Arc, Label, Sequences, StateId, Symbol, Weight};

/// The choices of loose rules multiply. More than this for one letter count as beyond any budget.
const MOST_WAYS: usize = 1 << 20;

pub(super) struct RuleSet<'a> {
    tables: &'a RuleTables<'a>,
    loose: LooseRules<'a>,
    pub viability: Viability<'a>,
    /// For each letter, the rule that refused it last, and is likely to again.
    refusers: Vec<usize>,
    tuples: Sequences,
    /// By tuple and lexical class.
    known: FxHashMap<(StateId, Symbol), (u32, u32)>,
    moves: Vec<(Arc, Weight)>,
    /// Whether the loose rules have had more ways to go on than could be listed.
    has_run_away: bool,
    tuple: Vec<StateId>,
}

impl<'a> RuleSet<'a> {
    pub fn new(tables: &'a RuleTables, loose: LooseRules<'a>, viability: Viability<'a>) -> Self {
        let mut rules = RuleSet {
            tables,
            viability,
            refusers: vec![0; tables.letters.len()],
            tuples: Sequences::default(),
            known: FxHashMap::default(),
            moves: Vec::new(),
            has_run_away: false,
            tuple: vec![0; tables.rules.len() + loose.count()],
            loose,
        };
        rules.number_tuple();
        rules
    }

    fn number_tuple(&mut self) -> StateId {
        let (count, number) = (self.tuples.len(), self.tuples.number(&self.tuple));
        if number as usize == count {
            self.viability.add_tuple(&self.tuple);
        }
        number
    }

    /// In the units of the size budget.
    pub fn size(&self) -> usize {
        if self.has_run_away {
            return usize::MAX / 2;
        }
        self.tuples.size() / 2 + 2 * (self.known.len() + self.moves.len()) + self.viability.size()
    }

    pub fn ending(&self, tuple: StateId) -> Option<Weight> {
        let (tabled, loose) = self.tuples.get(tuple).split_at(self.tables.rules.len());
        let mut rules = self.tables.rules.iter().zip(tabled);
        rules
            .all(|(rule, &state)| rule.is_final(state))
            .then(|| self.loose.ending(loose))?
    }

    /// Where the pairs lie that have this lexical side, and that all rules take next.
    #[inline]
    pub fn moves(&mut self, tuple: StateId, lexical: Symbol) -> Range<u32> {
        let letters = self.tables.letters_reading(lexical);
        if letters.is_empty() {
            return 0..0;
        }
        let (start, end) = self
            .known
            .get(&(tuple, lexical))
            .copied()
            .unwrap_or_else(|| {
                let range = self.work_out(tuple, letters);
                self.known.insert((tuple, lexical), range);
                range
            });
        start..end
    }

    /// One of the [`moves`](Self::moves): a pair with the tuple after it, and its weight.
    #[inline]
    pub fn at(&self, index: u32) -> (Arc, Weight) {
        self.moves[index as usize]
    }

    fn work_out(&mut self, tuple: StateId, letters: Range<usize>) -> (u32, u32) {
        let (start, tables) = (self.moves.len() as u32, self.tables);
        let count = tables.rules.len();
        for letter in letters {
            let (states, columns) = (
                self.tuples.get(tuple),
                &tables.columns[letter * count..][..count],
            );
            let refuser = self.refusers[letter];
            if tables.targets[(columns[refuser] + states[refuser]) as usize] == NO_STATE {
                continue;
            }
            for ((next, column), state) in self.tuple.iter_mut().zip(columns).zip(states) {
                *next = tables.targets[(column + state) as usize];
            }
            match self.tuple.contains(&NO_STATE) {
                true => {
                    self.refusers[letter] = self
                        .tuple
                        .iter()
                        .take_while(|&&state| state != NO_STATE)
                        .count()
                }
                false => self.add_moves(tuple, tables.letters[letter]),
            }
        }
        (start, self.moves.len() as u32)
    }

    /// For a letter after which the tables' states are known.
    fn add_moves(&mut self, tuple: StateId, letter: Label) {
        let count = self.tables.rules.len();
        if self.loose.count() == 0 {
            let next = self.number_tuple();
            return self.moves.push((Arc::new(letter, next), Weight::ZERO));
        }
        let ways = self
            .loose
            .successors(&self.tuples.get(tuple)[count..], letter, MOST_WAYS);
        self.has_run_away |= ways.is_none();
        for (states, weight) in ways.into_iter().flatten() {
            self.tuple[count..].copy_from_slice(&states);
            let next = self.number_tuple();
            self.moves.push((Arc::new(letter, next), weight));
        }
    }
}
