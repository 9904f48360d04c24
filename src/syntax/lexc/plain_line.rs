//! A short cut past the grammar for the entries that make up nearly all of a large lexicon:
//! one or two fields, perhaps a gloss, and a `;` on one line. Anything else is left to the grammar.

use std::ops::Range;

use super::{Form, Item, gloss};
use crate::Dialect;
use fst::Weight;

/// Bytes at which a field ends or needs a closer look. 0xEF starts a byte order mark.
const SPECIAL: [bool; 256] = {
    let mut special = [false; 256];
    let bytes = b" \t\r\n!;<>\"%\xEF";
    let mut index = 0;
    while index < bytes.len() {
        special[bytes[index] as usize] = true;
        index += 1;
    }
    special
};

/// The entry at `position`, if it is a plain one; then `position` moves past it.
pub(super) fn entry(text: &str, position: &mut usize, dialect: Dialect) -> Option<Item> {
    let bytes = text.as_bytes();
    *position = skip_gap(bytes, *position);
    let first = field(bytes, *position)?;
    let mut next = skip_spaces(bytes, first.end);
    let (form, continuation) = match field(bytes, next) {
        Some(second) => {
            next = skip_spaces(bytes, second.end);
            (first.clone(), second)
        }
        None => (first.start..first.start, first.clone()),
    };
    let name = &bytes[continuation.clone()];
    let may_be_heading = &bytes[first.clone()] == b"LEXICON"
        || may_be_keyword(&bytes[first.clone()]) && name.contains(&b'=');
    if may_be_heading || dialect.is_hfst() && name.contains(&b':') {
        return None;
    }
    let mut weight = Weight::ZERO;
    // Before a gloss, a keyword is a heading.
    if bytes.get(next) == Some(&b'"') && !may_be_keyword(&bytes[first]) && !may_be_keyword(name) {
        let end = next + 1 + memchr::memchr2(b'"', b'\n', &bytes[next + 1..])?;
        weight = gloss::weight(&text[next..end])
            .ok()
            .filter(|_| bytes[end] == b'"')?;
        next = skip_spaces(bytes, end + 1);
    }
    if bytes.get(next) != Some(&b';') {
        return None;
    }
    *position = next + 1;
    Some(Item::Entry {
        form: Form::Text(form),
        continuation,
        weight,
    })
}

fn may_be_keyword(field: &[u8]) -> bool {
    let keywords = [
        "Lexicon",
        "Multichar_Symbols",
        "Alphabets",
        "Definitions",
        "NoFlags",
        "Declarations",
    ];
    keywords
        .iter()
        .any(|keyword| field.eq_ignore_ascii_case(keyword.as_bytes()))
}

fn skip_gap(bytes: &[u8], mut position: usize) -> usize {
    loop {
        position = match bytes.get(position) {
            Some(b' ' | b'\t' | b'\n') => position + 1,
            Some(b'!') => memchr::memchr(b'\n', &bytes[position..])
                .map_or(bytes.len(), |length| position + length),
            _ => return position,
        };
    }
}

fn skip_spaces(bytes: &[u8], mut position: usize) -> usize {
    while let Some(b' ' | b'\t') = bytes.get(position) {
        position += 1;
    }
    position
}

fn field(bytes: &[u8], start: usize) -> Option<Range<usize>> {
    let mut end = start;
    while let Some(&byte) = bytes.get(end) {
        end += match byte {
            _ if !SPECIAL[usize::from(byte)] => 1,
            b'%' if end + 1 < bytes.len() => 2,
            0xEF if !bytes[end..].starts_with("\u{FEFF}".as_bytes()) => 1,
            _ => break,
        };
    }
    (end > start).then_some(start..end)
}
