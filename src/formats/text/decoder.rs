//! Recognising an encoding, and decoding whole lines of it.

use encoding_rs::{DecoderResult, UTF_8, UTF_16BE, UTF_16LE};
use memchr::memmem;

use super::encoding::{Encoding, is_utf16};
use crate::Problem;

const BYTE_ORDER_MARK: char = '\u{feff}';
/// How much of a file is searched for signs of UTF-16 without a byte order mark.
const SAMPLE_BYTES: usize = 4096;

/// The decoder of one file.
pub struct Decoder {
    encoding: &'static encoding_rs::Encoding,
    /// Takes over if the first text beyond ASCII is not UTF-8.
    fallback: Option<&'static encoding_rs::Encoding>,
}

impl Decoder {
    /// Chooses by the first bytes of the file.
    pub fn detect(start: &[u8], Encoding(named): Encoding) -> Self {
        let certain = encoding_rs::Encoding::for_bom(start)
            .map(|(encoding, _)| encoding)
            .or_else(|| unmarked_utf16(&start[..start.len().min(SAMPLE_BYTES)]))
            .or(named.filter(|&encoding| is_utf16(encoding)));
        Decoder {
            encoding: certain.unwrap_or(UTF_8),
            fallback: named.filter(|_| certain.is_none()),
        }
    }

    /// Where the last complete line of `bytes` ends, if that is beyond `searched`.
    pub fn last_line_end(&self, bytes: &[u8], searched: usize) -> Option<usize> {
        if !is_utf16(self.encoding) {
            return memchr::memrchr2(b'\n', b'\r', &bytes[searched..]).map(|at| searched + at + 1);
        }
        let start = searched & !1;
        let mut units = bytes[start..].chunks_exact(2);
        let at = units
            .rposition(|unit| matches!(ascii_unit(unit, self.encoding), Some(b'\n' | b'\r')))?;
        Some(start + 2 * at + 2)
    }

    /// The bytes of an ASCII character.
    pub fn encode(&self, character: u8) -> Vec<u8> {
        match self.encoding {
            encoding if encoding == UTF_16LE => vec![character, 0],
            encoding if encoding == UTF_16BE => vec![0, character],
            _ => vec![character],
        }
    }

    /// Decodes whole lines. With a problem come the lines before the one that has it.
    pub fn decode(&mut self, bytes: Vec<u8>) -> (String, Option<Problem>) {
        if let Some(fallback) = self.fallback.take_if(|_| !bytes.is_ascii())
            && str::from_utf8(&bytes).is_err()
        {
            self.encoding = fallback;
        }
        let (mut text, mut problem) = match self.encoding == UTF_8 {
            true => match String::from_utf8(bytes) {
                Ok(text) => (text, None),
                Err(error) => self.transcode(error.as_bytes()),
            },
            false => self.transcode(&bytes),
        };
        if memchr::memchr3(b'\r', 0, 0xef, text.as_bytes()).is_some() {
            if let Some(nul) = memchr::memchr(0, text.as_bytes()) {
                problem = Some(blame_nul(&text, nul));
                text.truncate(nul);
            }
            text = without_marks(with_plain_line_ends(text));
        }
        if problem.is_some() {
            text.truncate(text.rfind('\n').map_or(0, |at| at + 1));
        } else if !text.is_empty() && !text.ends_with('\n') {
            text.push('\n');
        }
        (text, problem)
    }

    /// Like [`Self::decode`], but goes on after a bad line. Such a line is given as well as it can be
    /// read, and its problem comes with its place among the lines.
    pub fn decode_all(&mut self, bytes: Vec<u8>) -> (String, Vec<(usize, Problem)>) {
        if let (text, None) = self.decode(bytes.clone()) {
            return (text, Vec::new());
        }
        let (mut text, mut problems, mut count) = (String::new(), Vec::new(), 0);
        let line_feed = self.encode(b'\n');
        let units: Vec<&[u8]> = bytes.chunks(line_feed.len()).collect();
        for line in units
            .split_inclusive(|unit| *unit == line_feed)
            .map(<[&[u8]]>::concat)
        {
            let (mut decoded, problem) = self.decode(line.clone());
            if let Some(problem) = problem {
                let (lossy, _) = self.encoding.decode_without_bom_handling(&line);
                problems.push((count, problem));
                decoded = lossy.replace(['\r', '\n'], "").replace('\0', "\u{fffd}") + "\n";
            }
            count += super::count_lines(&decoded);
            text += &decoded;
        }
        (text, problems)
    }

    fn transcode(&self, bytes: &[u8]) -> (String, Option<Problem>) {
        let mut decoder = self.encoding.new_decoder_without_bom_handling();
        let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
        let mut text = String::with_capacity(room.unwrap_or(bytes.len()));
        let (result, _) = decoder.decode_to_string_without_replacement(bytes, &mut text, true);
        let failed = result != DecoderResult::InputEmpty;
        (
            text,
            failed.then(|| Problem::Undecodable(self.encoding.name())),
        )
    }
}

/// One NUL in a line of text is a slip; several show that the file is no text at all.
fn blame_nul(text: &str, nul: usize) -> Problem {
    let line = text[..nul].rfind(['\n', '\r']).map_or(0, |at| at + 1);
    match text.bytes().skip(nul + 1).take(8).any(|byte| byte == 0) {
        true => Problem::NotText,
        false => Problem::Nul {
            column: text[line..nul].chars().count() + 1,
        },
    }
}

fn ascii_unit(unit: &[u8], encoding: &'static encoding_rs::Encoding) -> Option<u8> {
    let (low, high) = if encoding == UTF_16LE {
        (unit[0], unit[1])
    } else {
        (unit[1], unit[0])
    };
    (high == 0 && low != 0 && low.is_ascii()).then_some(low)
}

/// Text in other encodings has no zero bytes, while UTF-16 has one in each ASCII character.
fn unmarked_utf16(sample: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let count = |encoding, wanted: fn(u8) -> bool| {
        sample
            .chunks_exact(2)
            .filter(|unit| ascii_unit(unit, encoding).is_some_and(wanted))
            .count()
    };
    memchr::memchr(0, sample)?;
    [UTF_16LE, UTF_16BE]
        .into_iter()
        .map(|encoding| {
            let newlines = count(encoding, |byte| byte == b'\n');
            (newlines, count(encoding, |_| true), encoding)
        })
        .max_by_key(|&(newlines, ascii, _)| (ascii, newlines))
        .filter(|&(newlines, ascii, _)| {
            let all_newlines = memchr::memchr_iter(b'\n', sample).count();
            4 * ascii > sample.len() || 2 * newlines > all_newlines
        })
        .map(|(_, _, encoding)| encoding)
}

fn with_plain_line_ends(text: String) -> String {
    if !text.contains('\r') {
        return text;
    }
    let mut plain = String::with_capacity(text.len() + 1);
    let mut start = 0;
    for at in memchr::memchr_iter(b'\r', text.as_bytes()) {
        plain.push_str(&text[start..at]);
        start = at + 1;
        if !text[start..].starts_with('\n') {
            plain.push('\n');
        }
    }
    plain + &text[start..]
}

/// Files that were joined have a byte order mark at the start of a later line too.
fn without_marks(text: String) -> String {
    let mark = BYTE_ORDER_MARK.to_string();
    if memmem::find(text.as_bytes(), mark.as_bytes()).is_none() {
        return text;
    }
    text.split_inclusive('\n')
        .map(|line| line.trim_start_matches(BYTE_ORDER_MARK))
        .collect()
}
