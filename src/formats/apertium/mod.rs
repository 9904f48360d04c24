//! Analysing running text and generating it, in Apertium's stream format.

mod analysis;
mod dictionary;
mod generation;
mod options;
mod stream;

use std::io::{Read, Write};

use self::analysis::analyse;
pub use self::dictionary::Dictionary;
use self::generation::generate;
pub use self::options::{Marks, Options};
use self::stream::{Piece, Stream, escaped};
use super::Result;
use crate::answer_cache::AnswerCache;
use lookup::PipelineScratch;

/// Answers a stream as it comes. Messages call it `name`.
pub fn process(
    dictionary: &Dictionary,
    input: &mut dyn Read,
    name: &str,
    out: &mut dyn Write,
) -> Result<()> {
    let options = &dictionary.options;
    let mut stream = Stream::new(input, name, options.generate.is_some());
    let scratch = &mut PipelineScratch::default();
    let cache = &mut AnswerCache::new();
    while let Some(piece) = stream.next_piece(|| out.flush())? {
        match (piece, options.generate) {
            (Piece::Unit(unit), Some(marks)) => generate(dictionary, &unit, marks, scratch, out)?,
            (Piece::Text(text), None) => analyse(dictionary, &text, scratch, cache, out)?,
            (Piece::Text(text) | Piece::Unit(text), _) => {
                out.write_all(escaped(&text).as_bytes())?
            }
            (Piece::Verbatim(_), None) if options.as_lines => {}
            (Piece::Verbatim(text), _) => out.write_all(text.as_bytes())?,
        }
    }
    Ok(())
}
