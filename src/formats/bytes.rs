//! Little-endian numbers, texts and blocks, for all binary formats.

use std::io::{self, BufRead, Read, Write};
use std::ops::Range;

use super::{Error, Result};

/// A block starts at a multiple of this from the start of the file.
const ALIGNMENT: usize = 16;
const MAX_TEXT_BYTES: usize = 1 << 16;

pub fn inconsistent() -> Error {
    Error::malformed("the file is damaged: its parts do not fit together")
}

pub fn damaged(expected: &str) -> Error {
    Error::malformed(format!("the file is damaged: expected {expected}"))
}

pub fn unreadable(error: io::Error) -> Error {
    match error.kind() {
        io::ErrorKind::UnexpectedEof => Error::malformed("the file is cut short"),
        io::ErrorKind::InvalidInput | io::ErrorKind::InvalidData => {
            Error::malformed(format!("the file is damaged: {error}"))
        }
        _ => error.into(),
    }
}

/// Ends what it writes with a checksum.
pub struct Output<'a> {
    out: &'a mut dyn Write,
    checksum: crc32fast::Hasher,
    length: usize,
}

impl<'a> Output<'a> {
    pub fn new(out: &'a mut dyn Write) -> Self {
        Output {
            out,
            checksum: crc32fast::Hasher::new(),
            length: 0,
        }
    }

    pub fn raw(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.checksum.update(bytes);
        self.length += bytes.len();
        self.out.write_all(bytes)
    }

    pub fn number(&mut self, number: u32) -> io::Result<()> {
        self.raw(&number.to_le_bytes())
    }

    pub fn count(&mut self, count: usize) -> io::Result<()> {
        self.number(count.try_into().map_err(io::Error::other)?)
    }

    pub fn text(&mut self, text: &str) -> io::Result<()> {
        self.count(text.len())?;
        self.raw(text.as_bytes())
    }

    /// A length of eight bytes, and the bytes.
    pub fn section(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.raw(&(bytes.len() as u64).to_le_bytes())?;
        self.raw(bytes)
    }

    /// A length of eight bytes, padding, and the bytes.
    pub fn block(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.raw(&(bytes.len() as u64).to_le_bytes())?;
        self.raw(&[0; ALIGNMENT][..self.length.next_multiple_of(ALIGNMENT) - self.length])?;
        self.raw(bytes)
    }

    pub fn finish(self) -> io::Result<()> {
        self.out.write_all(&self.checksum.finalize().to_le_bytes())
    }
}

/// Reads from a stream, or without copying from bytes that are all there.
pub struct Input<R> {
    pub source: R,
    /// The length of a source that is all there.
    length: Option<usize>,
    buffer: Vec<u8>,
}

impl<R: BufRead> Input<R> {
    pub fn of_stream(source: R) -> Self {
        Input {
            source,
            length: None,
            buffer: Vec::new(),
        }
    }

    pub fn peek(&mut self) -> Result<Option<u8>> {
        Ok(self.source.fill_buf()?.first().copied())
    }

    #[inline]
    pub fn array<const LENGTH: usize>(&mut self) -> Result<[u8; LENGTH]> {
        if let Some(&bytes) = self.source.fill_buf().map_err(unreadable)?.first_chunk() {
            self.source.consume(LENGTH);
            return Ok(bytes);
        }
        self.straddling_array()
    }

    #[cold]
    fn straddling_array<const LENGTH: usize>(&mut self) -> Result<[u8; LENGTH]> {
        let mut bytes = [0; LENGTH];
        match self.source.read_exact(&mut bytes) {
            Ok(()) => Ok(bytes),
            Err(_) if self.length.is_some() => Err(inconsistent()),
            Err(error) => Err(unreadable(error)),
        }
    }

    #[inline]
    pub fn u32(&mut self) -> Result<u32> {
        self.array().map(u32::from_le_bytes)
    }

    #[inline]
    pub fn i64(&mut self) -> Result<i64> {
        self.array().map(i64::from_le_bytes)
    }

    /// Gives `take` so many records, most of them straight from the source's buffer.
    #[inline]
    pub fn records<const LENGTH: usize>(
        &mut self,
        mut count: usize,
        mut take: impl FnMut([u8; LENGTH]) -> Result<()>,
    ) -> Result<()> {
        let mut straddling;
        while count > 0 {
            let buffered = self.source.fill_buf().map_err(unreadable)?.len() / LENGTH;
            let records = match buffered.min(count) {
                0 => {
                    straddling = [self.straddling_array()?];
                    &straddling[..]
                }
                whole => &self.source.fill_buf()?.as_chunks().0[..whole],
            };
            for &record in records {
                take(record)?;
            }
            let taken = records.len();
            self.source.consume(LENGTH * buffered.min(count));
            count -= taken;
        }
        Ok(())
    }

    /// Memory follows the bytes that are there, and not `length`.
    pub fn copied(&mut self, length: usize) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        if (&mut self.source)
            .take(length as u64)
            .read_to_end(&mut bytes)?
            < length
        {
            return Err(Error::malformed("the file is cut short"));
        }
        Ok(bytes)
    }

    /// A length of four bytes, and the text.
    pub fn counted_text(&mut self) -> Result<&str> {
        let length = Some(self.u32()? as usize).filter(|&length| length <= MAX_TEXT_BYTES);
        self.buffer = self.copied(length.ok_or_else(|| damaged("a shorter name"))?)?;
        as_name(&self.buffer)
    }

    /// A text that a zero byte ends.
    pub fn terminated_text(&mut self) -> Result<&str> {
        self.buffer.clear();
        (&mut self.source)
            .take(MAX_TEXT_BYTES as u64)
            .read_until(0, &mut self.buffer)?;
        let text = self.buffer.strip_suffix(&[0]);
        as_name(text.ok_or_else(|| damaged("the end of a symbol"))?)
    }
}

fn as_name(bytes: &[u8]) -> Result<&str> {
    str::from_utf8(bytes).map_err(|_| damaged("a name in UTF-8"))
}

/// Reads what [`Output`] writes.
pub type Bytes<'a> = Input<&'a [u8]>;

impl<'a> Bytes<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Input {
            length: Some(bytes.len()),
            ..Input::of_stream(bytes)
        }
    }

    /// The content of a file that ends in its checksum.
    pub fn checked(file: &'a [u8]) -> Result<Self> {
        match file.split_last_chunk() {
            Some((bytes, checksum)) if crc32fast::hash(bytes) == u32::from_le_bytes(*checksum) => {
                Ok(Bytes::new(bytes))
            }
            _ => Err(Error::malformed(
                "the file is cut short or damaged: its checksum is wrong",
            )),
        }
    }

    pub fn raw(&mut self, length: usize) -> Result<&'a [u8]> {
        self.source.split_off(..length).ok_or_else(inconsistent)
    }

    pub fn text(&mut self) -> Result<&'a str> {
        let length = self.u32()?;
        str::from_utf8(self.raw(length as usize)?).map_err(|_| inconsistent())
    }

    /// A count and the items. Each takes bytes, so a false count soon runs out of them.
    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        (0..self.u32()?).map(|_| item(self)).collect()
    }

    pub fn section(&mut self) -> Result<&'a [u8]> {
        self.padded(1)
    }

    pub fn block(&mut self) -> Result<&'a [u8]> {
        self.padded(ALIGNMENT)
    }

    /// Where a block lies in the file.
    pub fn block_range(&mut self) -> Result<Range<usize>> {
        let length = self.block()?.len();
        Ok(self.position() - length..self.position())
    }

    fn padded(&mut self, alignment: usize) -> Result<&'a [u8]> {
        let length = usize::try_from(self.i64()?).map_err(|_| inconsistent())?;
        self.raw(self.position().next_multiple_of(alignment) - self.position())?;
        self.raw(length)
    }

    fn position(&self) -> usize {
        self.length.unwrap_or_default() - self.source.len()
    }

    pub fn finish(self) -> Result<()> {
        self.source
            .is_empty()
            .then_some(())
            .ok_or_else(inconsistent)
    }
}
