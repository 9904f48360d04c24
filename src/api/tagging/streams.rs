//! Tagging and evaluating text in the formats of corpora.

use std::io::{Read, Write};

use super::corpus::ReadOptions;
use super::errors::{doubt, remarked};
use super::tagger::Tagger;
use crate::{Diagnostic, Error, Host, Result};
use tagger::corpus::{Familiar, Format};
use tagger::evaluation::Evaluation;
use tagger::runtime::Stream;

/// How to tag a stream.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TagOptions {
    /// How to read it.
    pub input: ReadOptions,
    /// `None` for the format of the input. Running text is written as `word/TAG`.
    pub output: Option<Format>,
    /// Also writes, for each word, the reading of the tagger's analyser that fits its tag.
    pub readings: bool,
}

impl Tagger {
    fn stream(&self, input: &ReadOptions) -> Stream {
        Stream {
            encoding: self.config.encoding,
            input: input.reading(),
            column: input.tags,
            ..Stream::default()
        }
    }

    /// Splits running text into sentences, and gives each as its words with their tags. In a sentence
    /// that the transducer does not accept, every tag is `_`.
    ///
    /// ```
    /// # let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/tagger/saved/version-1.tagger");
    /// let tagger = retra::Tagger::load(path)?;
    /// let sentences = tagger.tag_text("She can. We watch.")?;
    /// assert_eq!(sentences[1][0], ("We".to_owned(), "PRON"));
    /// # Ok::<(), retra::Error>(())
    /// ```
    pub fn tag_text(&self, text: &str) -> Result<Vec<Vec<(String, &str)>>> {
        let sentences = self.inner.split_text(text).map_err(Error::in_file)?;
        let tags = self.tag_batch(&sentences);
        let pair = |(words, tags): (Vec<String>, Option<Vec<_>>)| {
            let tags = tags.unwrap_or_else(|| vec!["_"; words.len()]);
            words.into_iter().zip(tags).collect()
        };
        Ok(sentences.into_iter().zip(tags).map(pair).collect())
    }

    /// Tags a stream, which messages call `name`, on all threads, in order and in constant memory. A
    /// sentence is written as soon as it is complete, so what precedes a malformed line is not lost.
    /// Any of the threads may call `warn`.
    pub fn tag_stream(
        &self,
        name: &str,
        mut source: impl Read + Send,
        mut out: impl Write + Send,
        options: &TagOptions,
        mut warn: impl FnMut(Diagnostic) + Send,
    ) -> Result<()> {
        if options.readings && self.inner.model().analyser.is_none() {
            return Err(Error::unsuitable(
                "this tagger has no readings to print; train its model with `--analyser`",
            ));
        }
        let stream = Stream {
            readings: options.readings,
            output: options.output,
            ..self.stream(&options.input)
        };
        stream
            .tag(&self.inner, &mut source, &mut out, &mut |remark| {
                warn(remarked(name, remark))
            })
            .map_err(|error| Error::in_file(error.in_file(name)))
    }

    /// Like [`evaluate`](Self::evaluate), for a tagged stream of any length.
    pub fn evaluate_stream(
        &self,
        name: &str,
        mut gold: impl Read,
        options: &ReadOptions,
        host: &mut dyn Host,
    ) -> Result<Evaluation> {
        let mut tell = |remark| host.warn(remarked(name, remark));
        let stream = self.stream(options);
        let evaluation = Evaluation::of_stream(&self.inner, &mut gold, &stream, &mut tell)
            .map_err(|error| Error::in_file(error.in_file(name)))?;
        let confusions = evaluation.confusions();
        let foreign = confusions
            .iter()
            .filter(|(expected, ..)| !self.inner.has_tag(expected));
        if foreign.map(|(.., count)| count).sum::<usize>() * 2 > evaluation.all().words {
            host.warn(doubt(format!(
                "most words in {name} have tags that the model lacks; is it the same tag set?"
            )));
        }
        Ok(evaluation)
    }
}
