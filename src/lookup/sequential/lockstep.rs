//! A faster form of a table that writes as many symbols as it reads.
//!
//! Each state of such a table holds back a fixed number of symbols, so the place of every output is
//! known. Here a state *guesses* what it holds back, and a step writes at once, in the place that
//! it read. Where a later step shows a guess to be wrong, it writes the number of a *correction*,
//! and a second pass carries those out. A step is then one load of four bytes, with no branch.

use std::cell::Cell;

use bytemuck::{Pod, Zeroable};
use smallvec::SmallVec;

use super::END;
use super::lanes::{LANES, Lanes};
use super::table::{Columns, Table, copy_of};
use fst::Sequences;

/// The next state in the upper half. The lower is a symbol or, from `first_correction` on, a
/// correction.
type Step = u32;

/// A symbol to be written some way back from a correction's own place.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Change {
    distance: u16,
    symbol: u16,
}

pub struct Lockstep {
    pub(super) columns: Columns,
    steps: Vec<Step>,
    first_correction: u16,
    /// Where each correction's changes begin, and where the last one's end.
    bounds: Vec<u32>,
    changes: Vec<Change>,
}

/// The strings that a table will be given.
#[derive(Clone, Copy, PartialEq)]
pub enum Inputs {
    Any,
    /// Only those that it accepts.
    Accepted,
}

/// A state of the table, and its guess at each symbol that it holds back.
struct Guess {
    state: usize,
    symbols: SmallVec<[u16; 8]>,
}

impl Guess {
    /// Takes, for each place, what the majority of the state's moves write there. The common
    /// inputs have the first columns, and so those weigh more.
    fn new(table: &Table, state: usize, delay: usize) -> Guess {
        let mut votes = SmallVec::<[(u16, u32); 8]>::from_elem((END, 0), delay);
        for (taken, column) in table.row(state).zip(0..).filter(|_| delay > 0) {
            let weight = (1 << 24) / (column + 8);
            let output = taken.map_or(&[][..], |(_, output)| output);
            for ((leader, lead), &symbol) in votes.iter_mut().zip(output) {
                if *leader == symbol {
                    *lead += weight;
                } else {
                    *leader = if weight > *lead { symbol } else { *leader };
                    *lead = lead.abs_diff(weight);
                }
            }
        }
        let symbols = votes.into_iter().map(|(leader, _)| leader).collect();
        Guess { state, symbols }
    }
}

impl Lockstep {
    /// `None` if the table may reject an input, changes lengths, or is too large for 16 bits.
    pub fn new(table: &Table, inputs: Inputs) -> Option<Lockstep> {
        u16::try_from(table.height()).ok()?;
        let first_correction = table.output_bound();
        let mut numbers = vec![None; table.height()];
        numbers[0] = Some(0);
        let mut guesses = vec![Guess::new(table, 0, 0)];
        let (mut steps, mut corrections) = (Vec::new(), Sequences::default());
        let mut changes = Vec::new();
        while let Some(guess) = guesses.get(steps.len() / table.width) {
            let held = guess.symbols.clone();
            for taken in table.row(guess.state) {
                let Some((target, output)) = taken else {
                    steps.push((inputs == Inputs::Accepted).then_some(0)?);
                    continue;
                };
                let delay = (held.len() + 1).checked_sub(output.len())?;
                let target = *numbers[target].get_or_insert_with(|| {
                    guesses.push(Guess::new(table, target, delay));
                    guesses.len() as u16 - 1
                });
                let guessed = &guesses[usize::from(target)].symbols;
                if guessed.len() != delay {
                    return None;
                }
                differences(&held, output.iter().chain(guessed), &mut changes);
                let output = match changes[..] {
                    [0, symbol] => symbol,
                    _ => corrections.number(&changes) + u32::from(first_correction),
                };
                steps.push(Step::from(target) << 16 | Step::from(u16::try_from(output).ok()?));
            }
        }
        let (bounds, changes) = flatten(&corrections);
        Some(Lockstep {
            columns: Columns::new(&table.columns)?,
            steps,
            first_correction,
            bounds,
            changes,
        })
    }

    /// Every symbol that it writes is lower than this.
    pub fn output_bound(&self) -> usize {
        self.first_correction.into()
    }

    /// Replaces a stream of strings, each followed by [`END`], with their outputs.
    pub fn run(&self, stream: &mut [u16]) {
        self.write_guesses(stream);
        for start in (0..stream.len()).step_by(BLOCK) {
            let mut found = find_from(self.first_correction, &stream[start..]);
            while found != 0 {
                let place = start + found.trailing_zeros() as usize;
                found &= found - 1;
                let number = usize::from(stream[place] - self.first_correction);
                let changes = self.bounds[number] as usize..self.bounds[number + 1] as usize;
                for change in &self.changes[changes] {
                    stream[place.saturating_sub(change.distance.into())] = change.symbol;
                }
            }
        }
    }

    // Inlined, the lanes' states lose their registers.
    #[inline(never)]
    fn write_guesses(&self, stream: &mut [u16]) {
        let lanes = Lanes::of(stream);
        let stream = Cell::from_mut(stream).as_slice_of_cells();
        let (columns, steps, width) = (&*self.columns.padded, &self.steps[..], self.columns.width);
        lanes.walk(stream, [0; LANES], |state, symbol| {
            let step = steps[*state * width + usize::from(columns[usize::from(symbol.get())])];
            symbol.set(step as u16);
            *state = (step >> 16) as usize;
        });
    }

    /// Its arrays, in the machine's byte order.
    pub fn to_bytes(&self) -> [&[u8]; 5] {
        [
            self.columns.to_bytes(),
            bytemuck::cast_slice(&self.steps),
            bytemuck::bytes_of(&self.first_correction),
            bytemuck::cast_slice(&self.bounds),
            bytemuck::cast_slice(&self.changes),
        ]
    }

    /// `None` unless every step on every input stays inside the table.
    pub fn from_bytes([columns, steps, first, bounds, changes]: [&[u8]; 5]) -> Option<Lockstep> {
        let loaded = Lockstep {
            columns: Columns::new(&copy_of(columns)?)?,
            steps: copy_of(steps)?,
            first_correction: u16::from_ne_bytes(first.try_into().ok()?),
            bounds: copy_of(bounds)?,
            changes: copy_of(changes)?,
        };
        let (last_state, last_output) = (loaded.steps.iter()).fold((0, 0), |most, &step| {
            (((step >> 16) as u16).max(most.0), (step as u16).max(most.1))
        });
        let correction_count = loaded.bounds.len().checked_sub(1)?;
        // A correction must at least replace its own number.
        let is_whole = |bounds: &[u32]| {
            let changes = loaded.changes.get(bounds[0] as usize..bounds[1] as usize);
            changes
                .and_then(<[Change]>::last)
                .is_some_and(|last| last.distance == 0)
        };
        let fits = usize::from(last_state) < loaded.steps.len() / loaded.columns.width
            && usize::from(last_output) < loaded.output_bound() + correction_count
            && loaded.bounds.windows(2).all(is_whole)
            && (loaded.changes.iter()).all(|change| change.symbol < loaded.first_correction);
        fits.then_some(loaded)
    }
}

/// Lists, as distances and symbols, what is new in `known`. That is one longer than `held`.
fn differences<'a>(held: &[u16], known: impl Iterator<Item = &'a u16>, changes: &mut Vec<u32>) {
    changes.clear();
    for (place, symbol) in known.enumerate() {
        if held.get(place) != Some(symbol) {
            changes.extend([(held.len() - place) as u32, u32::from(*symbol)]);
        }
    }
}

fn flatten(corrections: &Sequences) -> (Vec<u32>, Vec<Change>) {
    let (mut bounds, mut changes) = (vec![0], Vec::new());
    for number in 0..corrections.len() as u32 {
        changes.extend(corrections.get(number).chunks(2).map(|pair| Change {
            distance: pair[0] as u16,
            symbol: pair[1] as u16,
        }));
        bounds.push(changes.len() as u32);
    }
    (bounds, changes)
}

const BLOCK: usize = u64::BITS as usize;

/// A bit for each of the first [`BLOCK`] numbers that is at least `least`.
#[inline]
fn find_from(least: u16, numbers: &[u16]) -> u64 {
    let Some(block) = numbers.first_chunk::<BLOCK>() else {
        let answers = numbers.iter().rev().map(|&number| number >= least);
        return answers.fold(0, |bits, answer| bits << 1 | u64::from(answer));
    };
    let mut answers = [0; BLOCK];
    for (answer, &number) in answers.iter_mut().zip(block) {
        *answer = u8::from(number >= least);
    }
    // The product gathers the lowest bit of each byte in the highest byte.
    let gather =
        |bytes: &[u8; 8]| u64::from_le_bytes(*bytes).wrapping_mul(0x0102_0408_1020_4080) >> 56;
    (answers.as_chunks().0.iter().rev()).fold(0, |bits, bytes| bits << 8 | gather(bytes))
}
