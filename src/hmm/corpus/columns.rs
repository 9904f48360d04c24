//! A word on each line, with its tag in the second column.

use super::{Passage, Sentences};
use crate::formats::Result;

/// Whether a line names the columns, as `word tag` does.
pub fn is_header(line: &str) -> bool {
    const WORD: [&str; 5] = ["word", "words", "form", "token", "tokens"];
    const TAG: [&str; 6] = ["tag", "tags", "upos", "xpos", "label", "pos"];
    let mut fields = line.split_ascii_whitespace();
    let mut next_is_one_of = |names: &[&str]| {
        (fields.next())
            .is_some_and(|field| names.iter().any(|name| field.eq_ignore_ascii_case(name)))
    };
    next_is_one_of(&WORD) && next_is_one_of(&TAG)
}

pub fn scan<'a>(
    passage: &'a Passage,
    may_have_header: bool,
    sentences: &mut Sentences<'a>,
) -> Result<()> {
    let mut rest = passage.text.as_str();
    if may_have_header
        && let Some((first, others)) = rest.trim_ascii_start().split_once('\n')
        && is_header(first)
    {
        rest = others;
    }
    let needs_tags = passage.layout.needs_tags();
    sentences.tokens.reserve(rest.len() / 4);
    while !rest.is_empty() {
        let bytes = rest.as_bytes();
        let word_end = (bytes.iter().position(|&byte| byte <= b' ')).unwrap_or(bytes.len());
        // Most lines of untagged input are one word and nothing else.
        if word_end > 0 && bytes.get(word_end) == Some(&b'\n') && !needs_tags {
            sentences.push(&rest[..word_end], "");
            rest = &rest[word_end + 1..];
            continue;
        }
        let more = bytes[word_end..].iter().position(|&byte| byte == b'\n');
        let line = &rest[..more.map_or(bytes.len(), |more| word_end + more)];
        if word_end > 0 && bytes.get(word_end) == Some(&b'\t') && !needs_tags {
            sentences.push(&rest[..word_end], "");
        } else {
            scan_line(passage, line, sentences)?;
        }
        rest = rest.get(line.len() + 1..).unwrap_or("");
    }
    Ok(())
}

fn scan_line<'a>(passage: &Passage, line: &'a str, sentences: &mut Sentences<'a>) -> Result<()> {
    let trimmed = line.trim_ascii();
    if trimmed.is_empty() {
        sentences.end_sentence();
        return Ok(());
    }
    let (word, tag) = match line.trim_ascii_end().split_once('\t') {
        Some((word, rest)) => {
            let tag = rest.trim_ascii_start().split('\t').next().unwrap_or("");
            (word.trim_ascii(), tag.trim_ascii())
        }
        None if passage.layout.spaced || passage.layout.needs_tags() => {
            match trimmed.split_once(' ') {
                Some((word, tag)) if !tag.trim_ascii().contains(' ') => (word, tag.trim_ascii()),
                _ => (trimmed, ""),
            }
        }
        None => (trimmed, ""),
    };
    if word.is_empty() {
        return Err(passage.error_at(line, "this line has no word before its first tab"));
    }
    if tag.is_empty() && passage.layout.needs_tags() {
        let message = format!(
            "expected a word, a tab and a tag, but found `{}`",
            brief(trimmed)
        );
        return Err(passage.error_at(line, message));
    }
    sentences.push(word, tag);
    Ok(())
}

/// The start of a text, for a message.
pub fn brief(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.to_owned(),
    }
}
