//! Corpora, texts and lexicons, which are given by their paths or as Python's lists.

use std::fs::File;
use std::path::{Path, PathBuf};

use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyList, PyMapping, PyString};
use retra::Config;
use retra::tagging::{Corpus, Lexicon, Model, ReadOptions};

use super::reading;
use crate::arguments::{list, list_with, pair};
use crate::host::Host;
use crate::settings::Keywords;

type Tagged = (String, String);

/// Files, or sentences of tokens.
pub enum Sentences<Token> {
    Files(Vec<PathBuf>),
    Given(Vec<Vec<Token>>),
}

impl<Token> Sentences<Token> {
    fn new(
        argument: &Bound<'_, PyAny>,
        token: fn(&Bound<'_, PyAny>) -> PyResult<Token>,
    ) -> PyResult<Self> {
        if let Ok(path) = argument.extract() {
            return Ok(Sentences::Files(vec![path]));
        }
        let items: Vec<Bound<'_, PyAny>> = list(argument)?;
        // A list of strings is more likely words, or unsplit sentences, than names of files.
        let path = |item: &Bound<'_, PyAny>| {
            item.extract()
                .ok()
                .filter(|_| !item.is_instance_of::<PyString>())
        };
        if let Some(paths) = items.iter().map(path).collect() {
            return Ok(Sentences::Files(paths));
        }
        let sentences = items.iter().enumerate().map(|(index, sentence)| {
            list_with(sentence, token).map_err(|error| in_sentence(sentence.py(), index, error))
        });
        sentences.collect::<PyResult<_>>().map(Sentences::Given)
    }
}

fn in_sentence(py: Python<'_>, index: usize, error: PyErr) -> PyErr {
    if !(error.is_instance_of::<PyTypeError>(py)
        || error.get_type(py).is(py.get_type::<PyValueError>()))
    {
        return error;
    }
    PyErr::from_type(
        error.get_type(py),
        format!("{}: {}", sentence_name(index), error.value(py)),
    )
}

fn sentence_name(index: usize) -> String {
    format!("sentence at index {index}")
}

pub fn open(path: &Path) -> retra::Result<(String, File)> {
    let name = path.display().to_string();
    let file = File::open(path).map_err(|error| retra::Error::from(error).in_stream(&name))?;
    Ok((name, file))
}

impl Sentences<Tagged> {
    pub fn tagged(argument: &Bound<'_, PyAny>) -> PyResult<Self> {
        Sentences::new(argument, pair)
    }

    pub fn read(
        self,
        options: &ReadOptions,
        config: &Config,
        host: &mut Host,
    ) -> retra::Result<Corpus> {
        let mut corpus = Corpus::with_config(config);
        match self {
            Sentences::Files(paths) => paths.iter().try_for_each(|path| {
                let (name, file) = open(path)?;
                corpus.read(&name, file, options, host)
            })?,
            Sentences::Given(all) => all.iter().enumerate().try_for_each(|(index, sentence)| {
                (corpus.push_tagged(sentence))
                    .map_err(|error| error.in_stream(&sentence_name(index)))
            })?,
        }
        Ok(corpus)
    }
}

impl Sentences<String> {
    /// Tags, if the words have any, are ignored.
    pub fn untagged(argument: &Bound<'_, PyAny>) -> PyResult<Self> {
        Sentences::new(argument, |token| match token.is_instance_of::<PyString>() {
            true => token.extract(),
            false => pair(token).map(|(word, _)| word),
        })
    }

    pub fn read(
        self,
        model: Option<&Model>,
        options: &ReadOptions,
        config: &Config,
        host: &mut Host,
    ) -> retra::Result<Corpus> {
        let mut text = Corpus::with_config(config);
        match self {
            Sentences::Files(paths) => paths.iter().try_for_each(|path| {
                let (name, file) = open(path)?;
                match model {
                    Some(model) => model.read_text(&mut text, &name, file, options, host),
                    None => text.read_text(&name, file, options, host),
                }
            })?,
            Sentences::Given(all) => all.iter().enumerate().try_for_each(|(index, sentence)| {
                (text.push_words(sentence)).map_err(|error| error.in_stream(&sentence_name(index)))
            })?,
        }
        Ok(text)
    }
}

/// Words with the tags that each may have.
pub enum WordList {
    File(PathBuf),
    Given(Vec<(String, Vec<String>)>),
}

impl WordList {
    pub fn new(argument: &Bound<'_, PyAny>) -> PyResult<WordList> {
        let Ok(mapping) = argument.cast::<PyMapping>() else {
            return argument.extract().map(WordList::File);
        };
        list_with(argument, |word| {
            Ok((word.extract()?, list(&mapping.get_item(word)?)?))
        })
        .map(WordList::Given)
    }

    pub fn read(self, config: &Config) -> retra::Result<Lexicon> {
        let entries = match self {
            WordList::File(path) => return Lexicon::load(path, config),
            WordList::Given(entries) => entries,
        };
        let mut lexicon = Lexicon::default();
        for (word, tags) in entries {
            tags.iter().try_for_each(|tag| lexicon.insert(&word, tag))?;
        }
        Ok(lexicon)
    }
}

/// The sentences of a tagged corpus, each a list of `(word, tag)`.
///
/// Whatever reads a corpus or a text takes these keywords. `format` is `"columns"`, `"conllu"`,
/// `"slash"` or `"text"`; by default the content decides. `column` is CoNLL-U's `"upos"` or `"xpos"`.
/// `word_column` and `tag_column` count from 1. In running text, `keep_sentences` makes each line a
/// sentence, and `keep_tokens` splits only at white space.
#[pyfunction]
#[pyo3(signature = (path, **options))]
pub fn read_corpus<'py>(
    py: Python<'py>,
    path: PathBuf,
    options: Option<&Keywords<'_>>,
) -> PyResult<Bound<'py, PyList>> {
    let (reading, settings) = reading::with_settings(options)?;
    let files = Sentences::<Tagged>::Files(vec![path]);
    let corpus = settings.run(py, move |config, host| files.read(&reading, config, host))?;
    PyList::new(py, corpus.sentences().collect::<Vec<_>>())
}
