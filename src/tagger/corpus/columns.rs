//! A word on each line, with its tag in the second column.

use super::layout::Content;
use super::passage::Passage;
use crate::formats::Result;
use crate::tagger::tokeniser::{Ahead, Sentences};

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
    let (text, mut start) = (passage.text.as_str(), 0);
    if may_have_header
        && let Some((first, others)) = text.trim_ascii_start().split_once('\n')
        && is_header(first)
    {
        start = text.len() - others.len();
    }
    let needs_tags = passage.layout.needs_tags();
    while start < text.len() {
        if !needs_tags && let Some((word, line)) = plain_line(text.as_bytes(), start) {
            sentences.push_at(start, word);
            start += line + 1;
        } else {
            let rest = &text[start..];
            let line = &rest[..memchr::memchr(b'\n', rest.as_bytes()).unwrap_or(rest.len())];
            scan_line(passage, line, sentences)?;
            start += line.len() + 1;
        }
    }
    Ok(())
}

/// The lengths of the word and the line, if that is a short word with at most a short tag.
#[inline]
fn plain_line(text: &[u8], start: usize) -> Option<(usize, usize)> {
    let word = Some(Ahead::at(text, start)?.printable()).filter(|&length| length > 0)?;
    let line = match text.get(start + word)? {
        b'\t' => word + 1 + Ahead::at(text, start + word + 1)?.printable(),
        _ => word,
    };
    (text.get(start + line) == Some(&b'\n')).then_some((word, line))
}

pub(super) fn scan_line(passage: &Passage, line: &str, sentences: &mut Sentences) -> Result<()> {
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
        None => split_at_spaces(passage, trimmed).unwrap_or((trimmed, "")),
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
    sentences.push(word);
    if passage.layout.needs_tags() {
        sentences.push_tag(tag);
    }
    Ok(())
}

/// The word and tag of a line without a tab. Among lines with tabs it may as well be a title, or a
/// word such as `New York`, so its tag must be one that is known or that comes after a tab.
fn split_at_spaces<'a>(passage: &Passage, line: &'a str) -> Option<(&'a str, &'a str)> {
    let (word, tag) = line.split_once(' ')?;
    let (tag, layout) = (tag.trim_ascii(), &passage.layout);
    let is_tag = match layout.content {
        Content::Tagged => !layout.tabbed || passage.text.contains(&format!("\t{tag}\n")),
        Content::Words(familiar) => layout.paired && (!layout.tabbed || familiar.has_tag(tag)),
    };
    (is_tag && !tag.contains(' ')).then_some((word, tag))
}

/// The start of a text, for a message.
pub fn brief(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.to_owned(),
    }
}
