//! Writing optimized lookup.

use std::io::Write;

use super::packing::Slots;
use super::{INDEX_ENTRY_BYTES, NO_ADDRESS, NO_SYMBOL, TRANSITIONS};
use crate::draft::{Half, half_names};
use crate::{Error, Result};
use fst::flags::is_flag;
use fst::{Engine, PlainNetwork, StateId, Weight};

/// The symbols in the order of the file: epsilon, those that are read, flags, and the rest.
struct Numbering<'a> {
    names: Vec<&'a str>,
    input_count: u16,
    /// By half: its number, and the number under which its arcs are filed.
    numbers: Vec<(u16, u16)>,
}

impl<'a> Numbering<'a> {
    fn of(network: &'a PlainNetwork) -> Result<Self> {
        let names = half_names(network)?;
        let (mut is_read, mut is_written) = (vec![false; names.len()], vec![false; names.len()]);
        for arc in network.graph().all_arcs() {
            let [upper, lower] = Half::pair_of(arc.label);
            (is_read[upper.index()], is_written[lower.index()]) = (true, true);
        }
        let group = |half: usize| match names[half] {
            _ if half == Half::EPSILON.index() => Some(0),
            name if is_flag(name) => Some(2),
            // A letter that is not an input symbol would be taken for an unknown one.
            name if is_read[half] || network.has_unknown() && name.chars().count() == 1 => Some(1),
            _ => (is_written[half] || half >= Half::FIRST_NAMED.index()).then_some(3),
        };
        let mut order: Vec<(u8, usize)> = (0..names.len())
            .filter_map(|half| Some((group(half)?, half)))
            .collect();
        order.sort_unstable();
        let mut numbers = vec![(NO_SYMBOL, NO_SYMBOL); names.len()];
        for (&(group, half), number) in order.iter().zip(0..) {
            numbers[half] = (number, if group == 1 { number } else { 0 });
        }
        Ok(Numbering {
            input_count: order.partition_point(|&(group, _)| group < 2) as u16,
            names: order.iter().map(|&(_, half)| names[half]).collect(),
            numbers,
        })
    }

    /// Fills `arcs` with those of a state, in the order of the file.
    fn sort_arcs(&self, network: &PlainNetwork, state: StateId, arcs: &mut Vec<NumberedArc>) {
        arcs.clear();
        arcs.extend(network.weighted_arcs(state).map(|(arc, weight)| {
            let [(input, file), (output, _)] =
                Half::pair_of(arc.label).map(|half| self.numbers[half.index()]);
            NumberedArc {
                file,
                input,
                output,
                target: arc.target,
                weight,
            }
        }));
        // Inputs keep the order of their names, so only flags can be out of place.
        if !arcs.is_sorted_by_key(|arc| arc.file) {
            arcs.sort_by_key(|arc| arc.file);
        }
    }
}

struct NumberedArc {
    file: u16,
    input: u16,
    output: u16,
    target: StateId,
    weight: Weight,
}

fn bits(weight: Weight) -> u32 {
    if weight == Weight::ZERO {
        0
    } else {
        (weight.value() as f32).to_bits()
    }
}

pub fn write(
    engine: &Engine,
    network: &PlainNetwork,
    is_weighted: bool,
    out: &mut dyn Write,
) -> Result<()> {
    let numbering = Numbering::of(network)?;
    let (addresses, index) = lay_out(engine, network, &numbering, is_weighted)?;
    let counts = [
        u32::from(numbering.input_count) | (numbering.names.len() as u32) << 16,
        (index.len() / INDEX_ENTRY_BYTES) as u32,
        network.graph().size() as u32 + 1,
        network.state_count() as u32,
        network.stored_arc_count() as u32,
    ];
    // HFST writes these properties whatever the network is like, and its readers go by the first alone.
    let properties = [is_weighted.into(), 1, 1, 1, 0, 0, 0, 0, 0];
    let mut bytes: Vec<u8> = counts
        .into_iter()
        .chain(properties)
        .flat_map(u32::to_le_bytes)
        .collect();
    for name in &numbering.names {
        bytes.extend(name.bytes().chain([0]));
    }
    out.write_all(&bytes)?;
    out.write_all(&index)?;

    bytes.clear();
    let push = |bytes: &mut Vec<u8>, [input, output]: [u16; 2], target: u32, weight: Weight| {
        let fields = u64::from(input) | u64::from(output) << 16 | u64::from(target) << 32;
        bytes.extend_from_slice(&fields.to_le_bytes());
        if is_weighted {
            bytes.extend_from_slice(&bits(weight).to_le_bytes());
        }
    };
    let mut arcs = Vec::new();
    for state in network.states() {
        match network.final_weight(state) {
            Some(weight) => push(&mut bytes, [NO_SYMBOL; 2], 1, weight),
            None => push(&mut bytes, [NO_SYMBOL; 2], NO_ADDRESS, Weight::ZERO),
        }
        numbering.sort_arcs(network, state, &mut arcs);
        for arc in &arcs {
            let target = addresses[arc.target as usize];
            push(&mut bytes, [arc.input, arc.output], target, arc.weight);
        }
        if bytes.len() > 1 << 16 {
            out.write_all(&bytes)?;
            bytes.clear();
        }
    }
    push(&mut bytes, [NO_SYMBOL; 2], NO_ADDRESS, Weight::ZERO);
    Ok(out.write_all(&bytes)?)
}

/// The address of each state, and the index table. In the transition table, each state has a
/// heading and then its arcs.
fn lay_out(
    engine: &Engine,
    network: &PlainNetwork,
    numbering: &Numbering,
    is_weighted: bool,
) -> Result<(Vec<u32>, Vec<u8>)> {
    let (mut addresses, mut index, mut slots) = (Vec::new(), Vec::new(), Slots::default());
    let (mut arcs, mut files) = (Vec::new(), Vec::new());
    for state in network.states() {
        let heading = TRANSITIONS + (network.graph().arc_range(state).start as u32 + state);
        numbering.sort_arcs(network, state, &mut arcs);
        let runs = || arcs.chunk_by(|a, b| a.file == b.file);
        files.clear();
        files.extend(runs().map(|run| run[0].file));
        if files.len() < 2 && state != 0 {
            addresses.push(heading);
            continue;
        }
        engine.check(0)?;
        let address = slots.place(&files);
        let end = slots.last_address() + 2 + usize::from(numbering.input_count);
        if end >= TRANSITIONS as usize {
            return Err(Error::unwritable(
                "the network is too large for optimized lookup",
            ));
        }
        index.resize(end * INDEX_ENTRY_BYTES, u8::MAX);
        let mut set = |position: usize, symbol: u16, target: u32| {
            let entry = (u64::from(symbol) | u64::from(target) << 16).to_le_bytes();
            index[position * INDEX_ENTRY_BYTES..][..INDEX_ENTRY_BYTES]
                .copy_from_slice(&entry[..INDEX_ENTRY_BYTES]);
        };
        if let Some(weight) = network.final_weight(state) {
            let ending = if is_weighted { bits(weight) } else { 1 };
            set(address, NO_SYMBOL, ending);
        }
        let mut first = heading + 1;
        for run in runs() {
            set(address + 1 + usize::from(run[0].file), run[0].file, first);
            first += run.len() as u32;
        }
        addresses.push(address as u32);
    }
    Ok((addresses, index))
}
