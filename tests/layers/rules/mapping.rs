//! What one replacement can make of one stretch of text.

use super::language::{Column, EPSILON};
use super::rule::{Mapping, Side};

/// No finite output language that is drawn has longer strings.
pub const LONGEST_REPLACEMENT: usize = 8;

impl Mapping {
    pub fn matches(&self, side: Side, text: &[Column]) -> bool {
        match (self, side) {
            (Mapping::Pair { upper, .. }, Side::Upper) => upper.accepts(text),
            (Mapping::Pair { lower, .. }, Side::Lower) => lower.accepts(text),
            (Mapping::Markup { matched, .. }, _) => matched.accepts(text),
            (Mapping::Transducer(_), _) => !self.rewritings(side, text, 0).is_empty(),
        }
    }

    /// The ways to replace `text`, which stands on `side`, by up to `longest` symbols.
    pub fn rewritings(&self, side: Side, text: &[Column], longest: usize) -> Vec<Vec<Column>> {
        match self {
            Mapping::Transducer(transducer) => {
                let paths = transducer.words(LONGEST_REPLACEMENT).into_iter();
                paths.filter(|path| side.project(path) == text).collect()
            }
            _ if !self.matches(side, text) => Vec::new(),
            Mapping::Pair { lower, .. } if side == Side::Upper => lower
                .words(longest)
                .iter()
                .map(|word| aligned(text, word))
                .collect(),
            Mapping::Pair { upper, .. } => upper
                .words(longest)
                .iter()
                .map(|word| aligned(word, text))
                .collect(),
            Mapping::Markup { before, after, .. } => {
                let mut marked = Vec::new();
                for opening in before.words(longest) {
                    for closing in after.words(longest) {
                        marked.push(
                            [&aligned(&[], &opening), text, &aligned(&[], &closing)].concat(),
                        );
                    }
                }
                marked
            }
        }
    }
}

/// Two strings paired from the left, as a cross product does it.
fn aligned(upper: &[Column], lower: &[Column]) -> Vec<Column> {
    let at = |text: &[Column], index: usize| text.get(index).map_or(EPSILON, |column| column.0);
    (0..upper.len().max(lower.len()))
        .map(|index| (at(upper, index), at(lower, index)))
        .collect()
}
