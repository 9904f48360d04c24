//! Finds `a-z`, which other kinds of regular expression read as a range.

use diagnostics::{Diagnostic, Span, Warning};

/// The warning for subtracting the undefined word at `last` from the one at `first`.
pub(crate) fn range_warning(first: &Span, last: &Span) -> Option<Diagnostic> {
    let (from, to) = (
        first.text().chars().next_back()?,
        last.text().chars().next()?,
    );
    let kinds = [char::is_lowercase, char::is_uppercase, char::is_numeric];
    let is_range = from < to && kinds.iter().any(|is| is(from) && is(to));
    (is_range && first.end() + 1 == last.start()).then(|| {
        let message = format!("`{from}-{to}` is a subtraction, not a range");
        let warning = first.through(last).warning(Warning::Range, message);
        warning.with_help("list the symbols with `|` between them; the digit zero is `%0`")
    })
}
