//! Bytes to text. Every text file passes through here.
//!
//! What comes out is UTF-8 without byte order marks, in which every line ends in one `\n`.

mod decoder;
mod encoding;
mod reader;

use std::fs::File;
use std::io::Read;
use std::path::Path;

pub use encoding::Encoding;
pub use reader::{Block, MAX_LINE_BYTES, TextReader};

use super::{Error, Result};
use decoder::Decoder;

/// Decodes the whole content of a file.
pub fn decode(bytes: Vec<u8>, encoding: Encoding) -> Result<String> {
    match Decoder::detect(&bytes, encoding).decode(bytes) {
        (text, None) => Ok(text),
        (text, Some(problem)) => Err(Error::from(problem).at_line(count_lines(&text) + 1)),
    }
}

/// Reads and decodes a whole file.
pub fn read_text(path: &Path, encoding: Encoding) -> Result<String> {
    let read = || {
        let mut file = File::open(path)?;
        let kind = file.metadata()?.file_type();
        // A folder fails here, and so is not blamed on a line.
        if kind.is_file() || kind.is_dir() {
            let mut bytes = Vec::new();
            file.read_to_end(&mut bytes)?;
            return decode(bytes, encoding);
        }
        // A device may never end; read by lines, it is refused as soon as it is not text.
        TextReader::new(file, encoding).into_text()
    };
    read().map_err(|error| error.in_file(path))
}

#[inline]
pub(crate) fn count_lines(text: &str) -> usize {
    memchr::memchr_iter(b'\n', text.as_bytes()).count()
}
