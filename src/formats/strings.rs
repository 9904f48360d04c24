//! HFST's strings: lines of the form `upper:lower`, each perhaps with a tab and a weight.

use std::borrow::Cow;

use super::{ATT_EPSILON, Error, Result, SPECIAL_NAMES};
use fst::{SymbolTrie, Weight, WeightError};

const BLANK_NAMES: [(&str, &str); 3] = [("@_SPACE_@", " "), ("@_TAB_@", "\t"), ("@_COLON_@", ":")];

/// How lines of strings are read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct StringOptions {
    /// The symbols of several characters.
    pub symbols: Vec<String>,
    /// The name of the empty string, which by default is `@0@`.
    pub epsilon: String,
    /// Spaces stand between the symbols.
    pub has_spaces: bool,
    /// A colon stands between two symbols, and not two strings.
    pub are_pairs: bool,
    /// Each number is first divided by the sum of all.
    pub normalize: bool,
    /// How a number becomes a weight.
    pub scale: WeightScale,
    /// All lines make one transducer.
    pub united: bool,
}

impl Default for StringOptions {
    fn default() -> StringOptions {
        StringOptions {
            symbols: Vec::new(),
            epsilon: ATT_EPSILON.into(),
            has_spaces: false,
            are_pairs: false,
            normalize: false,
            scale: WeightScale::Linear,
            united: false,
        }
    }
}

/// How a number becomes a weight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WeightScale {
    /// It is the weight.
    Linear,
    /// Its negative natural logarithm is.
    NaturalLog,
    /// Its negative decimal logarithm is.
    DecimalLog,
}

/// The name of a symbol; empty for the empty string.
type Name<'t> = Cow<'t, str>;

/// The pairs of symbols and the weight of each line.
pub fn read_strings<'t>(
    text: &'t str,
    options: &StringOptions,
) -> Result<Vec<(Vec<[Name<'t>; 2]>, Weight)>> {
    let located =
        |(index, line): (usize, _)| number_of(line).map_err(|error| error.at_line(index + 1));
    let lines: Vec<_> = text
        .lines()
        .enumerate()
        .map(located)
        .collect::<Result<_>>()?;
    let total = if options.normalize {
        lines.iter().filter_map(|line| line.1).sum()
    } else {
        1.0
    };
    let cost = |number: f64| match options.scale {
        WeightScale::Linear => number / total,
        WeightScale::NaturalLog => -(number / total).ln(),
        WeightScale::DecimalLog => -(number / total).log10(),
    };
    let declared = options
        .symbols
        .iter()
        .chain([&options.epsilon])
        .map(String::as_str);
    let names = declared
        .chain(SPECIAL_NAMES)
        .chain(BLANK_NAMES.map(|(name, _)| name));
    let symbols = names
        .filter(|_| !options.has_spaces)
        .map(|name| (name, ()))
        .collect();
    let path = |(strings, number): (&'t str, Option<f64>)| -> Result<_> {
        let pairs =
            pairs(&pieces(strings, &symbols, options), options.are_pairs).ok_or_else(|| {
                Error::malformed("a colon is out of place; for the symbol, write `\\:`")
            })?;
        Ok((pairs, Weight::new(number.map_or(0.0, cost))?))
    };
    let located = |(index, line)| path(line).map_err(|error| error.at_line(index + 1));
    lines.into_iter().enumerate().map(located).collect()
}

/// A line without its number, and that.
fn number_of(line: &str) -> Result<(&str, Option<f64>)> {
    let Some((strings, number)) = line.split_once('\t') else {
        return Ok((line, None));
    };
    let refusal = |_| WeightError::NotANumber(number.trim().into());
    Ok((strings, Some(number.trim().parse().map_err(refusal)?)))
}

/// The symbols of a line, with `None` for each colon that is not escaped.
fn pieces<'t>(
    mut rest: &'t str,
    symbols: &SymbolTrie<()>,
    options: &StringOptions,
) -> Vec<Option<Name<'t>>> {
    let (mut pieces, mut symbol) = (Vec::new(), Name::default());
    let end_symbol = |pieces: &mut Vec<_>, symbol: &mut Name<'t>| {
        let name = std::mem::take(symbol);
        let mut meanings = BLANK_NAMES.into_iter().chain([(&*options.epsilon, "")]);
        let meaning = meanings
            .find(|(written, _)| *written == name)
            .map(|(_, meaning)| meaning.into());
        pieces.extend((!name.is_empty()).then(|| meaning.or(Some(name))));
    };
    while let Some((piece, _)) = symbols.take(&mut rest) {
        match (piece, rest.chars().next()) {
            ("\\", Some(escaped)) => {
                symbol.to_mut().push(escaped);
                rest = &rest[escaped.len_utf8()..];
            }
            (":", _) => {
                end_symbol(&mut pieces, &mut symbol);
                pieces.push(None);
            }
            (" ", _) if options.has_spaces => end_symbol(&mut pieces, &mut symbol),
            _ => symbol += piece,
        }
        if !options.has_spaces {
            end_symbol(&mut pieces, &mut symbol);
        }
    }
    end_symbol(&mut pieces, &mut symbol);
    pieces
}

/// `None` if a colon is out of place.
fn pairs<'t>(mut pieces: &[Option<Name<'t>>], are_pairs: bool) -> Option<Vec<[Name<'t>; 2]>> {
    if !are_pairs {
        let sides: Vec<_> = pieces.split(Option::is_none).collect();
        let (upper, lower) = (sides[0], sides[sides.len() - 1]);
        let pair = |at: usize| {
            [upper, lower].map(|side| side.get(at).cloned().flatten().unwrap_or_default())
        };
        return (sides.len() <= 2).then(|| (0..upper.len().max(lower.len())).map(pair).collect());
    }
    let mut pairs = Vec::new();
    while !pieces.is_empty() {
        let (upper, lower, rest) = match pieces {
            [Some(upper), None, Some(lower), rest @ ..] => (upper, lower, rest),
            [Some(both), rest @ ..] => (both, both, rest),
            _ => return None,
        };
        pairs.push([upper.clone(), lower.clone()]);
        pieces = rest;
    }
    Some(pairs)
}
