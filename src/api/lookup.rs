//! Applying transducers to many words.

use std::io::{Read, Write};
use std::path::Path;

use rayon::prelude::*;

use super::{Config, Cut, Error, Host, NormalForm, Result, Side, Transducer};
use crate::formats::{self, LookupLayout, LookupStream, TextReader};
use crate::fst::Shared;
use crate::lookup::{self, Cascade, CascadeScratch, Combination, Search, Style};

/// So many words of a batch go to a thread at once.
const WORDS_PER_TASK: usize = 512;

/// How words are looked up.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LookupOptions {
    /// The side that is read: the lower, by default, to analyse, and the upper to generate.
    pub input: Side,
    /// Several transducers are tried in turn, rather than applied one to the results of another.
    pub alternatives: bool,
    /// The form into which each word is put first.
    pub normal_form: Option<NormalForm>,
    /// [`Lookup::open`] maps a `.retra` file rather than reading it. That starts sooner, but the
    /// process may be ended by a signal if another overwrites the file in place.
    pub map_file: bool,
}

impl Default for LookupOptions {
    fn default() -> LookupOptions {
        LookupOptions {
            input: Side::Lower,
            alternatives: false,
            normal_form: None,
            map_file: false,
        }
    }
}

/// Transducers made ready for reading one side. Clones share them, as may any number of threads.
///
/// ```
/// let nouns = retra::Transducer::compile("{cat} [%+Sg:0 | %+Pl:s]")?;
/// let lookup = nouns.lookup(retra::Side::Lower)?;
/// let mut matches = retra::Matches::default();
/// assert!(lookup.search("cats", &mut matches).iter().eq(["cat+Pl"]));
///
/// let batch = lookup.batch(&["cat", "dog"]);
/// assert!(batch.results(0).eq(["cat+Sg"]) && batch.results(1).next().is_none());
/// # Ok::<(), retra::Error>(())
/// ```
#[derive(Clone)]
pub struct Lookup {
    cascade: Shared<Cascade>,
    search: Search,
}

/// The results of one word, in buffers that the next search uses again.
#[derive(Default)]
pub struct Matches {
    scratch: CascadeScratch,
    cut: Option<Cut>,
}

impl Matches {
    /// Each result once, in byte order; of infinitely many, the shortest.
    pub fn iter(&self) -> impl Iterator<Item = &str> {
        self.scratch
            .results()
            .map(|text| str::from_utf8(text).unwrap_or("\u{fffd}"))
    }

    /// Why some results are missing, if they are.
    pub fn cut(&self) -> Option<Cut> {
        self.cut
    }
}

/// The results of many words, in a few buffers.
#[derive(Clone, Debug, Default)]
pub struct Batch(Vec<BatchPart>);

#[derive(Clone, Debug, Default)]
struct BatchPart {
    text: String,
    /// Where each result starts in the text, and then where the last ends.
    results: Vec<usize>,
    /// For each word, the number of results up to its last, and its cut.
    words: Vec<(usize, Option<Cut>)>,
}

impl Batch {
    /// The number of words.
    pub fn word_count(&self) -> usize {
        self.0.iter().map(|part| part.words.len()).sum()
    }

    /// The results of a word, by its place in the batch. Panics if there is no such word.
    pub fn results(&self, word: usize) -> impl ExactSizeIterator<Item = &str> {
        let (part, index) = (&self.0[word / WORDS_PER_TASK], word % WORDS_PER_TASK);
        let first = index
            .checked_sub(1)
            .map_or(0, |previous| part.words[previous].0);
        part.results[first..=part.words[index].0]
            .windows(2)
            .map(|ends| &part.text[ends[0]..ends[1]])
    }

    /// Why some results of a word are missing, if they are. Panics if there is no such word.
    pub fn cut(&self, word: usize) -> Option<Cut> {
        self.0[word / WORDS_PER_TASK].words[word % WORDS_PER_TASK].1
    }
}

/// How [`Lookup::answer_lines`] writes. The default is flookup's layout.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Layout {
    /// Between the word and a result; `None` leaves the word out.
    pub separator: Option<String>,
    /// After the results of each word.
    pub after_word: String,
    /// Flush after each word, and not only when the input pauses.
    pub word_by_word: bool,
}

impl Default for Layout {
    fn default() -> Layout {
        Layout {
            separator: Some("\t".into()),
            after_word: "\n".into(),
            word_by_word: false,
        }
    }
}

/// What there is to say about a line of input.
#[derive(Debug)]
#[non_exhaustive]
pub enum Remark {
    /// Some of its results are missing.
    Incomplete(Cut),
    /// It has no result, but has one in this form.
    OtherForm(NormalForm),
    /// It is no text, and has been answered as a word without results.
    Unreadable(Error),
}

impl Lookup {
    /// Prepares transducers. Unless they are alternatives, they stand for their composition.
    pub fn new(transducers: &[Transducer], options: &LookupOptions) -> Result<Lookup> {
        let prepare = |each: &Transducer| {
            lookup::Lookup::new(
                each.engine(),
                each.network(),
                options.input,
                Style::default(),
            )
        };
        let stages = transducers
            .iter()
            .map(prepare)
            .collect::<std::result::Result<_, _>>();
        Ok(Lookup::of_stages(
            stages.map_err(Error::in_network)?,
            options,
        ))
    }

    /// Prepares the transducers of a file, with its own tables if it has any.
    pub fn open(
        path: impl AsRef<Path>,
        options: &LookupOptions,
        config: &Config,
        host: &mut dyn Host,
    ) -> Result<Lookup> {
        let mut doubts = Vec::new();
        let stages = formats::load_lookups(
            &config.engine(),
            path.as_ref(),
            config.encoding,
            options.input,
            options.map_file,
            &mut doubts,
        );
        doubts.into_iter().for_each(|doubt| host.warn(doubt));
        Ok(Lookup::of_stages(stages.map_err(Error::in_file)?, options))
    }

    pub(super) fn of_stages(stages: Vec<lookup::Lookup>, options: &LookupOptions) -> Lookup {
        let combination = if options.alternatives {
            Combination::Alternatives
        } else {
            Combination::Chain
        };
        Lookup {
            cascade: Shared::new(Cascade::new(stages, options.input, combination)),
            search: Search {
                normal_form: options.normal_form,
            },
        }
    }

    /// Whether the tables lie in a mapped file.
    pub fn is_mapped(&self) -> bool {
        self.cascade.is_mapped()
    }

    /// Puts the results of a word into `matches`. Nothing is allocated once its buffers have grown.
    pub fn search<'m>(&self, word: &str, matches: &'m mut Matches) -> &'m Matches {
        matches.cut = self.cascade.apply(word, &self.search, &mut matches.scratch);
        matches
    }

    /// Looks up many words, on all threads.
    pub fn batch(&self, words: &[impl AsRef<str> + Sync]) -> Batch {
        let part = |matches: &mut Matches, words: &[_]| {
            let mut part = BatchPart {
                results: vec![0],
                ..BatchPart::default()
            };
            for word in words {
                for result in self.search(AsRef::as_ref(word), matches).iter() {
                    part.text += result;
                    part.results.push(part.text.len());
                }
                part.words.push((part.results.len() - 1, matches.cut));
            }
            part
        };
        Batch(
            words
                .par_chunks(WORDS_PER_TASK)
                .map_init(Matches::default, part)
                .collect(),
        )
    }

    /// Answers a word from each line of `input`, on all threads and in order. `remark` is told what
    /// is amiss with a line, by its number. An error in reading has a line, and one in writing none.
    pub fn answer_lines(
        &self,
        input: impl Read + Send,
        output: &mut (dyn Write + Send),
        layout: &Layout,
        config: &Config,
        mut remark: impl FnMut(usize, Remark) + Send,
    ) -> Result<()> {
        let stream = LookupStream {
            cascade: &self.cascade,
            search: &self.search,
            layout: LookupLayout {
                separator: layout.separator.as_deref(),
                after_word: &layout.after_word,
            },
            word_by_word: layout.word_by_word,
        };
        let mut pass_on = |line, inner| {
            remark(
                line,
                match inner {
                    formats::Remark::Incomplete(cut) => Remark::Incomplete(cut),
                    formats::Remark::OtherForm(form) => Remark::OtherForm(form),
                    formats::Remark::Unreadable(error) => Remark::Unreadable(Error::in_file(error)),
                },
            )
        };
        stream
            .run(
                TextReader::new(input, config.encoding),
                output,
                &mut pass_on,
            )
            .map_err(Error::in_file)
    }
}
