//! Telling which program wrote a file, where that changes what its lines mean.

use memchr::memmem;

use super::{ATT_EPSILON, OPENFST_EPSILONS};
use diagnostics::{Diagnostic, Warning};
use fst::StateId;

const LTTOOLBOX_EPSILON: &str = "ε";

pub(super) struct Conventions<'a> {
    /// The names of the empty string.
    pub epsilons: Vec<&'a str>,
    /// foma writes the spaces of a symbol as they are, so spaces that end a line belong to its
    /// symbol, unless a line that cannot have a symbol shows that the file is padded.
    pub is_padded: bool,
    /// A fourth field is a weight, as `fstprint --acceptor` writes it.
    pub is_acceptor: bool,
}

pub(super) fn warning(message: impl Into<String>) -> Diagnostic {
    Diagnostic::warning(Warning::DoubtfulFile, message)
}

impl<'a> Conventions<'a> {
    pub fn of(text: &str, epsilon: &'a str, warnings: &mut Vec<Diagnostic>) -> Conventions<'a> {
        let holds = |part: &str| memmem::find(text.as_bytes(), part.as_bytes()).is_some();
        let mut epsilons = vec![epsilon, ATT_EPSILON];
        if epsilon == ATT_EPSILON && !holds(ATT_EPSILON) {
            epsilons.extend(OPENFST_EPSILONS);
            // lt-print ends each arc with a weight and a tab.
            if arcs(text)
                .next()
                .is_some_and(|arc| arc.len() == 6 && arc[5].is_empty())
            {
                epsilons.push(LTTOOLBOX_EPSILON);
            } else {
                warnings.extend(other_epsilon(text, holds("\tε")));
            }
        }
        Conventions {
            epsilons,
            is_padded: holds(" \n")
                && text
                    .lines()
                    .any(|line| line.ends_with(' ') && line.trim_end().parse::<StateId>().is_ok()),
            is_acceptor: is_acceptor(text, warnings),
        }
    }
}

/// The fields of the lines that have a label between tabs.
fn arcs(text: &str) -> impl Iterator<Item = Vec<&str>> {
    let rows = text
        .lines()
        .map(|line| line.split('\t').collect::<Vec<_>>());
    rows.filter(|fields| fields.len() > 2 && !fields[2].is_empty())
}

/// Warns of a symbol that may have been meant as the empty string.
fn other_epsilon(text: &str, has_greek_epsilon: bool) -> Option<Diagnostic> {
    let is_other_greek = |letter: char| letter != 'ε' && ('α'..='ω').contains(&letter);
    let is_numbered = |arc: Vec<&str>| {
        arc[2..]
            .iter()
            .take(2)
            .all(|label| label.parse::<u32>().is_ok())
    };
    let has_large_number = |arc: Vec<&str>| arc[2].len() > 1;
    if has_greek_epsilon && !text.contains(is_other_greek) {
        let symbol = LTTOOLBOX_EPSILON;
        let help =
            format!("if it is the empty string, `set att-epsilon {symbol}` before `read att`");
        return Some(warning(format!("`{symbol}` is read as a letter")).with_help(help));
    }
    (arcs(text).all(is_numbered) && arcs(text).any(has_large_number)).then(|| {
        warning("the labels are all numbers, and each is read as the name of a symbol")
            .with_help("give fstprint the symbol tables, with --isymbols and --osymbols")
    })
}

fn is_acceptor(text: &str, warnings: &mut Vec<Diagnostic>) -> bool {
    let (mut has_bare_arc, mut has_fraction, mut has_weight) = (false, false, false);
    for arc in arcs(text) {
        match arc[3..] {
            [] => has_bare_arc = true,
            [weight] if weight.parse::<f32>().is_ok() && weight != arc[2] => {
                has_weight = true;
                has_fraction |= weight.contains('.');
            }
            _ => return false,
        }
    }
    if has_fraction && !has_bare_arc {
        warnings.push(warning(
            "every fourth field is a number, so the network is read as an acceptor with weights",
        ));
    }
    has_weight && (has_bare_arc || has_fraction)
}
