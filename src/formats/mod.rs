//! File formats, and the one place where text is decoded.

mod error;
mod output;
mod text;

pub use error::{Error, Problem, Result};
pub use output::{OutputFile, write_file};
pub use text::{Block, Encoding, MAX_LINE_BYTES, TextReader, decode, read_text};
