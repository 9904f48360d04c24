//! A sequential transducer as a dense table: two loads and one copy for each input symbol.
//!
//! The table reads and writes the caller's own numbers, and takes many strings in one stream,
//! each followed by [`END`]. A step waits for the load before it, so a stream is cut into lanes
//! whose steps the processor can overlap. Moves are first only noted, and their outputs copied
//! in a second pass, always whole, so that no branch depends on their length.

use bytemuck::{Pod, Zeroable};
use rustc_hash::FxHashMap;

use super::{Sequential, State};
use crate::fst::{Engine, Result, Symbol};

/// Ends a string, in the input and in the output.
pub const END: u16 = 0;
/// Comes before the `END` of a string that the transducer does not accept.
pub const REJECTED: u16 = u16::MAX;

const LANES: usize = 8;
const INLINE: usize = 5;

/// How the caller's numbers relate to a network's symbols.
pub struct Wiring<'a> {
    /// The symbol for each input number. That for [`END`] is read before the string ends, unless
    /// it is epsilon.
    pub inputs: &'a [Symbol],
    /// The number to write for an output symbol, if any.
    pub output: &'a dyn Fn(Symbol) -> Option<u16>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Pod, Zeroable)]
#[repr(C)]
struct Move {
    /// The output, or, if that is longer, the two halves of its place in `long_outputs`.
    output: [u16; INLINE],
    length: u16,
    /// Where the next state's cells begin.
    row: u32,
}

/// The run-time form of a [`Sequential`].
#[derive(Clone, Debug)]
pub struct Table {
    /// The column of each input number. Inputs that no state tells apart share one.
    columns: Vec<u16>,
    /// A row of move numbers for each state. The last state stands for failure.
    cells: Vec<u32>,
    moves: Vec<Move>,
    long_outputs: Vec<u16>,
}

impl Table {
    pub fn new(engine: &Engine, sequential: &Sequential, wiring: &Wiring) -> Result<Table> {
        let (columns, readers) = assign_columns(sequential, wiring.inputs);
        let (width, height) = (readers.len(), sequential.states.len() + 1);
        engine.check(width.saturating_mul(height) / 2)?;
        let mut table = Table {
            columns,
            cells: Vec::with_capacity(width * height),
            moves: Vec::new(),
            long_outputs: Vec::new(),
        };
        let spell = |text| {
            sequential
                .texts
                .spell(text)
                .into_iter()
                .filter_map(wiring.output)
        };
        for next in &sequential.moves {
            table.add_move(
                next.target as usize * width,
                &spell(next.output).collect::<Vec<_>>(),
            )?;
        }
        let failure = table.add_move((height - 1) * width, &[])?;
        let rejection = table.add_move(0, &[REJECTED, END])?;
        let mut endings = FxHashMap::default();
        let mut by_symbol = vec![failure; sequential.source.symbol_count()];
        for state in sequential.states.iter().chain([&State::default()]) {
            sequential
                .arcs(state)
                .for_each(|(input, choice)| by_symbol[input.index()] = choice);
            let last_words = match wiring.inputs[0] {
                Symbol::EPSILON => state
                    .final_output
                    .map(|output| [super::Text::EMPTY, output]),
                end => sequential
                    .moves
                    .get(by_symbol[end.index()] as usize)
                    .and_then(|last| {
                        Some([
                            last.output,
                            sequential.states[last.target as usize].final_output?,
                        ])
                    }),
            };
            let ending = match (last_words, endings.get(&last_words)) {
                (None, _) => rejection,
                (_, Some(&known)) => known,
                (Some(texts), None) => {
                    let output: Vec<u16> = texts.into_iter().flat_map(spell).chain([END]).collect();
                    *endings
                        .entry(last_words)
                        .or_insert(table.add_move(0, &output)?)
                }
            };
            table.cells.push(ending);
            table
                .cells
                .extend(readers[1..].iter().map(|symbol| by_symbol[symbol.index()]));
            sequential
                .arcs(state)
                .for_each(|(input, _)| by_symbol[input.index()] = failure);
        }
        Ok(table)
    }

    fn add_move(&mut self, row: usize, output: &[u16]) -> Result<u32> {
        let too_long = |_| crate::fst::Error::Unsuitable("one move writes too much".into());
        let mut added = Move {
            output: [0; INLINE],
            length: output.len().try_into().map_err(too_long)?,
            row: row as u32,
        };
        if output.len() <= INLINE {
            added.output[..output.len()].copy_from_slice(output);
        } else {
            let place = self.long_outputs.len();
            added.output[..2].copy_from_slice(&[place as u16, (place >> 16) as u16]);
            self.long_outputs.extend_from_slice(output);
        }
        self.moves.push(added);
        Ok(self.moves.len() as u32 - 1)
    }

    /// The number of inputs that the table can read.
    pub fn input_count(&self) -> usize {
        self.columns.len()
    }

    fn output_of<'a>(&'a self, taken: &'a Move) -> Option<&'a [u16]> {
        let length = usize::from(taken.length);
        let place = usize::from(taken.output[0]) | usize::from(taken.output[1]) << 16;
        (taken.output.get(..length)).or_else(|| self.long_outputs.get(place..place + length))
    }

    #[inline(always)]
    fn step(&self, row: &mut usize, input: u16) -> u32 {
        let choice = self.cells[*row + usize::from(self.columns[usize::from(input)])];
        *row = self.moves[choice as usize].row as usize;
        choice
    }

    /// The output for one string, which ends in [`END`], if that is a single symbol.
    #[inline]
    pub fn sole_output(&self, input: impl Iterator<Item = u16>) -> Option<u16> {
        let (mut row, mut length, mut first) = (0, 0, REJECTED);
        for input in input {
            let taken = &self.moves[self.step(&mut row, input) as usize];
            if taken.output[0] == REJECTED {
                return None;
            }
            first = if length == 0 { taken.output[0] } else { first };
            length += usize::from(taken.length);
        }
        Some(first).filter(|&first| length == 2 && first != END)
    }

    /// Whether all that it writes, but for [`END`] and [`REJECTED`], passes a test.
    pub fn writes_only(&self, is_allowed: impl Fn(u16) -> bool) -> bool {
        let mut written = self
            .moves
            .iter()
            .filter_map(|next| self.output_of(next))
            .flatten();
        written.all(|&number| matches!(number, END | REJECTED) || is_allowed(number))
    }

    /// Replaces `output` with the output for a stream. `taken` is working memory.
    pub fn run(&self, input: &[u16], taken: &mut Vec<u32>, output: &mut Vec<u16>) {
        taken.resize(input.len(), 0);
        self.note_moves(input, taken);
        let mut length = 0;
        for &choice in taken.iter() {
            let taken = &self.moves[choice as usize];
            let written = usize::from(taken.length);
            match output.get_mut(length..length + size_of::<Move>() / 2) {
                Some(room) if written <= INLINE => {
                    room.copy_from_slice(bytemuck::cast_slice(std::slice::from_ref(taken)));
                }
                _ => self.write_slowly(taken, output, length),
            }
            length += written;
        }
        output.truncate(length);
    }

    #[cold]
    fn write_slowly(&self, taken: &Move, output: &mut Vec<u16>, length: usize) {
        const ROOM: usize = 1024;
        let symbols = self.output_of(taken).unwrap_or_default();
        output.resize(output.len().max(length + symbols.len() + ROOM), END);
        output[length..][..symbols.len()].copy_from_slice(symbols);
    }

    fn note_moves(&self, input: &[u16], taken: &mut [u32]) {
        let mut bounds = [0; LANES + 1];
        for (lane, bound) in bounds.iter_mut().enumerate().skip(1) {
            let rough = input.len() * lane / LANES;
            let rest = input[rough..].iter().position(|&symbol| symbol == END);
            *bound = rest.map_or(input.len(), |rest| rough + rest + 1);
        }
        let lengths = bounds.windows(2).map(|pair| pair[1] - pair[0]);
        let together = lengths.min().unwrap_or(0);
        let taken = &mut taken[..input.len()];
        let mut rows = [0; LANES];
        for offset in 0..together {
            for (row, start) in rows.iter_mut().zip(bounds) {
                taken[start + offset] = self.step(row, input[start + offset]);
            }
        }
        for (row, lane) in rows.iter_mut().zip(bounds.windows(2)) {
            for place in lane[0] + together..lane[1] {
                taken[place] = self.step(row, input[place]);
            }
        }
    }

    /// The four arrays, in the machine's byte order.
    pub fn to_bytes(&self) -> [&[u8]; 4] {
        [
            bytemuck::cast_slice(&self.columns),
            bytemuck::cast_slice(&self.cells),
            bytemuck::cast_slice(&self.moves),
            bytemuck::cast_slice(&self.long_outputs),
        ]
    }

    /// `None` unless every step on every input stays inside the table.
    pub fn from_bytes([columns, cells, moves, long_outputs]: [&[u8]; 4]) -> Option<Table> {
        let table = Table {
            columns: copy_of(columns)?,
            cells: copy_of(cells)?,
            moves: copy_of(moves)?,
            long_outputs: copy_of(long_outputs)?,
        };
        let last_column = usize::from(table.columns.iter().copied().max()?);
        let last_move = table.cells.iter().copied().fold(0, u32::max) as usize;
        let fits = |next: &Move| {
            next.row as usize + last_column < table.cells.len() && table.output_of(next).is_some()
        };
        let starts = last_column < table.cells.len();
        (starts && last_move < table.moves.len() && table.moves.iter().all(fits)).then_some(table)
    }
}

fn copy_of<T: Pod>(bytes: &[u8]) -> Option<Vec<T>> {
    let mut items = vec![T::zeroed(); bytes.len() / size_of::<T>()];
    let room: &mut [u8] = bytemuck::cast_slice_mut(&mut items);
    (room.len() == bytes.len()).then(|| room.copy_from_slice(bytes))?;
    Some(items)
}

/// The column of each input number, and a symbol of each column. `END` has the first to itself.
fn assign_columns(sequential: &Sequential, inputs: &[Symbol]) -> (Vec<u16>, Vec<Symbol>) {
    // Partition refinement: each state splits the groups of symbols by the move that they take.
    let mut groups = vec![0; sequential.source.symbol_count()];
    let mut sizes = vec![groups.len()];
    let mut splits = FxHashMap::default();
    for state in &sequential.states {
        splits.clear();
        for (input, choice) in sequential.arcs(state) {
            let group: &mut usize = &mut groups[input.index()];
            if sizes[*group] > 1 || splits.contains_key(&(*group, choice)) {
                sizes[*group] -= 1;
                *group = *splits.entry((*group, choice)).or_insert(sizes.len());
                sizes.resize(sizes.len().max(*group + 1), 0);
                sizes[*group] += 1;
            }
        }
    }
    let mut readers = vec![Symbol::EPSILON];
    let mut numbers = FxHashMap::default();
    let others = inputs[1..].iter().map(|&symbol| {
        *numbers.entry(groups[symbol.index()]).or_insert_with(|| {
            readers.push(symbol);
            readers.len() as u16 - 1
        })
    });
    (std::iter::once(0).chain(others).collect(), readers)
}
