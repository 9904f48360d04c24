//! Telling the format of a corpus from its first lines.

use super::layout::{Content, Expectation, Format, Layout};
use super::{columns, conllu};

/// How many lines with text are looked at.
const SAMPLE_LINES: usize = 200;

impl<'a> Layout<'a> {
    pub fn detect(expectation: Expectation<'a>, start: &str) -> Self {
        let lines = start.lines().map(str::trim_ascii);
        let mut lines: Vec<&str> = lines
            .filter(|line| !line.is_empty())
            .take(SAMPLE_LINES)
            .collect();
        if lines.first().is_some_and(|line| columns::is_header(line)) {
            lines.remove(0);
        }
        let content = expectation.content;
        let is_tag = |tag: &str| match content {
            Content::Tagged => true,
            Content::Words(familiar) => familiar.has_tag(tag),
        };
        let has_spaced_tag = |line: &&str| {
            let mut fields = line.split_ascii_whitespace();
            fields.nth(1).is_some_and(is_tag) && fields.next().is_none()
        };
        let tabbed = mostly(lines.iter().map(|line| line.contains('\t')));
        let paired = mostly(lines.iter().map(has_spaced_tag));
        let detected = || {
            let items = lines.iter().flat_map(|line| line.split_ascii_whitespace());
            let has_slash_tag =
                |item| super::slash::split(item).is_some_and(|(_, tag)| is_tag(tag));
            let in_columns = |line: &&str| line.contains('\t') || !line.contains(' ');
            if conllu::is_likely(&lines) {
                Format::Conllu
            } else if tabbed {
                Format::Columns
            } else if mostly(items.map(has_slash_tag)) {
                Format::Slash
            } else if paired
                || matches!(content, Content::Tagged)
                || lines.iter().filter(|line| !in_columns(line)).count() * 10 <= lines.len()
            {
                Format::Columns
            } else {
                Format::Text
            }
        };
        Layout {
            format: expectation.format.unwrap_or_else(detected),
            column: expectation.column,
            content,
            tabbed,
            paired,
        }
    }
}

/// Whether more than half of the answers are yes.
fn mostly(answers: impl Iterator<Item = bool>) -> bool {
    answers.map(|yes| if yes { 1 } else { -1 }).sum::<isize>() > 0
}
