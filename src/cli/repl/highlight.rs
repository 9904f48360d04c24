//! Colours for a line that is being typed. It need not be well-formed, so no parser can help.

use retra::prompt::Vocabulary;

const COMMAND: &str = "1";
const DEFINED: &str = "36";
const LITERAL: &str = "32";
const OPERATOR: &str = "33";
pub const COMMENT: &str = "2";

pub fn paint(text: &str, color: &str) -> String {
    format!("\x1b[{color}m{text}\x1b[0m")
}

pub fn highlight(line: &str, mut in_expression: bool, vocabulary: &Vocabulary) -> String {
    let mut colored = String::new();
    let mut rest = line;
    while !rest.is_empty() {
        let (length, color) = if in_expression {
            in_expression = !rest.starts_with(';');
            expression_token(rest, vocabulary)
        } else if let Some((length, takes_expression)) = vocabulary.leading_command(rest) {
            in_expression = takes_expression;
            (length, Some(COMMAND))
        } else {
            (rest.len(), None)
        };
        let token;
        (token, rest) = rest.split_at(length);
        match color {
            Some(color) => colored += &paint(token, color),
            None => colored += token,
        }
        if color == Some(COMMAND) && !in_expression {
            let operands;
            (operands, rest) = rest.split_at(rest.find('\n').unwrap_or(rest.len()));
            colored += operands;
        }
    }
    colored
}

/// The length and colour of the first token of `text`, which is not empty.
fn expression_token(text: &str, vocabulary: &Vocabulary) -> (usize, Option<&'static str>) {
    let through = |closer| text[1..].find(closer).map_or(text.len(), |at| at + 2);
    let characters = |count| {
        text.char_indices()
            .nth(count)
            .map_or(text.len(), |(at, _)| at)
    };
    let dotted = [".#.", ".o.", ".O.", ".x.", ".P.", ".p."];
    let name_length = text
        .find(|c: char| !c.is_alphanumeric())
        .unwrap_or(text.len());
    match text.chars().next() {
        _ if dotted.iter().any(|operator| text.starts_with(operator)) => (3, Some(OPERATOR)),
        Some('#' | '!') => (text.find('\n').unwrap_or(text.len()), Some(COMMENT)),
        Some('"') => (through('"'), Some(LITERAL)),
        Some('{') => (through('}'), Some(LITERAL)),
        Some('%') => (characters(2), Some(LITERAL)),
        Some(sign) if sign.is_ascii_punctuation() => (1, Some(OPERATOR)),
        _ if name_length == 0 => (characters(1), None),
        _ if vocabulary.is_defined(&text[..name_length]) => (name_length, Some(DEFINED)),
        _ => (name_length, None),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use retra::prompt::Prompt;
    use retra::{Session, Transducer};

    #[test]
    fn commands_names_literals_and_operators_are_told_apart() {
        let mut prompt = Prompt::new(Session::new());
        prompt.session.define("V", &Transducer::symbol("a"));
        let line = "re V W%ä{a;}.o.\"; # ; words V";
        let show = |line| {
            let colored = highlight(line, false, &prompt.vocabulary());
            colored.replace("\x1b[0m", ">").replace("\x1b[", "<")
        };
        assert_eq!(
            show(line),
            "<1mre> <36mV> W<32m%ä><32m{a;}><33m.o.><32m\"; # ; words V>"
        );
        assert_eq!(show("re a; up up # V"), "<1mre> a<33m;><1m up> up # V");
    }
}
