//! The fast search: depth first through a table, allocating nothing once its buffers have grown.
//!
//! It keeps no record of where it has been, which is what makes it fast and also lets it run for
//! ever. So it gives up at a cycle of free arcs or when its budget is spent, and the word goes to
//! the [lattice](super::lattice) instead.

use super::results::Results;
use super::table::{self, Cell, Output, SHORT_TEXT, State, Table};
use super::tokenizer::Token;
use crate::fst::flags::Value;

/// The work allowed for any word, and for each of its symbols, in arcs tried. A morphology takes
/// hundreds for a word; the budget lasts about a millisecond.
const BASE_BUDGET: usize = 200_000;
const BUDGET_PER_SYMBOL: usize = 100;

/// An arc that remains to be tried, and how things stood at its source.
#[derive(Clone, Copy, Default)]
struct Choice {
    target: u32,
    output: Output,
    /// The number of tokens read, after the arc.
    position: u32,
    written: u32,
    changes: u32,
    /// Counted from 1; 0 for none.
    flag: u32,
}

#[derive(Default)]
pub struct Backtracker {
    needs: Vec<u64>,
    choices: Vec<Choice>,
    /// Longer than what is written, so that a short text can be copied as a block.
    output: Vec<u8>,
    values: Vec<Value>,
    /// Each feature that the path has set, with its value before.
    changes: Vec<(u32, Value)>,
}

impl Backtracker {
    /// Adds all results of a word, or some of them and returns `None`.
    pub fn search(
        &mut self,
        table: &Table,
        word: &str,
        tokens: &[Token],
        results: &mut Results,
    ) -> Option<()> {
        let (cells, texts): (&[Cell], &[u8]) = (&table.cells, &table.texts);
        table::needs(tokens, &table.groups, &mut self.needs);
        self.undo_to(0);
        self.values.resize(table.feature_count, 0);
        self.choices.clear();
        self.choices.push(Choice::default());
        let mut budget = BASE_BUDGET + BUDGET_PER_SYMBOL * tokens.len();
        while let Some(choice) = self.choices.pop() {
            self.undo_to(choice.changes as usize);
            if choice.flag != 0 {
                let flag = table.flags.get(choice.flag as usize - 1)?;
                let Some(value) = flag.apply(&self.values) else {
                    continue;
                };
                let before = std::mem::replace(&mut self.values[flag.feature as usize], value);
                self.changes.push((flag.feature, before));
            }
            let position = choice.position as usize;
            let written = match choice.output.short(texts) {
                Some((length, block)) => {
                    self.room(choice.written as usize, SHORT_TEXT)
                        .copy_from_slice(block);
                    choice.written as usize + length
                }
                None => {
                    let written = self.write_long(choice, texts, word, tokens)?;
                    budget =
                        budget.checked_sub((written - choice.written as usize) / SHORT_TEXT)?;
                    written
                }
            };
            let state = State::at(cells, choice.target).filter(|state| !state.is_on_free_cycle)?;
            budget = budget.checked_sub(1 + state.free.len())?;
            if state.is_final && position + 1 == tokens.len() {
                budget = budget
                    .checked_sub(1 + written / SHORT_TEXT)
                    .filter(|_| !results.is_full())?;
                results.insert(&self.output[..written]);
            }
            let (written, changes) = (u32::try_from(written).ok()?, self.changes.len() as u32);
            let onward = |arc: &Cell, position: usize, flag: usize| Choice {
                target: arc.target,
                output: arc.output,
                position: position as u32,
                written,
                changes,
                flag: flag as u32,
            };
            for arc in state
                .free
                .iter()
                .filter(|arc| arc.admits(self.needs[position]))
            {
                self.choices.push(onward(arc, position, arc.key()));
            }
            for arc in state.reading(tokens.get(position)?.symbol) {
                budget = budget.checked_sub(1)?;
                if arc.admits(self.needs[position + 1]) {
                    self.choices.push(onward(arc, position + 1, 0));
                }
            }
        }
        Some(())
    }

    #[inline]
    fn undo_to(&mut self, length: usize) {
        while self.changes.len() > length
            && let Some((feature, value)) = self.changes.pop()
        {
            self.values[feature as usize] = value;
        }
    }

    #[inline]
    fn room(&mut self, start: usize, length: usize) -> &mut [u8] {
        if self.output.len() < start + length {
            self.output.resize(2 * (start + length), 0);
        }
        &mut self.output[start..start + length]
    }

    /// Returns the new length of the output.
    fn write_long(
        &mut self,
        choice: Choice,
        texts: &[u8],
        word: &str,
        tokens: &[Token],
    ) -> Option<usize> {
        let (echoes, text) = choice.output.resolve(texts)?;
        let echo = if echoes {
            Token::text_before(choice.position as usize, tokens, word)?
        } else {
            ""
        };
        let room = self.room(choice.written as usize, echo.len() + text.len());
        room[..echo.len()].copy_from_slice(echo.as_bytes());
        room[echo.len()..].copy_from_slice(text);
        Some(choice.written as usize + room.len())
    }
}
