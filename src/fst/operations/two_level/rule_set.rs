//! The intersection of rules, of which only the states that are asked for are ever made.
//!
//! A state is a tuple with a state of each rule. What it does with a lexical symbol is worked out
//! once, by a table lookup in each rule for each pair that has that symbol.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::rule_tables::RuleTables;
use super::viability::Viability;
use crate::network::label::NO_STATE;
use crate::{Arc, Sequences, StateId, Symbol};

pub(super) struct RuleSet<'a> {
    tables: &'a RuleTables<'a>,
    pub viability: Option<Viability<'a>>,
    /// For each letter, the rule that refused it last, and is likely to again.
    refusers: Vec<usize>,
    tuples: Sequences,
    /// By tuple and lexical class.
    known: FxHashMap<(StateId, Symbol), (u32, u32)>,
    moves: Vec<Arc>,
    tuple: Vec<StateId>,
}

impl<'a> RuleSet<'a> {
    pub fn new(tables: &'a RuleTables, viability: Option<Viability<'a>>) -> Self {
        let mut rules = RuleSet {
            tables,
            viability,
            refusers: vec![0; tables.letters.len()],
            tuples: Sequences::default(),
            known: FxHashMap::default(),
            moves: Vec::new(),
            tuple: vec![0; tables.rules.len()],
        };
        rules.number_tuple();
        rules
    }

    fn number_tuple(&mut self) -> StateId {
        let (count, number) = (self.tuples.len(), self.tuples.number(&self.tuple));
        if let Some(viability) = self.viability.as_mut().filter(|_| number as usize == count) {
            viability.add_tuple(&self.tuple);
        }
        number
    }

    /// In the units of the size budget.
    pub fn size(&self) -> usize {
        self.tuples.size() / 2
            + 2 * self.known.len()
            + self.moves.len()
            + self.viability.as_ref().map_or(0, Viability::size)
    }

    pub fn is_final(&self, tuple: StateId) -> bool {
        self.tables
            .rules
            .iter()
            .zip(self.tuples.get(tuple))
            .all(|(rule, &state)| rule.is_final(state))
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

    /// One of the [`moves`](Self::moves): a pair, and the tuple after it.
    #[inline]
    pub fn at(&self, index: u32) -> Arc {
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
                false => {
                    let next = self.number_tuple();
                    self.moves.push(Arc::new(tables.letters[letter], next));
                }
            }
        }
        (start, self.moves.len() as u32)
    }

    /// Each digit of a weight that a rule can take alone: the rule, its own label, and the tuple after it.
    pub fn digits(&mut self, tuple: StateId) -> Vec<(usize, Arc)> {
        let mut digits = Vec::new();
        for (index, rule) in self.tables.rules.iter().enumerate() {
            for digit in rule
                .graph()
                .split_arcs(
                    self.tuples.get(tuple)[index],
                    rule.alphabet().first_weight(),
                )
                .1
            {
                self.tuple.copy_from_slice(self.tuples.get(tuple));
                self.tuple[index] = digit.target;
                digits.push((index, Arc::new(digit.label, self.number_tuple())));
            }
        }
        digits
    }
}
