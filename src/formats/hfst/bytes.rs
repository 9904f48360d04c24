//! Reading little-endian numbers and texts from a stream.

use std::io::{BufRead, Read};

use crate::formats::foma::unreadable;
use crate::formats::{Error, Result};

const MAX_TEXT_BYTES: usize = 1 << 16;

pub fn damaged(expected: &str) -> Error {
    Error::malformed(format!("the file is damaged: expected {expected}"))
}

pub struct Input<R> {
    source: R,
    buffer: Vec<u8>,
}

impl<R: BufRead> Input<R> {
    pub fn new(source: R) -> Self {
        Input {
            source,
            buffer: Vec::new(),
        }
    }

    pub fn source(&mut self) -> &mut R {
        &mut self.source
    }

    pub fn peek(&mut self) -> Result<Option<u8>> {
        Ok(self.source.fill_buf()?.first().copied())
    }

    #[inline]
    pub fn array<const LENGTH: usize>(&mut self) -> Result<[u8; LENGTH]> {
        let mut bytes = [0; LENGTH];
        self.source.read_exact(&mut bytes).map_err(unreadable)?;
        Ok(bytes)
    }

    #[inline]
    pub fn u32(&mut self) -> Result<u32> {
        self.array().map(u32::from_le_bytes)
    }

    #[inline]
    pub fn i64(&mut self) -> Result<i64> {
        self.array().map(i64::from_le_bytes)
    }

    /// Memory follows the bytes that are there, and not `length`.
    pub fn bytes(&mut self, length: usize) -> Result<&[u8]> {
        self.buffer.clear();
        if (&mut self.source)
            .take(length as u64)
            .read_to_end(&mut self.buffer)?
            < length
        {
            return Err(Error::malformed("the file is cut short"));
        }
        Ok(&self.buffer)
    }

    pub fn owned_bytes(&mut self, length: usize) -> Result<Vec<u8>> {
        self.bytes(length)?;
        Ok(std::mem::take(&mut self.buffer))
    }

    /// A length of four bytes, and the text.
    pub fn counted_text(&mut self) -> Result<&str> {
        let length = Some(self.u32()? as usize).filter(|&length| length <= MAX_TEXT_BYTES);
        as_text(self.bytes(length.ok_or_else(|| damaged("a shorter name"))?)?)
    }

    /// A text that a zero byte ends.
    pub fn terminated_text(&mut self) -> Result<&str> {
        self.buffer.clear();
        (&mut self.source)
            .take(MAX_TEXT_BYTES as u64)
            .read_until(0, &mut self.buffer)?;
        as_text(
            self.buffer
                .strip_suffix(&[0])
                .ok_or_else(|| damaged("the end of a symbol"))?,
        )
    }
}

fn as_text(bytes: &[u8]) -> Result<&str> {
    str::from_utf8(bytes).map_err(|_| damaged("a name in UTF-8"))
}
