//! A sentence on each line, as `word/TAG word/TAG`.

use super::columns::brief;
use super::passage::Passage;
use crate::formats::Result;
use crate::tagger::tokeniser::Sentences;

/// Splits at the last slash that leaves a tag, so that a word may contain slashes.
pub fn split(item: &str) -> Option<(&str, &str)> {
    let (last, _) = item.char_indices().next_back()?;
    let slash = item[..last].rfind('/').filter(|&slash| slash > 0)?;
    Some((&item[..slash], &item[slash + 1..]))
}

pub fn scan<'a>(passage: &'a Passage, sentences: &mut Sentences<'a>) -> Result<()> {
    for line in passage.lines() {
        for item in line.split_ascii_whitespace() {
            match split(item) {
                Some((word, tag)) if passage.layout.needs_tags() => {
                    sentences.push(word);
                    sentences.push_tag(tag);
                }
                Some((word, _)) => sentences.push(word),
                None if passage.layout.needs_tags() => {
                    let message = format!("expected word/TAG, but found `{}`", brief(item));
                    return Err(passage.error_at(item, message));
                }
                None => sentences.push(item),
            }
        }
        sentences.end_sentence();
    }
    Ok(())
}
