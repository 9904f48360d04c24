//! Finds a name that holds an operator where it is written without its escapes.

use diagnostics::{Diagnostic, Span, Warning};

/// Characters that end a name in an expression.
const OPERATOR_CHARACTERS: &str = "_-|&~$*+/\\^:.,<>@`)]}";

/// The defined names that need escapes and have not been warned about, each with its operator.
#[derive(Default)]
pub(crate) struct BrokenNames(Vec<(String, char)>);

impl BrokenNames {
    pub fn define(&mut self, name: &str) {
        let operator = name
            .chars()
            .find(|&part| OPERATOR_CHARACTERS.contains(part));
        self.0
            .extend(operator.map(|operator| (name.to_owned(), operator)));
    }

    pub fn find_in(&mut self, expression: &Span) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        self.0.retain(|(name, operator)| {
            let Some(start) = bare_use(expression.text(), name) else {
                return true;
            };
            let start = expression.start() + start;
            let span = expression.source().span(start..start + name.len());
            let message = format!("`{operator}` breaks the name `{name}` in two");
            let help = format!("write `%{operator}`, or choose another name");
            warnings.push(span.warning(Warning::BrokenName, message).with_help(help));
            false
        });
        warnings
    }
}

/// Where `name` stands as a whole word, outside escapes, quotes, braces and comments.
fn bare_use(text: &str, name: &str) -> Option<usize> {
    let (mut characters, mut previous) = (text.char_indices(), ' ');
    while let Some((at, character)) = characters.next() {
        if !previous.is_alphanumeric()
            && let Some(after) = text[at..].strip_prefix(name)
            && !after.starts_with(char::is_alphanumeric)
        {
            return Some(at);
        }
        let mut skip_to = |end| characters.find(|&(_, next)| next == end);
        match character {
            '"' => skip_to('"'),
            '{' => skip_to('}'),
            '!' | '#' if previous != '.' => skip_to('\n'),
            '%' => characters.next(),
            _ => None,
        };
        previous = character;
    }
    None
}
