//! Reading AT&T text as foma, HFST, OpenFst, lttoolbox and people write it.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::conventions::{Conventions, warning};
use crate::draft::{Draft, Half, SPECIAL_NAMES, parse_weight};
use crate::escapes::unescape;
use crate::{Error, Result};
use diagnostics::Diagnostic;
use fst::{Engine, Network, StateId, Weight};

const NETWORK_SEPARATOR: &str = "--";
const HEADER_WORDS: [&str; 6] = ["source", "src", "from", "state", "start", "origin"];

type Fields<'a> = SmallVec<[&'a str; 6]>;

/// Reads the networks of a file as they are written.
pub fn read_att(
    engine: &Engine,
    text: &str,
    epsilon: &str,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<Network>> {
    let mut networks = Vec::new();
    let mut reader = Reader {
        draft: Draft::default(),
        halves: FxHashMap::default(),
        conventions: Conventions::of(text, epsilon, warnings),
        first_state: None,
    };
    let (mut start, mut is_first_row) = (0, true);
    let ends = memchr::memchr_iter(b'\n', text.as_bytes()).chain([text.len()]);
    for (index, end) in ends.enumerate() {
        let line = &text[start..end];
        start = end + 1;
        if reader.plain_arc(line).is_none() {
            if line.trim() == NETWORK_SEPARATOR {
                networks.push(reader.finish(engine, warnings)?);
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
    networks.push(reader.finish(engine, warnings)?);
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
    conventions: Conventions<'a>,
    /// The state that the network's first line is about.
    first_state: Option<StateId>,
}

impl<'a> Reader<'a> {
    fn finish(&mut self, engine: &Engine, warnings: &mut Vec<Diagnostic>) -> Result<Network> {
        self.halves = FxHashMap::default();
        if let Some(first) = self.first_state.take().filter(|&first| first != 0) {
            self.choose_start(first, warnings);
        }
        std::mem::take(&mut self.draft).finish(engine)
    }

    /// foma and HFST start in state 0, and OpenFst in that of the first line. The one that reaches
    /// more states is taken, and the user is told unless only it reaches all.
    fn choose_start(&mut self, first: StateId, warnings: &mut Vec<Diagnostic>) {
        let ([from_zero, from_first], all) = self.draft.reach([0, first]);
        let start = if from_first > from_zero { first } else { 0 };
        if from_zero > 0 && (from_zero == all) == (from_first == all) {
            let message = format!(
                "state {start} is taken as the start; OpenFst would take {first}, and foma 0"
            );
            warnings.push(
                warning(message).with_help("number the start 0, and put one of its lines first"),
            );
        }
        self.draft.start_at(start);
    }

    /// The fast path: four fields between tabs, whose symbols have been met before, and no weight.
    #[inline]
    fn plain_arc(&mut self, line: &str) -> Option<()> {
        let (source, rest) = number_and_tab(line)?;
        let (target, rest) = number_and_tab(rest)?;
        let tab = rest.bytes().position(|byte| byte == b'\t')?;
        let (upper, lower) = (&rest[..tab], &rest[tab + 1..]);
        let lower = lower.strip_suffix("\t0.000000").unwrap_or(lower);
        let upper_half = *self
            .halves
            .get(upper)
            .filter(|_| !self.conventions.is_padded && !self.conventions.is_acceptor)?;
        let lower_half = if upper == lower {
            upper_half
        } else {
            *self.halves.get(lower)?
        };
        self.draft.add_arc(source, [upper_half, lower_half], target);
        Some(())
    }

    fn any_row(&mut self, line: &'a str) -> Result<()> {
        let (source, arc, weight) = match self.fields(line)[..] {
            [state] => (state, None, None),
            [state, weight] => (state, None, Some(weight)),
            [source, target, symbol] => (source, Some([target, symbol, symbol]), None),
            [source, target, symbol, weight] if self.conventions.is_acceptor => {
                (source, Some([target, symbol, symbol]), Some(weight))
            }
            [source, target, upper, lower, ref weight @ ..] if weight.len() < 2 => (
                source,
                Some([target, upper, lower]),
                weight.first().copied(),
            ),
            ref all => {
                return Err(Error::malformed(format!(
                    "this line has {} fields; {SHAPE}",
                    all.len()
                )));
            }
        };
        let source = state_number(source)?;
        self.first_state.get_or_insert(source);
        if let Some(weight) = weight.filter(|weight| weight.trim().parse::<f32>().is_err()) {
            return Err(Error::malformed(format!(
                "`{weight}` is not a weight; {SHAPE}"
            )));
        }
        let weight = weight.map_or(Ok(Some(Weight::ZERO)), parse_weight)?;
        let Some([target, upper, lower]) = arc else {
            self.draft.add_state(source, weight);
            return Ok(());
        };
        let halves = [self.half(upper)?, self.half(lower)?];
        let target = state_number(target)?;
        if let Some(weight) = weight {
            self.draft.add_weighted_arc(source, halves, target, weight);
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
        if self.conventions.is_padded
            && let Some(last) = fields.last_mut()
        {
            // A field of spaces alone is the space.
            let length = last.trim_end_matches(' ').len().max(last.len().min(1));
            *last = &last[..length];
        }
        fields
    }

    fn half(&mut self, field: &'a str) -> Result<Half> {
        let half = match field {
            _ if self.conventions.epsilons.contains(&field) => Half::EPSILON,
            _ if SPECIAL_NAMES.contains(&field) => self.draft.half(field)?,
            _ => self.draft.symbol(&unescape(field))?,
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
