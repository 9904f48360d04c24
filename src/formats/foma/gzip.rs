//! One gzip stream from blocks that are compressed on separate threads.
//!
//! Each block is deflated by itself and flushed to a byte boundary, so the pieces can be joined.

use std::io::{self, Write};

use flate2::Compression;
use flate2::write::DeflateEncoder;

/// Deflate, no name and no time, so that the same network gives the same file.
const HEADER: [u8; 10] = [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 4, 255];
/// An empty block that is marked as the last.
const LAST_BLOCK: [u8; 2] = [3, 0];

pub struct Block {
    deflated: Vec<u8>,
    checksum: crc32fast::Hasher,
    length: usize,
}

impl Block {
    pub fn new(text: &[u8]) -> io::Result<Block> {
        let mut encoder =
            DeflateEncoder::new(Vec::with_capacity(text.len() / 2), Compression::fast());
        encoder.write_all(text)?;
        encoder.flush()?;
        let mut checksum = crc32fast::Hasher::new();
        checksum.update(text);
        // The encoder would add a last block when it is dropped.
        Ok(Block {
            deflated: std::mem::take(encoder.get_mut()),
            checksum,
            length: text.len(),
        })
    }
}

pub struct Stream<'a> {
    out: &'a mut dyn Write,
    checksum: crc32fast::Hasher,
    length: u32,
}

impl<'a> Stream<'a> {
    pub fn new(out: &'a mut dyn Write) -> io::Result<Self> {
        out.write_all(&HEADER)?;
        Ok(Stream {
            out,
            checksum: crc32fast::Hasher::new(),
            length: 0,
        })
    }

    pub fn append(&mut self, block: Block) -> io::Result<()> {
        self.checksum.combine(&block.checksum);
        self.length = self.length.wrapping_add(block.length as u32);
        self.out.write_all(&block.deflated)
    }

    pub fn finish(self) -> io::Result<()> {
        let trailer = [
            &LAST_BLOCK[..],
            &self.checksum.finalize().to_le_bytes(),
            &self.length.to_le_bytes(),
        ];
        self.out.write_all(&trailer.concat())
    }
}
