//! CoNLL-U, the format of Universal Dependencies, and CoNLL-U Plus, which names its own columns.

use smallvec::SmallVec;

use super::layout::{Fields, TagColumn};
use super::markup::brief;
use super::passage::Passage;
use crate::tokeniser::{Sentences, Token};

const USUAL_COLUMNS: &str = "ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC";

/// The names in a line `# global.columns = ...`.
fn declared(line: &str) -> Option<&str> {
    let (name, columns) = line.strip_prefix('#')?.split_once('=')?;
    (name.trim_ascii() == "global.columns").then_some(columns)
}

/// Whether the first lines of a file, trimmed and without the empty ones, look like CoNLL-U.
pub fn is_likely(lines: &[&str]) -> bool {
    lines.iter().any(|line| declared(line).is_some())
        || match lines.iter().find(|line| !line.starts_with('#')) {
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

/// The columns that the first lines of a file declare, or else the usual ones. Without FORM, the word's
/// column is one that no line has.
pub fn columns(lines: &[&str], column: TagColumn) -> Fields {
    let names = lines.iter().find_map(|line| declared(line));
    let names = names.unwrap_or(USUAL_COLUMNS).to_ascii_lowercase();
    let names = Vec::from_iter(names.split_ascii_whitespace());
    let place = |wanted| names.iter().position(|&name| name == wanted);
    Fields {
        word: place("form").unwrap_or(usize::MAX),
        tag: place(column.name()),
        id: place("id"),
        lemma: place("lemma"),
        misc: place("misc"),
        count: names.len(),
    }
}

/// The columns of a line.
pub fn fields(line: &str) -> SmallVec<[&str; 12]> {
    // A word that is nothing but spaces is kept.
    let trimmed = |field| match str::trim_ascii(field) {
        "" => field,
        trimmed => trimmed,
    };
    if line.contains('\t') {
        line.split('\t').map(trimmed).collect()
    } else {
        line.split_ascii_whitespace().collect()
    }
}

/// Where tags are not needed, a word's tag is the whole of its column, even `_`, so that a writer can
/// replace it.
pub fn scan<'a>(passage: &'a Passage, sentences: &mut Sentences<'a>) -> formats::Result<()> {
    for line in passage.lines().map(str::trim_ascii) {
        if line.is_empty() {
            sentences.end_sentence();
        } else if !line.starts_with('#') || passage.layout.fields.word == 0 && line.contains('\t') {
            read_line(passage, line, sentences).map_err(|why| passage.error_at(line, why))?;
        } else if line.starts_with("# newpar") || line.starts_with("# newdoc") {
            sentences.paragraphs.push(sentences.words.len());
        }
    }
    Ok(())
}

fn read_line(passage: &Passage, line: &str, sentences: &mut Sentences) -> Result<(), String> {
    let (layout, columns, fields) = (&passage.layout, passage.layout.fields, fields(line));
    let name = || layout.column.name().to_uppercase();
    if fields.len() != columns.count {
        return Err(format!(
            "a line of CoNLL-U has {} columns with tabs between them, but this has {}",
            columns.count,
            fields.len()
        ));
    }
    let tag = columns.tag.map(|column| fields[column]);
    let (Some(&word), Some(tag)) = (fields.get(columns.word), tag) else {
        return Err(format!("`# global.columns` must name FORM and {}", name()));
    };
    let place = sentences.words.len();
    let length = match columns.id {
        Some(column) => words_in(fields[column])?,
        None => 1,
    };
    let is_glued = |misc: usize| fields[misc].split('|').any(|item| item == "SpaceAfter=No");
    if layout.needs_tags() && length > 0 && columns.misc.is_some_and(is_glued) {
        sentences.glued.push(place + length - 1);
    }
    if length != 1 {
        if length > 1 && layout.needs_tags() && !word.is_empty() {
            sentences.tokens.push(Token {
                span: sentences.span(word),
                words: place..place + length,
            });
        }
        return Ok(());
    }
    if word.is_empty() {
        return Err("the FORM column is empty".into());
    }
    sentences.push(word);
    if layout.needs_tags() && matches!(tag.trim_ascii(), "" | "_") {
        let other = match layout.column {
            TagColumn::Upos => "xpos",
            TagColumn::Xpos => "upos",
        };
        sentences.push_gap(line, || {
            let (word, name) = (brief(word), name());
            format!("`{word}` has no {name} tag; `--tags {other}` reads the other column")
        });
    } else {
        sentences.push_tag(tag);
    }
    Ok(())
}

/// How many words an ID stands for: one, several for a multiword token, or none for an empty node.
fn words_in(id: &str) -> Result<usize, String> {
    let number = |text: &str| text.parse::<u32>().ok().filter(|_| !text.starts_with('+'));
    let length = match (id.split_once('-'), id.split_once('.')) {
        (Some((first, last)), _) => match number(first).zip(number(last)) {
            Some((first, last)) if last > first => Some((last - first) as usize + 1),
            range => range.map(|_| 0),
        },
        (_, Some((word, node))) => number(word).and(number(node)).map(|_| 0),
        _ => number(id).map(|_| 1),
    };
    length.ok_or_else(|| {
        format!(
            "expected a word number such as 3, 3-4 or 3.1, but found `{}`",
            brief(id)
        )
    })
}
