//! Words with their tags after a slash or an underscore: a sentence or a word on each line, or Penn's
//! bracketed layout.

use super::layout::{Format, Layout};
use super::markup::{self, brief};
use crate::tokeniser::{Sentences, is_closer, is_stop};

/// Splits at the last separator that leaves a tag, so that a word may contain the separator.
pub fn split(item: &str, separator: char) -> Option<(&str, &str)> {
    let (last, _) = item.char_indices().next_back()?;
    let place = item[..last].rfind(separator).filter(|&place| place > 0)?;
    Some((&item[..place], &item[place + 1..]))
}

/// Whether a trimmed line of a `.pos` file lies between paragraphs or belongs to its heading.
pub fn is_penn_rule(line: &str) -> bool {
    line.starts_with("=====") || line.starts_with("*x*")
}

pub fn scan_line<'a>(layout: &Layout, line: &'a str, sentences: &mut Sentences<'a>) {
    let (line, separator) = (line.trim_ascii(), layout.format.separator());
    let is_penn = layout.format == Format::Penn;
    if is_penn && is_penn_rule(line) {
        return sentences.end_sentence();
    }
    if markup::is_markup(line)
        && split(line, separator).is_none_or(|(word, _)| !word.ends_with('>'))
    {
        return sentences.push_aside(line, markup::ends_sentence(line));
    }
    let mut items = line
        .split_ascii_whitespace()
        .filter(|item| !is_penn || !matches!(*item, "[" | "]"))
        .peekable();
    if let Some(label) = items.next_if(|item| layout.labelled && split(item, separator).is_none()) {
        sentences.push_label(label);
    }
    let mut has_stopped = false;
    for item in items {
        let pair = split(item, separator);
        let word = pair.map_or(item, |(word, _)| word);
        if has_stopped && !is_closer(word) {
            sentences.end_sentence();
        }
        has_stopped = has_stopped && is_closer(word)
            || is_penn && pair.is_some_and(|(_, tag)| tag == ".")
            || layout.one_per_line && is_stop(word);
        if is_penn && word.contains("\\/") {
            let word = sentences.supply(&word.replace("\\/", "/"));
            sentences.words.push(word);
        } else {
            sentences.push(word);
        }
        match pair {
            // Penn's annotators wrote `JJ|VBN` where they could not choose.
            Some((_, tag)) if layout.needs_tags() && is_penn => {
                sentences.push_tag(tag.split('|').next().unwrap_or(tag))
            }
Some((_, tag)) if layout.needs_tags() => sentences.push_tag(tag),
            None if layout.needs_tags() => sentences.push_gap(item, || {
                format!("expected word{separator}TAG, but found `{}`", brief(item))
            }),
            Some((_, tag)) if !layout.is_tag(tag) && tag.contains(char::is_lowercase) => sentences
                .warn(
                    item,
                    "what follows the last separator of this item is taken for an old tag, and left out; `--format text` reads running text",
                ),
            _ => {}
        }
    }
    if has_stopped || !is_penn && (!layout.one_per_line || line.is_empty()) {
        sentences.end_sentence();
    }
}
