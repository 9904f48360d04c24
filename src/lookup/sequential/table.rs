//! A sequential transducer as a dense table: two loads and one copy for each input symbol.
//!
//! The table reads and writes the caller's own numbers, and takes many strings in one stream,
//! each followed by [`END`]. A move is always copied whole, and the next copy covers what was not
//! output, so no branch depends on the length of an output.

use bytemuck::{Pod, Zeroable};
use rustc_hash::FxHashMap;

use super::lanes::{LANES, Lanes};
use super::{CELLS_PER_ARC, END, LONG, Move as Choice, REJECTED, Sequential, State, Text, Wiring};
use fst::{Engine, Error, Result, Symbol};

/// The most output that a move holds itself.
const INLINE: usize = 5;
/// The length of [`LONG`] with its place and length.
const REFERENCE: usize = 4;
/// The size of a move, counted in output symbols.
const COPIED: usize = size_of::<Move>() / size_of::<u16>();

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Move {
    /// A longer output stands here as [`LONG`], the halves of its place, and its length.
    output: [u16; INLINE],
    length: u16,
    /// Where the next state's cells begin.
    row: u32,
}

/// The run-time form of a [`Sequential`].
pub struct Table {
    /// The column of each input number.
    pub(super) columns: Vec<u16>,
    /// The number of cells in a row.
    pub(super) width: usize,
    /// A row of move numbers for each state. The last state stands for failure.
    cells: Vec<u32>,
    moves: Vec<Move>,
    long_outputs: Vec<u16>,
}

impl Table {
    pub fn new(engine: &Engine, sequential: &Sequential, wiring: &Wiring) -> Result<Table> {
        let (columns, readers) = wiring.columns(sequential);
        let (width, height) = (readers.len(), sequential.states.len() + 1);
        let size = width.saturating_mul(height);
        engine.check(size / CELLS_PER_ARC)?;
        if i32::try_from(size).is_err() {
            return Err(Error::Unsuitable("its table would pass 8 GB".into()));
        }
        let mut table = Table {
            columns,
            width,
            cells: Vec::with_capacity(size),
            moves: Vec::new(),
            long_outputs: Vec::new(),
        };
        let spell = |text| (sequential.texts.spell(text).into_iter()).filter_map(wiring.output);
        for &Choice { target, output } in &sequential.moves {
            table.add_move(target as usize * width, spell(output))?;
        }
        let failure = table.add_move((height - 1) * width, [])?;
        let mut endings = FxHashMap::from_iter([(None, table.add_move(0, [REJECTED, END])?)]);
        let mut choices = vec![failure; sequential.source.symbol_count()];
        for state in sequential.states.iter().chain([&State::default()]) {
            (sequential.arcs(state)).for_each(|(input, choice)| choices[input.index()] = choice);
            let last = last_output(sequential, state, wiring.inputs[0], &choices);
            let ending = match endings.get(&last) {
                Some(&known) => known,
                None => {
                    let output = last.into_iter().flatten().flat_map(spell).chain([END]);
                    *endings.entry(last).or_insert(table.add_move(0, output)?)
                }
            };
            table.cells.push(ending);
            (table.cells).extend(readers[1..].iter().map(|symbol| choices[symbol.index()]));
            (sequential.arcs(state)).for_each(|(input, _)| choices[input.index()] = failure);
        }
        Ok(table)
    }

    fn add_move(&mut self, row: usize, output: impl IntoIterator<Item = u16>) -> Result<u32> {
        let mut output: Vec<u16> = output.into_iter().collect();
        if output.len() > INLINE {
            let too_long = |_| Error::Unsuitable("one move writes too much".into());
            let length = output.len().try_into().map_err(too_long)?;
            let place = self.long_outputs.len();
            self.long_outputs.append(&mut output);
            output.extend([LONG, place as u16, (place >> 16) as u16, length]);
        }
        let mut added = Move {
            output: [0; INLINE],
            length: output.len() as u16,
            row: row as u32,
        };
        added.output[..output.len()].copy_from_slice(&output);
        self.moves.push(added);
        Ok(self.moves.len() as u32 - 1)
    }

    /// The number of inputs that the table can read.
    pub fn input_count(&self) -> usize {
        self.columns.len()
    }

    /// The number of states, the one for failure included.
    pub(super) fn height(&self) -> usize {
        self.cells.len() / self.width
    }

    /// The target and the output of each move of a state; `None` for one that rejects the string.
    pub(super) fn row(&self, state: usize) -> impl Iterator<Item = Option<(usize, &[u16])>> {
        let width = self.width;
        let failure = self.cells.len() - width;
        self.cells[state * width..][..width]
            .iter()
            .map(move |&choice| {
                let taken = &self.moves[choice as usize];
                let accepts = taken.row as usize != failure && taken.output[0] != REJECTED;
                let output = self.output_of(taken).filter(|_| accepts)?;
                Some((taken.row as usize / width, output))
            })
    }

    /// `None` for a malformed move.
    fn output_of<'a>(&'a self, taken: &'a Move) -> Option<&'a [u16]> {
        match taken.output.get(..taken.length.into())? {
            output if output.contains(&LONG) => self.long_output(output),
            output => Some(output),
        }
    }

    fn long_output(&self, reference: &[u16]) -> Option<&[u16]> {
        let &[LONG, low, high, length] = reference else {
            return None;
        };
        let place = usize::from(low) | usize::from(high) << 16;
        self.long_outputs.get(place..)?.get(..length.into())
    }

    #[inline(always)]
    fn step(&self, row: &mut usize, input: u16) -> &Move {
        let choice = self.cells[*row + usize::from(self.columns[usize::from(input)])];
        let taken = &self.moves[choice as usize];
        *row = taken.row as usize;
        taken
    }

    /// The output for one string, which ends in [`END`], if that is a single symbol.
    #[inline]
    pub fn sole_output(&self, input: impl Iterator<Item = u16>) -> Option<u16> {
        let (mut row, mut length, mut first) = (0, 0, REJECTED);
        for input in input {
            let taken = self.step(&mut row, input);
            if taken.output[0] == REJECTED {
                return None;
            }
            first = if length == 0 { taken.output[0] } else { first };
            length += usize::from(taken.length);
        }
        Some(first).filter(|&first| length == 2 && first != END)
    }

    /// Every symbol that some move writes.
    pub fn written(&self) -> impl Iterator<Item = u16> {
        let outputs = self.moves.iter().filter_map(|next| self.output_of(next));
        outputs.flatten().copied()
    }

    /// Every symbol that it writes for a string that it accepts is lower than this.
    pub(super) fn output_bound(&self) -> u16 {
        self.written()
            .filter(|&symbol| symbol != REJECTED)
            .max()
            .unwrap_or(END)
            + 1
    }

    /// Replaces `output` with the output for a stream. `room` is working memory.
    pub fn run(&self, input: &[u16], room: &mut Vec<u16>, output: &mut Vec<u16>) {
        let lanes = Lanes::of(input);
        let start = |lane| lanes.start(lane) * INLINE + lane * COPIED;
        room.resize(room.len().max(start(LANES)), END);
        let starts = std::array::from_fn(|lane| (0, start(lane)));
        let cursors = self.write_lanes(&lanes, input, starts, room);
        output.clear();
        for (lane, (_, end)) in cursors.into_iter().enumerate() {
            self.spell_out(&room[start(lane)..end], output);
        }
    }

    /// A cursor is the row of a lane, and the end of its output in `room`.
    // Kept apart so that the compiler knows that a write to `room` changes nothing else.
    #[inline(never)]
    fn write_lanes(
        &self,
        lanes: &Lanes,
        input: &[u16],
        cursors: [(usize, usize); LANES],
        room: &mut [u16],
    ) -> [(usize, usize); LANES] {
        lanes.walk(input, cursors, |(row, end), &input| {
            let taken = self.step(row, input);
            room[*end..*end + COPIED]
                .copy_from_slice(bytemuck::cast_ref::<_, [u16; COPIED]>(taken));
            *end += usize::from(taken.length);
        })
    }

    /// Appends a lane's output, with each long output in the place of its reference.
    fn spell_out(&self, written: &[u16], output: &mut Vec<u16>) {
        let mut copied = 0;
        for byte in memchr::memchr_iter(LONG as u8, bytemuck::cast_slice(written)) {
            let place = byte / size_of::<u16>();
            if place >= copied && written[place] == LONG {
                output.extend_from_slice(&written[copied..place]);
                copied = place + REFERENCE;
                output.extend_from_slice(self.long_output(&written[place..copied]).unwrap_or(&[]));
            }
        }
        output.extend_from_slice(&written[copied..]);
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
        let columns: Vec<u16> = copy_of(columns)?;
        let last_column = usize::from(*columns.iter().max()?);
        let table = Table {
            columns,
            width: last_column + 1,
            cells: copy_of(cells)?,
            moves: copy_of(moves)?,
            long_outputs: copy_of(long_outputs)?,
        };
        let last_move = table.cells.iter().copied().fold(0, u32::max) as usize;
        let fits = |next: &Move| {
            next.row as usize + last_column < table.cells.len() && table.output_of(next).is_some()
        };
        let starts = last_column < table.cells.len();
        (starts && last_move < table.moves.len() && table.moves.iter().all(fits)).then_some(table)
    }
}

/// What a state writes at the end of a string, where it first reads `end` unless that is epsilon.
fn last_output(
    sequential: &Sequential,
    state: &State,
    end: Symbol,
    choices: &[u32],
) -> Option<[Text; 2]> {
    if end == Symbol::EPSILON {
        return Some([Text::EMPTY, state.final_output?]);
    }
    let last = sequential.moves.get(choices[end.index()] as usize)?;
    let held = sequential.states[last.target as usize].final_output?;
    Some([last.output, held])
}

/// The column of each input, for the forms whose steps do not check their input.
pub(super) struct Columns {
    /// Has room for any input, so that a step need not check it.
    pub padded: Box<[u16; 1 << 16]>,
    /// The number of inputs that can be read.
    pub input_count: usize,
    pub width: usize,
}

impl Columns {
    pub fn new(columns: &[u16]) -> Option<Columns> {
        let mut padded = vec![0; 1 << 16];
        padded.get_mut(..columns.len())?.copy_from_slice(columns);
        Some(Columns {
            padded: padded.try_into().ok()?,
            input_count: columns.len(),
            width: usize::from(*columns.iter().max()?) + 1,
        })
    }

    pub fn to_bytes(&self) -> &[u8] {
        bytemuck::cast_slice(&self.padded[..self.input_count])
    }
}

/// The items in some bytes, which need not be aligned.
pub fn copy_of<T: Pod>(bytes: &[u8]) -> Option<Vec<T>> {
    let items = bytes.chunks_exact(size_of::<T>());
    (items.remainder().is_empty()).then(|| items.map(bytemuck::pod_read_unaligned).collect())
}
