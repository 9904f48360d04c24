//! Symbols as fields of a table: HFST's escapes for white space, and ours for what is left.

use std::borrow::Cow;

/// Stands for nothing. It goes before a symbol whose name a format reserves.
const TEXT: &str = "@_TEXT_@";
const ESCAPES: [(&str, &str); 7] = [
    ("@_SPACE_@", " "),
    ("@_TAB_@", "\t"),
    ("@_NEWLINE_@", "\n"),
    ("@_RETURN_@", "\r"),
    ("@_COLON_@", ":"),
    ("@_AT_@", "@"),
    (TEXT, ""),
];

/// A field without white space that [`unescape`] turns back into `name`, and that is not `reserved`.
pub fn escape(name: &str, reserved: &[&str]) -> String {
    let replace = |special: &[char]| -> String {
        let piece = |character: char| {
            let escape = ESCAPES
                .iter()
                .find(|(_, text)| special.contains(&character) && text.starts_with(character));
            escape.map_or_else(|| character.to_string(), |(escape, _)| (*escape).to_owned())
        };
        name.chars().map(piece).collect()
    };
    let mut field = replace(&[' ', '\t', '\n', '\r']);
    if unescape(&field) != name {
        field = replace(&[' ', '\t', '\n', '\r', '@']);
    }
    // At the start of a line, the decoder would take U+FEFF for a byte order mark.
    if reserved.contains(&field.as_str()) || field.starts_with('\u{feff}') {
        field.insert_str(0, TEXT);
    }
    field
}

pub fn unescape(field: &str) -> Cow<'_, str> {
    if !field.contains("@_") {
        return field.into();
    }
    let (mut name, mut rest) = (String::new(), field);
    while let Some(at) = rest.find('@') {
        name += &rest[..at];
        let found = ESCAPES
            .iter()
            .find(|(escape, _)| rest[at..].starts_with(escape));
        let (escape, text) = found.unwrap_or(&("@", "@"));
        name += text;
        rest = &rest[at + escape.len()..];
    }
    (name + rest).into()
}
