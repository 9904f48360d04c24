//! Writing networks in a chosen format.

use std::io::Write;
use std::path::Path;

use super::att::{ATT_EPSILON, symbols_lost_in_att, write_att, write_att_as_hfst};
use super::{
    Error, Format, Result, Stored, foma, hfst, native, write_dot, write_file, write_prolog,
    write_spaced_text, write_word_list,
};
use diagnostics::{Diagnostic, Warning};
use fst::{Engine, Network};

/// The warning for writing a network in a format that has no place for its weights.
fn weights_lost_in(format: Format, network: &Network) -> Option<Diagnostic> {
    (network.has_weights() && !format.holds_weights()).then(|| {
        Diagnostic::warning(
            Warning::LostWeights,
            format!("the format `{format}` has no weights, so they are left out"),
        )
        .with_help("a `.retra` file, HFST's default format and AT&T text keep them")
    })
}

/// Replaces a file with the networks, whole or not at all.
pub fn save(
    engine: &Engine,
    path: &Path,
    format: Format,
    networks: &[Stored],
    warnings: &mut Vec<Diagnostic>,
) -> Result<()> {
    write_file(path, |out| write(engine, format, networks, out, warnings))
}

pub fn write(
    engine: &Engine,
    format: Format,
    networks: &[Stored],
    out: &mut dyn Write,
    warnings: &mut Vec<Diagnostic>,
) -> Result<()> {
    let loss = |stored: &Stored| weights_lost_in(format, &stored.network);
    warnings.extend(networks.iter().find_map(loss));
    let mut each = networks.iter();
    match format {
        _ if networks.is_empty() => Err(Error::unwritable("there is no network to save")),
        Format::Retra => native::write_with_tables(engine, networks, out),
        Format::Foma => foma::write(engine, networks, out, warnings),
        Format::Hfst
        | Format::HfstFoma
        | Format::HfstOptimized
        | Format::HfstOptimizedWeighted
        | Format::OpenFst => each.try_for_each(|stored| hfst::write(engine, format, stored, out)),
        Format::Att | Format::HfstAtt => each.enumerate().try_for_each(|(index, stored)| {
            out.write_all(if index == 0 { b"" } else { b"--\n" })?;
            warnings.extend(symbols_lost_in_att(engine, &stored.network)?);
            match format {
                Format::Att => write_att(engine, &stored.network, ATT_EPSILON, out),
                _ => write_att_as_hfst(engine, &stored.network, out),
            }
        }),
        Format::Prolog => {
            each.enumerate().try_for_each(|(index, stored)| {
                // HFST ends a network at an empty line.
                out.write_all(if index == 0 { b"" } else { b"\n" })?;
                write_prolog(engine, &stored.network, &stored.name, out)
            })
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
