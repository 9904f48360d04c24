//! What the fuzz targets run. Any input may be refused; none may panic.

mod grammars;
mod networks;
mod taggers;
mod texts;

use std::io::{self, Write};

pub use grammars::{lexc, script, twolc};
pub use networks::{hfst, network};
pub use taggers::tagger;
pub use texts::text;

use fst::Engine;

/// With a small budget, slow work shows a missing check and not just a large network.
fn engine() -> Engine {
    Engine {
        size_budget: 20_000,
        ..Engine::default()
    }
}

/// Output whose reader goes away after a while, as `head` does.
#[derive(Default)]
struct ShortPipe(usize);

impl Write for ShortPipe {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0 += bytes.len();
        if self.0 > 1 << 14 {
            return Err(io::ErrorKind::BrokenPipe.into());
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// A file that ends in a CRC-32, with the right one. Else no change would get past that check.
fn with_checksum(bytes: &[u8]) -> Vec<u8> {
    let content = &bytes[..bytes.len().saturating_sub(4)];
    [content, &crc32fast::hash(content).to_le_bytes()].concat()
}
