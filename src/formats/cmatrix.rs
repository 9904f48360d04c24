//! Confusion matrices: the costs that `apply med` uses.

use std::io::Write;

use super::escapes::escape;
use super::{ATT_EPSILON, Error, Result};
use fst::{Engine, Network};
use lookup::EditCosts;

/// Reads `Insert n`, `Delete n`, `Substitute n`, and `Cost n` followed by pairs `word:input`, of
/// which either half may be empty. `#` starts a comment line.
pub fn read_cmatrix(text: &str) -> Result<EditCosts> {
    let mut costs = EditCosts::default();
    let mut pair_cost = 1;
    for (index, line) in text.lines().enumerate() {
        if line.trim_start().starts_with('#') && !line.trim_start().starts_with("#:") {
            continue;
        }
        let wrong = |message: String| Error::malformed(message).at_line(index + 1);
        let mut words = line.split_whitespace();
        while let Some(word) = words.next() {
            let setting = match word {
                "Insert" => &mut costs.insert,
                "Delete" => &mut costs.delete,
                "Substitute" => &mut costs.substitute,
                "Cost" => &mut pair_cost,
                _ => {
                    let pair = split_pair(word).ok_or_else(|| {
                        wrong(format!("expected `Insert`, `Delete`, `Substitute`, `Cost` or a pair such as `a:b`, not `{word}`"))
                    })?;
                    costs.pairs.insert(pair, pair_cost);
                    continue;
                }
            };
            let cost = words.next().and_then(|cost| cost.parse::<u16>().ok());
            *setting = cost
                .ok_or_else(|| wrong(format!("`{word}` needs a cost from 0 to {}", u16::MAX)))?
                .into();
        }
    }
    Ok(costs)
}

fn split_pair(pair: &str) -> Option<(String, String)> {
    // In `::a` the first colon is a symbol.
    let at = if pair.starts_with("::") {
        1
    } else {
        pair.find(':')?
    };
    (pair != ":").then(|| (pair[..at].to_owned(), pair[at + 1..].to_owned()))
}

/// The empty string, then the network's symbols.
fn headings(network: &Network) -> impl Iterator<Item = &str> + Clone {
    std::iter::once("").chain(network.symbols())
}

/// A heading as it is written, with `epsilon` for the empty string.
fn field(name: &str, epsilon: &str) -> String {
    match name {
        "" => epsilon.to_owned(),
        _ => escape(name, &[epsilon]),
    }
}

/// Writes a table with a row for each symbol of a word and a column for each of the input.
pub fn write_cmatrix(
    engine: &Engine,
    network: &Network,
    costs: &EditCosts,
    out: &mut dyn Write,
) -> Result<()> {
    let title = |name| field(name, "0");
    let largest = costs
        .pairs
        .values()
        .chain([&costs.insert, &costs.delete, &costs.substitute])
        .max();
    let widths = headings(network).map(|name| title(name).chars().count());
    let width = 1 + widths
        .chain(largest.map(|cost| cost.to_string().len()))
        .max()
        .unwrap_or(0)
        .min(40);
    let titles: String = headings(network)
        .map(|name| format!("{:>width$}", title(name)))
        .collect();
    writeln!(out, "{:width$}{titles}", "")?;
    for word in headings(network) {
        engine.check(0)?;
        let cell = |input| {
            if input == word {
                "*".to_owned()
            } else {
                costs.cost(word, input).to_string()
            }
        };
        let cells: String = headings(network)
            .map(|input| format!("{:>width$}", cell(input)))
            .collect();
        writeln!(out, "{:>width$}{cells}", title(word))?;
    }
    Ok(())
}

/// Writes the costs as a weighted transducer of one state, in AT&T text.
pub fn export_cmatrix(
    engine: &Engine,
    network: &Network,
    costs: &EditCosts,
    out: &mut dyn Write,
) -> Result<()> {
    for word in headings(network) {
        engine.check(0)?;
        for input in headings(network).filter(|input| !(input.is_empty() && word.is_empty())) {
            let [upper, lower] = [word, input].map(|name| field(name, ATT_EPSILON));
            writeln!(out, "0\t0\t{upper}\t{lower}\t{}", costs.cost(word, input))?;
        }
    }
    Ok(writeln!(out, "0")?)
}
