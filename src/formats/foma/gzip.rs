//! One gzip stream from blocks that are compressed on separate threads.
//!
//! Each block is deflated by itself and flushed to a byte boundary, so the pieces can be joined.
//! Rows of numbers have so few different bytes that four bits for each do about as well as a search for
//! repeats, in a tenth of the time.

use std::io::{self, Write};

use flate2::Compression;
use flate2::write::DeflateEncoder;

/// Deflate, no name and no time, so that the same network gives the same file.
const HEADER: [u8; 10] = [0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 4, 255];
/// An empty block that is marked as the last.
const LAST_BLOCK: [u8; 2] = [3, 0];

/// The bytes that have a code of four bits, in order. The last code ends the block.
const ROW_BYTES: &[u8; 15] = b"\n -0123456789:;";
/// By byte. Codes are written from their highest bit on, and all else from the lowest.
const CODES: [u8; 256] = {
    let (mut codes, mut code) = ([0; 256], 0);
    while code < ROW_BYTES.len() {
        codes[ROW_BYTES[code] as usize] = (code as u8).reverse_bits() >> 4;
        code += 1;
    }
    codes
};
const END_OF_BLOCK: u8 = 0xf;

/// The start of a block with those codes (RFC 1951, 3.2.7). It is a whole number of bytes.
fn rows_heading() -> Vec<u8> {
    // Not the last, dynamic, 257 literals, 2 distances, 12 lengths of the code for lengths.
    let counts = [(0, 1), (2, 2), (0, 5), (1, 5), (8, 4)];
    // In that code the fourth length is for 0 and the twelfth for 4. Each gets one bit.
    let length_code = (0..12).map(|place| (u8::from(place == 3 || place == 11), 3));
    let has_code =
        |symbol| symbol == 256 || u8::try_from(symbol).is_ok_and(|byte| ROW_BYTES.contains(&byte));
    let lengths = (0..257 + 2).map(|symbol: u16| (u8::from(has_code(symbol)), 1));
    let fields = counts.into_iter().chain(length_code).chain(lengths);
    let bits = Vec::from_iter(
        fields.flat_map(|(value, width): (u8, u8)| (0..width).map(move |bit| value >> bit & 1)),
    );
    let byte = |bits: &[u8]| bits.iter().rev().fold(0, |byte, bit| byte << 1 | bit);
    bits.chunks(8).map(byte).collect()
}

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
        // The encoder would add a last block when it is dropped.
        Ok(Block::of(text, std::mem::take(encoder.get_mut())))
    }

    /// For a text of digits, minus signs, spaces and line ends.
    pub fn of_rows(text: &[u8]) -> Block {
        let (mut deflated, code) = (rows_heading(), |byte: u8| CODES[usize::from(byte)]);
        let (pairs, odd) = text.as_chunks();
        deflated.reserve(pairs.len() + 8);
        deflated.extend(
            pairs
                .iter()
                .map(|&[first, second]| code(first) | code(second) << 4),
        );
        // An empty stored block comes to the end of a byte. It starts with three zeros.
        match *odd {
            [last] => deflated.extend([code(last) | END_OF_BLOCK << 4, 0]),
            _ => deflated.push(END_OF_BLOCK),
        }
        deflated.extend([0, 0, 0xff, 0xff]);
        Block::of(text, deflated)
    }

    fn of(text: &[u8], deflated: Vec<u8>) -> Block {
        let mut checksum = crc32fast::Hasher::new();
        checksum.update(text);
        Block {
            deflated,
            checksum,
            length: text.len(),
        }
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
