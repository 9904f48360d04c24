//! CoNLL-U, the format of Universal Dependencies.

use super::columns::brief;
use super::layout::TagColumn;
use super::passage::Passage;
use crate::formats::Result;
use crate::tagger::tokeniser::Sentences;

const COLUMNS: usize = 10;

/// Whether the first lines of a file, trimmed and without the empty ones, look like CoNLL-U.
pub fn is_likely(lines: &[&str]) -> bool {
    match lines.iter().find(|line| !line.starts_with('#')) {
        Some(line) => {
            let mut fields = line.split_ascii_whitespace();
            let has_columns = line.split('\t').count() > 4 || line.ends_with(" _");
            let starts_sentence =
                |id: &str| id == "1" || id.starts_with("1-") || id.starts_with("0.");
            has_columns && fields.next().is_some_and(starts_sentence)
        }
        None => (lines.iter()).any(|line| line.starts_with("# ") && line.contains(" = ")),
    }
}

/// A token's tag is the whole of its column, even `_`, so that a writer can replace it.
pub fn scan<'a>(passage: &'a Passage, sentences: &mut Sentences<'a>) -> Result<()> {
    for line in passage.lines().map(str::trim_ascii) {
        if line.is_empty() {
            sentences.end_sentence();
        } else if !line.starts_with('#') {
            let token = read_word(passage, line).map_err(|why| passage.error_at(line, why))?;
            if let Some((word, tag)) = token {
                sentences.push(word);
                sentences.push_tag(tag);
            }
        }
    }
    Ok(())
}

/// The word and tag of a line; `None` for a multiword token or an empty node.
fn read_word<'a>(
    passage: &Passage,
    line: &'a str,
) -> std::result::Result<Option<(&'a str, &'a str)>, String> {
    let (fields, count) = if line.contains('\t') {
        first_fields(line.split('\t').map(str::trim_ascii))
    } else {
        first_fields(line.split_ascii_whitespace())
    };
    if count != COLUMNS {
        return Err(format!(
            "a line of CoNLL-U has {COLUMNS} columns with tabs between them, but this has {count}"
        ));
    }
    let [id, word, _, upos, xpos] = fields;
    let is_number = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    if !is_number(id) {
        return match id.split_once(['-', '.']) {
            Some((first, second)) if is_number(first) && is_number(second) => Ok(None),
            _ => Err(format!(
                "expected a word number such as 3, 3-4 or 3.1, but found `{}`",
                brief(id)
            )),
        };
    }
    let (column, tag, other) = match passage.layout.column {
        TagColumn::Upos => ("UPOS", upos, TagColumn::Xpos),
        TagColumn::Xpos => ("XPOS", xpos, TagColumn::Upos),
    };
    if word.is_empty() {
        return Err("the FORM column is empty".into());
    }
    if passage.layout.needs_tags() && matches!(tag, "" | "_") {
        return Err(format!(
            "`{}` has no {column} tag; `--tags {}` reads the other column",
            brief(word),
            other.name()
        ));
    }
    Ok(Some((word, tag)))
}

/// The columns up to XPOS, and the number of all.
fn first_fields<'a>(all: impl Iterator<Item = &'a str>) -> ([&'a str; 5], usize) {
    let (mut fields, mut count) = ([""; 5], 0);
    for field in all {
        if let Some(slot) = fields.get_mut(count) {
            *slot = field;
        }
        count += 1;
    }
    (fields, count)
}
