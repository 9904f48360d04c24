//! What to tell a user whose line is no command.

use super::call::{Call, Failure};

use diagnostics::Span;

const ADVICE: &str =
    "`help` lists the commands; a regular expression stands between `regex` and `;`";

pub fn unknown_command(call: &Call) -> Failure {
    if let Some(help) = misplaced_text(call.span.text()) {
        return Failure::new("expected a command").with_help(help);
    }
    let keywords = call.reader.peek_keywords();
    let patterns = call.table.patterns.iter();
    let names = Vec::from_iter(patterns.flat_map(|(name, _)| [name.full(), name.plain()]));
    let starts_a_name = |word: &Span| {
        let prefix = format!("{} ", word.text());
        names.iter().any(|name| name.starts_with(&prefix))
    };
    let span = match &keywords[..] {
        [first, second, ..] if starts_a_name(first) => first.through(second),
        [first] if starts_a_name(first) => {
            let word = first.text();
            return Failure::new(format!("`{word}` is only the start of a command"))
                .at(first)
                .with_help(format!("`help {word}` lists the commands that start so"));
        }
        [first, ..] => first.clone(),
        [] => return Failure::new("expected a command").with_help(ADVICE),
    };
    let word = span.text();
    let failure = Failure::new(format!("`{word}` is not a command")).at(&span);
    if call.session.compiler.definition(word).is_some() {
        return failure.with_help(format!("`push {word}` puts this definition on the stack"));
    }
    let longer = names
        .iter()
        .map(String::as_str)
        .filter(|name| name.len() > 3);
    failure.with_help(ADVICE).suggesting(word, longer)
}

/// Help for a line that came from another kind of file, or from a word processor.
fn misplaced_text(line: &str) -> Option<String> {
    if line.starts_with("LEXICON ") || line.starts_with("Multichar_Symbols") {
        return Some("this is lexc, which `read lexc FILE` compiles".to_owned());
    }
    let is_odd_space = |character: &char| character.is_whitespace() && !character.is_ascii();
    let space = line
        .split(' ')
        .take(2)
        .flat_map(str::chars)
        .find(is_odd_space)?;
    let code = u32::from(space);
    Some(format!(
        "the line has U+{code:04X} in place of a plain space"
    ))
}
