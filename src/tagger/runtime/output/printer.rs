//! Choosing how a passage is written.

use super::plain::Suffixes;
use super::words::{Printed, Tagged};
use super::{conllu, lines};
use crate::corpus::{Format, Passage};
use crate::runtime::tagger::Tagger;
use crate::runtime::transducer_cascade::Tagging;
use crate::tokeniser::Sentences;

/// Writes the results of one tagger.
pub struct Printer<'a> {
    tagger: &'a Tagger,
    shows_readings: bool,
    columns: Suffixes,
    slashes: Suffixes,
}

impl<'a> Printer<'a> {
    pub fn new(tagger: &'a Tagger, shows_readings: bool) -> Self {
        let [columns, slashes] =
            ['\t', '/'].map(|separator| Suffixes::new(&tagger.model().inventory, separator));
        Printer {
            tagger,
            shows_readings,
            columns,
            slashes,
        }
    }

    /// Running text and Penn's layout are written as `word/TAG`. `text` is memory to be used again.
    pub fn print(
        &self,
        format: Format,
        passage: &Passage,
        sentences: &Sentences,
        tagging: &Tagging,
        mut text: Vec<u8>,
    ) -> Printed {
        text.clear();
        let mut out = Printed {
            text,
            ..Printed::default()
        };
        let input = passage.layout.format;
        let is_plain = tagging.marks.is_empty()
            && tagging.rejected.is_empty()
            && sentences.asides.is_empty()
            && !self.shows_readings
            && input != Format::Penn;
        match format {
            Format::Columns if is_plain => {
                self.columns.print(sentences, &tagging.tags, &mut out.text)
            }
            // Other formats may have spaces in their words.
            Format::Slash | Format::Text
                if is_plain && matches!(input, Format::Slash | Format::Text) =>
            {
                self.slashes.print(sentences, &tagging.tags, &mut out.text)
            }
            _ => self.print_fully(format, passage, sentences, tagging, &mut out),
        }
        if passage.is_cut && format == Format::Columns && out.text.ends_with(b"\n\n") {
            out.text.pop();
        }
        out
    }

    pub fn print_fully(
        &self,
        format: Format,
        passage: &Passage,
        sentences: &Sentences,
        tagging: &Tagging,
        out: &mut Printed,
    ) {
        let model = self.tagger.model();
        let mut analyses = Vec::new();
        if self.shows_readings || format == Format::Conllu && model.analyser.is_some() {
            for (index, places) in sentences.iter().enumerate() {
                analyses.extend(places.map(|place| {
                    model.analyse(sentences.word(place), tagging.tags[place + index])
                }));
            }
        }
        let tagged = Tagged {
            sentences,
            tagging,
            inventory: &model.inventory,
            marks: self.tagger.marks(),
            analyses,
            shows_readings: self.shows_readings,
        };
        match format {
            Format::Columns => lines::columns(&tagged, out),
            Format::Underscore => lines::items(&tagged, "_", out),
            Format::Slash | Format::Penn | Format::Text => lines::items(&tagged, "/", out),
            Format::Conllu if passage.layout.format == Format::Conllu => {
                conllu::retagged(&tagged, &passage.layout, out)
            }
            Format::Conllu => conllu::written(&tagged, &passage.layout, out),
        }
    }
}
