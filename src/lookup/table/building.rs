//! Laying a network out as a table, in time linear in its size.
//!
//! States are placed depth first, so that the rest of a word tends to follow in memory. A state
//! that offers no choice and reads nothing gets no cells: its output joins that of the arc into it.

use rustc_hash::FxHashMap;

use super::lookahead::Lookaheads;
use super::reading::Reading;
use super::{Cell, Output, Region, SHORT_TEXT, Table};
use crate::Style;
use crate::tokenizer::input_symbols;
use fst::flags::{FlagTable, Operation};
use fst::{
    Arc, Engine, Error, Label, Network, PlainNetwork, Result, Side, StateId, Symbol, Weight,
};

/// How many forced arcs one cell may take in; it keeps the work linear.
const MAX_JOINED: usize = 16;
const UNPLACED: u32 = u32::MAX;

impl Table {
    pub fn new(engine: &Engine, network: &Network, side: Side, style: Style) -> Result<Table> {
        let network = if style.follows_hfst {
            &engine.as_built().with_plain_clearing(network)?
        } else {
            network
        };
        Table::of_plain(engine, &engine.expand(network)?, side, style)
    }

    pub fn of_plain(
        engine: &Engine,
        network: &PlainNetwork,
        side: Side,
        style: Style,
    ) -> Result<Table> {
        let flag_table = FlagTable::new(network);
        let mut flags: Vec<Operation> = Vec::new();
        let free_keys = (0..network.symbol_count())
            .map(Symbol::from_index)
            .map(|symbol| match flag_table.operation(symbol) {
                Some(flag) if style.obey_flags => {
                    flags.push(if style.follows_hfst {
                        flag.as_in_hfst()
                    } else {
                        flag
                    });
                    Some(flags.len() as u16)
                }
                Some(_) => Some(0),
                None => (symbol == Symbol::EPSILON).then_some(0),
            });
        let reading = Reading::new(network, side, free_keys.collect());
        let lookaheads = Lookaheads::new(&reading);
        let mut texts = Texts::new(&reading, style);
        let (cells, weights) = lay_out(engine, &reading, &lookaheads, &mut texts)?;
        Ok(Table {
            cells: Region::Owned(cells),
            weights: Region::Owned(weights),
            texts: Region::Owned(texts.finish()?),
            inputs: input_symbols(network, side),
            groups: lookaheads.groups,
            flags,
            feature_count: flag_table.feature_count(),
        })
    }
}

fn lay_out(
    engine: &Engine,
    reading: &Reading,
    lookaheads: &Lookaheads,
    texts: &mut Texts,
) -> Result<(Vec<Cell>, Vec<i64>)> {
    let network = reading.network;
    let mut positions = vec![UNPLACED; network.state_count()];
    let mut cells: Vec<Cell> = Vec::with_capacity(positions.len() + network.stored_arc_count());
    let (mut pending, mut weights) = (vec![0], Vec::new());
    let mut ordered: Vec<(Arc, Weight)> = Vec::new();
    while let Some(state) = pending.pop() {
        if positions[state as usize] != UNPLACED {
            continue;
        }
        engine.check(cells.len())?;
        positions[state as usize] = u32::try_from(cells.len()).map_err(|_| too_large())?;
        let arcs = network.arcs(state);
        ordered.clear();
        ordered.extend(network.weighted_arcs(state));
        ordered.sort_by_key(|(arc, _)| reading.input(arc));
        let free_count = ordered.partition_point(|(arc, _)| reading.input(arc).is_none());
        let is_on_cycle = lookaheads.is_on_free_cycle[state as usize];
        cells.push(Cell::heading(
            lookaheads.of_reading_arcs(reading, state),
            network.is_final(state),
            is_on_cycle,
            free_count,
            arcs.len() - free_count,
        ));
        let mut note_weight =
            |weight: Weight| weights.extend(network.has_weights().then_some(weight.millionths()));
        note_weight(network.final_weight(state).unwrap_or_default());
        for (arc, weight) in &ordered {
            let (output, target, joined_weight) = texts.follow(arc, &lookaheads.is_on_free_cycle);
            note_weight(*weight + joined_weight);
            cells.push(Cell {
                guard: lookaheads.of_state[target as usize] | u64::from(reading.key(arc)),
                target,
                output,
            });
            if positions[target as usize] == UNPLACED {
                pending.push(target);
            }
        }
    }
    let mut rest = &mut cells[..];
    while let Some((heading, after)) = rest.split_first_mut() {
        let (arcs, after) = after.split_at_mut((heading.target + heading.output.0) as usize);
        arcs.iter_mut()
            .for_each(|arc| arc.target = positions[arc.target as usize]);
        rest = after;
    }
    Ok((cells, weights))
}

fn too_large() -> Error {
    Error::Unsuitable("the network is too large for a lookup table".into())
}

/// The outputs of arcs, each stored once.
struct Texts<'a> {
    reading: &'a Reading<'a>,
    style: Style,
    bytes: Vec<u8>,
    /// By output symbol, unless the style writes both sides.
    of_symbol: Vec<Option<Output>>,
    of_label: FxHashMap<Label, Output>,
    of_joined: FxHashMap<(u128, usize), Output>,
}

impl<'a> Texts<'a> {
    fn new(reading: &'a Reading, style: Style) -> Self {
        let of_symbol = vec![None; reading.network.symbol_count()];
        let (of_label, of_joined) = Default::default();
        Texts {
            reading,
            style,
            bytes: Vec::new(),
            of_symbol,
            of_label,
            of_joined,
        }
    }

    /// The output of an arc with the forced arcs after it, the state that they reach, and their weight.
    #[inline]
    fn follow(&mut self, arc: &Arc, is_on_free_cycle: &[bool]) -> (Output, StateId, Weight) {
        match self.reading.forced_arc(arc.target) {
            Some(_) => self.join(arc, is_on_free_cycle),
            None => (self.of(arc.label), arc.target, Weight::ZERO),
        }
    }

    #[inline(never)]
    fn join(&mut self, arc: &Arc, is_on_free_cycle: &[bool]) -> (Output, StateId, Weight) {
        let reading = self.reading;
        // The search must meet the state that marks a cycle.
        let forced_arc = |state| {
            reading
                .forced_arc(state)
                .filter(|_| !is_on_free_cycle[state as usize])
        };
        let (first, mut target) = (self.of(arc.label), arc.target);
        // The text is gathered in a number, first byte lowest.
        let (mut text, mut length) = (0u128, 0);
        let mut append = |bytes: &[u8], output: Output| {
            let (start, more) = output.split();
            let end = Some(length + more as usize).filter(|&end| end <= SHORT_TEXT)?;
            for (&byte, at) in bytes[start..].iter().zip(length..end) {
                text |= u128::from(byte) << (8 * at);
            }
            length = end;
            Some(())
        };
        if forced_arc(target).is_none() || append(&self.bytes, first).is_none() {
            return (first, target, Weight::ZERO);
        }
        let mut joined_weight = Weight::ZERO;
        for _ in 0..MAX_JOINED {
            let Some((next, weight)) = forced_arc(target) else {
                break;
            };
            let more = self.of(next.label);
            if append(&self.bytes, more).is_none() {
                break;
            }
            (target, joined_weight) = (next.target, joined_weight + weight);
        }
        let stored = self.of_joined.entry((text, length));
        (
            *stored.or_insert_with(|| store(&mut self.bytes, &text.to_le_bytes()[..length], false)),
            target,
            joined_weight,
        )
    }

    #[inline(always)]
    fn of(&mut self, label: Label) -> Output {
        let known = self.of_symbol[label.side(self.reading.side.opposite()).index()];
        match known {
            Some(output) if label != Label::IDENTITY => output,
            _ => self.find_or_store(label),
        }
    }

    #[cold]
    fn find_or_store(&mut self, label: Label) -> Output {
        let (network, style, bytes) = (self.reading.network, self.style, &mut self.bytes);
        let symbol = label.side(self.reading.side.opposite());
        let store_spaced = |bytes, text| store(bytes, style.spaced(text).as_bytes(), false);
        if label == Label::IDENTITY || style.print_pairs {
            return *self.of_label.entry(label).or_insert_with(|| match label {
                Label::IDENTITY => store(bytes, if style.print_space { b" " } else { b"" }, true),
                _ => store_spaced(bytes, style.pair(network, label)),
            });
        }
        *self.of_symbol[symbol.index()]
            .get_or_insert_with(|| store_spaced(bytes, style.symbol(network, symbol)))
    }

    fn finish(mut self) -> Result<Vec<u8>> {
        if self.bytes.len() >> (u32::BITS - Output::KIND_BITS) != 0 {
            return Err(too_large());
        }
        self.bytes.extend([0; SHORT_TEXT]);
        Ok(self.bytes)
    }
}

fn store(bytes: &mut Vec<u8>, text: &[u8], echoes: bool) -> Output {
    let start = bytes.len() as u32;
    let kind = match text.len() {
        _ if echoes => Output::ECHO,
        length @ ..=SHORT_TEXT => length as u32,
        _ => Output::LONG,
    };
    if kind as usize > SHORT_TEXT {
        bytes.extend((text.len() as u32).to_le_bytes());
    }
    bytes.extend_from_slice(text);
    Output(start << Output::KIND_BITS | kind)
}
