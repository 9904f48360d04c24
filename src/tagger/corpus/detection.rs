//! Telling the layout of a corpus from its first lines.
//!
//! The lines that are looked at depend on the bytes alone, never on how they arrive. They end with the
//! first sentence that leaves no doubt, so that a dialogue on a pipe is answered at once.

use super::layout::{Expectation, Fields, Format, Layout, Reading};
use super::{columns, conllu, markup, slash, text};
use crate::tokeniser::{Kind, is_closer};

/// The most lines with text that are looked at.
const SAMPLE_LINES: usize = 200;
/// Only so many are tried as the end of a first sentence.
const EARLY_LINES: usize = 100;
/// Only so much of a line is looked at.
const LINE_BYTES: usize = 1_000;
/// A header row may have so many lines of title above it.
const TITLE_LINES: usize = 3;

/// A layout, and what the user should know about how it was chosen.
pub type Guess<'a> = (Layout<'a>, Option<String>);

/// `None` if more of the text is needed. `is_all` says that there is no more to be had.
pub fn detect<'a>(expectation: Expectation<'a>, start: &str, is_all: bool) -> Option<Guess<'a>> {
    let (mut lines, mut header, mut was_empty) = (Vec::new(), 0, true);
    let is_named = expectation.reading.format.is_some();
    for (whole, number) in start.lines().map(str::trim_ascii).zip(1..) {
        if lines.len() <= TITLE_LINES
            && header == 0
            && columns::is_header(whole)
            && whole.split_ascii_whitespace().count() < 6
            && (lines.is_empty() || whole.contains('\t'))
        {
            (lines, header) = (Vec::new(), number);
            continue;
        }
        if !whole.is_empty() {
            lines.push(&whole[..whole.floor_char_boundary(LINE_BYTES)]);
        }
        let may_end = if whole.is_empty() {
            !was_empty
        } else {
            !whole.contains('\t') && whole.contains(' ')
                || lines.len() < 4
                || markup::is_markup(whole)
        };
        was_empty = whole.is_empty();
        if lines.len() == SAMPLE_LINES {
            return Some(guess(expectation, &lines, header));
        }
        if may_end && lines.len() <= EARLY_LINES {
            let guess = guess(expectation, &lines, header);
            if is_certain(&guess.0, is_named, &lines, whole) {
                return Some(guess);
            }
        }
    }
    is_all.then(|| guess(expectation, &lines, header))
}

/// Whether `last` ends a sentence, and the lines up to it leave no doubt of the layout.
fn is_certain(layout: &Layout, is_named: bool, lines: &[&str], last: &str) -> bool {
    let is_content = |line: &&&str| !markup::is_markup(line) && !line.starts_with('#');
    let words = || lines.iter().filter(is_content);
    let items = last.split_ascii_whitespace().count();
    let has_ended = last.is_empty() || markup::is_markup(last) && markup::ends_sentence(last);
    let has_stop = last
        .trim_end_matches(|mark: char| mark == ' ' || is_closer(mark.encode_utf8(&mut [0; 4])))
        .ends_with(|mark| Kind::of(mark) == Kind::Stop);
    !layout.needs_tags()
        && words().next().is_some()
        && match layout.format {
            Format::Conllu => last.is_empty(),
            // One word may as well be the title of running text.
            Format::Columns => {
                has_ended
                    && (is_named
                        || layout.tabbed
                        || layout.spaced.is_some()
                        || words().nth(1).is_some())
            }
            Format::Text => {
                is_named
                    || layout.keep.sentences
                    || layout.keep.tokens
                    || !last.starts_with(['#', '<', '%'])
                        && has_stop
                        && items > 1
                        && words().all(|line| layout.labelled || !line.contains('\t'))
            }
            Format::Slash | Format::Underscore => {
                let mut later = last.split_ascii_whitespace().skip(1);
                items > 1
                    && !last.starts_with(['[', '<'])
                    && later.all(|item| has_tag(layout, item, layout.format.separator()))
                    || is_named && !last.is_empty()
            }
            Format::Penn => is_named,
        }
}

fn has_tag(layout: &Layout, item: &str, separator: char) -> bool {
    slash::split(item, separator).is_some_and(|(_, tag)| layout.is_tag(tag))
}

fn guess<'a>(expectation: Expectation<'a>, all_lines: &[&str], header: usize) -> Guess<'a> {
    let (reading, column) = (expectation.reading, expectation.column);
    let mut lines = all_lines.to_vec();
    lines.retain(|line| !markup::is_markup(line) && !markup::is_comment(line));
    let mut layout = Layout {
        format: Format::Columns,
        column,
        content: expectation.content,
        keep: reading.keep,
        fields: Fields::default(),
        tabbed: mostly(&lines, |line| line.contains('\t')),
        spaced: None,
        labelled: false,
        one_per_line: false,
        header,
    };
    layout.format = match reading.format {
        Some(format) => format,
        None if reading.word_column.or(reading.tag_column).is_some() => Format::Columns,
        None if reading.keep.sentences || reading.keep.tokens => Format::Text,
        None => format_of(&layout, all_lines, &lines),
    };
    let mut note = None;
    match layout.format {
        Format::Conllu => layout.fields = conllu::columns(all_lines, column),
        Format::Columns => note = choose_columns(&mut layout, reading, &lines),
        Format::Text => layout.labelled = has_labels(&layout, &lines),
        Format::Slash | Format::Underscore | Format::Penn => {
            layout.labelled = mostly_labelled(&lines);
            layout.one_per_line = layout.format != Format::Penn
                && lines.len() > 4
                && lines.iter().filter(|line| line.contains(' ')).count() * 10 < lines.len();
        }
    }
    (layout, note)
}

fn format_of(layout: &Layout, all_lines: &[&str], lines: &[&str]) -> Format {
    let items: Vec<&str> = lines
        .iter()
        .filter(|line| !slash::is_penn_rule(line))
        .flat_map(|line| after_label(line).unwrap_or(line).split_ascii_whitespace())
        .filter(|item| !matches!(*item, "[" | "]"))
        .collect();
    let tagged = |separator| {
        let is_tagged = |item: &&&str| has_tag(layout, item, separator);
        items.iter().filter(is_tagged).count()
    };
    let (slashes, underscores) = (tagged('/'), tagged('_'));
    let has_lines_of_words = !layout.tabbed || mostly_labelled(lines);
    let in_columns = |line: &&&str| line.contains('\t') || !line.contains(' ');
    if conllu::is_likely(all_lines) {
        Format::Conllu
    } else if has_lines_of_words && 2 * slashes.max(underscores) > items.len() {
        let is_penn = lines.iter().any(|line| {
            slash::is_penn_rule(line) || line.starts_with("[ ") && line.ends_with(" ]")
        });
        if underscores > slashes {
            Format::Underscore
        } else if is_penn {
            Format::Penn
        } else {
            Format::Slash
        }
    } else if layout.needs_tags() {
        Format::Columns
    } else if has_labels(layout, lines) {
        Format::Text
    } else if layout.tabbed
        || spaced_columns(layout, lines, None).is_some()
        || lines.iter().filter(in_columns).count() * 10 >= lines.len() * 9
    {
        Format::Columns
    } else {
        Format::Text
    }
}

/// What follows the number or the speaker's name in a line such as `12 The/DET dog/NOUN`.
fn after_label(line: &str) -> Option<&str> {
    let (label, rest) = line.split_once(['\t', ' '])?;
    let is_label = (label.ends_with(':') || label.contains(|digit: char| digit.is_ascii_digit()))
        && !label.contains(['/', '_']);
    Some(rest.trim_ascii()).filter(|rest| is_label && rest.contains(' '))
}

fn mostly_labelled(lines: &[&str]) -> bool {
    mostly(lines, |line| after_label(line).is_some())
}

/// Whether most lines are a label, a tab and running text.
fn has_labels(layout: &Layout, lines: &[&str]) -> bool {
    let is_text = |rest: &str| match rest.split_once(' ') {
        Some(_) if rest.contains('\t') => false,
        Some((first, _)) => !layout.is_tag(first) || rest.contains(char::is_lowercase),
        None => false,
    };
    mostly(lines, |line| {
        text::split_label(line).is_some_and(|(_, rest)| is_text(rest.trim_ascii()))
    })
}

/// The number of columns, if most lines have as many, with a tag in the column given or else in any but the first.
fn spaced_columns(layout: &Layout, lines: &[&str], tag: Option<usize>) -> Option<usize> {
    let is_tag = |field: &str| layout.is_tag(field) && field.contains(char::is_alphabetic);
    let mut counts = [0; LINE_BYTES];
    for line in lines {
        let fields = line.split_ascii_whitespace();
        let has_tag = tag.is_some() || fields.clone().skip(1).take(2).any(is_tag);
        counts[fields.count()] += usize::from(has_tag);
    }
    (2..LINE_BYTES).find(|&fields| 2 * counts[fields] > lines.len())
}

/// Finds the columns of the word and the tag, and says so unless they are the first two and all that there is.
fn choose_columns(layout: &mut Layout, reading: Reading, lines: &[&str]) -> Option<String> {
    layout.spaced = spaced_columns(layout, lines, reading.word_column.or(reading.tag_column))
        .filter(|_| !layout.tabbed);
    let row = |line: &&str| -> Vec<String> {
        let cell = |field: &str| field.trim_ascii().to_lowercase();
        match layout.spaced {
            Some(_) => line.split_ascii_whitespace().map(cell).collect(),
            None => line.split('\t').map(cell).collect(),
        }
    };
    let rows: Vec<Vec<String>> = lines.iter().map(row).collect();
    let numbers: Vec<usize> = rows
        .iter()
        .filter(|row| row.len() > 1 + usize::from(layout.needs_tags()))
        .filter_map(|row| row[0].parse().ok())
        .collect();
    // The first row counts as a rise.
    let rises = 1 + numbers.windows(2).filter(|pair| pair[1] > pair[0]).count();
    let is_numbered = rows.len() > 1 && numbers.len() == rows.len() && 2 * rises > rows.len();
    let word = reading
        .word_column
        .unwrap_or(usize::from(is_numbered || reading.tag_column == Some(0)));
    let has_lemma = layout.needs_tags()
        && mostly(&rows, |row| {
            row.len() > word + 2
                && row[word] == row[word + 1]
                && row[word].contains(char::is_alphabetic)
        });
    let tag = reading
        .tag_column
        .unwrap_or(word + 1 + usize::from(has_lemma));
    (layout.fields.word, layout.fields.tag) = (word, Some(tag));
    let is_plain = |line: &&str| {
        let mut fields = line.split(['\t', ' ']).filter(|field| !field.is_empty());
        let tag = fields.nth(1);
        tag.is_none_or(|tag| layout.is_tag(tag) || tag == "_") && fields.next().is_none()
    };
    if layout.needs_tags() {
        let is_guessed = reading.word_column.is_none() && is_numbered
            || reading.tag_column.is_none() && has_lemma;
        is_guessed.then(|| {
            format!(
                "words are read from column {}, and tags from column {}; --word-column and --tag-column name others",
                word + 1,
                tag + 1
            )
        })
    } else {
        let loses_text = reading.word_column.is_none()
            && (layout.tabbed || layout.spaced.is_some())
            && !mostly(lines, is_plain);
        loses_text.then(|| {
            format!(
                "words are read from column {}, and the other columns are left out; --word-column names another, and `--format text` reads all",
                word + 1
            )
        })
    }
}

/// Whether a test holds for more than half of the items.
fn mostly<T>(items: &[T], holds: impl Fn(&T) -> bool) -> bool {
    2 * items.iter().filter(|item| holds(item)).count() > items.len()
}
