//! The two ways to write a special character: after `%`, and as `\uXXXX` in quotes.

use std::borrow::Cow;

/// The characters of a text, without their escapes.
#[derive(Clone)]
pub struct Unescaped<'t>(pub std::str::Chars<'t>);

impl Iterator for Unescaped<'_> {
    type Item = char;

    #[inline]
    fn next(&mut self) -> Option<char> {
        Some(match self.0.next()? {
            '%' => self.0.next().unwrap_or('%'),
            plain => plain,
        })
    }
}

/// Whether a text ends in a `%` that would make the next character ordinary.
#[inline]
pub fn ends_in_escape(text: &str) -> bool {
    text.bytes().rev().take_while(|&byte| byte == b'%').count() % 2 == 1
}

/// The help for a sign that may have been meant as a symbol.
pub fn escape_advice(sign: &str) -> String {
    format!("for the symbol itself, write `%{sign}`")
}

/// Drops each `%` that makes the next character ordinary.
pub fn remove_escapes(text: &str) -> Cow<'_, str> {
    if !text.contains('%') {
        return Cow::Borrowed(text);
    }
    let mut plain = String::with_capacity(text.len());
    plain.extend(Unescaped(text.chars()));
    Cow::Owned(plain)
}

/// Decodes `\uXXXX` in the inside of a quoted symbol. Any other backslash stands for itself.
pub fn decode_quoted(text: &str) -> Cow<'_, str> {
    if !text.contains("\\u") {
        return Cow::Borrowed(text);
    }
    let mut pieces = text.split("\\u");
    let mut decoded = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let digits = piece.get(..4).filter(|digits| !digits.starts_with('+'));
        let code = digits.and_then(|digits| u32::from_str_radix(digits, 16).ok());
        match code.and_then(char::from_u32) {
            Some(character) => {
                decoded.push(character);
                decoded.push_str(&piece[4..]);
            }
            None => decoded.extend(["\\u", piece]),
        }
    }
    Cow::Owned(decoded)
}

/// Decodes C's escapes as well, as HFST does.
pub fn decode_quoted_as_hfst(text: &str) -> String {
    let mut decoded = String::new();
    for (index, part) in text.split("\\\\").enumerate() {
        decoded.extend((index > 0).then_some('\\'));
        let part = part.replace("\\t", "\t").replace("\\n", "\n");
        let part = part.replace("\\r", "\r").replace("\\x", "\\u00");
        decoded += &decode_quoted(&part).replace("\\u00", "\\x");
    }
    decoded
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_percent_sign_escapes_one_character() {
        assert_eq!(remove_escapes("%+N%%% a"), "+N% a");
    }

    #[test]
    fn hfst_has_the_escapes_of_c() {
        assert_eq!(
            decode_quoted_as_hfst(r"\t\x41\\n\u02BC\xyz"),
            "\tA\\nʼ\\xyz"
        );
    }

    #[test]
    fn only_four_hexadecimal_digits_are_decoded() {
        assert_eq!(decode_quoted(r"a\u02BCb\u41\t\uD800"), r"aʼb\u41\t\uD800");
    }
}
