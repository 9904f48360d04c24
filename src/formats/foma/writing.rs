//! Writing foma's format. Rows are formatted and compressed in parallel, a stretch of states each.

use std::fmt::Write as _;
use std::io::{self, Write};
use std::ops::Range;

use super::gzip::{Block, Stream};
use super::{CMATRIX, END, FIRST_LINE, PROPERTIES, SIGMA, STATES};
use crate::draft::{Half, SPECIAL_NAMES};
use crate::{Error, Result, Stored};
use diagnostics::{Diagnostic, Warning};
use fst::{Engine, PlainNetwork, StateId, parallel};
use lookup::EditCosts;

const ROWS_PER_BLOCK: usize = 1 << 14;
/// Bounds the memory for blocks that wait to be written.
const BLOCKS_PER_BATCH: usize = 64;
/// foma reads a line into a buffer of 4096 bytes.
const MAX_SYMBOL_BYTES: usize = 4000;

/// foma keeps a symbol's number in a signed 16 bits, and a name in 40 bytes.
const MAX_READABLE_SYMBOLS: usize = i16::MAX as usize + 1 - Half::FIRST_NAMED.0 as usize;
const MAX_READABLE_NAME: usize = 39;

/// What foma would lose of a network that we can read back whole.
fn loss_in_foma(stored: &Stored) -> Option<Diagnostic> {
    let message = if stored.network.symbols().len() > MAX_READABLE_SYMBOLS {
        format!(
            "foma and flookup cannot use more than {MAX_READABLE_SYMBOLS} symbols, and this network has {}",
            stored.network.symbols().len()
        )
    } else if stored.name.len() > MAX_READABLE_NAME || stored.name.contains(' ') {
        format!("foma will cut the name `{}` short", stored.name)
    } else {
        return None;
    };
    Some(
        Diagnostic::warning(Warning::LostInFile, message)
            .with_help("retra reads the file back whole"),
    )
}

pub fn write(
    engine: &Engine,
    networks: &[Stored],
    out: &mut dyn Write,
    warnings: &mut Vec<Diagnostic>,
) -> Result<()> {
    warnings.extend(networks.iter().filter_map(loss_in_foma));
    let mut stream = Stream::new(out)?;
    for stored in networks {
        write_pieces(
            engine,
            stored,
            |text, are_rows| {
                if are_rows {
                    Ok(Block::of_rows(&text))
                } else {
                    Block::new(&text)
                }
            },
            |block| stream.append(block),
        )?;
    }
    Ok(stream.finish()?)
}

/// One network, not compressed.
pub fn write_text(engine: &Engine, stored: &Stored, out: &mut dyn Write) -> Result<()> {
    write_pieces(
        engine,
        stored,
        |text, _| Ok(text),
        |text| out.write_all(&text),
    )
}

/// Gives the text in pieces to `pack`, which is told whether they are rows, on any thread, and what that makes to `emit`, in order.
fn write_pieces<Piece: Send>(
    engine: &Engine,
    stored: &Stored,
    pack: fn(Vec<u8>, bool) -> io::Result<Piece>,
    mut emit: impl FnMut(Piece) -> io::Result<()>,
) -> Result<()> {
    let stored = &Stored {
        network: engine.unweighted_in_its_shape(&stored.network)?,
        ..stored.clone()
    };
    let network = engine.expand(&stored.network)?;
    // The heading counts the paths, which takes as long as many rows.
    let pieces = Vec::from_iter(
        [None]
            .into_iter()
            .chain(stretches(&network).into_iter().map(Some)),
    );
    let piece = |states: &Option<Range<StateId>>| -> Result<Piece> {
        Ok(match states {
            None => pack(heading(stored, &network)?.into_bytes(), false)?,
            Some(states) => pack(rows(&network, states.clone()), true)?,
        })
    };
    for batch in pieces.chunks(BLOCKS_PER_BATCH) {
        engine.check(0)?;
        let packed = match batch.len() {
            ..=2 => batch.iter().map(piece).collect(),
            _ => parallel::map(batch, piece),
        };
        for piece in packed {
            emit(piece?)?;
        }
    }
    let mut ending = String::from("-1 -1 -1 -1 -1\n");
    if let Some(costs) = &stored.costs {
        engine.check(network.symbol_count().pow(2))?;
        ending += &matrix(&network, costs);
    }
    Ok(emit(pack(format!("{ending}{END}\n").into_bytes(), false)?)?)
}

/// Everything up to the first row.
fn heading(stored: &Stored, network: &PlainNetwork) -> Result<String> {
    let mut text = format!(
        "{FIRST_LINE}\n{PROPERTIES}\n{}\n{SIGMA}\n",
        properties(stored, network)?
    );
    let special = &SPECIAL_NAMES[..if network.has_unknown() { 3 } else { 1 }];
    let named = network.symbols().zip(Half::FIRST_NAMED.0..);
    for (name, number) in special.iter().copied().zip(0..).chain(named) {
        let is_reserved = number >= Half::FIRST_NAMED.0 && SPECIAL_NAMES.contains(&name);
        if is_reserved
            || name.len() > MAX_SYMBOL_BYTES
            || name.contains('\0')
            || (name != "\n" && name.contains('\n'))
        {
            let name: String = name.chars().take(40).collect();
            return Err(Error::unwritable(format!(
                "foma's format cannot hold the symbol {name:?}; save to a name that ends in .retra"
            )));
        }
        let _ = writeln!(text, "{number} {name}");
    }
    Ok(text + STATES + "\n")
}

fn properties(stored: &Stored, network: &PlainNetwork) -> Result<String> {
    const CYCLIC: i64 = -1;
    const TOO_MANY_PATHS: i64 = -2;
    /// Not known to be complete or sorted in foma's order.
    const EXTRAS: u8 = 2;
    if stored
        .name
        .contains(|character: char| character.is_control())
    {
        return Err(Error::unwritable(format!(
            "foma's format cannot hold the name {:?}",
            stored.name
        )));
    }
    let (arcs, states) = (network.stored_arc_count(), network.state_count());
    let rows = 1 + network
        .states()
        .map(|state| network.arcs(state).len().max(1))
        .sum::<usize>();
    let finals = network
        .states()
        .filter(|&state| network.is_final(state))
        .count();
    let paths = stored
        .network
        .path_count()
        .map_or(CYCLIC, |count| count.try_into().unwrap_or(TOO_MANY_PATHS));
    let arity = if network.is_acceptor() { 1 } else { 2 };
    let [deterministic, minimal, epsilon_free, loop_free] = [
        stored.network.is_deterministic(),
        network.is_minimal(),
        !network.has_epsilons(),
        network.is_minimal() && paths != CYCLIC,
    ]
    .map(u8::from);
    let name = name_in_file(&stored.name);
    Ok(format!(
        "{arity} {arcs} {states} {rows} {finals} {paths} {deterministic} {minimal} {minimal} {epsilon_free} {loop_free} {EXTRAS} {name}"
    ))
}

pub fn name_in_file(name: &str) -> &str {
    if name.is_empty() { "net" } else { name }
}

/// Cuts the states into stretches of about [`ROWS_PER_BLOCK`] rows.
fn stretches(network: &PlainNetwork) -> Vec<Range<StateId>> {
    let (mut stretches, mut start, mut rows) = (Vec::new(), 0, 0);
    for state in network.states() {
        rows += network.arcs(state).len().max(1);
        if rows >= ROWS_PER_BLOCK || state + 1 == network.states().end {
            stretches.push(start..state + 1);
            (start, rows) = (state + 1, 0);
        }
    }
    stretches
}

/// A row is `upper lower target`, without `lower` if it is the same. The first row of a state has
/// the state before it and whether it is final after it.
fn rows(network: &PlainNetwork, states: Range<StateId>) -> Vec<u8> {
    let mut text = Vec::with_capacity(16 * ROWS_PER_BLOCK.min(network.graph().size()));
    for state in states {
        let ending: &[u8; 3] = if network.is_final(state) {
            b" 1\n"
        } else {
            b" 0\n"
        };
        push_number(&mut text, state);
        if network.arcs(state).is_empty() {
            text.extend_from_slice(b"-1 -1");
            text.extend_from_slice(ending);
        }
        for (index, arc) in network.arcs(state).iter().enumerate() {
            let [upper, lower] = Half::pair_of(arc.label);
            push_number(&mut text, upper.0);
            if upper != lower {
                push_number(&mut text, lower.0);
            }
            push_number(&mut text, arc.target);
            text.pop();
            match index {
                0 => text.extend_from_slice(ending),
                _ => text.push(b'\n'),
            }
        }
    }
    text
}

/// Appends a number and a space. Short numbers go through a register, as a copy of unknown length
/// would take most of the time of saving.
#[inline(always)]
fn push_number(text: &mut Vec<u8>, number: u32) {
    const ZEROS: u64 = u64::from_le_bytes(*b"0000000 ");
    if number >= 10_000_000 {
        text.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
        return text.push(b' ');
    }
    let (high, low) = (
        DIGITS[number as usize / 10_000],
        DIGITS[number as usize % 10_000],
    );
    let digits = u64::from(high >> 8) | u64::from(low) << 24;
    let padding = (digits | 1 << 48).trailing_zeros() / 8;
    text.extend_from_slice(&((digits | ZEROS) >> (8 * padding)).to_le_bytes());
    text.truncate(text.len() - padding as usize);
}

/// The four digits of each number, a byte for each, from the lowest byte on.
static DIGITS: [u32; 10_000] = {
    let (mut digits, mut number) = ([0; 10_000], 1);
    while number < digits.len() {
        digits[number] = digits[number / 10] >> 8 | (number as u32 % 10) << 24;
        number += 1;
    }
    digits
};

/// A cost for each pair of symbol numbers, the word's first.
fn matrix(network: &PlainNetwork, costs: &EditCosts) -> String {
    let names: Vec<&str> = ["", SPECIAL_NAMES[1], SPECIAL_NAMES[2]]
        .into_iter()
        .chain(network.symbols())
        .collect();
    let mut text = format!("{CMATRIX}\n");
    for word in &names {
        text.extend(
            names
                .iter()
                .map(|input| format!("{}\n", costs.cost(word, input))),
        );
    }
    text
}

#[cfg(test)]
mod tests {
    #[test]
    fn numbers_of_every_length_are_written_as_the_standard_library_does() {
        let around_powers = (0..10).flat_map(|power| [-1, 0, 1].map(|by| 10i64.pow(power) + by));
        for number in around_powers.chain((0..20_000_000).step_by(997)) {
            let mut text = b"x".to_vec();
            super::push_number(&mut text, number as u32);
            assert_eq!(text, format!("x{number} ").as_bytes());
        }
    }
}
