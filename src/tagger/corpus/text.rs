//! Running text, which the tokeniser divides.

use super::layout::{Content, Layout};
use crate::tokeniser::{Memo, Sentences, Splitter};

/// The number or name before the first tab of a trimmed line, and the rest.
pub fn split_label(line: &str) -> Option<(&str, &str)> {
    line.split_once('\t')
        .filter(|(label, _)| label.len() <= 80 && label.split_ascii_whitespace().count() <= 3)
}

/// Adds the sentences of whole lines, which are a slice of the text of `sentences`.
pub fn scan<'a>(
    layout: &Layout,
    text: &'a str,
    memo: Option<&mut Memo>,
    sentences: &mut Sentences<'a>,
) {
    let Content::Words(familiar) = layout.content else {
        return;
    };
    let knows = |word: &str| familiar.has_word(word);
    let mut splitter = Splitter::new(&knows, familiar.tokeniser(), memo);
    splitter.keep = layout.keep;
    for mut line in text.split_terminator('\n') {
        if layout.labelled
            && let Some((label, rest)) = split_label(line.trim_ascii())
        {
            sentences.push_label(label.trim_ascii());
            line = rest;
        }
        splitter.split_line(line, sentences);
        if layout.labelled || line.trim_start().is_empty() {
            sentences.end_sentence();
        }
    }
}
