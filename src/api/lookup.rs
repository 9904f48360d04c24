//! Applying transducers to many words.

use std::io::{Read, Write};
use std::num::NonZeroUsize;
use std::ops::Range;
use std::path::Path;

use rayon::prelude::*;

use super::files::telling;
use super::transducer::networks;
use super::{
    Config, Cut, Diagnostic, Dialect, Error, Host, Layout, NormalForm, Result, Side, Transducer,
    Warning, Weight,
};
use formats::{Content, LookupStream, TextReader};
use fst::{Engine, Network, Shared};
use lookup::{Combination, Pipeline, PipelineScratch, Product, Search, Selection, Style};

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
    /// Several transducers are all tried, and their results united.
    pub united: bool,
    /// Gives at most so many results, the lightest.
    pub best: Option<NonZeroUsize>,
    /// Gives only the results that weigh at most this much more than the lightest.
    pub beam: Option<Weight>,
    /// Of infinitely many results, gives those that go round no cycle more often than this.
    pub cycle_rounds: Option<usize>,
    /// Follows only the paths whose flag diacritics pass, as it does by default.
    pub obey_flags: bool,
    /// Writes flag diacritics in the results.
    pub show_flags: bool,
    /// Writes a space after each symbol of a result.
    pub print_space: bool,
    /// Whose reading of flag diacritics is taken.
    pub dialect: Dialect,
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
            united: false,
            best: None,
            beam: None,
            cycle_rounds: None,
            obey_flags: true,
            show_flags: false,
            print_space: false,
            dialect: Dialect::Foma,
            normal_form: None,
            map_file: false,
        }
    }
}

impl LookupOptions {
    fn style(&self) -> Style {
        Style {
            obey_flags: self.obey_flags,
            show_flags: self.show_flags,
            print_space: self.print_space,
            follows_hfst: self.dialect.is_hfst(),
            ..Style::default()
        }
    }

    fn prepare(&self, engine: &Engine, network: &Network) -> Result<lookup::Lookup> {
        lookup::Lookup::new(engine, network, self.input, self.style()).map_err(Error::in_network)
    }

    fn search(&self) -> Search {
        Search {
            normal_form: self.normal_form,
            selection: Selection {
                best: self.best,
                beam: self.beam,
            },
            cycle_rounds: self.cycle_rounds,
            folds_case: false,
        }
    }

    fn combination(&self) -> Combination {
        match (self.united, self.alternatives) {
            (true, _) => Combination::Union,
            (_, true) => Combination::Alternatives,
            _ => Combination::Chain,
        }
    }

    /// A chain that is ranked may pass on far more words than could be listed.
    fn composes_on_demand(&self, count: usize, has_weights: bool) -> bool {
        count > 1
            && self.combination() == Combination::Chain
            && (has_weights || self.search().selection.is_some())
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
    pipeline: Shared<Pipeline>,
    search: Search,
}

/// The results of one word, in buffers that the next search uses again.
#[derive(Default)]
pub struct Matches {
    scratch: PipelineScratch,
    cut: Option<Cut>,
}

impl Matches {
    /// Each result once, the lightest first and then in byte order; of infinitely many, the first by
    /// weight and length.
    pub fn iter(&self) -> impl Iterator<Item = &str> {
        self.weighted().map(|(text, _)| text)
    }

    /// The same, each with its least weight.
    pub fn weighted(&self) -> impl Iterator<Item = (&str, Weight)> {
        self.scratch.texts()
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
    weights: Vec<Weight>,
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
        let (part, results) = self.locate(word);
        part.results[results.start..=results.end]
            .windows(2)
            .map(|ends| &part.text[ends[0]..ends[1]])
    }

    /// The weights of those results. Panics if there is no such word.
    pub fn weights(&self, word: usize) -> &[Weight] {
        let (part, results) = self.locate(word);
        &part.weights[results]
    }

    /// Why some results of a word are missing, if they are. Panics if there is no such word.
    pub fn cut(&self, word: usize) -> Option<Cut> {
        self.0[word / WORDS_PER_TASK].words[word % WORDS_PER_TASK].1
    }

    /// The part that holds a word, and the numbers of its results there.
    fn locate(&self, word: usize) -> (&BatchPart, Range<usize>) {
        let (part, index) = (&self.0[word / WORDS_PER_TASK], word % WORDS_PER_TASK);
        let first = part.words[..index].last().map_or(0, |&(end, _)| end);
        (part, first..part.words[index].0)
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
    /// Prepares transducers. Unless they are alternatives or united, they stand for their composition.
    ///
    /// ```
    /// use retra::{Lookup, LookupOptions, Matches, Side, Transducer};
    ///
    /// let errors = Transducer::compile("[? | ?:?::1 | ?:0::1 | 0:?::1]*")?;
    /// let words = Transducer::compile("{cat}::0.5 | {cut}::0.25 | {dog}")?;
    /// let mut options = LookupOptions::default();
    /// (options.input, options.best) = (Side::Upper, 2.try_into().ok());
    /// let speller = Lookup::new(&[errors, words], &options)?;
    /// assert!(speller.search("cot", &mut Matches::default()).iter().eq(["cut", "cat"]));
    /// # Ok::<(), retra::Error>(())
    /// ```
    pub fn new(transducers: &[Transducer], options: &LookupOptions) -> Result<Lookup> {
        let has_weights = transducers.iter().any(Transducer::has_weights);
        if options.composes_on_demand(transducers.len(), has_weights) {
            return Lookup::of_product(transducers[0].engine(), &networks(transducers), options);
        }
        let prepare = |each: &Transducer| options.prepare(each.engine(), each.network());
        let stages = transducers.iter().map(prepare).collect::<Result<_>>()?;
        Ok(Lookup::of_stages(stages, options))
    }

    /// Prepares the transducers of a file, with its own tables if it has any.
    pub fn open(
        path: impl AsRef<Path>,
        options: &LookupOptions,
        config: &Config,
        host: &mut dyn Host,
    ) -> Result<Lookup> {
        Lookup::open_all(&[path], options, config, host)
    }

    /// Like [`open`](Self::open), as if the files were one.
    pub fn open_all(
        paths: &[impl AsRef<Path>],
        options: &LookupOptions,
        config: &Config,
        host: &mut dyn Host,
    ) -> Result<Lookup> {
        let (engine, encoding) = (config.engine(), config.encoding);
        let files: Vec<Content> = telling(host, |warnings| {
            let open = |path| Content::open(&engine, path, encoding, options.map_file, warnings);
            paths.iter().map(AsRef::<Path>::as_ref).map(open).collect()
        })?;
        if options.input == Side::Lower && files.iter().any(Content::is_optimized_lookup) {
            let note = Diagnostic::note(
                Warning::DoubtfulFile,
                "this reads the lower side of a file whose upper side HFST's tools read",
            );
            host.warn(note.with_help("`retra lookup -i` reads the upper side"));
        }
        let count = files.iter().map(|file| file.outline().0).sum();
        let has_weights = files.iter().any(|file| file.outline().1);
        let files = files.into_iter().zip(paths);
        if options.composes_on_demand(count, has_weights) {
            let mut networks = Vec::new();
            for (file, path) in files {
                let all = file.into_networks().map_err(|error| error.in_file(path))?;
                networks.extend(all.into_iter().map(|stored| stored.network));
            }
            return Lookup::of_product(&engine, &networks, options);
        }
        let mut stages = Vec::new();
        for (file, path) in files {
            let all = file.into_lookups(&engine, options.input, options.style());
            stages.extend(all.map_err(|error| error.in_file(path))?);
        }
        Ok(Lookup::of_stages(stages, options))
    }

    fn of_stages(stages: Vec<lookup::Lookup>, options: &LookupOptions) -> Lookup {
        Lookup {
            pipeline: Shared::new(Pipeline::new(stages, options.input, options.combination())),
            search: options.search(),
        }
    }

    fn of_product(
        engine: &Engine,
        networks: &[Network],
        options: &LookupOptions,
    ) -> Result<Lookup> {
        let product = match Product::new(engine, networks, options.input) {
            // No path can then be charged ahead, but each stage by itself weighs each word.
            Err(fst::Error::NegativeCycle(_)) => {
                let prepare = |network| options.prepare(engine, network);
                let stages = networks.iter().map(prepare).collect::<Result<_>>()?;
                return Ok(Lookup::of_stages(stages, options));
            }
            outcome => outcome?,
        };
        Ok(Lookup {
            pipeline: Shared::new(Pipeline::of_product(product)),
            search: options.search(),
        })
    }

    /// The same tables, from which only the `best` results, or those within a `beam`, are taken.
    pub fn selecting(&self, best: Option<NonZeroUsize>, beam: Option<Weight>) -> Lookup {
        Lookup {
            pipeline: self.pipeline.clone(),
            search: Search {
                selection: Selection { best, beam },
                ..self.search.clone()
            },
        }
    }

    /// Whether the tables lie in a mapped file.
    pub fn is_mapped(&self) -> bool {
        self.pipeline.is_mapped()
    }

    /// Puts the results of a word into `matches`. Nothing is allocated once its buffers have grown.
    pub fn search<'m>(&self, word: &str, matches: &'m mut Matches) -> &'m Matches {
        matches.cut = self
            .pipeline
            .apply(word, &self.search, &mut matches.scratch);
        matches
    }

    /// Finds the longest beginning of a running text that has results, puts those into `matches`, and
    /// gives its length in bytes. Only lengths for which `may_end` holds count. With `fold_case`, a
    /// capital is also read as its small letter. This is for a lookup of one transducer.
    ///
    /// ```
    /// let names = retra::Transducer::compile("{new} | {new york}:{NYC}")?;
    /// let (text, mut matches) = ("New York is big", retra::Matches::default());
    /// let at_space = |end: usize| text[end..].starts_with(' ');
    /// let length = names.lookup(retra::Side::Upper)?.search_longest(text, true, at_space, &mut matches);
    /// assert!(length == Some(8) && matches.iter().eq(["NYC"]));
    /// # Ok::<(), retra::Error>(())
    /// ```
    pub fn search_longest(
        &self,
        text: &str,
        fold_case: bool,
        may_end: impl Fn(usize) -> bool,
        matches: &mut Matches,
    ) -> Option<usize> {
        let search = Search {
            folds_case: fold_case,
            ..self.search.clone()
        };
        let found = self
            .pipeline
            .apply_to_longest(text, &may_end, &search, &mut matches.scratch);
        matches.cut = found.and_then(|(_, cut)| cut);
        found.map(|(length, _)| length)
    }

    /// Looks up many words, on all threads.
    pub fn batch(&self, words: &[impl AsRef<str> + Sync]) -> Batch {
        let part = |matches: &mut Matches, words: &[_]| {
            let mut part = BatchPart {
                results: vec![0],
                ..BatchPart::default()
            };
            for word in words {
                for (result, weight) in self.search(AsRef::as_ref(word), matches).weighted() {
                    part.weights.push(weight);
                    part.text += result;
                    part.results.push(part.text.len());
                }
                part.words.push((part.results.len() - 1, matches.cut));
            }
            part
        };
        let tasks = words.par_chunks(WORDS_PER_TASK);
        Batch(tasks.map_init(Matches::default, part).collect())
    }

    /// Answers a word from each line of `input`, on all threads and in order. `remark` is told what
    /// is amiss with a line, by its number. An error in reading has a line, and one in writing none.
    pub fn answer_lines(
        &self,
        mut input: impl Read + Send,
        output: &mut (dyn Write + Send),
        layout: &Layout,
        config: &Config,
        mut remark: impl FnMut(usize, Remark) + Send,
    ) -> Result<()> {
        let stream = LookupStream {
            pipeline: &self.pipeline,
            search: &self.search,
            layout,
        };
        let mut pass_on = |line, inner| {
            let public = match inner {
                formats::Remark::Incomplete(cut) => Remark::Incomplete(cut),
                formats::Remark::OtherForm(form) => Remark::OtherForm(form),
                formats::Remark::Unreadable(error) => Remark::Unreadable(error.into()),
            };
            remark(line, public)
        };
        let input: &mut (dyn Read + Send) = &mut input;
        let text = TextReader::new(input, config.encoding);
        Ok(stream.run(text, output, &mut pass_on)?)
    }
}
