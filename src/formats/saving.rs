//! Writing networks in a chosen format.

use std::io::Write;
use std::path::Path;

use super::att::{ATT_EPSILON, symbols_lost_in_att, write_att};
use super::stored::Stored;
use super::{
    Error, Result, foma, native, write_dot, write_file, write_prolog, write_spaced_text,
    write_word_list,
};
use crate::diagnostics::Diagnostic;
use crate::fst::Engine;

/// A way to write networks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// retra's own, with lookup tables.
    Retra,
    /// foma's binary format.
    Foma,
    /// AT&T text, with `--` between networks.
    Att,
    /// Prolog facts.
    Prolog,
    /// Graphviz's language, which cannot be read back.
    Dot,
    /// A word on each line.
    WordList,
    /// Words and pairs with spaces between their symbols.
    SpacedText,
}

impl Format {
    /// retra's format if the name ends in `.retra`, and else foma's.
    pub fn for_path(path: &Path) -> Format {
        match path.extension() {
            Some(extension) if extension.eq_ignore_ascii_case("retra") => Format::Retra,
            _ => Format::Foma,
        }
    }
}

/// Replaces a file with the networks, whole or not at all.
pub fn save(
    engine: &Engine,
    path: &Path,
    format: Format,
    networks: &[Stored],
    doubts: &mut Vec<Diagnostic>,
) -> Result<()> {
    write_file(path, |out| write(engine, format, networks, out, doubts))
}

pub fn write(
    engine: &Engine,
    format: Format,
    networks: &[Stored],
    out: &mut dyn Write,
    doubts: &mut Vec<Diagnostic>,
) -> Result<()> {
    let mut each = networks.iter();
    match format {
        _ if networks.is_empty() => Err(Error::unwritable("there is no network to save")),
        Format::Retra => native::write_with_tables(engine, networks, out),
        Format::Foma => foma::write(engine, networks, out, doubts),
        Format::Att => each.enumerate().try_for_each(|(index, stored)| {
            out.write_all(if index == 0 { b"" } else { b"--\n" })?;
            doubts.extend(symbols_lost_in_att(engine, &stored.network)?);
            write_att(engine, &stored.network, ATT_EPSILON, out)
        }),
        Format::Prolog => {
            each.try_for_each(|stored| write_prolog(engine, &stored.network, &stored.name, out))
        }
        Format::Dot => {
            each.try_for_each(|stored| write_dot(engine, &stored.network, &stored.name, out))
        }
        Format::WordList => {
            each.try_for_each(|stored| write_word_list(engine, &stored.network, out))
        }
        Format::SpacedText => {
            each.try_for_each(|stored| write_spaced_text(engine, &stored.network, out))
        }
    }
}
