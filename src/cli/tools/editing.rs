//! The tools that change labels or weights.

use std::collections::HashMap;

use anyhow::{Context as _, Result, bail};

use super::call::{Call, place};
use super::options::{INPUT, OUTPUT};
use super::{EPSILON, Tool};
use retra::{Label, SPECIAL_NAMES, Source, Symbol, Transducer, Weight};

pub const TOOLS: &[Tool] = &[
    Tool {
        names: &["substitute"],
        about: "Replace symbols or pairs",
        options: &[
            INPUT,
            OUTPUT,
            "-f --from-label LABEL: Replace this symbol, or this pair",
            "-t --to-label LABEL: Put this in its place",
            "-T --to-transducer FILE: Put this network in its place",
            "-F --from-file FILE: Read lines of a label, a tab and its replacement",
            "-R --in-order: Make the replacements of the file one after another",
        ],
        run: substitute,
    },
    Tool {
        names: &["reweight"],
        about: "Change each weight w to B * FUNCTION(w) + A",
        options: &[
            INPUT,
            OUTPUT,
            "-a --addition A: Add A",
            "-b --multiplier B: Multiply by B",
            "-F --function FUNCTION: Apply a function such as log, exp or sqrt",
            "-l --lower-bound W: Change only the weights from W on",
            "-u --upper-bound W: Change only the weights up to W",
            "-I --input-symbol SYMBOL: Change only the arcs that read SYMBOL",
            "-O --output-symbol SYMBOL: Change only the arcs that write SYMBOL",
            "-S --symbol SYMBOL: Change only the arcs that have SYMBOL",
            "-e --end-states-only: Change only final weights",
            "-A --arcs-only: Change only arcs",
            "-T --tsv-file FILE: Read lines of a symbol, a tab, and +A or B",
        ],
        run: reweight,
    },
];

/// The two fields of each line that is neither empty nor a comment, with the line's number.
fn rows(source: &Source) -> Result<Vec<(usize, &str, &str)>> {
    let lines = source.text().lines().zip(1..).filter(|(line, _)| {
        !line.is_empty() && (!line.starts_with('#') || line.starts_with("#\t"))
    });
    let row = |(line, number)| {
        let (first, second) = str::split_once(line, '\t').with_context(|| {
            let name = source.name();
            format!("{name}:{number}: expected two fields with a tab between")
        })?;
        Ok((number, first, second))
    };
    lines.map(row).collect()
}

fn plain_name(name: &str) -> &str {
    if name == EPSILON || name == SPECIAL_NAMES[0] {
        ""
    } else {
        name
    }
}

/// The sides of `a:b`. A colon at either end is a part of a symbol.
fn pair(text: &str) -> Option<(&str, &str)> {
    let (colon, _) = text
        .match_indices(':')
        .find(|&(at, _)| at > 0 && at + 1 < text.len() && !text[..at].ends_with('\\'))?;
    Some((plain_name(&text[..colon]), plain_name(&text[colon + 1..])))
}

fn replace(network: &Transducer, old: &str, new: &str) -> retra::Result<Transducer> {
    match pair(old).zip(pair(new)) {
        Some((old, (upper, lower))) => network.substitute_pair(
            old,
            &Transducer::from_paths([([Label::of_special_names(upper, lower)], Weight::ZERO)])?,
        ),
        None => network.substitute_symbol(old, &[plain_name(new)]),
    }
}

fn substitute(call: &Call) -> Result<()> {
    if let Some(source) = call.source_of("from-file")? {
        let is_ordered = |&(_, old, new): &(usize, &str, &str)| {
            call.has("in-order") || pair(old).and(pair(new)).is_some()
        };
        let (ordered, at_once): (Vec<_>, Vec<_>) = rows(&source)?.into_iter().partition(is_ordered);
        let names: HashMap<&str, &str> = at_once
            .into_iter()
            .map(|(_, old, new)| (old, plain_name(new)))
            .collect();
        return call.map(&|network| {
            ordered.iter().try_fold(
                network.rename_symbols(|name| names.get(name).copied())?,
                |network, (_, old, new)| replace(&network, old, new),
            )
        });
    }
    let old = call
        .text("from-label")?
        .context("name what is to be replaced, with -f or -F")?;
    if plain_name(old).is_empty() {
        bail!(
            "retra's hfst-substitute does not have `-f {old}`; it replaces the empty string only as a side of a pair"
        );
    }
    match (call.text("to-label")?, call.value("to-transducer")) {
        (Some(new), None) => call.map(&|network| replace(network, old, new)),
        (None, Some(file)) => {
            let new = call.networks_at(place(file))?.remove(0);
            call.map(&|network| network.substitute_pair(pair(old).unwrap_or((old, old)), &new))
        }
        _ => bail!("name one replacement, with -t or -T"),
    }
}

type Function = fn(f64) -> f64;

#[rustfmt::skip]
const FUNCTIONS: [(&str, Function); 16] = [
    ("abs|fabs", f64::abs), ("acos", f64::acos), ("asin", f64::asin), ("atan", f64::atan), ("ceil", f64::ceil), ("cos", f64::cos),
    ("cosh", f64::cosh), ("exp", f64::exp), ("floor", f64::floor), ("log", f64::ln), ("log10", f64::log10), ("sin", f64::sin),
    ("sinh", f64::sinh), ("sqrt", f64::sqrt), ("tan", f64::tan), ("tanh", f64::tanh),
];

fn reweight(call: &Call) -> Result<()> {
    let function = call
        .choice("function", &FUNCTIONS)?
        .unwrap_or(|weight| weight);
    let bounds = call.parsed("lower-bound")?.unwrap_or(f64::MIN)
        ..=call.parsed("upper-bound")?.unwrap_or(f64::MAX);
    let (read, written) = (call.text("input-symbol")?, call.text("output-symbol")?);
    let table = call.source_of("tsv-file")?;
    // Each is a symbol, a factor and an addition.
    let mut changes = vec![(
        call.text("symbol")?,
        call.parsed("multiplier")?.unwrap_or(1.0),
        call.parsed("addition")?.unwrap_or(0.0),
    )];
    if let Some(table) = &table {
        changes.clear();
        for (line, symbol, amount) in rows(table)? {
            let number = amount.strip_prefix('+').unwrap_or(amount).trim();
            changes.push(match number.parse::<Weight>() {
                Ok(number) if amount.starts_with('+') => (Some(symbol), 1.0, number.value()),
                Ok(number) => (Some(symbol), number.value(), 0.0),
                Err(error) => bail!("{}:{line}: {error}", table.name()),
            });
        }
    }
    let (only_ends, only_arcs) = (call.has("end-states-only"), call.has("arcs-only"));
    let is = |wanted: Option<&str>, side: Symbol| {
        wanted.is_none_or(|name| side == plain_name(name).into())
    };
    let applies = |label: Option<Label>, symbol: Option<&str>| match label {
        Some(Label::Pair(upper, lower)) => {
            !only_ends
                && is(read, upper)
                && is(written, lower)
                && (is(symbol, upper) || is(symbol, lower))
        }
        _ => !only_arcs && (only_ends || symbol.or(read).or(written).is_none()),
    };
    call.map(&|network| {
        network.reweight(|label, weight| {
            let own = changes
                .iter()
                .filter(|(symbol, ..)| applies(label, *symbol));
            own.fold(weight.value(), |weight, (_, factor, addition)| {
                if bounds.contains(&weight) {
                    factor * function(weight) + addition
                } else {
                    weight
                }
            })
        })
    })
}
