//! Text as a stream of blocks of whole lines, in constant memory.

use std::io::{self, Read};

use super::count_lines;
use super::decoder::Decoder;
use super::encoding::Encoding;
use crate::{Error, Problem, Result};

/// The longest line that a stream may have.
pub const MAX_LINE_BYTES: usize = 16 << 20;
/// Small enough to stay in the cache between reading, checking and use.
const BLOCK_BYTES: usize = 1 << 17;

/// Whole lines, each ending in `\n`.
#[derive(Debug, Default)]
pub struct Block {
    pub text: String,
    /// The number of the first line, counted from 1.
    pub first_line: usize,
    /// The lines that could not be decoded, if the reader goes on after such.
    pub faults: Vec<Error>,
}

/// An iterator over the blocks of a stream.
///
/// It hands over lines as soon as they have arrived, so it suits a dialogue on a pipe. The lines
/// before a bad one are delivered, then the error, which ends the stream.
pub struct TextReader<R> {
    source: R,
    encoding: Encoding,
    decoder: Option<Decoder>,
    /// The start of a line that is not complete yet.
    unfinished: Vec<u8>,
    /// The last block ended in CR, so a LF that comes next belongs to it.
    after_carriage_return: bool,
    next_line: usize,
    problem: Option<Problem>,
    ended: bool,
    /// `None` unless bad lines are passed over.
    faults: Option<Vec<Error>>,
}

impl<R: Read> TextReader<R> {
    pub fn new(source: R, encoding: Encoding) -> Self {
        TextReader {
            source,
            encoding,
            decoder: None,
            unfinished: Vec::new(),
            after_carriage_return: false,
            next_line: 1,
            problem: None,
            ended: false,
            faults: None,
        }
    }

    /// Makes the reader go on after a line that cannot be decoded.
    pub fn passing_bad_lines(mut self) -> Self {
        self.faults = Some(Vec::new());
        self
    }

    pub fn into_text(self) -> Result<String> {
        self.map(|block| Ok(block?.text)).collect()
    }

    /// Appends what one read gives.
    fn read_more(&mut self, bytes: &mut Vec<u8>) -> io::Result<()> {
        let start = bytes.len();
        bytes.resize(start + BLOCK_BYTES, 0);
        let count = loop {
            match self.source.read(&mut bytes[start..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result?,
            }
        };
        bytes.truncate(start + count);
        self.ended = count == 0;
        Ok(())
    }

    /// Reads up to the end of a line, and decodes.
    fn read_lines(&mut self) -> std::result::Result<(String, Option<Problem>), Problem> {
        let mut bytes = std::mem::take(&mut self.unfinished);
        let mut searched = 0;
        loop {
            self.read_more(&mut bytes)?;
            if self.decoder.is_none() && !self.ended && bytes.len() < 3 && !bytes.ends_with(b"\n") {
                continue; // perhaps half a byte order mark
            }
            let decoder = self
                .decoder
                .get_or_insert_with(|| Decoder::detect(&bytes, self.encoding));
            let end = if self.ended {
                Some(bytes.len())
            } else {
                decoder.last_line_end(&bytes, searched)
            };
            if let Some(end) = end {
                self.unfinished = bytes.split_off(end);
                let line_feed = decoder.encode(b'\n');
                if self.after_carriage_return && bytes.starts_with(&line_feed) {
                    bytes.drain(..line_feed.len());
                }
                self.after_carriage_return = bytes.ends_with(&decoder.encode(b'\r'));
                let Some(faults) = &mut self.faults else {
                    return Ok(decoder.decode(bytes));
                };
                let (text, problems) = decoder.decode_all(bytes);
                for (index, problem) in problems {
                    faults.push(Error::from(problem).at_line(self.next_line + index));
                }
                return Ok((text, None));
            }
            if bytes.len() > MAX_LINE_BYTES {
                return Err(if bytes.starts_with(&[0, 0]) {
                    Problem::NotText
                } else {
                    Problem::LineTooLong
                });
            }
            searched = bytes.len();
        }
    }
}

impl<R: Read> Iterator for TextReader<R> {
    type Item = Result<Block>;

    fn next(&mut self) -> Option<Result<Block>> {
        loop {
            if let Some(problem) = self.problem.take() {
                self.ended = true;
                return Some(Err(Error::from(problem).at_line(self.next_line)));
            }
            if self.ended {
                return None;
            }
            let (text, problem) = self
                .read_lines()
                .unwrap_or_else(|problem| (String::new(), Some(problem)));
            self.problem = problem;
            if !text.is_empty() {
                let first_line = self.next_line;
                self.next_line += count_lines(&text);
                let faults = self.faults.as_mut().map(std::mem::take).unwrap_or_default();
                return Some(Ok(Block {
                    text,
                    first_line,
                    faults,
                }));
            }
        }
    }
}
