//! The results that a grammar's writer expects, and how a network departs from them.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::near_miss::{self, NO_RESULT};
use super::session::Session;
use diagnostics::{Diagnostic, Source, Span};
use fst::{ColdSort, Network, Side};
use lookup::Lookup;

const EXAMPLE: &str = "a case is `down WORD RESULT...`, `up WORD RESULT...` or `pair UPPER LOWER`";
/// What the first column of a header row may be called.
const HEADINGS: [&str; 7] = ["apply", "check", "dir", "direction", "kind", "test", "type"];

/// The cases of one file, in its order.
pub struct Cases(Vec<Case>);

/// All that the file says about one word in one direction.
struct Case {
    /// The first line that does.
    line: Span,
    input: Side,
    word: String,
    expected: BTreeSet<String>,
    /// Other results are wrong too.
    is_complete: bool,
}

/// A case that failed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Difference {
    /// The first line about the word.
    pub line: Span,
    /// `down` or `up`.
    pub direction: &'static str,
    /// The word that was applied.
    pub word: String,
    /// The expected results that it lacks.
    pub missing: Vec<String>,
    /// The results that it has beyond those.
    pub unexpected: Vec<String>,
    /// Why a word that looks right has no result.
    pub note: Option<&'static str>,
}

impl Cases {
    pub fn parse(source: &Source) -> Result<Self, Diagnostic> {
        let mut cases: Vec<Case> = Vec::new();
        let mut places = FxHashMap::default();
        for (index, line) in lines_with_content(source).enumerate() {
            let fields = fields(line.text());
            if index == 0 && HEADINGS.contains(&fields[0].to_lowercase().as_str()) {
                continue;
            }
            for case in parse_line(&line, &fields)? {
                let key = (case.input == Side::Upper, case.word.clone());
                let place = *places.entry(key).or_insert(cases.len());
                if let Some(earlier) = cases.get_mut(place) {
                    earlier.expected.extend(case.expected);
                    earlier.is_complete |= case.is_complete;
                } else {
                    cases.push(case);
                }
            }
        }
        if cases.is_empty() {
            let message = format!("{} holds no case", source.name());
            return Err(Diagnostic::error(message).with_help(EXAMPLE));
        }
        Ok(Self(cases))
    }

    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// Applies every word to `network`, as `apply` would in `session`.
    pub fn check(&self, session: &Session, network: &Network) -> fst::Result<Vec<Difference>> {
        let (engine, style) = (&session.compiler.engine, session.variables.style());
        let mut differences = Vec::new();
        for (input, direction) in [(Side::Upper, "down"), (Side::Lower, "up")] {
            let mut cases = self.0.iter().filter(|case| case.input == input).peekable();
            if cases.peek().is_none() {
                continue;
            }
            let lookup = Lookup::new(engine, network, input, style)?;
            differences.extend(cases.filter_map(|case| case.compare(&lookup, direction)));
        }
        differences.cold_sort_by_key(|difference| difference.line.start());
        Ok(differences)
    }
}

impl Case {
    fn compare(&self, lookup: &Lookup, direction: &'static str) -> Option<Difference> {
        let found: BTreeSet<String> = lookup.apply(&self.word).words.into_iter().collect();
        let missing: Vec<String> = self.expected.difference(&found).cloned().collect();
        let unexpected: Vec<String> = found.difference(&self.expected).cloned().collect();
        let fails = !missing.is_empty() || self.is_complete && !unexpected.is_empty();
        fails.then(|| Difference {
            line: self.line.clone(),
            direction,
            word: self.word.clone(),
            missing,
            unexpected,
            note: near_miss::explain(lookup, &self.word).filter(|_| found.is_empty()),
        })
    }
}

fn lines_with_content(source: &Source) -> impl Iterator<Item = Span> {
    let mut end = 0;
    source.text().split_inclusive('\n').filter_map(move |line| {
        end += line.len();
        let start = end - line.trim_start().len();
        let content = line.trim();
        let is_case = !content.is_empty() && !content.starts_with(['#', '!']);
        is_case.then(|| source.span(start..start + content.len()))
    })
}

/// Tabs separate the fields of a line that has any, so that words can hold spaces.
fn fields<'a>(line: &'a str) -> Vec<&'a str> {
    let separator = if line.contains('\t') { '\t' } else { ' ' };
    let fields = line.split(separator).map(|field| field.trim_matches(' '));
    let fields = fields.filter(|field| !field.is_empty());
    // A spreadsheet that quotes one keyword quotes every field.
    let is_quoted = line.starts_with('"');
    let unquoted = |field: &'a str| field.strip_prefix('"')?.strip_suffix('"');
    fields
        .map(|field| {
            let inside = unquoted(field).filter(|inside| is_quoted || inside.is_empty());
            inside.unwrap_or(field)
        })
        .collect()
}

fn parse_line(line: &Span, fields: &[&str]) -> Result<Vec<Case>, Diagnostic> {
    let case = |input, word: &str, results: &[&str], is_complete| Case {
        line: line.clone(),
        input,
        word: word.to_owned(),
        expected: results
            .iter()
            .filter(|&&result| result != NO_RESULT)
            .map(|&result| result.to_owned())
            .collect(),
        is_complete,
    };
    let problem = match (fields[0].to_lowercase().as_str(), &fields[1..]) {
        ("down" | "up", [] | [_]) => {
            format!("this case needs a word and its results, or `{NO_RESULT}` for none")
        }
        ("down", [word, results @ ..]) => return Ok(vec![case(Side::Upper, word, results, true)]),
        ("up", [word, results @ ..]) => return Ok(vec![case(Side::Lower, word, results, true)]),
        ("pair", &[upper, lower]) if upper != NO_RESULT && lower != NO_RESULT => {
            return Ok(vec![
                case(Side::Upper, upper, &[lower], false),
                case(Side::Lower, lower, &[upper], false),
            ]);
        }
        ("pair", _) => "a pair has one upper word and one lower word".to_owned(),
        _ => format!("`{}` is not `down`, `up` or `pair`", fields[0]),
    };
    Err(line.error(problem).with_help(EXAMPLE))
}
