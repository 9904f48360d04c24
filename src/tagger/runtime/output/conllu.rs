//! Output in CoNLL-U.

use super::words::{Printed, Tagged, Word};
use crate::corpus::{Format, Layout, TagColumn, conllu_fields};
use fst::ColdSort;

/// The reading of a word as an item of the MISC column.
fn reading_item(tagged: &Tagged, word: &Word) -> Option<String> {
    word.analysis
        .filter(|_| tagged.shows_readings)
        .map(|analysis| format!("Reading={}", analysis.reading.replace('|', "\\p")))
}

/// Copies CoNLL-U with new tags, and with the analyser's lemmas where it has none.
pub fn retagged(tagged: &Tagged, layout: &Layout, out: &mut Printed) {
    let (sentences, mut copied) = (tagged.sentences, 0);
    let text = sentences.text;
    tagged.each_sentence(&mut |words| {
        for word in words {
            let (tag, mut misc) = (sentences.tags[word.place], String::new());
            let mut changes = smallvec::SmallVec::<[_; 3]>::from_iter([(tag.range(), word.tag)]);

            if let Some(analysis) = word.analysis {
                let start = text[..tag.start()].rfind('\n').map_or(0, |end| end + 1);
                let line = text[start..].lines().next().unwrap_or_default();
                let fields = conllu_fields(line.trim_ascii());
                let field = |column: Option<usize>| fields.get(column?).copied();
                if let Some(old @ "_") = field(layout.fields.lemma) {
                    changes.push((sentences.span(old).range(), &analysis.lemma));
                }
                if let Some((old, item)) = field(layout.fields.misc).zip(reading_item(tagged, word))
                {
                    let is_kept = |item: &&str| *item != "_" && !item.starts_with("Reading=");
                    misc.extend(old.split('|').filter(is_kept).flat_map(|kept| [kept, "|"]));
                    misc.push_str(&item);
                    changes.push((sentences.span(old).range(), &misc));
                }
                changes.cold_sort_by_key(|(old, _)| old.start);
            }
            for (old, new) in changes {
                out.add([&text[copied..old.start], new]);
                copied = old.end;
            }
        }
    });
    out.add([&text[copied..]]);
}

/// Writes CoNLL-U anew. Running text keeps its spaces, as Universal Dependencies requires.
pub fn written(tagged: &Tagged, layout: &Layout, out: &mut Printed) {
    let (sentences, is_text) = (tagged.sentences, layout.format == Format::Text);
    out.loses_asides = sentences.asides.iter().any(|aside| !aside.is_label);
    tagged.each_sentence(&mut |words| {
        let (first, end) = (words[0].place, words[0].place + words.len());
        for aside in tagged.asides_at(first) {
            if aside.is_label {
                out.add(["# label = ", sentences.text_of(aside.span), "\n"]);
            }
        }
        if is_text {
            out.add(["# sent_id = "]);
            out.blanks.push(out.text.len());
            out.add(["\n# text ="]);
            let source = sentences.source_of(first).start()..sentences.source_of(end - 1).end();
            for piece in sentences.text[source].split_whitespace() {
                out.add([" ", piece]);
            }
            out.add(["\n"]);
        }
        let spacing = |place: usize, next: usize| {
            (is_text
                && next < end
                && sentences.source_of(place).end() == sentences.source_of(next).start())
            .then_some("SpaceAfter=No")
        };
        for word in words {
            let (number, token) = (word.place - first + 1, sentences.token_of(word.place));
            if let Some(token) = token.filter(|token| token.words.start == word.place) {
                let range = format!("{number}-{}", token.words.end - first);
                let misc = spacing(word.place, token.words.end).unwrap_or("_");
                out.add([&range, "\t", sentences.text_of(token.span)]);
                out.add(["\t_\t_\t_\t_\t_\t_\t_\t", misc, "\n"]);
            }
            let [upos, xpos] = match layout.column {
                TagColumn::Upos => [word.tag, "_"],
                TagColumn::Xpos => ["_", word.tag],
            };
            let lemma = word.analysis.map_or("_", |analysis| &analysis.lemma);
            let form = sentences.word(word.place);
            out.add([itoa::Buffer::new().format(number), "\t", form, "\t", lemma]);
            out.add(["\t", upos, "\t", xpos, "\t_\t_\t_\t_\t"]);
            let spacing = spacing(word.place, word.place + 1).filter(|_| token.is_none());
            match (reading_item(tagged, word), spacing) {
                (Some(reading), Some(spacing)) => out.add([&reading, "|", spacing, "\n"]),
                (reading, spacing) => {
                    out.add([reading.as_deref().or(spacing).unwrap_or("_"), "\n"])
                }
            }
        }
        out.add(["\n"]);
    });
}
