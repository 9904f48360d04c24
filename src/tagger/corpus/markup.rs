//! The lines of a corpus that hold no word.

/// Whether a trimmed line is an SGML tag, or the start of a document in CoNLL's shared tasks.
pub fn is_markup(line: &str) -> bool {
    let name = line
        .strip_prefix('<')
        .and_then(|rest| rest.strip_suffix('>'));
    name.is_some_and(|name| {
        name.starts_with(|first: char| first.is_alphabetic() || "/!?".contains(first))
            && !name.contains(['\t', '>'])
    }) || line.starts_with("-DOCSTART-")
}

/// Whether a line of markup lies between sentences.
pub fn ends_sentence(markup: &str) -> bool {
    const UNITS: [&str; 11] = [
        "s", "sent", "sentence", "seg", "u", "p", "head", "div", "doc", "text", "docstart",
    ];
    let name = markup
        .trim_start_matches(['<', '/', '-'])
        .split(|letter: char| !letter.is_alphabetic())
        .next();
    name.is_some_and(|name| UNITS.iter().any(|unit| name.eq_ignore_ascii_case(unit)))
}

/// Whether a trimmed line among columns is a comment. `#` may also be a word, with `#` or capitals for its tag.
pub fn is_comment(line: &str) -> bool {
    let rest = line
        .strip_prefix("# ")
        .or_else(|| line.strip_prefix("%% "))
        .filter(|rest| !rest.contains('\t'));
    rest.is_some_and(|rest| {
        rest.contains(char::is_lowercase) && !rest.starts_with("# ") || rest.contains(" = ")
    })
}

/// The start of a text, for a message.
pub fn brief(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.to_owned(),
    }
}
