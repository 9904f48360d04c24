//! A smaller form of a table in which each output follows from the output before it, its own input and
//! the next input.
//!
//! Such a table needs a state for nearly every pair of an output and an input. Here two neighbouring
//! inputs pick a *function*, and that maps the last output to the next. The functions are few, so both
//! arrays stay in the cache, and the first load does not wait for the step before.

use std::cell::Cell;

use rustc_hash::FxHashSet;

use super::END;
use super::lanes::{LANES, Lanes};
use super::table::{Columns, Table, copy_of};
use fst::Sequences;

pub struct Window {
    pub(super) columns: Columns,
    /// For each column and each next column, where its function begins in `outputs`.
    functions: Vec<u32>,
    /// Each function, as its value for every last output.
    outputs: Vec<u16>,
    output_bound: u16,
}

/// A state of the table just after it has read an input, and that input's output if it is written.
type Place = (usize, Option<u16>);

/// For each column, the output of the input before it and the place that it leads to. `None` unless the
/// table then holds back at most that column's own output.
fn moves(table: &Table, (state, written): Place) -> impl Iterator<Item = Option<(u16, Place)>> {
    table.row(state).map(move |taken| {
        let (target, output) = taken?;
        match (written, output) {
            (Some(first), []) | (None, &[first]) => Some((first, (target, None))),
            (Some(first), &[second]) | (None, &[first, second]) => {
                Some((first, (target, Some(second))))
            }
            _ => None,
        }
    })
}

/// The place after each column and the output before it, if there is always just one.
fn places(table: &Table, output_bound: usize) -> Option<Vec<Option<Place>>> {
    let start = (0, Some(END));
    let mut places = vec![None; table.width * output_bound];
    places[..output_bound].fill(Some(start));
    let (mut seen, mut waiting) = (FxHashSet::from_iter([start]), vec![start]);
    while let Some(place) = waiting.pop() {
        for (column, taken) in moves(table, place).enumerate() {
            let (output, next) = taken?;
            match places[column * output_bound + usize::from(output)].replace(next) {
                Some(known) if known != next => return None,
                None if seen.insert(next) => waiting.push(next),
                _ => {}
            }
        }
    }
    Some(places)
}

impl Window {
    /// `None` if the table is not of this kind, or is smaller than its window would be.
    pub fn new(table: &Table) -> Option<Window> {
        let (width, output_bound) = (table.width, table.output_bound());
        // In pairs of bytes. A cell of the table has two.
        let room = width * table.height() * 2;
        let room = room
            .checked_sub(2 * width * width)
            .filter(|&room| room > width * usize::from(output_bound))?;
        let (mut functions, mut all) = (Vec::new(), Sequences::default());
        for places in places(table, output_bound.into())?.chunks(output_bound.into()) {
            let mut distinct: Vec<Place> = places.iter().flatten().copied().collect();
            distinct.sort_unstable();
            distinct.dedup();
            let rank = |place: &Option<Place>| distinct.binary_search(place.as_ref()?).ok();
            let ranks = Vec::from_iter(places.iter().map(|place| rank(place).unwrap_or(0)));
            let mut rows: Vec<_> = distinct.iter().map(|&place| moves(table, place)).collect();
            // A function is first told by its values at the distinct places, which are few.
            let (mut brief, mut starts) = (Sequences::default(), Vec::new());
            for _ in 0..width {
                let values: Vec<u32> = rows
                    .iter_mut()
                    .map(|row| Some(row.next()??.0.into()))
                    .collect::<Option<_>>()?;
                let number = brief.number(&values) as usize;
                if number == starts.len() {
                    let function: Vec<u32> = ranks.iter().map(|&rank| values[rank]).collect();
                    starts.push(all.number(&function).checked_mul(output_bound.into())?);
                }
                functions.push(starts[number]);
            }
            if all.len() * usize::from(output_bound) > room {
                return None;
            }
        }
        let outputs = (0..all.len() as u32)
            .flat_map(|number| all.get(number))
            .map(|&output| output as u16)
            .collect();
        Some(Window {
            columns: Columns::new(&table.columns)?,
            functions,
            outputs,
            output_bound,
        })
    }

    /// Every symbol that it writes is lower than this.
    pub fn output_bound(&self) -> usize {
        self.output_bound.into()
    }

    /// Replaces a stream of strings, each followed by [`END`], with their outputs.
    pub fn run(&self, stream: &mut [u16]) {
        if let Some(last) = stream.len().checked_sub(1) {
            self.write_late(stream);
            stream.copy_within(1.., 0);
            stream[last] = END;
        }
    }

    /// Writes each output in the place of the next input.
    // Inlined, the lanes' states lose their registers.
    #[inline(never)]
    fn write_late(&self, stream: &mut [u16]) {
        let lanes = Lanes::of(stream);
        let stream = Cell::from_mut(stream).as_slice_of_cells();
        let (columns, width) = (&*self.columns.padded, self.columns.width);
        let (functions, outputs) = (&self.functions[..], &self.outputs[..]);
        lanes.walk(
            stream,
            [(0, 0); LANES],
            |(row, output): &mut (usize, usize), symbol| {
                let column = usize::from(columns[usize::from(symbol.get())]);
                let next = outputs[functions[*row + column] as usize + *output];
                symbol.set(next);
                (*row, *output) = (column * width, next.into());
            },
        );
    }

    /// Its arrays, in the machine's byte order.
    pub fn to_bytes(&self) -> [&[u8]; 4] {
        [
            self.columns.to_bytes(),
            bytemuck::cast_slice(&self.functions),
            bytemuck::cast_slice(&self.outputs),
            bytemuck::bytes_of(&self.output_bound),
        ]
    }

    /// `None` unless every step on every input stays inside the arrays.
    pub fn from_bytes([columns, functions, outputs, bound]: [&[u8]; 4]) -> Option<Window> {
        let loaded = Window {
            columns: Columns::new(&copy_of(columns)?)?,
            functions: copy_of(functions)?,
            outputs: copy_of(outputs)?,
            output_bound: u16::from_ne_bytes(bound.try_into().ok()?),
        };
        let fits = loaded.functions.len() == loaded.columns.width.pow(2)
            && loaded.functions.iter().copied().fold(0, u32::max) as usize + loaded.output_bound()
                <= loaded.outputs.len()
            && loaded.outputs.iter().copied().fold(0, u16::max) < loaded.output_bound;
        fits.then_some(loaded)
    }
}
