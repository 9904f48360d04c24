//! `retra.Tagger`

use std::num::NonZeroU32;
use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::{PyBytes, PyList, PyString};
use retra::Config;
use retra::tagging::{self, Corpus, LearnOptions, TagOptions};
use rustc_hash::FxHashMap;

use super::corpus::{Sentences, open};
use super::reading;
use crate::arguments::items;
use crate::batches;
use crate::host::Host;
use crate::settings::{Keywords, Reduced, Settings};
use crate::transducer::Transducer;

/// Enough to keep many threads busy, and few enough for Ctrl-C to be heard soon.
const SENTENCES_PER_PART: usize = 8_192;

/// Gives words their parts of speech. Any number of threads may use it.
#[pyclass(module = "retra", frozen)]
pub struct Tagger {
    inner: tagging::Tagger,
    settings: Settings,
    /// One string for each tag, which all results share.
    names: FxHashMap<String, Py<PyString>>,
}

fn words_of(sentence: &Bound<'_, PyAny>) -> PyResult<Vec<PyBackedStr>> {
    items(sentence)?.map(|word| word?.extract()).collect()
}

fn record<'py>(py: Python<'py>, class: &str) -> PyResult<Bound<'py, PyAny>> {
    py.import("retra._records")?.getattr(class)
}

impl Tagger {
    pub(super) fn new(py: Python<'_>, inner: tagging::Tagger, settings: &Settings) -> Tagger {
        let name = |tag: &str| (tag.to_owned(), PyString::new(py, tag).unbind());
        Tagger {
            names: inner.tags().map(name).collect(),
            inner,
            settings: settings.clone(),
        }
    }

    /// Does interruptible work on it.
    fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        job: impl FnOnce(tagging::Tagger, &Config, &mut Host) -> retra::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let own = self.inner.clone();
        (self.settings).run(py, move |config, host| {
            job(own.with_config(config), config, host)
        })
    }

    /// Does interruptible work on it and a tagged corpus.
    fn ask_with<T: Send + 'static>(
        &self,
        corpus: &Bound<'_, PyAny>,
        reading: Option<&Keywords<'_>>,
        job: impl FnOnce(tagging::Tagger, Corpus, &mut Host) -> retra::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let (sentences, mut reading) = (Sentences::tagged(corpus)?, reading::options(reading)?);
        reading.tags.get_or_insert(self.inner.column());
        self.ask(corpus.py(), move |own, config, host| {
            job(own, sentences.read(&reading, config, host)?, host)
        })
    }

    fn list<'py>(
        &self,
        py: Python<'py>,
        tags: Option<Vec<&str>>,
    ) -> PyResult<Option<Bound<'py, PyList>>> {
        let name = |tag| match self.names.get(tag) {
            Some(shared) => shared.bind(py).clone(),
            None => PyString::new(py, tag),
        };
        tags.map(|tags| PyList::new(py, tags.into_iter().map(name)))
            .transpose()
    }
}

#[pymethods]
impl Tagger {
    /// The tag of each word of one sentence.
    ///
    /// `None` if the transducer does not accept the sentence, which of the built-in kinds only `s` can do.
    fn tag<'py>(&self, words: &Bound<'py, PyAny>) -> PyResult<Option<Bound<'py, PyList>>> {
        self.list(words.py(), self.inner.tag(&words_of(words)?))
    }

    /// What `tag` gives for each sentence, worked out on all cores without the GIL.
    fn tag_batch<'py>(&self, sentences: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyList>> {
        batches::map(
            sentences,
            SENTENCES_PER_PART,
            words_of,
            |part| self.inner.tag_batch(part),
            |_, tagged, lists| {
                (tagged.into_iter()).try_for_each(|tags| lists.append(self.list(lists.py(), tags)?))
            },
        )
    }

    /// Splits running text into sentences of `(word, tag)`. In one that is not accepted, every tag is `_`.
    fn tag_text(&self, py: Python<'_>, text: String) -> PyResult<Vec<Vec<(String, String)>>> {
        self.ask(py, move |own, _, _| {
            let owned = |sentence: Vec<(String, &str)>| {
                sentence
                    .into_iter()
                    .map(|(word, tag)| (word, tag.to_owned()))
                    .collect()
            };
            Ok(own.tag_text(&text)?.into_iter().map(owned).collect())
        })
    }

    /// Tags a file of any length into another, as `retra tag` does. The output is `"columns"`,
    /// `"conllu"` or `"slash"`, by default like the source. `readings` adds those of the analyser.
    #[pyo3(signature = (source, target, *, output_format=None, readings=false, **reading))]
    fn tag_file(
        &self,
        py: Python<'_>,
        source: PathBuf,
        target: PathBuf,
        output_format: Option<&str>,
        readings: bool,
        reading: Option<&Keywords<'_>>,
    ) -> PyResult<()> {
        let mut options = TagOptions::default();
        options.input = reading::options(reading)?;
        options.output = output_format.map(reading::format).transpose()?;
        options.readings = readings;
        self.ask(py, move |own, _, host| {
            let (name, file) = open(&source)?;
            retra::write_file(target, |out| {
                own.tag_stream(&name, file, out, &options, |warning| {
                    host.warnings.push(warning)
                })
            })
        })
    }

    /// Compares its tags with those of a corpus, which is given as to `Model.train`.
    #[pyo3(signature = (gold, **reading))]
    fn evaluate<'py>(
        &self,
        gold: &Bound<'py, PyAny>,
        reading: Option<&Keywords<'_>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let found = self.ask_with(gold, reading, |own, gold, _| own.evaluate(&gold))?;
        let tally = record(gold.py(), "Tally")?;
        let [all, known, unknown] = [found.all(), found.known, found.unknown]
            .map(|part| tally.call1((part.words, part.correct, part.percent())));
        let fields = (
            all?,
            known?,
            unknown?,
            found.sentences,
            found.rejected,
            found.confusions(),
        );
        record(gold.py(), "Evaluation")?.call1(fields)
    }

    /// Learns correction rules for `Model.build` from its errors on a tagged corpus; the training
    /// corpus will do. A rule must correct `min_gain` more tags than it spoils.
    #[pyo3(signature = (corpus, *, max_rules=None, min_gain=None, **reading))]
    fn learn_rules<'py>(
        &self,
        corpus: &Bound<'py, PyAny>,
        max_rules: Option<usize>,
        min_gain: Option<NonZeroU32>,
        reading: Option<&Keywords<'_>>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let mut options = LearnOptions::default();
        (options.max_rules, options.min_gain) = (max_rules, min_gain.map(NonZeroU32::get));
        let rules = self.ask_with(corpus, reading, move |own, corpus, host| {
            own.learn_rules(&corpus, &options, host)
        })?;
        let fields = (
            rules.script.text(),
            rules.count,
            rules.errors_before,
            rules.errors_after,
        );
        record(corpus.py(), "Rules")?.call1(fields)
    }

    /// The tags that it can give.
    #[getter]
    fn tags(&self) -> Vec<&str> {
        self.inner.tags().collect()
    }

    /// The reading of its analyser that fits a word with this tag best, and the lemma; or else `None`.
    fn analyse(&self, word: &str, tag: &str) -> Option<(String, String)> {
        self.inner.analyse(word, tag)
    }

    /// Whether its lexicon has a word.
    fn knows(&self, word: &str) -> bool {
        self.inner.knows(word)
    }

    /// The symbol of a word's class, by which rules can name it.
    fn class_of(&self, word: &str) -> &str {
        self.inner.class_of(word)
    }

    /// Its transducer from classes to tags; `None` if it tags by Viterbi search.
    fn transducer(&self, py: Python<'_>) -> PyResult<Option<Transducer>> {
        let networks = self.ask(py, |own, _, _| own.networks())?;
        Ok(networks.map(|all| Transducer::new(all.transducer, &self.settings)))
    }

    /// Loads a tagger, or a model, which then tags by Viterbi search.
    #[staticmethod]
    #[pyo3(signature = (path, **settings))]
    fn load(py: Python<'_>, path: PathBuf, settings: Option<&Keywords<'_>>) -> PyResult<Tagger> {
        let settings = Settings::new(settings)?;
        let inner = settings.run(py, |config, _| tagging::Tagger::load_with(path, config))?;
        Ok(Tagger::new(py, inner, &settings))
    }

    /// Like `load`, from the content of a file.
    #[staticmethod]
    #[pyo3(signature = (content, **settings))]
    fn from_bytes(
        py: Python<'_>,
        content: Vec<u8>,
        settings: Option<&Keywords<'_>>,
    ) -> PyResult<Tagger> {
        let settings = Settings::new(settings)?;
        let inner = settings.run(py, move |config, _| {
            tagging::Tagger::from_bytes(&content, config)
        })?;
        Ok(Tagger::new(py, inner, &settings))
    }

    /// Writes its file, whole or not at all.
    fn save(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        self.ask(py, |own, _, _| own.save(path))
    }

    /// The content of its file.
    fn to_bytes<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyBytes>> {
        Ok(PyBytes::new(py, &self.ask(py, |own, _, _| own.to_bytes())?))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Reduced<'py>> {
        self.settings.reduce::<Tagger>(self.to_bytes(py)?)
    }

    fn __repr__(&self) -> String {
        format!("<retra.Tagger: {} tags>", self.names.len())
    }
}
