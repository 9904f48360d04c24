//! Loading networks, in whichever format a file's content shows.

use std::fs::File;
use std::io::{BufReader, Read};
use std::path::Path;

use flate2::read::MultiGzDecoder;

use super::stored::Stored;
use super::{
    ATT_EPSILON, Encoding, Error, Result, TextReader, foma, native, read_att, read_prolog,
};
use crate::diagnostics::Diagnostic;
use crate::fst::{Engine, Shared, Side};
use crate::lookup::table::SharedBytes;
use crate::lookup::{Lookup, Style};

const GZIP_MAGIC: &[u8] = &[0x1f, 0x8b];
const HFST_MAGIC: &[u8] = b"HFST\0";
const OPENFST_MAGIC: &[u8] = &[0xd6, 0xfd, 0xb2, 0x7e];
const BUFFER_BYTES: usize = 1 << 17;

/// Reads the networks of a file in our format, foma's, AT&T text or Prolog.
pub fn load(
    engine: &Engine,
    path: &Path,
    encoding: Encoding,
    doubts: &mut Vec<Diagnostic>,
) -> Result<Vec<Stored>> {
    let content = File::open(path)
        .map_err(Error::from)
        .and_then(|file| read(engine, file, encoding, None, doubts));
    content
        .and_then(Content::into_networks)
        .map_err(|error| error.in_file(path))
}

/// Like [`load`], from a stream.
pub fn load_from(
    engine: &Engine,
    source: impl Read,
    encoding: Encoding,
    doubts: &mut Vec<Diagnostic>,
) -> Result<Vec<Stored>> {
    read(engine, source, encoding, None, doubts)?.into_networks()
}

/// Like [`load`], but prepares each network for reading one side. A `.retra` file is
/// mapped if `may_map`.
pub fn load_lookups(
    engine: &Engine,
    path: &Path,
    encoding: Encoding,
    side: Side,
    may_map: bool,
    doubts: &mut Vec<Diagnostic>,
) -> Result<Vec<Lookup>> {
    let content = File::open(path)
        .map_err(Error::from)
        .and_then(|file| read(engine, &file, encoding, may_map.then_some(&file), doubts));
    content
        .and_then(|content| content.into_lookups(engine, side))
        .map_err(|error| error.in_file(path))
}

enum Content {
    Native { file: SharedBytes, is_mapped: bool },
    Networks(Vec<Stored>),
}

impl Content {
    fn into_networks(self) -> Result<Vec<Stored>> {
        match self {
            Content::Native { file, .. } => native::read_native((*file).as_ref()),
            Content::Networks(networks) => Ok(networks),
        }
    }

    fn into_lookups(self, engine: &Engine, side: Side) -> Result<Vec<Lookup>> {
        let prepare = |stored: Stored| {
            Ok(Lookup::new(
                engine,
                &stored.network,
                side,
                Style::default(),
            )?)
        };
        match self {
            Content::Native { file, is_mapped } => {
                let mut lookups = native::read_lookups(engine, &file, side)?;
                lookups
                    .iter_mut()
                    .for_each(|lookup| lookup.is_mapped = is_mapped);
                Ok(lookups)
            }
            Content::Networks(networks) => networks.into_iter().map(prepare).collect(),
        }
    }
}

/// `None` for what cannot be mapped, such as a pipe.
fn map(file: &File) -> Option<SharedBytes> {
    // SAFETY: the bytes must not change while they are mapped. We replace files by renaming, and
    // the program ends with a message if another does not. Mapping is what gives the first answer in milliseconds.
    let map = unsafe { memmap2::MmapOptions::new().populate().map(file) }.ok()?;
    map.starts_with(native::MAGIC)
        .then(|| Shared::new(map) as SharedBytes)
}

fn read(
    engine: &Engine,
    mut source: impl Read,
    encoding: Encoding,
    file: Option<&File>,
    doubts: &mut Vec<Diagnostic>,
) -> Result<Content> {
    let mut start = Vec::new();
    (&mut source)
        .take(foma::FIRST_LINE.len() as u64 + 1)
        .read_to_end(&mut start)?;
    let mut source = start.chain(source);
    if start.starts_with(native::MAGIC) {
        if let Some(file) = file.and_then(map) {
            return Ok(Content::Native {
                file,
                is_mapped: true,
            });
        }
        let mut bytes = Vec::new();
        source.read_to_end(&mut bytes)?;
        return Ok(Content::Native {
            file: Shared::new(bytes),
            is_mapped: false,
        });
    }
    Ok(Content::Networks(if start.starts_with(GZIP_MAGIC) {
        foma::read(
            engine,
            BufReader::with_capacity(BUFFER_BYTES, MultiGzDecoder::new(source)),
            encoding,
        )?
    } else if start.strip_suffix(b"\n") == Some(foma::FIRST_LINE.as_bytes()) {
        foma::read(
            engine,
            BufReader::with_capacity(BUFFER_BYTES, source),
            encoding,
        )?
    } else if start.starts_with(HFST_MAGIC) || start.starts_with(OPENFST_MAGIC) {
        return Err(Error::malformed(
            "this is a binary file of HFST or OpenFst; turn it into AT&T text with hfst-fst2txt or fstprint",
        ));
    } else {
        let text: Result<String> = TextReader::new(source, encoding)
            .map(|block| Ok(block?.text))
            .collect();
        read_any_text(engine, text, &start, doubts)?
    }))
}

fn read_any_text(
    engine: &Engine,
    text: Result<String>,
    start: &[u8],
    doubts: &mut Vec<Diagnostic>,
) -> Result<Vec<Stored>> {
    let unknown =
        || Error::malformed("this is not a network in retra's format, foma's, AT&T text or Prolog");
    let text = text.map_err(|error| match (&error.problem, error.line) {
        (
            super::Problem::Undecodable(_) | super::Problem::NotText | super::Problem::Nul { .. },
            Some(1),
        ) if !start[0].is_ascii_digit() => unknown(),
        _ => error,
    })?;
    if text.starts_with(foma::FIRST_LINE) {
        return foma::read(engine, text.as_bytes(), Encoding::default());
    }
    let mut lines = text
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty() && !line.starts_with(['#', '%']));
    match lines.clone().next() {
        None if start.is_empty() => Err(Error::malformed("the file is empty")),
        Some(line) if line.starts_with("network(") => read_prolog(engine, &text),
        // The second line will do, since the first may be a header.
        _ if lines
            .by_ref()
            .take(2)
            .any(|line| line.starts_with(|first: char| first.is_ascii_digit())) =>
        {
            Ok(read_att(engine, &text, ATT_EPSILON, doubts)?
                .into_iter()
                .map(|network| Stored::new("", network))
                .collect())
        }
        _ => Err(unknown()),
    }
}
