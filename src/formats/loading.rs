//! Loading networks, in whichever format a file's content shows.

use std::fs::File;
use std::io::{BufReader, Read};
use std::path::Path;

use flate2::read::MultiGzDecoder;

use super::{
    ATT_EPSILON, Encoding, Error, Format, Problem, Result, Stored, TextReader, foma, hfst, native,
    read_att, read_prolog,
};
use diagnostics::Diagnostic;
use fst::{Engine, Shared, Side};
use lookup::table::SharedBytes;
use lookup::{Lookup, Style};

const GZIP_MAGIC: &[u8] = &[0x1f, 0x8b];

const BUFFER_BYTES: usize = 1 << 17;

/// Reads the networks of a file in any format that marks itself.
pub fn load(
    engine: &Engine,
    path: &Path,
    encoding: Encoding,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<Stored>> {
    Content::open(engine, path, encoding, false, warnings)?
        .into_networks()
        .map_err(|error| error.in_file(path))
}

/// Like [`load`], from a stream.
pub fn load_from(
    engine: &Engine,
    source: &mut dyn Read,
    encoding: Encoding,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<Stored>> {
    read(engine, source, encoding, None, warnings)?.into_networks()
}

/// What a file holds, before it is known whether arcs or lookup tables are wanted.
pub enum Content {
    Native { file: SharedBytes, is_mapped: bool },
    Networks(Vec<Stored>),
}

impl Content {
    /// A `.retra` file is mapped if `may_map`.
    pub fn open(
        engine: &Engine,
        path: &Path,
        encoding: Encoding,
        may_map: bool,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Content> {
        let file = File::open(path).map_err(|error| Error::from(error).in_file(path))?;
        let mappable = may_map.then_some(&file);
        let content = read(engine, &mut &file, encoding, mappable, warnings);
        content.map_err(|error| error.in_file(path))
    }

    /// How many networks there are, and whether any has weights.
    pub fn outline(&self) -> (usize, bool) {
        match self {
            Content::Native { file, .. } => native::outline((**file).as_ref()),
            Content::Networks(all) => (
                all.len(),
                all.iter().any(|stored| stored.network.has_weights()),
            ),
        }
    }

    pub fn is_optimized_lookup(&self) -> bool {
        matches!(self, Content::Networks(all) if all.iter().any(|stored| stored.format.is_some_and(Format::is_optimized)))
    }

    pub fn into_networks(self) -> Result<Vec<Stored>> {
        match self {
            Content::Native { file, .. } => native::read_native((*file).as_ref()),
            Content::Networks(networks) => Ok(networks),
        }
    }

    /// Prepares each network for reading one side.
    pub fn into_lookups(self, engine: &Engine, side: Side, style: Style) -> Result<Vec<Lookup>> {
        match self {
            Content::Native { file, is_mapped } if style == Style::default() => {
                let mut lookups = native::read_lookups(engine, &file, side)?;
                lookups
                    .iter_mut()
                    .for_each(|lookup| lookup.is_mapped = is_mapped);
                Ok(lookups)
            }
            content => content
                .into_networks()?
                .into_iter()
                .map(|stored| Ok(Lookup::new(engine, &stored.network, side, style)?))
                .collect(),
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
    source: &mut dyn Read,
    encoding: Encoding,
    file: Option<&File>,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Content> {
    let mut start = Vec::new();
    source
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
    // With one type of reader, each format is compiled once.
    let buffered = |source| BufReader::<Box<dyn Read>>::with_capacity(BUFFER_BYTES, source);
    Ok(Content::Networks(if start.starts_with(GZIP_MAGIC) {
        let unpacked = Box::new(MultiGzDecoder::new(source));
        foma::read(engine, buffered(unpacked), encoding)?
    } else if start.strip_suffix(b"\n") == Some(foma::FIRST_LINE.as_bytes()) {
        foma::read(engine, buffered(Box::new(source)), encoding)?
    } else if hfst::recognises(&start) {
        hfst::read(engine, buffered(Box::new(source)), warnings)?
    } else {
        let text = TextReader::new(source, encoding).into_text();
        read_any_text(engine, text, &start, warnings)?
    }))
}

fn read_any_text(
    engine: &Engine,
    text: Result<String>,
    start: &[u8],
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<Stored>> {
    let unknown = || {
        Error::malformed(
            "this is not a network in retra's format, foma's, HFST's, OpenFst's, AT&T text or Prolog",
        )
    };
    let text = text.map_err(|error| match (&error.problem, error.line) {
        (Problem::Undecodable(_) | Problem::NotText | Problem::Nul { .. }, Some(1))
            if !start[0].is_ascii_digit() =>
        {
            unknown()
        }
        _ => error,
    })?;
    if text.starts_with(foma::FIRST_LINE) {
        return foma::read(engine, text.as_bytes(), Encoding::default());
    }
    let lines = text
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty() && !line.starts_with(['#', '%']));
    let is_row = |line: &str| line.starts_with(|first: char| first.is_ascii_digit());
    match lines.clone().next() {
        None if start.is_empty() => Err(Error::malformed("the file is empty")),
        Some(line) if line.starts_with("network(") => read_prolog(engine, &text),
        // The second line will do, since the first may be a header.
        _ if lines.take(2).any(is_row) => Ok(read_att(engine, &text, ATT_EPSILON, warnings)?
            .into_iter()
            .map(|network| Stored::new("", network))
            .collect()),
        _ => Err(unknown()),
    }
}
