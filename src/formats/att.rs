//! AT&T text: a line `source target upper lower` for each arc, and `state` for each final state.

use std::io::Write;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::draft::{Draft, Half, SPECIAL_NAMES, unused_symbols};
use super::escapes::{escape, unescape};
use super::{Error, Result};
use crate::fst::{Engine, Network, PlainNetwork, StateId};

/// How epsilon is written, unless the user chooses another name.
pub const ATT_EPSILON: &str = "@0@";
const NETWORK_SEPARATOR: &str = "--";
const HEADER_WORDS: [&str; 6] = ["source", "src", "from", "state", "start", "origin"];

type Fields<'a> = SmallVec<[&'a str; 6]>;

/// Reads the networks of a file as they are written. Weights are dropped.
pub fn read_att(engine: &Engine, text: &str, epsilon: &str) -> Result<Vec<Network>> {
    let mut networks = Vec::new();
    let mut reader = Reader::new(text, epsilon);
    let (mut start, mut is_first_row) = (0, true);
    let ends = memchr::memchr_iter(b'\n', text.as_bytes()).chain([text.len()]);
    for (index, end) in ends.enumerate() {
        let line = &text[start..end];
        start = end + 1;
        if reader.plain_arc(line).is_none() {
            if line.trim() == NETWORK_SEPARATOR {
                networks.push(reader.finish(engine)?);
            } else if line.trim().is_empty() {
                continue;
            } else if !(is_first_row && is_header(line)) {
                reader
                    .any_row(line)
                    .map_err(|error| error.at_line(index + 1))?;
            }
        }
        is_first_row = false;
    }
    networks.push(reader.finish(engine)?);
    Ok(networks)
}

fn is_header(line: &str) -> bool {
    let words: Fields = line.split_whitespace().collect();
    words.len() >= 3
        && HEADER_WORDS
            .iter()
            .any(|word| words[0].to_lowercase().starts_with(word))
}

struct Reader<'a> {
    draft: Draft,
    halves: FxHashMap<&'a str, Half>,
    epsilon: &'a str,
    /// foma writes the spaces of a symbol as they are, so spaces that end a line belong to its
    /// symbol, unless a line that cannot have a symbol shows that the file is padded.
    is_padded: bool,
}

impl<'a> Reader<'a> {
    fn new(text: &'a str, epsilon: &'a str) -> Self {
        let is_padded = memchr::memmem::find(text.as_bytes(), b" \n").is_some()
            && text
                .lines()
                .any(|line| line.ends_with(' ') && line.trim_end().parse::<StateId>().is_ok());
        Reader {
            draft: Draft::default(),
            halves: FxHashMap::default(),
            epsilon,
            is_padded,
        }
    }

    fn finish(&mut self, engine: &Engine) -> Result<Network> {
        self.halves = FxHashMap::default();
        self.draft.start_at_first_mention();
        std::mem::take(&mut self.draft).finish(engine)
    }

    /// The fast path: four fields between tabs, whose symbols have been met before.
    #[inline]
    fn plain_arc(&mut self, line: &str) -> Option<()> {
        let (source, rest) = number_and_tab(line)?;
        let (target, rest) = number_and_tab(rest)?;
        let tab = rest.bytes().position(|byte| byte == b'\t')?;
        let (upper, lower) = (&rest[..tab], &rest[tab + 1..]);
        let upper_half = *self.halves.get(upper).filter(|_| !self.is_padded)?;
        let lower_half = if upper == lower {
            upper_half
        } else {
            *self.halves.get(lower)?
        };
        self.draft.add_arc(source, [upper_half, lower_half], target);
        Some(())
    }

    fn any_row(&mut self, line: &'a str) -> Result<()> {
        let (fields, weight) = match self.fields(line)[..] {
            [state] => (SmallVec::from_slice(&[state]), None),
            [state, weight] => (SmallVec::from_slice(&[state]), Some(weight)),
            [source, target, symbol] => {
                (Fields::from_slice(&[source, target, symbol, symbol]), None)
            }
            ref all @ [_, _, _, _, ref weight @ ..] if weight.len() < 2 => {
                (Fields::from_slice(&all[..4]), weight.first().copied())
            }
            ref all => {
                return Err(Error::malformed(format!(
                    "this line has {} fields; {SHAPE}",
                    all.len()
                )));
            }
        };
        let source = state_number(fields[0])?;
        if let Some(weight) = weight.filter(|weight| weight.trim().parse::<f64>().is_err()) {
            return Err(Error::malformed(format!(
                "`{weight}` is not a weight; {SHAPE}"
            )));
        }
        match fields[..] {
            [_, target, upper, lower] => {
                let halves = [self.half(upper)?, self.half(lower)?];
                self.draft.add_arc(source, halves, state_number(target)?);
            }
            _ => self.draft.add_state(source, true),
        }
        Ok(())
    }

    /// Splits at tabs if they part the two states, and else at any white space.
    fn fields(&self, line: &'a str) -> Fields<'a> {
        let mut fields: Fields = line.trim_end_matches('\t').split('\t').collect();
        let is_number = |field: &&str| field.trim().parse::<StateId>().is_ok();
        if fields.len() < 4 && fields.get(2).is_none_or(|field| field.trim().contains(' '))
            || !fields[..2].iter().all(is_number)
        {
            return line
                .split([' ', '\t'])
                .filter(|field| !field.is_empty())
                .collect();
        }
        if self.is_padded
            && let Some(last) = fields.last_mut()
        {
            // A field of spaces alone is the space.
            let length = last.trim_end_matches(' ').len().max(last.len().min(1));
            *last = &last[..length];
        }
        fields
    }

    fn half(&mut self, field: &'a str) -> Result<Half> {
        let half = match SPECIAL_NAMES.iter().position(|name| *name == field) {
            Some(number) => Half(number as u32),
            None if field == self.epsilon || field == ATT_EPSILON => Half::EPSILON,
            None => self.draft.symbol(&unescape(field))?,
        };
        self.halves.insert(field, half);
        Ok(half)
    }
}

const SHAPE: &str =
    "in AT&T text an arc is `source target upper lower`, and a final state is its number";

#[inline]
fn number_and_tab(text: &str) -> Option<(StateId, &str)> {
    let mut number = 0;
    // Nine digits cannot overflow.
    for (at, byte) in text.bytes().enumerate().take(10) {
        match byte {
            b'0'..=b'9' if at < 9 => number = number * 10 + StateId::from(byte - b'0'),
            b'\t' if at > 0 => return Some((number, &text[at + 1..])),
            _ => break,
        }
    }
    None
}

fn state_number(field: &str) -> Result<StateId> {
    field.trim().parse().map_err(|_| {
        let field: String = field.chars().take(40).collect();
        Error::malformed(format!("`{field}` is not the number of a state; {SHAPE}"))
    })
}

/// The field for each [`Half`] of a network.
fn fields_of(network: &PlainNetwork, epsilon: &str) -> Vec<String> {
    let reserved = [&SPECIAL_NAMES[..], &[epsilon, ATT_EPSILON]].concat();
    let special = [epsilon, SPECIAL_NAMES[1], SPECIAL_NAMES[2]].map(str::to_owned);
    special
        .into_iter()
        .chain(network.symbols().map(|name| escape(name, &reserved)))
        .collect()
}

/// Writes the arcs, and then the final states.
pub fn write_att(
    engine: &Engine,
    network: &Network,
    epsilon: &str,
    out: &mut dyn Write,
) -> Result<()> {
    let network = engine.expand(network)?;
    if network.arcs(0).is_empty() && !network.is_final(0) {
        return Ok(()); // A reader would take some other state for the start.
    }
    let fields = fields_of(&network, epsilon);
    let (mut text, mut digits) = (String::new(), itoa::Buffer::new());
    for state in network.states() {
        for arc in network.arcs(state) {
            let [upper, lower] = Half::pair_of(arc.label).map(|half| &fields[half.index()]);
            text.extend([digits.format(state), "\t"]);
            text.extend([digits.format(arc.target), "\t", upper, "\t", lower, "\n"]);
        }
        if text.len() > 1 << 16 {
            engine.check(0)?;
            out.write_all(text.as_bytes())?;
            text.clear();
        }
    }
    for state in network.states().filter(|&state| network.is_final(state)) {
        text.extend([digits.format(state), "\n"]);
    }
    Ok(out.write_all(text.as_bytes())?)
}

/// The format has no alphabet. These symbols are on no arc, so `?` will match them in the copy.
pub fn symbols_lost_in_att(engine: &Engine, network: &Network) -> Result<Vec<String>> {
    if !network.has_unknown() {
        return Ok(Vec::new());
    }
    let network = engine.expand(network)?;
    Ok(unused_symbols(&network)
        .map(|symbol| network.name(symbol).to_owned())
        .collect())
}
