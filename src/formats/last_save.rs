//! Scripts often load what they have just saved, which then need not be read and minimised again.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use super::{Encoding, Format, Result, Stored};
use diagnostics::Diagnostic;
use fst::Engine;

/// A smaller network is read back at once.
const SMALLEST_KEPT: usize = 20_000;

/// The network of the last file that was saved, until the next is loaded.
#[derive(Default)]
pub struct LastSave(Option<(PathBuf, Seal, Stored)>);

/// A file's length and last bytes, which in foma's format are a checksum of all that it holds.
type Seal = (u64, [u8; 8]);

fn seal(path: &Path) -> io::Result<Seal> {
    // To open a pipe would be to wait for it.
    if !path.metadata()?.is_file() {
        return Err(io::ErrorKind::NotSeekable.into());
    }
    let (mut file, mut last) = (File::open(path)?, [0; 8]);
    let place = file.seek(SeekFrom::End(-8))?;
    file.read_exact(&mut last)?;
    Ok((place, last))
}

impl LastSave {
    /// Takes note of a file that has been written, if it gives back just what it was given.
    pub fn note(&mut self, path: &Path, format: Format, networks: &[Stored]) {
        self.0 = match (format, networks) {
            (Format::Foma, [only])
                if only.network.graph().size() >= SMALLEST_KEPT
                    && !only.network.has_weights()
                    && only.costs.is_none() =>
            {
                let name = crate::foma::name_in_file(&only.name);
                let stored = Stored {
                    format: Some(format),
                    ..Stored::new(name, only.network.clone())
                };
                seal(path).ok().map(|seal| (path.to_owned(), seal, stored))
            }
            _ => None,
        };
    }

    /// What [`load`](crate::load) gives.
    pub fn load(
        &mut self,
        engine: &Engine,
        path: &Path,
        encoding: Encoding,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Vec<Stored>> {
        let is_unchanged = |(saved, sealed, _): &(PathBuf, Seal, Stored)| {
            saved == path && seal(path).ok() == Some(*sealed)
        };
        match self.0.take().filter(is_unchanged) {
            Some((.., stored)) => Ok(vec![stored]),
            None => crate::load(engine, path, encoding, warnings),
        }
    }
}
