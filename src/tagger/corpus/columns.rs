//! A word on each line, with its tag in another column.

use smallvec::SmallVec;

use super::markup::{self, brief};
use super::passage::Passage;
use crate::tokeniser::{ByteWindow, Sentences};
use formats::Result;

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

pub fn scan<'a>(passage: &'a Passage, sentences: &mut Sentences<'a>) -> Result<()> {
    let (text, layout) = (passage.text.as_str(), &passage.layout);
    let head = text
        .split_inclusive('\n')
        .take((layout.header + 1).saturating_sub(passage.first_line));
    let mut start = 0;
    for line in head {
        if !line.trim_ascii().is_empty() && !is_header(line) {
            sentences.warn(line, "what stands above the header row is left out");
        }
        start += line.len();
    }
    let may_hurry = !layout.needs_tags() && layout.fields.word == 0;
    while start < text.len() {
        if may_hurry && let Some((word, line)) = plain_line(text.as_bytes(), start) {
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
    let word = Some(ByteWindow::at(text, start)?.printable())
        .filter(|&length| length > 0 && !matches!(text[start], b'<' | b'-'))?;
    let line = match text.get(start + word)? {
        b'\t' => word + 1 + ByteWindow::at(text, start + word + 1)?.printable(),
        _ => word,
    };
    (text.get(start + line) == Some(&b'\n')).then_some((word, line))
}

pub fn scan_line(passage: &Passage, line: &str, sentences: &mut Sentences) -> Result<()> {
    let (layout, trimmed) = (&passage.layout, line.trim_ascii());
    if trimmed.is_empty() {
        sentences.end_sentence();
        return Ok(());
    }
    let is_markup = markup::is_markup(trimmed) && !layout.knows_word(trimmed);
    if is_markup || markup::is_comment(trimmed) {
        sentences.push_aside(trimmed, is_markup && markup::ends_sentence(trimmed));
        return Ok(());
    }
    let fields = fields(passage, line);
    let field = |column: usize| fields.get(column).copied().unwrap_or(&line[..0]);
    let word = field(layout.fields.word);
    let tag = layout.fields.tag.map_or(&line[..0], field);
    if word.is_empty() {
        let message = match layout.fields.word {
            0 => "this line has no word before its first tab".into(),
            column => format!("this line has no word in column {}", column + 1),
        };
        return Err(passage.error_at(line, message));
    }
    sentences.push(word);
    if !layout.needs_tags() {
        let mut later = fields.iter().skip(layout.fields.word + 1);
        if word.matches(' ').count() > 2 {
            sentences.warn(
                line,
                "this line is read as one word, since the file began with a word on each line; `--format text` reads running text",
            );
        } else if later.any(|field| field.contains(' ')) {
            sentences.warn(
                line,
                "the text after the tab is left out, since the file began with a word on each line; `--format text` reads all of it",
            );
        }
    } else if tag.is_empty() {
        let message = |found| format!("expected a word, a tab and a tag, but found `{found}`");
        sentences.push_gap(line, || message(brief(trimmed)));
    } else {
        sentences.push_tag(tag);
    }
    Ok(())
}

/// The columns of a line. Where tabs only line the columns up, several count as one.
fn fields<'a>(passage: &Passage, line: &'a str) -> SmallVec<[&'a str; 8]> {
    let layout = &passage.layout;
    if line.trim_ascii_end().contains('\t') {
        let mut fields = SmallVec::new();
        for (column, field) in line.trim_ascii_end().split('\t').enumerate() {
            match field.trim_ascii() {
                // A word that is nothing but spaces is kept.
                "" if column == layout.fields.word && !field.is_empty() => fields.push(field),
                "" if column > 0 && layout.fields.tag == Some(1) => {}
                trimmed => fields.push(trimmed),
            }
        }
        return fields;
    }
    // Among lines with tabs this may as well be a title, or a word such as `New York`, so its tag must be
    // one that is known or that comes after a tab.
    let fields: SmallVec<[&str; 8]> = line.split_ascii_whitespace().collect();
    let tag = layout.fields.tag.and_then(|column| fields.get(column));
    let is_divided = match tag {
        Some(_) if layout.tabbed && fields.len() != 2 => false,
        Some(tag) if layout.tabbed && layout.needs_tags() => {
            passage.text.contains(&format!("\t{tag}\n"))
        }
        Some(tag) if layout.tabbed => layout.is_tag(tag),
        _ => layout.spaced.is_some_and(|count| fields.len() == count),
    };
    if is_divided {
        fields
    } else {
        SmallVec::from_slice(&[line.trim_ascii()])
    }
}
