//! OpenFst's vector form with tropical weights: a header, symbol tables, and each state with its arcs.

use std::io::{BufRead, Write};

use rustc_hash::FxHashMap;

use crate::bytes::{Input, damaged};
use crate::draft::{Draft, Half, half_names, single_weight};
use crate::{Error, Result};
use diagnostics::{Diagnostic, Warning};
use fst::{Engine, Free, Graph, Network, PlainNetwork, StateId, Weight};

pub const MAGIC: [u8; 4] = 0x7EB2_FDD6_u32.to_le_bytes();
const SYMBOLS_MAGIC: [u8; 4] = 0x7EB2_FB74_u32.to_le_bytes();
const VERSION: u32 = 2;
const HAS_INPUT_SYMBOLS: u32 = 1;
const HAS_OUTPUT_SYMBOLS: u32 = 2;
/// Expanded and mutable, which every vector is.
const PROPERTIES: u64 = 3;
const ARC_BYTES: usize = 16;
/// The system takes whole blocks a third faster.
const BLOCK_BYTES: usize = 1 << 17;
/// Room is made for at most so many states before their bytes have come.
const MOST_BELIEVED: usize = 1 << 20;
/// Keys below this are found in an array.
const DENSE_KEYS: usize = 1 << 17;

/// What the numbers on one side of the arcs stand for.
#[derive(Clone, Default)]
struct Keys {
    dense: Vec<Option<Half>>,
    sparse: FxHashMap<u32, Half>,
    /// There is no table, so a number is the name of its symbol.
    are_names: bool,
}

impl Keys {
    fn read(engine: &Engine, input: &mut Input<impl BufRead>, draft: &mut Draft) -> Result<Keys> {
        if input.array()? != SYMBOLS_MAGIC {
            return Err(damaged("a symbol table"));
        }
        input.counted_text()?;
        let (_next_key, count) = (input.i64()?, input.i64()?);
        let (mut keys, mut size) = (Keys::default(), 0);
        for _ in 0..count {
            let name = input.counted_text()?.to_owned();
            let key = u32::try_from(input.i64()?).map_err(|_| damaged("the key of a symbol"))?;
            size += 1 + name.len();
            engine.check(size)?;
            keys.insert(
                key,
                if key == 0 {
                    Half::EPSILON
                } else {
                    draft.half(&name)?
                },
            );
        }
        Ok(keys)
    }

    fn insert(&mut self, key: u32, half: Half) {
        if key as usize >= DENSE_KEYS {
            self.sparse.insert(key, half);
            return;
        }
        self.dense
            .resize(self.dense.len().max(key as usize + 1), None);
        self.dense[key as usize] = Some(half);
    }

    #[inline]
    fn half(&mut self, key: u32, draft: &mut Draft) -> Result<Half> {
        match self.dense.get(key as usize) {
            Some(&Some(half)) => Ok(half),
            _ => self.rare_half(key, draft),
        }
    }

    fn rare_half(&mut self, key: u32, draft: &mut Draft) -> Result<Half> {
        let half = match self.sparse.get(&key) {
            Some(&half) => half,
            None if key == 0 => Half::EPSILON,
            None if self.are_names => draft.symbol(&key.to_string())?,
            None => return Err(damaged("an arc whose symbols are in the table")),
        };
        self.insert(key, half);
        Ok(half)
    }
}

/// In HFST's files the first table serves both sides.
pub fn read(
    engine: &Engine,
    input: &mut Input<impl BufRead>,
    is_hfst: bool,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Network> {
    let flags = read_kind(input)?;
    let (_properties, start, state_count, _arc_count) =
        (input.i64()?, input.i64()?, input.i64()?, input.i64()?);
    let state_count =
        StateId::try_from(state_count).map_err(|_| damaged("the number of states"))?;
    engine.check(state_count as usize)?;
    let mut draft = Draft::default();
    let mut uppers = Keys {
        are_names: true,
        ..Keys::default()
    };
    if flags & HAS_INPUT_SYMBOLS != 0 {
        uppers = Keys::read(engine, input, &mut draft)?;
    } else {
        let warning = Diagnostic::warning(
            Warning::DoubtfulFile,
            "the file has no symbol table, so each label's number is read as its name",
        );
        warnings.push(
            warning.with_help(
                "`fstcompile` keeps the tables with --keep_isymbols and --keep_osymbols",
            ),
        );
    }
    let mut lowers = match flags & HAS_OUTPUT_SYMBOLS {
        0 => uppers.clone(),
        _ if is_hfst => Keys::read(engine, input, &mut Draft::default()).map(|_| uppers.clone())?,
        _ => Keys::read(engine, input, &mut draft)?,
    };
    let room = MOST_BELIEVED.min(state_count as usize);
    let mut graph = Graph::with_capacity(room, room);
    for _ in 0..state_count {
        let [ending, low, high] = words(input.array::<12>()?);
        if high != 0 {
            return Err(damaged("the number of arcs"));
        }
        engine.check(state_count as usize + graph.all_arcs().len() + low as usize)?;
        input.records(low as usize, |bytes: [u8; ARC_BYTES]| {
            let [upper, lower, weight, target] = words(bytes);
            if target >= state_count {
                return Err(damaged("an arc to a state that exists"));
            }
            let halves = [
                uppers.half(upper, &mut draft)?,
                lowers.half(lower, &mut draft)?,
            ];
            if let Some(weight) = single_weight(weight)? {
                graph.push_arc(Half::label(halves), target, weight);
            }
            Ok(())
        })?;
        graph.close_state(single_weight(ending)?);
    }
    let start = match StateId::try_from(start) {
        Ok(start) if start < state_count => start,
        // Without a start there is no path.
        _ if start == -1 || start == 0 => {
            graph.close_state(None::<Free>);
            state_count
        }
        _ => return Err(damaged("a start state that exists")),
    };
    Ok(draft.finish_graph(graph, start))
}

#[inline(always)]
fn words<const BYTES: usize, const COUNT: usize>(bytes: [u8; BYTES]) -> [u32; COUNT] {
    std::array::from_fn(|index| u32::from_le_bytes(bytes.as_chunks().0[index]))
}

/// Reads the header as far as its flags.
fn read_kind(input: &mut Input<impl BufRead>) -> Result<u32> {
    if input.array()? != MAGIC {
        return Err(damaged("the start of a network"));
    }
    let shown = |text: &str| text.escape_debug().take(40).collect::<String>();
    let (form, arcs) = (shown(input.counted_text()?), shown(input.counted_text()?));
    if form != "vector" {
        return Err(Error::malformed(format!(
            "OpenFst's form `{form}` is not supported; `fstconvert --fst_type=vector` converts it"
        )));
    } else if arcs != "standard" {
        return Err(Error::malformed(format!(
            "OpenFst's arcs of type `{arcs}` are not supported; `fstmap --map_type=to_std` converts them"
        )));
    } else if input.u32()? != VERSION {
        return Err(damaged("version 2 of the vector form"));
    }
    input.u32()
}

/// Writes `bytes`, and the network after them.
pub fn write(
    engine: &Engine,
    network: &PlainNetwork,
    mut bytes: Vec<u8>,
    out: &mut dyn Write,
) -> Result<()> {
    let push_text = |bytes: &mut Vec<u8>, text: &str| {
        bytes.extend((text.len() as u32).to_le_bytes());
        bytes.extend(text.as_bytes());
    };
    let names = half_names(network)?;
    bytes.extend(MAGIC);
    push_text(&mut bytes, "vector");
    push_text(&mut bytes, "standard");
    bytes.extend(
        [VERSION, HAS_INPUT_SYMBOLS | HAS_OUTPUT_SYMBOLS]
            .map(u32::to_le_bytes)
            .as_flattened(),
    );
    bytes.extend(
        [PROPERTIES, 0, network.state_count() as u64, 0]
            .map(u64::to_le_bytes)
            .as_flattened(),
    );
    let table_start = bytes.len();
    bytes.extend(SYMBOLS_MAGIC);
    push_text(&mut bytes, "");
    bytes.extend([names.len() as u64; 2].map(u64::to_le_bytes).as_flattened());
    for (name, key) in names.iter().zip(0u64..) {
        push_text(&mut bytes, name);
        bytes.extend(key.to_le_bytes());
    }
    bytes.extend_from_within(table_start..);
    let bits = |weight: Weight| (weight.value() as f32).to_bits();
    for state in network.states() {
        let ending = network
            .final_weight(state)
            .map_or(f32::INFINITY.to_bits(), bits);
        let heading = [ending, network.arcs(state).len() as u32, 0];
        bytes.extend_from_slice(heading.map(u32::to_le_bytes).as_flattened());
        for (arc, weight) in network.weighted_arcs(state) {
            let [upper, lower] = Half::pair_of(arc.label);
            let fields = [upper.0, lower.0, bits(weight), arc.target];
            bytes.extend_from_slice(fields.map(u32::to_le_bytes).as_flattened());
        }
        if bytes.len() >= BLOCK_BYTES {
            engine.check(0)?;
            let whole = bytes.len() - bytes.len() % BLOCK_BYTES;
            out.write_all(bytes.drain(..whole).as_slice())?;
        }
    }
    Ok(out.write_all(&bytes)?)
}
