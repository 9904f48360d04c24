//! Numbers, texts and aligned blocks, under one checksum.

use std::io::{self, Write};
use std::ops::Range;

use crate::formats::{Error, Result};

/// A block starts at a multiple of this from the start of the file.
const ALIGNMENT: usize = 16;

pub fn inconsistent() -> Error {
    Error::malformed("the file is damaged: its parts do not fit together")
}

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

pub struct Input<'a> {
    bytes: &'a [u8],
    position: usize,
}

impl<'a> Input<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Input { bytes, position: 0 }
    }

    /// The content of a file that ends in its checksum.
    pub fn checked(file: &'a [u8]) -> Result<Self> {
        match file.split_last_chunk() {
            Some((bytes, checksum)) if crc32fast::hash(bytes) == u32::from_le_bytes(*checksum) => {
                Ok(Input::new(bytes))
            }
            _ => Err(Error::malformed(
                "the file is cut short or damaged: its checksum is wrong",
            )),
        }
    }

    pub fn raw(&mut self, length: usize) -> Result<&'a [u8]> {
        let bytes = self.bytes[self.position..]
            .get(..length)
            .ok_or_else(inconsistent)?;
        self.position += length;
        Ok(bytes)
    }

    fn array<const LENGTH: usize>(&mut self) -> Result<[u8; LENGTH]> {
        self.raw(LENGTH)?.try_into().map_err(|_| inconsistent())
    }

    pub fn number(&mut self) -> Result<u32> {
        self.array().map(u32::from_le_bytes)
    }

    pub fn text(&mut self) -> Result<&'a str> {
        let length = self.number()?;
        str::from_utf8(self.raw(length as usize)?).map_err(|_| inconsistent())
    }

    /// A count and the items. Each takes bytes, so a false count soon runs out of them.
    pub fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        (0..self.number()?).map(|_| item(self)).collect()
    }

    pub fn block(&mut self) -> Result<&'a [u8]> {
        let range = self.block_range()?;
        Ok(&self.bytes[range])
    }

    /// Where a block lies in the file.
    pub fn block_range(&mut self) -> Result<Range<usize>> {
        let length =
            usize::try_from(u64::from_le_bytes(self.array()?)).map_err(|_| inconsistent())?;
        self.raw(self.position.next_multiple_of(ALIGNMENT) - self.position)?;
        self.raw(length)?;
        Ok(self.position - length..self.position)
    }

    pub fn finish(self) -> Result<()> {
        if self.position == self.bytes.len() {
            Ok(())
        } else {
            Err(inconsistent())
        }
    }
}
