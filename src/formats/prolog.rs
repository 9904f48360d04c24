//! Networks as Prolog facts: `network`, `symbol`, `arc` and `final`.
//!
//! `"0"` is epsilon, and `"?"` is any unknown symbol, unchanged if it stands alone. The digit and
//! the question mark take a `%` before them.

use std::io::Write;

use super::draft::{Draft, Half, parse_weight, unused_symbols};
use super::{Error, Result, Stored};
use fst::{Engine, Network, StateId, Weight};

/// The escapes within quotes. foma does not double a backslash, so any other one is itself.
const ESCAPES: [(&str, char); 4] = [
    ("\\\\", '\\'),
    ("\\\"", '"'),
    ("\\x0a\\", '\n'),
    ("\\x0d\\", '\r'),
];

pub fn read_prolog(engine: &Engine, text: &str) -> Result<Vec<Stored>> {
    let mut drafts: Vec<(&str, Draft)> = Vec::new();
    for (index, line) in text.lines().map(str::trim).enumerate() {
        if !line.is_empty() && !line.starts_with(['#', '%']) {
            read_fact(line, &mut drafts).map_err(|error| error.at_line(index + 1))?;
        }
    }
    if drafts.is_empty() {
        return Err(Error::malformed("there is no `network(name).` line"));
    }
    drafts
        .into_iter()
        .map(|(name, draft)| Ok(Stored::new(name, draft.finish(engine)?)))
        .collect()
}

fn read_fact<'a>(line: &'a str, drafts: &mut Vec<(&'a str, Draft)>) -> Result<()> {
    let wrong = |shape: &str| Error::malformed(format!("expected {shape}"));
    let (predicate, arguments) = (line
        .strip_suffix(").")
        .and_then(|fact| fact.split_once('(')))
    .ok_or_else(|| wrong("a fact that ends in `).`, such as `arc(name, 0, 1, \"a\":\"b\").`"))?;
    if predicate == "network" {
        drafts.push((arguments.trim(), Draft::default()));
        return Ok(());
    }
    let (name, draft) = drafts
        .last_mut()
        .ok_or_else(|| wrong("`network(name).` first"))?;
    let arguments = (arguments
        .trim_start()
        .strip_prefix(*name)
        .and_then(|rest| rest.trim_start().strip_prefix(',')))
    .ok_or_else(|| wrong(&format!("a fact about the network `{name}`")))?;
    match predicate {
        "final" => {
            let (state, weight) = arguments.split_once(',').unwrap_or((arguments, "0"));
            let state = state.trim().parse().ok().filter(|_| is_weight(weight));
            draft.add_state(
                state.ok_or_else(|| wrong("`final(name, state).`"))?,
                parse_weight(weight)?,
            );
        }
        "symbol" => match quoted_symbols(arguments).as_deref() {
            Some([name]) => drop(half(draft, name)?),
            _ => return Err(wrong("`symbol(name, \"symbol\").`")),
        },
        "arc" => {
            let (source, target, symbols, weight) = arc_fields(arguments)
                .ok_or_else(|| wrong("`arc(name, source, target, \"upper\":\"lower\").`"))?;
            let halves = match &symbols[..] {
                [name] if name == "?" => [Half::IDENTITY; 2],
                _ => [
                    half(draft, &symbols[0])?,
                    half(draft, &symbols[symbols.len() - 1])?,
                ],
            };
            if let Some(weight) = parse_weight(weight)? {
                draft.add_weighted_arc(source, halves, target, weight);
            }
        }
        _ => return Err(wrong("`network`, `symbol`, `arc` or `final`")),
    }
    Ok(())
}

fn is_weight(text: &str) -> bool {
    text.trim().parse::<f64>().is_ok()
}

fn arc_fields(arguments: &str) -> Option<(StateId, StateId, Vec<String>, &str)> {
    let mut fields = arguments.splitn(3, ',');
    let mut state = || fields.next()?.trim().parse().ok();
    let (source, target) = (state()?, state()?);
    let label = fields.next()?;
    let (label, weight) = label
        .rsplit_once(',')
        .filter(|(_, weight)| is_weight(weight))
        .unwrap_or((label, "0"));
    Some((source, target, quoted_symbols(label)?, weight))
}

/// The one or two symbols of `"a"` or `"a":"b"`.
fn quoted_symbols(label: &str) -> Option<Vec<String>> {
    let inside = label.trim().strip_prefix('"')?.strip_suffix('"')?;
    // Where escapes make no sense of it, it is foma's, with a backslash at the end of a symbol.
    unescape(inside).or_else(|| {
        let symbols: Vec<String> = inside
            .split("\":\"")
            .map(|symbol| symbol.replace("\\\"", "\""))
            .collect();
        (symbols.len() <= 2 && inside.contains('\\')).then_some(symbols)
    })
}

fn unescape(mut rest: &str) -> Option<Vec<String>> {
    let (mut symbols, mut symbol) = (Vec::new(), String::new());
    while let Some(character) = rest.chars().next() {
        if let Some((escape, meaning)) = ESCAPES.iter().find(|(escape, _)| rest.starts_with(escape))
        {
            symbol.push(*meaning);
            rest = &rest[escape.len()..];
        } else if character == '"' {
            rest = rest.strip_prefix("\":\"").filter(|_| symbols.is_empty())?;
            symbols.push(std::mem::take(&mut symbol));
        } else {
            symbol.push(character);
            rest = &rest[character.len_utf8()..];
        }
    }
    symbols.push(symbol);
    Some(symbols)
}

/// Whether the name is `0` or `?` after any number of `%`, and so takes one more in a file.
fn takes_percent(name: &str) -> bool {
    matches!(name.trim_start_matches('%'), "0" | "?")
}

fn half(draft: &mut Draft, name: &str) -> Result<Half> {
    match name {
        "0" => Ok(Half::EPSILON),
        "?" => Ok(Half::UNKNOWN),
        _ if takes_percent(name) => draft.symbol(&name[1..]),
        _ => draft.symbol(name),
    }
}

fn quote(name: &str) -> String {
    let mut quoted = String::from(if takes_percent(name) { "\"%" } else { "\"" });
    for character in name.chars() {
        match ESCAPES.iter().find(|(_, meaning)| *meaning == character) {
            Some((escape, _)) => quoted += escape,
            None => quoted.push(character),
        }
    }
    quoted + "\""
}

pub fn write_prolog(
    engine: &Engine,
    network: &Network,
    name: &str,
    out: &mut dyn Write,
) -> Result<()> {
    let network = engine.expand(network)?;
    let name = if name.is_empty() {
        "net".into()
    } else {
        name.replace(|c: char| c.is_whitespace() || ",()\"".contains(c), "_")
    };
    let special = ["\"0\"", "\"?\"", "\"?\""].map(str::to_owned);
    let fields: Vec<String> = special
        .into_iter()
        .chain(network.symbols().map(quote))
        .collect();
    let mut out = std::io::BufWriter::new(out);
    writeln!(out, "network({name}).")?;
    for symbol in unused_symbols(&network) {
        writeln!(out, "symbol({name}, {}).", fields[Half::of(symbol).index()])?;
    }
    let last_argument = |weight: Weight| {
        if network.has_weights() {
            format!(", {weight}")
        } else {
            String::new()
        }
    };
    for state in network.states() {
        engine.check(0)?;
        for (arc, weight) in network.weighted_arcs(state) {
            let [upper, lower] = Half::pair_of(arc.label).map(|half| &fields[half.index()]);
            let (target, weight) = (arc.target, last_argument(weight));
            match arc.label.is_identity() {
                true => writeln!(out, "arc({name}, {state}, {target}, {upper}{weight}).")?,
                false => writeln!(
                    out,
                    "arc({name}, {state}, {target}, {upper}:{lower}{weight})."
                )?,
            }
        }
    }
    for state in network.states() {
        if let Some(weight) = network.final_weight(state) {
            writeln!(out, "final({name}, {state}{}).", last_argument(weight))?;
        }
    }
    Ok(out.flush()?)
}
