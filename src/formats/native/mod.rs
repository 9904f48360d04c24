//! Our own format, `.retra`.
//!
//! A file is [`MAGIC`], a version, a count of networks, the networks, and a CRC-32 of all that.
//! Numbers are little-endian. A network is its name, its edit costs, a block with its states and
//! arcs, and a block for each lookup table. A table is used where it lies. It is only a cache: a
//! reader that does not know its layout builds another from the arcs.
//!
//! Version 2 adds a block of weights to each network and table. It is written only if there are any.

mod network;
mod table;

use std::io::Write;

use crate::bytes::{Bytes, Output};

use super::{Error, Format, Result, Stored};
use fst::{Engine, PlainNetwork, Side, parallel};
use lookup::table::{SharedBytes, Table};
use lookup::{EditCosts, Lookup, Style};

/// The first byte is no text, and a transfer that changes line ends changes the last two.
pub const MAGIC: &[u8; 8] = b"\x89retra\r\n";
const UNWEIGHTED_VERSION: u32 = 1;
const WEIGHTED_VERSION: u32 = 2;

/// Which sides a table reads, as bits.
const READS_UPPER: u32 = 1;
const READS_LOWER: u32 = 2;

/// Writes networks without lookup tables, for use inside another file.
pub fn write_native(engine: &Engine, networks: &[Stored], out: &mut dyn Write) -> Result<()> {
    write(engine, networks, out, |_| Ok(Vec::new()))
}

/// Writes networks with a lookup table for each direction.
pub fn write_with_tables(engine: &Engine, networks: &[Stored], out: &mut dyn Write) -> Result<()> {
    write(engine, networks, out, |network| {
        let table = |side| Table::of_plain(engine, network, side, Style::default());
        if network.is_acceptor() {
            return Ok(vec![(READS_UPPER | READS_LOWER, table(Side::Upper)?)]);
        }
        let (upper, lower) = parallel::join(|| table(Side::Upper), || table(Side::Lower));
        Ok(vec![(READS_UPPER, upper?), (READS_LOWER, lower?)])
    })
}

fn write(
    engine: &Engine,
    networks: &[Stored],
    out: &mut dyn Write,
    tables_of: impl Fn(&PlainNetwork) -> Result<Vec<(u32, Table)>>,
) -> Result<()> {
    let mut out = Output::new(out);
    out.raw(MAGIC)?;
    let has_weights = networks.iter().any(|stored| stored.network.has_weights());
    out.number(if has_weights {
        WEIGHTED_VERSION
    } else {
        UNWEIGHTED_VERSION
    })?;
    out.count(networks.len())?;
    for stored in networks {
        let network = engine.expand(&stored.network)?;
        out.text(&stored.name)?;
        write_costs(stored.costs.as_ref(), &mut out)?;
        network::write(&network, has_weights, &mut out)?;
        let tables = tables_of(&network)?;
        out.count(tables.len())?;
        for (sides, table) in tables {
            out.number(sides)?;
            table::write(&table, has_weights, &mut out)?;
        }
    }
    Ok(out.finish()?)
}

fn write_costs(costs: Option<&EditCosts>, out: &mut Output) -> Result<()> {
    out.number(costs.is_some().into())?;
    let Some(costs) = costs else { return Ok(()) };
    [costs.insert, costs.delete, costs.substitute]
        .into_iter()
        .try_for_each(|cost| out.number(cost))?;
    out.count(costs.pairs.len())?;
    for ((word, input), &cost) in &costs.pairs {
        out.text(word)?;
        out.text(input)?;
        out.number(cost)?;
    }
    Ok(())
}

fn read_costs(input: &mut Bytes) -> Result<Option<EditCosts>> {
    if input.u32()? == 0 {
        return Ok(None);
    }
    let (insert, delete, substitute) = (input.u32()?, input.u32()?, input.u32()?);
    let pairs = input.list(|input| {
        let pair = (input.text()?.to_owned(), input.text()?.to_owned());
        Ok((pair, input.u32()?))
    })?;
    Ok(Some(EditCosts {
        insert,
        delete,
        substitute,
        pairs: pairs.into_iter().collect(),
    }))
}

/// A network in a file that has been checked, with its large parts not yet read.
struct Entry<'a> {
    name: &'a str,
    costs: Option<EditCosts>,
    network: network::Parts<'a>,
    tables: Vec<(u32, table::Parts<'a>)>,
}

fn entries(file: &[u8]) -> Result<Vec<Entry<'_>>> {
    if !file.starts_with(MAGIC) {
        return Err(Error::malformed("this is not a .retra network"));
    }
    let mut input = Bytes::checked(file)?;
    input.raw(MAGIC.len())?;
    let version = input.u32()?;
    if !(UNWEIGHTED_VERSION..=WEIGHTED_VERSION).contains(&version) {
        return Err(Error::malformed(format!(
            "the file has version {version} of the .retra format, and this retra reads up to version {WEIGHTED_VERSION}"
        )));
    }
    let has_weights = version == WEIGHTED_VERSION;
    let entries = input.list(|input| {
        Ok(Entry {
            name: input.text()?,
            costs: read_costs(input)?,
            network: network::Parts::find(input, has_weights)?,
            tables: input
                .list(|input| Ok((input.u32()?, table::Parts::find(input, has_weights)?)))?,
        })
    })?;
    input.finish()?;
    Ok(entries)
}

/// The number of networks that a file claims to have, and whether it has weights.
pub(super) fn outline(file: &[u8]) -> (usize, bool) {
    let mut input = Bytes::new(file.get(MAGIC.len()..).unwrap_or_default());
    let (version, count) = (input.u32().unwrap_or(0), input.u32().unwrap_or(0));
    (count as usize, version == WEIGHTED_VERSION)
}

pub fn read_native(file: &[u8]) -> Result<Vec<Stored>> {
    let stored = |entry: Entry| {
        Ok(Stored {
            name: entry.name.to_owned(),
            network: entry.network.read()?,
            costs: entry.costs,
            format: Some(Format::Retra),
        })
    };
    entries(file)?.into_iter().map(stored).collect()
}

/// Prepares each network for reading `side`, without reading its arcs if it has a table.
pub fn read_lookups(engine: &Engine, file: &SharedBytes, side: Side) -> Result<Vec<Lookup>> {
    let wanted = if side == Side::Upper {
        READS_UPPER
    } else {
        READS_LOWER
    };
    let lookup = |entry: Entry| {
        for (sides, table) in &entry.tables {
            if sides & wanted != 0 && table.is_usable() {
                return Ok(table.read(file)?.into());
            }
        }
        let network = entry.network.read()?;
        Ok(Lookup::new(engine, &network, side, Style::default())?)
    };
    let entries = entries((**file).as_ref())?;
    entries.into_iter().map(lookup).collect()
}
