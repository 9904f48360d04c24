//! Warnings that a corpus or a lexicon was read without error, but not as its writer meant.

use crate::corpus::{Corpus, WordList};

/// More suggest swapped columns; a tiny corpus may well have more tags than words.
const MOST_TAGS_PER_WORD: usize = 2;
/// One entry in so many may have a tag that a small corpus lacks; more suggest another tag set.
const ENTRIES_PER_FOREIGN_TAG: usize = 3;

/// The corpus or the lexicon may be empty.
pub fn sanity_check(corpus: &Corpus, lexicon: &WordList) -> Vec<String> {
    let seen = Vec::from_iter(corpus.tags.all().iter().map(String::as_str));
    let listed = Vec::from_iter(lexicon.tag_set());
    let is_quoted =
        |tag: &&str| tag.len() > "\"\"".len() && tag.starts_with('"') && tag.ends_with('"');
    let mut warnings = Vec::new();
    for (name, tags, words) in [
        ("corpus", &seen, corpus.words.all().len()),
        ("lexicon", &listed, lexicon.tags.len()),
    ] {
        if tags.len() > MOST_TAGS_PER_WORD * words {
            warnings.push(format!(
                "the {name} has more tags ({}) than words ({words}); the word must come first",
                tags.len()
            ));
        }
        if !tags.is_empty() && tags.iter().all(is_quoted) {
            warnings.push(format!(
                "every tag in the {name} is in quotes, which are read as part of it; save the file \
                 without them"
            ));
        }
    }
    let entries = lexicon.tags.values().flatten();
    let is_foreign = |tag: &&String| corpus.tags.find(tag).is_none();
    let mut foreign = entries.clone().filter(is_foreign);
    if !seen.is_empty()
        && foreign.clone().count() * ENTRIES_PER_FOREIGN_TAG > entries.count()
        && let Some(example) = foreign.next()
    {
        warnings.push(format!(
            "many tags in the lexicon, such as `{example}`, are not in the corpus; it must have \
             the same tag set, and no other columns"
        ));
    }
    warnings
}
