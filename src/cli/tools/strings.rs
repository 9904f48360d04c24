//! hfst-strings2fst.

use anyhow::{Context as _, Result};

use super::Tool;
use super::call::Call;
use super::options::{FORMAT, INPUT, OUTPUT, Opt};
use retra::{Format, Label, Symbol, Transducer, Weight};

pub const TOOLS: &[Tool] = &[Tool {
    names: &["strings2fst"],
    about: "Compile lines of the form upper:lower, each perhaps with a tab and a weight",
    options: &[
        INPUT,
        OUTPUT,
        FORMAT,
        Opt("-j --disjunct-strings", "Write one network for all lines"),
        Opt(
            "-p --pairstrings",
            "A colon stands between two symbols, and not two strings",
        ),
        Opt("-S --has-spaces", "Spaces stand between symbols"),
        Opt("-e --epsilon SYMBOL", "Take SYMBOL for the empty string"),
        Opt(
            "-m --multichar-symbols FILE",
            "Take each line of FILE for one symbol",
        ),
        Opt("--norm", "Divide each weight by the sum of all"),
        Opt(
            "--log",
            "Take the negative natural logarithm of each weight",
        ),
        Opt(
            "--log10",
            "Take the negative decimal logarithm of each weight",
        ),
    ],
    run,
}];

pub const EPSILON: &str = "@0@";
pub const SPECIAL_NAMES: [&str; 3] = [
    "@_EPSILON_SYMBOL_@",
    "@_UNKNOWN_SYMBOL_@",
    "@_IDENTITY_SYMBOL_@",
];
const BLANK_NAMES: [(&str, &str); 3] = [("@_SPACE_@", " "), ("@_TAB_@", "\t"), ("@_COLON_@", ":")];

/// The label of two names, among which HFST's special ones may be.
pub fn label<'a>(upper: &'a str, lower: &'a str) -> Label<'a> {
    let symbol = |name| match SPECIAL_NAMES.iter().position(|&special| special == name) {
        Some(0) => Symbol::Epsilon,
        Some(_) => Symbol::Unknown,
        None => Symbol::from(name),
    };
    if [upper, lower] == [SPECIAL_NAMES[2]; 2] {
        Label::Identity
    } else {
        Label::Pair(symbol(upper), symbol(lower))
    }
}

struct Splitter<'a> {
    epsilon: &'a str,
    /// The longest first.
    symbols: Vec<&'a str>,
    has_spaces: bool,
}

impl Splitter<'_> {
    /// The symbols of a line, with `None` for each colon that is not escaped.
    fn pieces(&self, mut rest: &str) -> Vec<Option<String>> {
        let (mut pieces, mut symbol) = (Vec::new(), String::new());
        let end_symbol = |pieces: &mut Vec<_>, symbol: &mut String| {
            let name = std::mem::take(symbol);
            let meaning = BLANK_NAMES
                .iter()
                .chain(&[(self.epsilon, "")])
                .find(|(spelling, _)| *spelling == name)
                .map(|(_, meaning)| (*meaning).to_owned());
            pieces.extend((!name.is_empty()).then(|| meaning.or(Some(name))));
        };
        while let Some(first) = rest.chars().next() {
            let declared = self
                .symbols
                .iter()
                .find(|name| !self.has_spaces && rest.starts_with(**name));
            let mut length = declared.map_or(first.len_utf8(), |name| name.len());
            match (&rest[..length], rest[length..].chars().next()) {
                ("\\", Some(escaped)) => {
                    symbol.push(escaped);
                    length += escaped.len_utf8();
                }
                (":", _) => {
                    end_symbol(&mut pieces, &mut symbol);
                    pieces.push(None);
                }
                (" ", _) if self.has_spaces => end_symbol(&mut pieces, &mut symbol),
                (text, _) => symbol += text,
            }
            if !self.has_spaces {
                end_symbol(&mut pieces, &mut symbol);
            }
            rest = &rest[length..];
        }
        end_symbol(&mut pieces, &mut symbol);
        pieces
    }
}

/// `None` if a colon is out of place.
fn labels(mut pieces: &[Option<String>], are_pairs: bool) -> Option<Vec<Label<'_>>> {
    if !are_pairs {
        let sides: Vec<_> = pieces.split(Option::is_none).collect();
        let (upper, lower) = (sides[0], sides[sides.len() - 1]);
        let pairs = (0..upper.len().max(lower.len())).map(|index| {
            [upper, lower].map(|side| side.get(index).and_then(Option::as_deref).unwrap_or(""))
        });
        return (sides.len() <= 2)
            .then(|| pairs.map(|[upper, lower]| label(upper, lower)).collect());
    }
    let mut labels = Vec::new();
    while !pieces.is_empty() {
        let (next, rest) = match pieces {
            [Some(upper), None, Some(lower), rest @ ..] => (label(upper, lower), rest),
            [Some(both), rest @ ..] => (label(both, both), rest),
            _ => return None,
        };
        labels.push(next);
        pieces = rest;
    }
    Some(labels)
}

fn run(call: &Call) -> Result<()> {
    let (format, source, declared) = (
        call.format()?.unwrap_or(Format::Hfst),
        call.source()?,
        call.source_of("multichar-symbols")?,
    );
    let epsilon = call.text("epsilon")?.unwrap_or(EPSILON);
    let symbols = declared
        .iter()
        .flat_map(|file| file.text().lines())
        .chain(SPECIAL_NAMES)
        .chain(BLANK_NAMES.map(|(name, _)| name))
        .chain([epsilon]);
    let mut splitter = Splitter {
        epsilon,
        symbols: symbols.filter(|name| !name.is_empty()).collect(),
        has_spaces: call.has("has-spaces"),
    };
    splitter
        .symbols
        .sort_by_key(|name| std::cmp::Reverse(name.len()));
    let place = |index: usize| format!("{}:{}", source.name(), index + 1);

    let mut lines = Vec::new();
    for (index, line) in source.text().lines().enumerate() {
        let (text, weight) = line
            .split_once('\t')
            .map_or((line, None), |(text, weight)| (text, Some(weight.trim())));
        let number = |text: &str| {
            text.parse::<f64>()
                .ok()
                .with_context(|| format!("{}: the weight `{text}` is not a number", place(index)))
        };
        lines.push((splitter.pieces(text), weight.map(number).transpose()?));
    }
    let total: f64 = if call.has("norm") {
        lines.iter().filter_map(|line| line.1).sum()
    } else {
        1.0
    };
    let (natural, decimal, are_pairs) =
        (call.has("log"), call.has("log10"), call.has("pairstrings"));
    let cost = |share: f64| {
        if natural {
            -share.ln()
        } else if decimal {
            -share.log10()
        } else {
            share
        }
    };
    let mut paths = Vec::new();
    for (index, (pieces, weight)) in lines.iter().enumerate() {
        let labels = labels(pieces, are_pairs).with_context(|| {
            format!(
                "{}: a colon is out of place; for the symbol, write `\\:`",
                place(index)
            )
        })?;
        paths.push((
            labels,
            Weight::new(weight.map_or(0.0, |weight| cost(weight / total)))
                .with_context(|| place(index))?,
        ));
    }
    let networks = match call.has("disjunct-strings") || paths.is_empty() {
        true => vec![Transducer::from_paths(paths)?],
        false => paths
            .into_iter()
            .map(|path| Transducer::from_paths([path]))
            .collect::<retra::Result<_>>()?,
    };
    call.write(
        networks
            .into_iter()
            .map(|network| call.named(network, &[source.name()]))
            .collect(),
        format,
    )
}
