//! A lexicon file: a word and its tags on each line.

use std::borrow::Cow;
use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::columns::is_header;
use super::markup::brief;
use crate::words::normal_form;
use formats::{Error, Result};

/// Words with the tags that each may have.
#[derive(Clone, Debug, Default)]
pub struct WordList {
    pub tags: BTreeMap<String, Vec<String>>,
}

impl WordList {
    pub fn tag_set(&self) -> FxHashSet<&str> {
        self.tags.values().flatten().map(String::as_str).collect()
    }

    /// The list with each word in its normal form.
    pub fn normalised(&self) -> Cow<'_, WordList> {
        if self.tags.keys().all(|word| normal_form(word).is_none()) {
            return Cow::Borrowed(self);
        }
        let mut list = WordList::default();
        for (word, tags) in &self.tags {
            let word = normal_form(word).unwrap_or_else(|| word.clone());
            list.tags.entry(word).or_default().extend_from_slice(tags);
        }
        Cow::Owned(list)
    }

    /// Tags follow the word after a tab, with tabs or spaces between them. A word may come again.
    pub fn parse(text: &str) -> Result<Self> {
        let mut list = WordList::default();
        let tabbed = text.lines().filter(|line| line.trim_ascii().contains('\t'));
        let tabbed: FxHashSet<&str> = tabbed
            .flat_map(|line| line.split_ascii_whitespace().skip(1))
            .collect();
        // Among lines with tabs, one without may be a title, so its tags must be found on those.
        let is_unambiguous = |(_, tags): &(&str, &str)| {
            let mut tags = tags.split_ascii_whitespace();
            tabbed.is_empty() || tags.all(|tag| tabbed.contains(tag))
        };
        for (line, number) in text.lines().map(str::trim_ascii_end).zip(1..) {
            if line.is_empty() || list.tags.is_empty() && is_header(line) {
                continue;
            }
            let entry = (line.split_once('\t'))
                .or_else(|| line.trim_ascii().split_once(' ').filter(is_unambiguous));
            let Some((word, tags)) = entry.filter(|(word, _)| !word.trim_ascii().is_empty()) else {
                let found = brief(line);
                let message = format!("expected a word, a tab and its tags, but found `{found}`");
                return Err(Error::malformed(message).at_line(number));
            };
            let known = list.tags.entry(word.trim_ascii().to_owned()).or_default();
            known.extend(tags.split_ascii_whitespace().map(str::to_owned));
        }
        if list.tags.is_empty() {
            return Err(Error::malformed("the lexicon has no words"));
        }
        Ok(list)
    }
}
