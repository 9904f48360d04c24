//! Analysing running text and generating it in Apertium's stream format, as `hfst-proc` does.

use std::io::{Read, Write};

use super::{Result, Transducer};
use formats::apertium::{self, Dictionary};
pub use formats::apertium::{Marks, Options};

/// A transducer made ready for streams. It reads the upper side.
///
/// ```
/// use retra::apertium::{Options, Processor};
///
/// let nouns = retra::Transducer::compile(r#"{cat} s:"<pl>""#)?;
/// let mut analysed = Vec::new();
/// Processor::new(&nouns, &Options::default())?.run(&b"Cats[<b>] nap"[..], "text", &mut analysed)?;
/// assert_eq!(analysed, b"^Cats/Cat<pl>$[<b>] ^nap/*nap$");
/// # Ok::<(), retra::Error>(())
/// ```
pub struct Processor(Dictionary);

impl Processor {
    /// Builds the tables.
    pub fn new(transducer: &Transducer, options: &Options) -> Result<Processor> {
        let dictionary = Dictionary::new(transducer.engine(), transducer.network(), options)?;
        Ok(Processor(dictionary))
    }

    /// Answers `input`, which messages call `name`. `output` is flushed before each wait for more.
    pub fn run(&self, mut input: impl Read, name: &str, output: &mut dyn Write) -> Result<()> {
        Ok(apertium::process(&self.0, &mut input, name, output)?)
    }
}
