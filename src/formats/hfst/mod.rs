//! HFST's files: a container that names a type, and a network in the form of that type.
//!
//! An archive is such files end to end. Nothing says where a network ends but the network itself,
//! and no count in it is believed before the bytes have come.

mod openfst;
mod optimized;

use std::io::{BufRead, Write};

use super::bytes::{Input, damaged};
use super::{Encoding, Error, Format, Result, Stored, foma};
use diagnostics::Diagnostic;
use fst::Engine;

const MAGIC: &[u8; 5] = b"HFST\0";
const TYPES: [(Format, &str); 4] = [
    (Format::Hfst, "TROPICAL_OPENFST"),
    (Format::HfstFoma, "FOMA"),
    (Format::HfstOptimized, "HFST_OL"),
    (Format::HfstOptimizedWeighted, "HFST_OLW"),
];
/// Our own key, which saves the next program minimising again. HFST's programs pass on the keys that
/// they do not know, so its value is the fingerprint of the graph that is meant.
const MINIMAL: &str = "retra-minimal";
/// The container's length has 16 bits.
const MAX_NAME_BYTES: usize = 60_000;
/// What a network counts for in the size budget, beside its states and arcs.
const OVERHEAD: usize = 100;

pub fn recognises(start: &[u8]) -> bool {
    start.starts_with(MAGIC) || start.starts_with(&openfst::MAGIC)
}

/// Reads an archive, or OpenFst's files without a container.
pub fn read(
    engine: &Engine,
    source: impl BufRead,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<Stored>> {
    let mut input = Input::of_stream(source);
    let (mut networks, mut size) = (Vec::new(), 0);
    while let Some(first) = input.peek()? {
        let (format, name, fingerprint) = match first == MAGIC[0] {
            true => read_container(&mut input)?,
            false => (Format::OpenFst, String::new(), None),
        };
        let mut network = match format {
            Format::HfstFoma => {
                foma::read_one(engine, &mut input.source, Encoding::default())?.network
            }
            Format::Hfst | Format::OpenFst => {
                openfst::read(engine, &mut input, format == Format::Hfst, warnings)?
            }
            _ => optimized::read(engine, &mut input)?,
        };
        if !network.has_weights()
            && !format.is_optimized()
            && fingerprint.is_some_and(|fingerprint| fingerprint == network.graph().fingerprint())
        {
            network = engine.known_to_be_minimal(network)?;
        }
        size += OVERHEAD + network.graph().size();
        engine.check(size)?;
        networks.push(Stored {
            format: Some(format),
            ..Stored::new(name, network)
        });
    }
    Ok(networks)
}

/// The format of the network that follows, its name, and the fingerprint under [`MINIMAL`].
fn read_container(input: &mut Input<impl BufRead>) -> Result<(Format, String, Option<u64>)> {
    let magic = input.array()?;
    let (length, [end]) = (u16::from_le_bytes(input.array()?), input.array()?);
    if &magic != MAGIC || end != 0 {
        return Err(damaged("the start of a network"));
    }
    let text = String::from_utf8_lossy(&input.copied(length.into())?).into_owned();
    let fields: Vec<&str> = text.split('\0').collect();
    let value = |key: &str| {
        fields
            .chunks_exact(2)
            .find(|pair| pair[0] == key)
            .map(|pair| pair[1])
    };
    let kind = value("type").ok_or_else(|| damaged("the type of the network"))?;
    let Some(&(format, _)) = TYPES.iter().find(|(_, name)| *name == kind) else {
        let kind: String = kind.escape_debug().take(40).collect();
        return Err(Error::malformed(format!(
            "HFST's type `{kind}` is not supported; HFST's own `hfst-fst2fst -t` converts it"
        )));
    };
    let fingerprint = value(MINIMAL).and_then(|digits| digits.parse().ok());
    Ok((format, value("name").unwrap_or("").to_owned(), fingerprint))
}

pub fn write(engine: &Engine, format: Format, stored: &Stored, out: &mut dyn Write) -> Result<()> {
    let network = if format.holds_weights() {
        engine.expand(&stored.network)?
    } else {
        engine.expand(&engine.unweighted_in_its_shape(&stored.network)?)?
    };
    let mut container = Vec::new();
    if let Some((_, kind)) = TYPES.iter().find(|(known, _)| *known == format) {
        if stored.name.len() > MAX_NAME_BYTES || stored.name.contains('\0') {
            return Err(Error::unwritable(
                "HFST's format cannot hold this network's name",
            ));
        }
        let mut fields = ["version", "3.3", "type", kind, "name", &stored.name, ""].join("\0");
        if network.is_minimal() && !network.has_weights() && !format.is_optimized() {
            fields += &format!("{MINIMAL}\0{}\0", network.graph().fingerprint());
        }
        let length = (fields.len() as u16).to_le_bytes();
        container = [&MAGIC[..], &length, &[0], fields.as_bytes()].concat();
    }
    if matches!(format, Format::Hfst | Format::OpenFst) {
        return openfst::write(engine, &network, container, out);
    }
    out.write_all(&container)?;
    match format.is_optimized() {
        true => optimized::write(engine, &network, format.holds_weights(), out),
        false => foma::write_text(engine, &Stored::new("", network.network().clone()), out),
    }
}
