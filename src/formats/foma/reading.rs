//! Reading foma's format, line by line. Memory follows the rows that are there, not the counts
//! that the file declares. As in foma, there may be fewer rows than declared, but not more.

use std::io::{BufRead, Read};

use super::{CMATRIX, END, FIRST_LINE, PROPERTIES, SIGMA, STATES};
use crate::bytes::unreadable;
use crate::draft::{Draft, Half};
use crate::{Encoding, Error, Format, Result, Stored};
use fst::{Engine, StateId, Weight};
use lookup::EditCosts;

const MAX_LINE_BYTES: u64 = 1 << 16;
/// foma keeps a symbol's number in 16 bits.
const MAX_SYMBOL_NUMBER: usize = u16::MAX as usize;
/// What a network or a symbol counts for in the size budget, beside its arcs or letters.
const OVERHEAD: usize = 100;

/// Reads the text that is inside the gzip stream.
pub fn read(engine: &Engine, mut source: impl BufRead, encoding: Encoding) -> Result<Vec<Stored>> {
    let mut reader = Reader::new(engine, &mut source, encoding);
    let mut networks = Vec::new();
    while networks.is_empty() || reader.has_more()? {
        networks.push(reader.network()?);
    }
    Ok(networks)
}

/// Reads one network, and nothing after its last line.
pub fn read_one(engine: &Engine, source: impl BufRead, encoding: Encoding) -> Result<Stored> {
    Reader::new(engine, source, encoding).network()
}

/// The decompressor reports damage as errors of input.
struct Reader<'a, R> {
    engine: &'a Engine,
    /// For the symbols of a network that was built from text in a legacy code page.
    encoding: Encoding,
    source: R,
    line: Vec<u8>,
    line_number: usize,
    /// Of all that has been read, since a small file can unpack to a huge one.
    size: usize,
}

/// The symbols of a file by their numbers in it.
type Sigma = Vec<Option<(Half, String)>>;

impl<'a, R: BufRead> Reader<'a, R> {
    fn new(engine: &'a Engine, source: R, encoding: Encoding) -> Self {
        Reader {
            engine,
            encoding,
            source,
            line: Vec::new(),
            line_number: 0,
            size: 0,
        }
    }

    fn damaged(&self, expected: &str) -> Error {
        Error::malformed(format!(
            "this is not a sound foma network: expected {expected} in line {} of its text",
            self.line_number
        ))
    }

    /// Skips the empty lines after a network.
    fn has_more(&mut self) -> Result<bool> {
        loop {
            match self.source.fill_buf().map_err(unreadable)?.first() {
                Some(b'\n') => self.source.consume(1),
                next => return Ok(next.is_some()),
            }
            self.grow(1)?;
        }
    }

    fn next_line(&mut self) -> Result<&[u8]> {
        self.line.clear();
        self.line_number += 1;
        (&mut self.source)
            .take(MAX_LINE_BYTES)
            .read_until(b'\n', &mut self.line)
            .map_err(unreadable)?;
        if self.line.pop_if(|last| *last == b'\n').is_none() && self.line != END.as_bytes() {
            let ended = self.line.len() < MAX_LINE_BYTES as usize;
            return Err(if ended {
                Error::malformed("the file is cut short")
            } else {
                self.damaged("a shorter line")
            });
        }
        Ok(&self.line)
    }

    fn expect(&mut self, marker: &str) -> Result<()> {
        if self.next_line()? == marker.as_bytes() {
            Ok(())
        } else {
            Err(self.damaged(&format!("`{marker}`")))
        }
    }

    fn grow(&mut self, size: usize) -> Result<()> {
        self.size += size;
        Ok(self.engine.check(self.size)?)
    }

    fn network(&mut self) -> Result<Stored> {
        self.expect(FIRST_LINE)?;
        self.expect(PROPERTIES)?;
        let line = String::from_utf8_lossy(self.next_line()?).into_owned();
        self.grow(OVERHEAD + line.len())?;
        let fields: Vec<&str> = line.splitn(13, ' ').collect();
        let rows = fields
            .get(3)
            .and_then(|rows| rows.parse().ok())
            .ok_or_else(|| self.damaged("the network's properties"))?;
        // Other programs put sections of their own here.
        while self.next_line()? != SIGMA.as_bytes() {
            self.grow(1)?;
            if self.line == END.as_bytes() {
                return Err(self.damaged(&format!("`{SIGMA}`")));
            }
        }
        let mut draft = Draft::default();
        let sigma = self.sigma(&mut draft)?;
        self.rows(&mut draft, &sigma, rows)?;
        let costs = match self.next_line()? {
            line if line == CMATRIX.as_bytes() => Some(self.matrix(&sigma)?),
            line if line == END.as_bytes() => None,
            _ => return Err(self.damaged(&format!("`{END}`"))),
        };
        Ok(Stored {
            // A name that fills foma's field is followed by whatever lay next to it in memory.
            name: fields
                .get(12)
                .and_then(|name| name.split(char::is_control).next())
                .unwrap_or("")
                .to_owned(),
            costs,
            format: Some(Format::Foma),
            network: draft.finish(self.engine)?,
        })
    }

    fn sigma(&mut self, draft: &mut Draft) -> Result<Sigma> {
        let mut sigma: Sigma = (0..Half::FIRST_NAMED.0)
            .map(|number| Some((Half(number), String::new())))
            .collect();
        while self.next_line()? != STATES.as_bytes() {
            let line = self.encoding.decode_line(&self.line).ok_or_else(|| {
                Error::malformed("a symbol of this network is not UTF-8; name the code page of its grammar with --encoding")
            })?;
            let entry = line.split_once(' ');
            let entry = entry
                .and_then(|(number, name)| Some((number.parse::<usize>().ok()?, name.to_owned())));
            let Some((number, mut name)) = entry.filter(|(number, _)| *number <= MAX_SYMBOL_NUMBER)
            else {
                return Err(self.damaged("a number and a symbol"));
            };
            self.grow(OVERHEAD + name.len())?;
            if name.is_empty() {
                self.expect("")?;
                name.push('\n');
            }
            if number >= Half::FIRST_NAMED.index() {
                self.grow((number + 1).saturating_sub(sigma.len()))?;
                sigma.resize(sigma.len().max(number + 1), None);
                if sigma[number]
                    .replace((draft.symbol(&name)?, name))
                    .is_some()
                {
                    return Err(self.damaged("a new symbol number"));
                }
            }
        }
        Ok(sigma)
    }

    fn rows(&mut self, draft: &mut Draft, sigma: &Sigma, row_count: usize) -> Result<()> {
        let halves = Vec::from_iter(sigma.iter().map(|entry| Some(entry.as_ref()?.0)));
        // foma writes the numbers of arcs as signed, so large ones come out negative.
        let unsigned =
            |number: i32| u16::try_from(number).or(i16::try_from(number).map(i16::cast_unsigned));
        let half = |number: i32| *halves.get(usize::from(unsigned(number).ok()?))?;
        let state = |number: i32| {
            StateId::try_from(number)
                .ok()
                .filter(|&state| (state as usize) < row_count)
        };
        let mut source = None;
        let mut add_row = |row: &[i32]| {
            let (upper, lower, target) = match *row {
                [upper, target] | [_, upper, target, _] => (upper, upper, target),
                [upper, lower, target] | [_, upper, lower, target, _] => (upper, lower, target),
                _ => return None,
            };
            if let [first, _, _, .., is_final] = *row {
                source = state(first).filter(|_| (-1..=1).contains(&is_final));
                draft.add_state(source?, (is_final == 1).then_some(Weight::ZERO));
                if target == -1 {
                    return Some(());
                }
            }
            draft.add_arc(source?, [half(upper)?, half(lower)?], state(target)?);
            Some(())
        };
        let mut numbers = [0; 5];
        for _ in 0..row_count {
            self.grow(1)?;
            let count = self.numbers(&mut numbers)?;
            if count == 5 && numbers == [-1; 5] {
                return Ok(());
            }
            add_row(&numbers[..count])
                .ok_or_else(|| self.damaged("an arc between known states, with known symbols"))?;
        }
        Err(self.damaged("the end of the arcs"))
    }

    /// Reads a line of numbers, where it lies if it is whole in the buffer. Returns how many.
    #[inline]
    fn numbers(&mut self, numbers: &mut [i32; 5]) -> Result<usize> {
        if let Some((count, length)) =
            parse_numbers(self.source.fill_buf().map_err(unreadable)?, numbers)
        {
            self.source.consume(length);
            self.line_number += 1;
            return Ok(count);
        }
        let line = [self.next_line()?, b"\n"].concat();
        parse_numbers(&line, numbers)
            .map(|(count, _)| count)
            .ok_or_else(|| self.damaged("a row of numbers"))
    }

    fn matrix(&mut self, sigma: &Sigma) -> Result<EditCosts> {
        let mut cells = Vec::new();
        while self.next_line()? != END.as_bytes() {
            self.grow(1)?;
            let cost = str::from_utf8(&self.line)
                .ok()
                .and_then(|line| line.parse::<u32>().ok());
            cells.push(cost.ok_or_else(|| self.damaged("a cost"))?);
        }
        let side = sigma.len();
        if cells.len() != side * side {
            return Err(self.damaged("a cost for each pair of symbols"));
        }
        // The numbers of unknown symbols have the default costs.
        let (insert, delete, substitute) = (cells[1], cells[side], cells[side + 2]);
        let defaults = EditCosts {
            insert,
            delete,
            substitute,
            ..EditCosts::default()
        };
        let mut costs = defaults.clone();
        let names = || {
            sigma
                .iter()
                .enumerate()
                .filter(|(number, _)| !matches!(number, 1 | 2))
                .filter_map(|(number, entry)| Some((number, &entry.as_ref()?.1)))
        };
        for (row, word) in names() {
            for (column, input) in names().filter(|&(column, _)| row + column > 0) {
                let cost = cells[row * side + column];
                if cost != defaults.cost(word, input) {
                    self.grow(OVERHEAD + word.len() + input.len())?;
                    costs.pairs.insert((word.clone(), input.clone()), cost);
                }
            }
        }
        Ok(costs)
    }
}

/// How many numbers the first line of `text` has, and its length with the newline.
#[inline]
fn parse_numbers(text: &[u8], numbers: &mut [i32; 5]) -> Option<(usize, usize)> {
    let mut at = 0;
    for (index, slot) in numbers.iter_mut().enumerate() {
        let is_negative = *text.get(at)? == b'-';
        at += usize::from(is_negative);
        let (start, mut number) = (at, 0i32);
        while let digit @ 0..=9 = text.get(at)?.wrapping_sub(b'0') {
            number = number.checked_mul(10)?.checked_add(digit.into())?;
            at += 1;
        }
        *slot = if is_negative { -number } else { number };
        match text[at] {
            _ if at == start => break,
            b'\n' => return Some((index + 1, at + 1)),
            b' ' => at += 1,
            _ => break,
        }
    }
    None
}
