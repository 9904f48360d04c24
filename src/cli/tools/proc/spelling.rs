//! Writing results with the capitals of the text, and with the escapes of the stream.

use std::collections::HashSet;

/// The characters that mean something in the stream.
pub const RESERVED: &str = "[]{}^$/\\@<>";

pub fn escaped(text: &str) -> String {
    text.chars()
        .flat_map(|next| {
            RESERVED
                .contains(next)
                .then_some('\\')
                .into_iter()
                .chain([next])
        })
        .collect()
}

/// Tags keep their case, and need no escapes.
pub struct Spelling<'a> {
    tags: HashSet<&'a str>,
    /// The lengths that tags have, the longest first, and the characters with which they start.
    lengths: Vec<usize>,
    starts: HashSet<char>,
    copies_case: bool,
}

impl<'a> Spelling<'a> {
    pub fn new(symbols: impl Iterator<Item = &'a str>, copies_case: bool) -> Self {
        let tags: HashSet<&str> = symbols
            .filter(|name| name.chars().nth(1).is_some())
            .collect();
        let mut lengths: Vec<usize> = tags.iter().map(|tag| tag.len()).collect();
        lengths.sort_unstable_by(|a, b| b.cmp(a));
        lengths.dedup();
        Spelling {
            starts: tags.iter().filter_map(|tag| tag.chars().next()).collect(),
            tags,
            lengths,
            copies_case,
        }
    }

    /// The tags and the single characters of a text.
    pub fn symbols<'t>(&self, mut text: &'t str) -> impl Iterator<Item = &'t str> {
        std::iter::from_fn(move || {
            let first = text.chars().next()?;
            let mut lengths = self
                .lengths
                .iter()
                .copied()
                .take_while(|_| self.starts.contains(&first));
            let length = lengths.find(|&length| {
                text.get(..length)
                    .is_some_and(|start| self.tags.contains(start))
            });
            let symbol;
            (symbol, text) = text.split_at(length.unwrap_or(first.len_utf8()));
            Some(symbol)
        })
    }

    /// A result for `word`, as it stands in the stream.
    pub fn result(&self, result: &str, word: &str) -> String {
        let mut letters = self
            .symbols(word)
            .filter(|symbol| !self.tags.contains(symbol))
            .map(|letter| letter.starts_with(char::is_uppercase));
        let capitals = match letters.next().filter(|_| self.copies_case) {
            Some(true) if letters.last() == Some(true) => usize::MAX,
            Some(true) => 1,
            _ => 0,
        };
        let spell = |(index, symbol): (usize, &str)| match symbol {
            tag if self.tags.contains(tag) => tag.to_owned(),
            letter if index < capitals => escaped(&letter.to_uppercase()),
            letter => escaped(letter),
        };
        self.symbols(result).enumerate().map(spell).collect()
    }
}
