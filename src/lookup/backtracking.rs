//! The fast search: depth first through a table, allocating nothing once its buffers have grown.
//!
//! It keeps no record of where it has been, which is what makes it fast and also lets it run for
//! ever. So it gives up at a cycle of free arcs or when its budget is spent, and the word goes to
//! the [lattice](super::lattice) instead.

use super::results::Results;
use super::table::{self, Cell, Output, SHORT_TEXT, State, Table};
use super::tokenizer::Token;
use fst::flags::Value;
use fst::{Symbol, Weight};

/// The work allowed, in arcs tried. A morphology takes hundreds for a word; the base lasts about
/// a millisecond.
const BASE_BUDGET: usize = 200_000;
const BUDGET_PER_SYMBOL: usize = 100;
const BUDGET_PER_RESULT: usize = 200;

/// An arc that remains to be tried, and how things stood at its source.
#[derive(Clone, Copy, Default)]
struct Choice {
    target: u32,
    output: Output,
    /// Counted from 1; 0 for none.
    flag: u32,
    /// The number of tokens read, after the arc.
    position: u32,
    written: u32,
    changes: u32,
}

#[derive(Default)]
pub struct Backtracker {
    needs: Vec<u64>,
    /// A stack with room to spare, so that an arc can be written first and kept or not after.
    choices: Vec<Choice>,
    /// Longer than what is written, so that a short text can be copied as a block.
    output: Vec<u8>,
    features: Features,
    /// Beside each choice, the weight of the path with its arc. Only for a table that has weights.
    weights: Vec<Weight>,
}

impl Backtracker {
    /// Adds all results of a word, or some of them and returns `None`. If only the best are wanted,
    /// it soon gives up on a word that has many.
    #[inline]
    pub fn search(
        &mut self,
        table: &Table,
        word: &str,
        tokens: &[Token],
        wants_all: bool,
        results: &mut Results,
    ) -> Option<()> {
        let reward = if wants_all { BUDGET_PER_RESULT } else { 0 };
        match table.has_weights() {
            true => self.run::<true>(table, word, tokens, reward, results),
            false => self.run::<false>(table, word, tokens, reward, results),
        }
    }

    fn run<const WEIGHTED: bool>(
        &mut self,
        table: &Table,
        word: &str,
        tokens: &[Token],
        reward: usize,
        results: &mut Results,
    ) -> Option<()> {
        let Backtracker {
            needs,
            choices,
            output,
            features,
            weights,
        } = self;
        let cell_weights: &[i64] = if WEIGHTED { &table.weights } else { &[] };
        let weight_at = |position: usize| {
            Weight::from_millionths(cell_weights.get(position).copied().unwrap_or(0))
        };
        let (cells, texts): (&[Cell], &[u8]) = (&table.cells, &table.texts);
        table::needs(tokens, &table.groups, needs);
        features.reset(table.feature_count);
        let mut budget = BASE_BUDGET + BUDGET_PER_SYMBOL * tokens.len();
        let (mut choice, mut depth, mut weight) = (Choice::default(), 0, Weight::ZERO);
        loop {
            let position = choice.position as usize;
            let written = match choice.output.short(texts) {
                Some((length, block)) => {
                    room(output, choice.written as usize, SHORT_TEXT).copy_from_slice(block);
                    choice.written as usize + length
                }
                None => write_long(output, choice, texts, word, tokens, &mut budget)?,
            };
            let state = State::at(cells, choice.target).filter(|state| !state.is_on_free_cycle)?;
            budget = budget.checked_sub(1 + state.free.len())?;
            if state.is_final & (position + 1 == tokens.len()) {
                budget = budget
                    .checked_sub(written / SHORT_TEXT)
                    .filter(|_| !results.is_full())?;
                budget += reward
                    * usize::from(results.insert(
                        &output[..written],
                        weight + weight_at(choice.target as usize),
                    ));
            }

            let (written, changes) = (u32::try_from(written).ok()?, features.changes.len() as u32);
            let stack = room(choices, 0, depth + state.free.len() + state.reading.len());
            let path_weights = if WEIGHTED {
                room(weights, 0, stack.len())
            } else {
                &mut []
            };
            let mut offer = |arc: &Cell, flag: usize, position: usize, need: u64| {
                let (Cell { target, output, .. }, flag, position) =
                    (*arc, flag as u32, position as u32);
                stack[depth] = Choice {
                    target,
                    output,
                    flag,
                    position,
                    written,
                    changes,
                };
                if WEIGHTED {
                    path_weights[depth] = weight + weight_at(table::position_among(cells, arc));
                }
                depth += usize::from(arc.admits(need));
            };
            let &[need, next_need] = needs.get(position..)?.first_chunk()?;
            state
                .free
                .iter()
                .for_each(|arc| offer(arc, arc.key(), position, need));
            if state.may_read(need) {
                let Token {
                    mut symbol,
                    mut small,
                    ..
                } = *tokens.get(position)?;
                while symbol != Symbol::EPSILON {
                    for arc in state.reading(symbol) {
                        budget = budget.saturating_sub(1);
                        offer(arc, 0, position + 1, next_need);
                    }
                    (symbol, small) = (small, Symbol::EPSILON);
                }
            }

            choice = loop {
                let Some(below) = depth.checked_sub(1) else {
                    return Some(());
                };
                depth = below;
                if features.enter(&stack[depth], table)? {
                    break stack[depth];
                }
            };
            if WEIGHTED {
                weight = path_weights[depth];
            }
        }
    }
}

/// The values of the features on the current path.
#[derive(Default)]
struct Features {
    values: Vec<Value>,
    /// Each feature that the path has set, with its value before.
    changes: Vec<(u32, Value)>,
}

impl Features {
    fn reset(&mut self, feature_count: usize) {
        self.undo_to(0);
        self.values.resize(feature_count, 0);
    }

    #[inline]
    fn undo_to(&mut self, length: usize) {
        while self.changes.len() > length
            && let Some((feature, value)) = self.changes.pop()
        {
            self.values[feature as usize] = value;
        }
    }

    /// Goes back to the source of a choice, and says whether its flag passes.
    #[inline]
    fn enter(&mut self, choice: &Choice, table: &Table) -> Option<bool> {
        self.undo_to(choice.changes as usize);
        let Some(index) = choice.flag.checked_sub(1) else {
            return Some(true);
        };
        let flag = table.flags.get(index as usize)?;
        let Some(value) = flag.apply(&self.values) else {
            return Some(false);
        };
        let before = std::mem::replace(&mut self.values[flag.feature as usize], value);
        if before != value {
            self.changes.push((flag.feature, before));
        }
        Some(true)
    }
}

/// A stretch of a buffer, which grows to have it.
#[inline]
fn room<T: Copy + Default>(buffer: &mut Vec<T>, start: usize, length: usize) -> &mut [T] {
    #[cold]
    fn grow<T: Copy + Default>(buffer: &mut Vec<T>, length: usize) {
        buffer.resize(length + length / 2, T::default());
    }
    if buffer.len() < start + length {
        grow(buffer, start + length);
    }
    &mut buffer[start..start + length]
}

/// Returns the new length of the output.
fn write_long(
    output: &mut Vec<u8>,
    choice: Choice,
    texts: &[u8],
    word: &str,
    tokens: &[Token],
    budget: &mut usize,
) -> Option<usize> {
    let (echoes, text) = choice.output.resolve(texts)?;
    *budget = budget.checked_sub(text.len() / SHORT_TEXT)?;
    let echo = if echoes {
        Token::text_before(choice.position as usize, tokens, word)?
    } else {
        ""
    };
    let room = room(output, choice.written as usize, echo.len() + text.len());
    room[..echo.len()].copy_from_slice(echo.as_bytes());
    room[echo.len()..].copy_from_slice(text);
    Some(choice.written as usize + room.len())
}
