//! Words in, one on each line, and their results out.
//!
//! Each thread takes the next few kilobytes of input, answers them into a buffer of its own, and
//! writes that when its turn comes. The order is kept, and memory does not grow with the input.

use std::io::{self, Read, Write};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use super::answer_cache::AnswerCache;
use super::text::count_lines;
use super::{Block, Error, Result, TextReader};
use fst::Weight;
use lookup::{Cut, NormalForm, Pipeline, PipelineScratch, Search};

const PIECE_BYTES: usize = 1 << 13;
/// A thread with this much output waits for its turn before it goes on.
const BUFFER_BYTES: usize = 1 << 20;

/// How the results of words are written. The default is flookup's layout.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Layout {
    /// Between the word and a result; `None` leaves the word out.
    pub separator: Option<String>,
    /// After the results of each word.
    pub after_word: String,
    /// Flush after each word, and not only when the input pauses.
    pub word_by_word: bool,
    /// What follows each result, after a tab.
    pub weights: WeightColumn,
    /// What stands for the result of a word that has none.
    pub no_result: String,
    /// The word itself is written before `no_result`.
    pub repeats_unknown_word: bool,
}

/// How weights are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WeightColumn {
    /// Not at all.
    Absent,
    /// With so many decimals.
    Fixed(usize),
    /// With six significant digits, and no zeros at the end.
    Short,
}

impl WeightColumn {
    /// A weight as this column has it.
    pub fn text(self, weight: Weight) -> String {
        let mut text = Vec::new();
        self.write(weight, &mut text);
        String::from_utf8_lossy(&text).into_owned()
    }

    #[inline]
    fn write(self, weight: Weight, output: &mut Vec<u8>) {
        // Writing to memory cannot fail.
        let _ = match self {
            WeightColumn::Absent => Ok(()),
            WeightColumn::Fixed(6) => return weight.push_decimals(output),
            WeightColumn::Fixed(decimals) => write!(output, "{weight:.decimals$}"),
            WeightColumn::Short if weight == Weight::ZERO => output.write_all(b"0"),
            WeightColumn::Short => {
                let rounded = format!("{:.5e}", weight.value()).parse();
                write!(output, "{}", rounded.unwrap_or(weight.value()))
            }
        };
    }
}

impl Default for Layout {
    fn default() -> Layout {
        Layout {
            separator: Some("\t".into()),
            after_word: "\n".into(),
            word_by_word: false,
            weights: WeightColumn::Absent,
            no_result: "+?".into(),
            repeats_unknown_word: false,
        }
    }
}

pub struct LookupStream<'a> {
    pub pipeline: &'a Pipeline,
    pub search: &'a Search,
    pub layout: &'a Layout,
}

/// What there is to say about a line of input.
pub enum Remark {
    Incomplete(Cut),
    /// The word has no result, but has one in this form.
    OtherForm(NormalForm),
    /// The line is no text, and has been answered as a word without results.
    Unreadable(Error),
}

/// Is told each remark, with its line.
type Warn<'a> = &'a mut (dyn FnMut(usize, Remark) + Send);

impl LookupStream<'_> {
    /// An error in reading has a line, and one in writing has none.
    pub fn run(
        &self,
        input: TextReader<&mut (dyn Read + Send)>,
        out: &mut (dyn Write + Send),
        warn: Warn,
    ) -> Result<()> {
        let pieces = Mutex::new(Pieces {
            input: input.passing_bad_lines(),
            block: Block::default(),
            taken: 0,
            count: 0,
            error: None,
        });
        let sink = Sink {
            state: Mutex::new(SinkState {
                out,
                warn,
                turn: 0,
                error: None,
            }),
            turn_passed: Condvar::new(),
        };
        if self.layout.word_by_word || rayon::current_num_threads() == 1 {
            self.work(&pieces, &sink);
        } else {
            rayon::broadcast(|_| self.work(&pieces, &sink));
        }
        if let Some(error) = lock(&sink.state).error.take() {
            return Err(error.into());
        }
        lock(&pieces).error.take().map_or(Ok(()), Err)
    }

    #[inline]
    fn answer(
        &self,
        word: &str,
        fault: Option<Error>,
        scratch: &mut PipelineScratch,
    ) -> Option<Remark> {
        if let Some(fault) = fault {
            scratch.clear();
            return Some(Remark::Unreadable(fault));
        }
        match self.pipeline.apply(word, self.search, scratch) {
            Some(cut) => Some(Remark::Incomplete(cut)),
            None => self
                .pipeline
                .other_form(word, scratch)
                .map(Remark::OtherForm),
        }
    }

    /// Ends when the input does or the output fails.
    fn work(&self, pieces: &Mutex<Pieces<impl Read>>, sink: &Sink) -> Option<()> {
        let (mut scratch, mut piece) = (PipelineScratch::default(), String::new());
        let (mut output, mut remarks, mut faults) = (Vec::new(), Vec::new(), Vec::new());
        let mut cache = AnswerCache::new();
        loop {
            let (turn, first_line) = lock(pieces).next(&mut piece, &mut faults)?;
            let mut start = 0;
            for (line, end) in (first_line..).zip(memchr::memchr_iter(b'\n', piece.as_bytes())) {
                let word = &piece[start..end];
                start = end + 1;
                let fault = faults.pop_if(|fault| fault.line == Some(line));
                if output.len() > BUFFER_BYTES {
                    sink.write(turn, &mut output, &mut remarks)?;
                }
                if let Some(answer) = cache.get(word).filter(|_| fault.is_none()) {
                    output.extend_from_slice(answer);
                } else {
                    let remark = self.answer(word, fault, &mut scratch);
                    // Where the answer starts, if it is all that there is to say and is still there.
                    let mut answer_start = remark.is_none().then_some(output.len());
                    remarks.extend(remark.map(|remark| (line, remark)));
                    if scratch.results().next().is_none() {
                        self.layout.add_failure(word, &mut output);
                    }
                    for (result, weight) in scratch.results() {
                        if output.len() > BUFFER_BYTES {
                            sink.write(turn, &mut output, &mut remarks)?;
                            answer_start = None;
                        }
                        self.layout.add_line(word, result, weight, &mut output);
                    }
                    if let Some(start) = answer_start {
                        cache.offer(word, &output[start..]);
                    }
                }
                output.extend_from_slice(self.layout.after_word.as_bytes());
                if self.layout.word_by_word {
                    sink.write(turn, &mut output, &mut remarks)?;
                }
            }
            sink.write(turn, &mut output, &mut remarks)?;
            lock(&sink.state).turn += 1;
            sink.turn_passed.notify_all();
        }
    }
}

impl Layout {
    #[inline]
    fn start_line(&self, word: &str, output: &mut Vec<u8>) {
        if let Some(separator) = &self.separator {
            output.extend_from_slice(word.as_bytes());
            output.extend_from_slice(separator.as_bytes());
        }
    }

    #[inline]
    fn add_line(&self, word: &str, result: &[u8], weight: Weight, output: &mut Vec<u8>) {
        self.start_line(word, output);
        output.extend_from_slice(result);
        if self.weights != WeightColumn::Absent {
            output.push(b'\t');
            self.weights.write(weight, output);
        }
        output.push(b'\n');
    }

    #[inline]
    fn add_failure(&self, word: &str, output: &mut Vec<u8>) {
        self.start_line(word, output);
        if self.repeats_unknown_word {
            output.extend_from_slice(word.as_bytes());
        }
        output.extend_from_slice(self.no_result.as_bytes());
        output.push(b'\n');
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The input, cut into numbered pieces of whole lines.
struct Pieces<R> {
    input: TextReader<R>,
    /// Its `first_line` is that of the part that has not been `taken`.
    block: Block,
    taken: usize,
    count: usize,
    error: Option<Error>,
}

impl<R: Read> Pieces<R> {
    /// Fills `piece`, and `faults` with its bad lines from the last to the first. Gives its number and
    /// its first line.
    fn next(&mut self, piece: &mut String, faults: &mut Vec<Error>) -> Option<(usize, usize)> {
        if self.taken == self.block.text.len() {
            self.block = self
                .input
                .next()?
                .map_err(|error| self.error = Some(error))
                .ok()?;
            self.taken = 0;
        }
        let rest = &self.block.text[self.taken..];
        let least = PIECE_BYTES.min(rest.len()) - 1;
        let length = least + memchr::memchr(b'\n', &rest.as_bytes()[least..])? + 1;
        rest[..length].clone_into(piece);
        let numbers = (self.count, self.block.first_line);
        self.block.first_line += count_lines(piece);
        let count = self
            .block
            .faults
            .partition_point(|fault| fault.line < Some(self.block.first_line));
        faults.extend(self.block.faults.drain(..count).rev());
        self.taken += length;
        self.count += 1;
        Some(numbers)
    }
}

struct Sink<'a> {
    state: Mutex<SinkState<'a>>,
    turn_passed: Condvar,
}

struct SinkState<'a> {
    out: &'a mut (dyn Write + Send),
    warn: Warn<'a>,
    /// The number of the piece whose results come next.
    turn: usize,
    error: Option<io::Error>,
}

impl Sink<'_> {
    /// Waits for `turn`, and empties the buffers. `None` once writing has failed.
    fn write(
        &self,
        turn: usize,
        output: &mut Vec<u8>,
        remarks: &mut Vec<(usize, Remark)>,
    ) -> Option<()> {
        let waited = self.turn_passed.wait_while(lock(&self.state), |state| {
            state.turn != turn && state.error.is_none()
        });
        let mut state = waited.unwrap_or_else(PoisonError::into_inner);
        if state.error.is_none() {
            let written = state.out.write_all(output);
            state.error = written.and_then(|()| state.out.flush()).err();
        }
        if state.error.is_some() {
            self.turn_passed.notify_all();
            return None;
        }
        output.clear();
        remarks
            .drain(..)
            .for_each(|(line, remark)| (state.warn)(line, remark));
        Some(())
    }
}
