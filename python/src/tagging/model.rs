//! `retra.Model`: training, saving and loading.

use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::types::PyBytes;
use retra::Config;
use retra::tagging::{self, TrainOptions};

use super::corpus::{Sentences, WordList};
use super::{Tagger, reading};
use crate::arguments::invalid;
use crate::host::Host;
use crate::settings::{Keywords, Reduced, Settings};
use crate::transducer::Transducer;

/// As for `retra train`.
const MOST_CLASSES: usize = 5_000;

/// A hidden Markov model over classes of words, with its lexicon and guesser.
#[pyclass(module = "retra", frozen)]
pub struct Model {
    inner: tagging::Model,
    pub(super) settings: Settings,
}

impl Model {
    fn make(
        py: Python<'_>,
        settings: Settings,
        job: impl FnOnce(&Config, &mut Host) -> retra::Result<tagging::Model> + Send + 'static,
    ) -> PyResult<Model> {
        let inner = settings.run(py, job)?;
        Ok(Model { inner, settings })
    }

    /// Does interruptible work on it.
    pub(super) fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        job: impl FnOnce(tagging::Model, &Config, &mut Host) -> retra::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let own = self.inner.clone();
        (self.settings).run(py, move |config, host| {
            job(own.with_config(config), config, host)
        })
    }
}

#[pymethods]
impl Model {
    /// Trains on a tagged corpus: a path, a list of `Path`s, or sentences of `(word, tag)`.
    ///
    /// `lexicon` is a path, or a mapping from words to the tags that each may have. The options are
    /// those of `retra train` and of `read_corpus`.
    #[staticmethod]
    #[pyo3(signature = (corpus, *, lexicon=None, analyser=None, order=1, tag_sets=false, clusters=None, word_classes=None, guesser=true, **options))]
    #[expect(clippy::too_many_arguments, reason = "they are keywords in Python")]
    fn train(
        corpus: &Bound<'_, PyAny>,
        lexicon: Option<&Bound<'_, PyAny>>,
        analyser: Option<&Transducer>,
        order: usize,
        tag_sets: bool,
        clusters: Option<usize>,
        word_classes: Option<usize>,
        guesser: bool,
        options: Option<&Keywords<'_>>,
    ) -> PyResult<Model> {
        if clusters == Some(0) || clusters.max(word_classes) > Some(MOST_CLASSES) {
            return Err(invalid(format!(
                "clusters must be from 1 to {MOST_CLASSES}, and word_classes at most {MOST_CLASSES}"
            )));
        }
        let (reading, settings) = reading::with_settings(options)?;
        let sentences = Sentences::tagged(corpus)?;
        let lexicon = lexicon.map(WordList::new).transpose()?;
        let mut options = TrainOptions::default();
        (options.order, options.tag_sets, options.guesser) = (order, tag_sets, guesser);
        (options.clusters, options.word_classes) = (clusters, word_classes);
        options.analyser = analyser.map(|analyser| analyser.inner.clone());
        Model::make(corpus.py(), settings, move |config, host| {
            options.lexicon = lexicon.map(|list| list.read(config)).transpose()?;
            tagging::Model::train(&sentences.read(&reading, config, host)?, &options, host)
        })
    }

    /// Trains without a tagged corpus. The tags are the analyser's own, and their order is learned from
    /// a text, as by `reestimate`.
    #[staticmethod]
    #[pyo3(signature = (analyser, text, rounds=3, **options))]
    fn from_analyser(
        analyser: &Transducer,
        text: &Bound<'_, PyAny>,
        rounds: u16,
        options: Option<&Keywords<'_>>,
    ) -> PyResult<Model> {
        let (reading, settings) = reading::with_settings(options)?;
        let (sentences, mut options) = (Sentences::untagged(text)?, TrainOptions::default());
        options.analyser = Some(analyser.inner.clone());
        Model::make(text.py(), settings, move |config, host| {
            let text = sentences.read(None, &reading, config, host)?;
            tagging::Model::train(&text, &options, host)?.reestimate(&text, rounds.into())
        })
    }

    /// A first-order model improved by Baum-Welch on a text: a path, `Path`s, or sentences of words.
    #[pyo3(signature = (text, rounds=3, **reading))]
    fn reestimate(
        &self,
        text: &Bound<'_, PyAny>,
        rounds: u16,
        reading: Option<&Keywords<'_>>,
    ) -> PyResult<Model> {
        let (sentences, reading) = (Sentences::untagged(text)?, reading::options(reading)?);
        let own = self.inner.clone();
        Model::make(text.py(), self.settings.clone(), move |config, host| {
            let text = sentences.read(Some(&own), &reading, config, host)?;
            own.with_config(config).reestimate(&text, rounds.into())
        })
    }

    /// A tagger that searches this model itself, by Viterbi's algorithm.
    fn tagger(&self, py: Python<'_>) -> PyResult<Tagger> {
        let inner = self.ask(py, |own, _, _| Ok(own.tagger()))?;
        Ok(Tagger::new(py, inner, &self.settings))
    }

    /// The model as a weighted transducer, from the classes of a sentence and `[END]` to its tags and `END`.
    fn transducer(&self, py: Python<'_>) -> PyResult<Transducer> {
        let inner = self.ask(py, |own, _, _| own.transducer())?;
        Ok(Transducer::new(inner, &self.settings))
    }

    /// The tags that it can give.
    #[getter]
    fn tags(&self) -> Vec<&str> {
        self.inner.tags().collect()
    }

    /// The symbols of the classes that words can have, such as `[NOUN,VERB]`.
    #[getter]
    fn classes(&self) -> Vec<&str> {
        self.inner.classes().collect()
    }

    /// Loads a model made by `retra train` or `save`.
    #[staticmethod]
    #[pyo3(signature = (path, **settings))]
    fn load(py: Python<'_>, path: PathBuf, settings: Option<&Keywords<'_>>) -> PyResult<Model> {
        Model::make(py, Settings::new(settings)?, |config, _| {
            tagging::Model::load_with(path, config)
        })
    }

    /// Like `load`, from the content of a file.
    #[staticmethod]
    #[pyo3(signature = (content, **settings))]
    fn from_bytes(
        py: Python<'_>,
        content: Vec<u8>,
        settings: Option<&Keywords<'_>>,
    ) -> PyResult<Model> {
        Model::make(py, Settings::new(settings)?, move |config, _| {
            tagging::Model::from_bytes(&content, config)
        })
    }

    /// Writes its file, whole or not at all.
    fn save(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        self.ask(py, |own, _, _| own.save(path))
    }

    /// The content of its file.
    fn to_bytes<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyBytes>> {
        Ok(PyBytes::new(
            py,
            &self.ask(py, |own, _, _| Ok(own.to_bytes()))?,
        ))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Reduced<'py>> {
        self.settings.reduce::<Model>(self.to_bytes(py)?)
    }

    fn __repr__(&self) -> String {
        let (tags, classes) = (self.inner.tags().count(), self.inner.classes().count());
        format!("<retra.Model: {tags} tags, {classes} classes>")
    }
}
