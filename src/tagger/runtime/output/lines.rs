//! Output in columns, and as lines of `word/TAG`.
//!
//! A token such as `im`, which does not spell its words out, is written as it stood, with their tags joined
//! by `+`.

use super::words::{Printed, Tagged, Word};
use crate::tokeniser::{Aside, Span};

/// The words of each token of a sentence.
fn tokens<'a>(written: &[Span], words: &'a [Word<'a>]) -> impl Iterator<Item = &'a [Word<'a>]> {
    words.chunk_by(|_, next| written[next.place].length() == 0)
}

fn add_joined<'a>(
    out: &mut Printed,
    first: &str,
    between: &str,
    parts: impl Iterator<Item = &'a str>,
) {
    for (index, part) in parts.enumerate() {
        out.add([if index == 0 { first } else { between }, part]);
    }
}

/// Adds the tags of a token, and any readings, each after `separator`.
fn add_tags(out: &mut Printed, tagged: &Tagged, separator: &str, words: &[Word]) {
    add_joined(out, separator, "+", words.iter().map(|word| word.tag));
    if tagged.shows_readings {
        let readings = words
            .iter()
            .map(|word| word.analysis.map_or("_", |analysis| &analysis.reading));
        add_joined(out, separator, "+", readings);
    }
}

fn add_lines(out: &mut Printed, tagged: &Tagged, asides: &[Aside]) {
    for aside in asides {
        let prefix = if aside.is_label { "# " } else { "" };
        out.add([prefix, tagged.sentences.text_of(aside.span), "\n"]);
    }
}

pub fn columns(tagged: &Tagged, out: &mut Printed) {
    let written = tagged.sentences.as_written();
    tagged.each_sentence(&mut |words| {
        for words in tokens(&written, words) {
            add_lines(out, tagged, tagged.asides_at(words[0].place));
            out.add([tagged.sentences.text_of(written[words[0].place])]);
            add_tags(out, tagged, "\t", words);
            let marks = words.iter().flat_map(|word| word.marks.iter().flatten());
            add_joined(out, "\t", " ", marks.copied());
            out.add(["\n"]);
        }
        let following = tagged.asides_at(words[0].place + words.len());
        if !following.iter().any(|aside| aside.ends_sentence) {
            out.add(["\n"]);
        }
    });
    add_lines(out, tagged, tagged.asides_at(written.len()));
}

/// Markup comes on lines of its own, before the sentence that it stood in.
pub fn items(tagged: &Tagged, separator: &str, out: &mut Printed) {
    let written = tagged.sentences.as_written();
    tagged.each_sentence(&mut |words| {
        for (are_labels, after) in [(false, "\n"), (true, "\t")] {
            let asides = words.iter().flat_map(|word| tagged.asides_at(word.place));
            for aside in asides.filter(|aside| aside.is_label == are_labels) {
                out.add([tagged.sentences.text_of(aside.span), after]);
            }
        }
        for words in tokens(&written, words) {
            let token = tagged.sentences.text_of(written[words[0].place]);
            for mark in words.iter().flat_map(|word| &word.marks[0]) {
                out.add([mark, " "]);
            }
            let unspaced = |byte| if byte == b' ' { b'_' } else { byte };
            out.text.extend(token.bytes().map(unspaced));
            add_tags(out, tagged, separator, words);
            for mark in words.iter().flat_map(|word| &word.marks[1]) {
                out.add([" ", mark]);
            }
            out.add([" "]);
        }
        out.text.pop();
        out.add(["\n"]);
    });
    for aside in tagged.asides_at(written.len()) {
        out.add([tagged.sentences.text_of(aside.span), "\n"]);
    }
}
