//! The intersection of rules, of which only the states that are asked for are ever made.
//!
//! A state is a tuple with a state of each rule. What it does with a lexical symbol is worked out
//! once, by a table lookup in each rule for each pair that has that symbol.

use std::ops::Range;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::viability::Viability;
use crate::fst::network::label::NO_STATE;
use crate::fst::operations::joint::own_label;
use crate::fst::{Arc, Engine, Joint, Label, Network, Result, Sequences, StateId, Symbol};

/// One rule as a table, with a column for each set of letters that it treats alike.
struct RuleTable {
    /// Column after column.
    targets: Vec<StateId>,
    /// For each letter, where its column starts.
    columns: Vec<u32>,
}

impl RuleTable {
    /// `letters` are in the rule's own classes.
    fn new(rule: &Network, letters: &[Label]) -> RuleTable {
        let mut distinct = letters.to_vec();
        distinct.sort_unstable();
        distinct.dedup();
        let height = rule.state_count();
        let mut wide = vec![NO_STATE; distinct.len() * height];
        for state in rule.states() {
            let mut arcs = rule.arcs(state).iter().peekable();
            for (column, &label) in distinct.iter().enumerate() {
                while arcs.next_if(|arc| arc.label < label).is_some() {}
                if let Some(arc) = arcs.next_if(|arc| arc.label == label) {
                    wide[column * height + state as usize] = arc.target;
                }
            }
        }
        let (mut targets, mut known) = (Vec::new(), FxHashMap::default());
        let mut start_of = |column| {
            *known.entry(column).or_insert_with(|| {
                targets.extend_from_slice(column);
                (targets.len() - height) as u32
            })
        };
        let starts: Vec<u32> = wide.chunks(height).map(&mut start_of).collect();
        let columns = letters
            .iter()
            .map(|label| starts[distinct.partition_point(|other| other < label)])
            .collect();
        RuleTable { targets, columns }
    }
}

pub(super) struct RuleTables<'a> {
    pub rules: &'a [Network],
    /// The joint labels that every rule has, in order.
    letters: Vec<Label>,
    /// By lexical class, where its letters begin.
    first_letters: Vec<usize>,
    /// The tables of all rules, end to end.
    targets: Vec<StateId>,
    /// For each letter, where its column starts in each rule.
    columns: Vec<u32>,
}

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

impl<'a> RuleTables<'a> {
    /// The rules are deterministic, and are the operands of `joint` from the second on.
    pub fn new(engine: &Engine, joint: &Joint, rules: &'a [Network]) -> Result<Self> {
        let mut letters = Vec::new();
        if let Some((fewest, rule)) = rules
            .iter()
            .enumerate()
            .min_by_key(|(_, rule)| rule.stored_arc_count())
        {
            let mut own: Vec<Label> = rule
                .graph()
                .all_arcs()
                .iter()
                .map(|arc| arc.label)
                .collect();
            own.sort_unstable();
            own.dedup();
            let pieces = joint.pieces(1 + fewest);
            for label in own
                .into_iter()
                .filter(|&label| label < rule.alphabet().first_weight())
            {
                pieces.split(label, |letter| letters.push(letter));
                engine.check(letters.len())?;
            }
        }
        letters.sort_unstable();
        engine.check(
            rules
                .iter()
                .map(|rule| {
                    rule.state_count()
                        .saturating_mul(letters.len().min(rule.alphabet().class_count().pow(2)))
                        / 2
                })
                .sum(),
        )?;
        let table = |(index, rule): (usize, &Network)| {
            let own_classes = joint.own_classes(1 + index);
            RuleTable::new(
                rule,
                &letters
                    .iter()
                    .map(|&letter| own_label(&own_classes, letter))
                    .collect::<Vec<_>>(),
            )
        };
        let tables: Vec<RuleTable> = rules.par_iter().enumerate().map(table).collect();
        let (mut targets, mut columns) = (Vec::new(), vec![0; letters.len() * rules.len()]);
        for (index, table) in tables.into_iter().enumerate() {
            for (letter, start) in table.columns.into_iter().enumerate() {
                columns[letter * rules.len() + index] = targets.len() as u32 + start;
            }
            targets.extend(table.targets);
        }
        let classes = 0..=joint.alphabet().class_count();
        let first_letters = classes
            .map(|class| letters.partition_point(|letter| letter.upper().index() < class))
            .collect();
        Ok(RuleTables {
            rules,
            letters,
            first_letters,
            targets,
            columns,
        })
    }

    #[inline]
    fn letters_reading(&self, lexical: Symbol) -> Range<usize> {
        self.first_letters[lexical.index()]..self.first_letters[lexical.index() + 1]
    }

    /// The states to which one rule goes with the pairs of a lexical class.
    #[inline]
    pub fn successors(
        &self,
        rule: usize,
        state: StateId,
        lexical: Symbol,
    ) -> impl Iterator<Item = StateId> {
        let target = move |letter: usize| {
            self.targets[(self.columns[letter * self.rules.len() + rule] + state) as usize]
        };
        self.letters_reading(lexical)
            .map(target)
            .filter(|&target| target != NO_STATE)
    }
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
