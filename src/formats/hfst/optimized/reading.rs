//! Reading optimized lookup back into states and arcs.

use std::io::BufRead;

use super::{INDEX_ENTRY_BYTES, NO_ADDRESS, NO_SYMBOL, TRANSITIONS};
use crate::Result;
use crate::bytes::{Input, damaged};
use crate::draft::{Draft, Half, single_weight};
use fst::flags::is_flag;
use fst::{Engine, Graph, Network, StateId, Weight};

struct Transition {
    input: u16,
    output: u16,
    target: u32,
    weight_bits: u32,
}

#[derive(Default)]
struct Tables {
    is_weighted: bool,
    index: Vec<u8>,
    transitions: Vec<u8>,
    transition_count: usize,
    halves: Vec<Half>,
    /// By symbol, the symbol under which its arcs are filed.
    files: Vec<u16>,
}

pub fn read(engine: &Engine, input: &mut Input<impl BufRead>) -> Result<Network> {
    let mut draft = Draft::default();
    let tables = Tables::read(engine, input, &mut draft)?;
    // The entries of each address, as a list: the first, and after each the next. 0 ends it.
    let mut firsts = vec![0u32; tables.index_count()];
    let mut nexts = vec![0u32; tables.index_count()];
    for (position, next) in nexts.iter_mut().enumerate().rev() {
        if let Some((symbol, _)) = tables.index_entry(position)
            && symbol != NO_SYMBOL
            && let Some(address) = position.checked_sub(1 + usize::from(symbol))
        {
            *next = std::mem::replace(&mut firsts[address], position as u32);
        }
    }

    // One more than the number of the state at each address, so that untouched memory says "none".
    let mut numbers = vec![0 as StateId; tables.index_count() + tables.transition_count];
    let mut addresses = vec![0];
    numbers[tables.slot(0).ok_or_else(|| damaged("a start state"))?] = 1;
    let mut graph = Graph::with_capacity(0, tables.transition_count);
    while let Some(&address) = addresses.get(graph.state_count()) {
        let mut add_arcs = |first: u32, file: Option<u16>| -> Result<()> {
            for arc in (first..NO_ADDRESS).map(|address| tables.transition(address)) {
                let Some(arc) = arc.filter(|arc| tables.belongs(arc, file)) else {
                    break;
                };
                let half = |symbol: u16| tables.halves.get(usize::from(symbol)).copied();
                let halves = half(arc.input)
                    .zip(half(arc.output))
                    .ok_or_else(|| damaged("an arc with known symbols"))?;
                let number = &mut numbers[tables
                    .slot(arc.target)
                    .ok_or_else(|| damaged("an arc to a state that exists"))?];
                if *number == 0 {
                    addresses.push(arc.target);
                    *number = addresses.len() as StateId;
                }
                if let Some(weight) = single_weight(arc.weight_bits)? {
                    graph.push_arc(Half::label(halves.into()), *number - 1, weight);
                }
            }
            Ok(engine.check(graph.size())?)
        };
        if address >= TRANSITIONS {
            add_arcs(address + 1, None)?;
        } else {
            let mut position = firsts[address as usize] as usize;
            while position != 0
                && let Some((symbol, first)) = tables.index_entry(position)
            {
                add_arcs(first, Some(symbol))?;
                position = nexts[position] as usize;
            }
        }
        graph.close_state(tables.final_weight(address)?);
    }
    drop((tables, firsts, nexts, numbers));
    Ok(draft.finish_graph(graph, 0))
}

impl Tables {
    fn read(engine: &Engine, input: &mut Input<impl BufRead>, draft: &mut Draft) -> Result<Tables> {
        let header = (0..14).map(|_| input.u32()).collect::<Result<Vec<u32>>>()?;
        let (symbol_count, index_count, transition_count) =
            (header[0] >> 16, header[1] as usize, header[2] as usize);
        if header[5..].iter().any(|&switch| switch > 1) {
            return Err(damaged("the header of optimized lookup"));
        }
        // Most of the index table may be blank.
        engine.check(index_count / 8 + transition_count)?;
        let mut tables = Tables {
            is_weighted: header[5] == 1,
            transition_count,
            ..Tables::default()
        };
        for number in 0..symbol_count as u16 {
            let name = input.terminated_text()?;
            tables.files.push(if is_flag(name) { 0 } else { number });
            tables.halves.push(if number == 0 || name.is_empty() {
                Half::EPSILON
            } else {
                draft.half(name)?
            });
        }
        tables.index = input.copied(index_count * INDEX_ENTRY_BYTES)?;
        tables.transitions = input.copied(transition_count * tables.transition_bytes())?;
        Ok(tables)
    }

    fn transition_bytes(&self) -> usize {
        if self.is_weighted { 12 } else { 8 }
    }

    fn index_count(&self) -> usize {
        self.index.len() / INDEX_ENTRY_BYTES
    }

    /// A number for each address that exists.
    #[inline]
    fn slot(&self, address: u32) -> Option<usize> {
        let (position, start, count) = match address.checked_sub(TRANSITIONS) {
            Some(position) => (position, self.index_count(), self.transition_count),
            None => (address, 0, self.index_count()),
        };
        ((position as usize) < count).then_some(start + position as usize)
    }

    #[inline]
    fn index_entry(&self, position: usize) -> Option<(u16, u32)> {
        let entries = self.index.as_chunks::<INDEX_ENTRY_BYTES>().0;
        let [low, high, target @ ..] = *entries.get(position)?;
        Some((u16::from_le_bytes([low, high]), u32::from_le_bytes(target)))
    }

    #[inline]
    fn transition(&self, address: u32) -> Option<Transition> {
        let start = address.checked_sub(TRANSITIONS)? as usize * self.transition_bytes();
        let (fields, rest) = self.transitions.get(start..)?.split_first_chunk()?;
        let fields = u64::from_le_bytes(*fields);
        let weight_bits = if self.is_weighted {
            u32::from_le_bytes(*rest.first_chunk()?)
        } else {
            0
        };
        Some(Transition {
            input: fields as u16,
            output: (fields >> 16) as u16,
            target: (fields >> 32) as u32,
            weight_bits,
        })
    }

    /// Whether an arc goes on a run of one state, which is filed under one symbol if that is given.
    #[inline]
    fn belongs(&self, arc: &Transition, file: Option<u16>) -> bool {
        arc.input != NO_SYMBOL
            && file.is_none_or(|file| self.files.get(usize::from(arc.input)) == Some(&file))
    }

    fn final_weight(&self, address: u32) -> Result<Option<Weight>> {
        let bits = match self.transition(address) {
            Some(entry) => {
                (entry.input == NO_SYMBOL && entry.target == 1).then_some(entry.weight_bits)
            }
            None => {
                let entry = self
                    .index_entry(address as usize)
                    .filter(|&(symbol, target)| symbol == NO_SYMBOL && target != NO_ADDRESS);
                entry.map(|(_, target)| if self.is_weighted { target } else { 0 })
            }
        };
        bits.map_or(Ok(None), single_weight)
    }
}
