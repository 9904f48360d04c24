//! What an expression without a name is called in a trace or a profile.

use diagnostics::Span;

const NAME_LENGTH: usize = 60;

/// The start of a span's text, on one line.
pub(super) fn short_name(span: &Span) -> Box<str> {
    let words = span.text().split_whitespace();
    let mut characters = words
        .flat_map(|word| std::iter::once(' ').chain(word.chars()))
        .skip(1);
    let mut name: String = characters.by_ref().take(NAME_LENGTH).collect();
    if characters.next().is_some() {
        name.push('…');
    }
    name.into()
}
