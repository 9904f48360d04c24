//! Words as symbols with spaces between.
//!
//! In foma's layout an entry is one line, or an upper and a lower line, and `0` is epsilon; empty
//! lines part the entries. In HFST's, each line is a word and `0` is the digit. A file is HFST's if
//! it is one run of three or more lines that cannot be paired up.

use std::io::Write;

use super::Result;
use super::escapes::{escape, unescape};
use super::word_list::paths;
use fst::{Engine, Label, LexiconBuilder, Network, Symbol};

const EPSILON: &str = "0";
const ZERO: &str = "%0";

pub fn read_spaced_text(engine: &Engine, text: &str) -> Result<Network> {
    let is_blank = |line: &&str| line.trim_matches([' ', '\t']).is_empty();
    let (lines, has_escapes) = (Vec::from_iter(text.lines()), text.contains("@_"));
    let runs: Vec<&[&str]> = lines
        .split(is_blank)
        .filter(|run| !run.is_empty())
        .collect();
    let has_pairs = !matches!(runs[..], [run] if run.len() > 2 && run.len() % 2 == 1);
    let mut builder = LexiconBuilder::new();
    let root = builder.add_lexicon();
    let (mut upper, mut lower, mut labels) = (Vec::new(), Vec::new(), Vec::new());
    for entry in runs
        .iter()
        .flat_map(|run| run.chunks(if has_pairs { 2 } else { 1 }))
    {
        for (line, symbols) in [(entry[0], &mut upper), (entry[entry.len() - 1], &mut lower)] {
            read_line(line, has_pairs, has_escapes, &mut builder, symbols)?;
        }
        labels.clear();
        labels.extend(Label::aligned(&upper, &lower));
        builder.add_entry(root, &labels, None);
    }
    Ok(builder.finish(engine, root)?)
}

/// Replaces `symbols` with those of a line.
fn read_line(
    line: &str,
    has_pairs: bool,
    has_escapes: bool,
    builder: &mut LexiconBuilder,
    symbols: &mut Vec<Symbol>,
) -> Result<()> {
    symbols.clear();
    let mut start = 0;
    for bytes in line.as_bytes().split(|byte| matches!(byte, b' ' | b'\t')) {
        let field = &line[start..start + bytes.len()];
        start += bytes.len() + 1;
        symbols.push(match field {
            "" => continue,
            EPSILON if has_pairs => Symbol::EPSILON,
            ZERO => builder.symbol("0")?,
            _ if !has_escapes => builder.symbol(field)?,
            _ => match &*unescape(field) {
                "" => Symbol::EPSILON,
                name => builder.symbol(name)?,
            },
        });
    }
    Ok(())
}

/// Writes foma's layout.
pub fn write_spaced_text(engine: &Engine, network: &Network, out: &mut dyn Write) -> Result<()> {
    let network = engine.expand(&engine.unweighted_in_its_shape(network)?)?;
    let field = |symbol: Symbol| match symbol.is_named().then(|| network.name(symbol)) {
        None => EPSILON.to_owned(),
        Some("0") => ZERO.to_owned(),
        Some(name) => escape(name, &[ZERO]),
    };
    let write_arc = |label: Label| match label {
        Label::EPSILON => Default::default(),
        _ => [label.upper(), label.lower()].map(|symbol| field(symbol) + " "),
    };
    for sides in paths(&network, &write_arc)? {
        engine.check(0)?;
        let [upper, lower] = sides
            .each_ref()
            .map(|side| side.strip_suffix(' ').unwrap_or(EPSILON));
        match upper == lower {
            true => writeln!(out, "{upper}\n")?,
            false => writeln!(out, "{upper}\n{lower}\n")?,
        }
    }
    Ok(())
}
