//! Corpora and lexicons.

use std::fmt;
use std::fs::File;
use std::io::Read;
use std::num::NonZeroUsize;
use std::path::Path;

use super::errors::remarked;
use crate::{Config, Error, Host, Result, Transcript};
use formats::read_text;
use fst::Shared;
use tagger::corpus::{self, Content, Expectation, Format, Reading, TagColumn, WordList};
use tagger::hmm;
use tagger::tokeniser::Keep;

/// How to read a corpus or a text.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// `None` to tell it from the content.
    pub format: Option<Format>,
    /// The column of CoNLL-U that holds the tags; `None` for the model's, or else UPOS.
    pub tags: Option<TagColumn>,
    /// In a file of columns, the one with the word, counted from 1; `None` to tell it from the content.
    pub word_column: Option<NonZeroUsize>,
    /// The same for the tag.
    pub tag_column: Option<NonZeroUsize>,
    /// In running text, each line is one sentence.
    pub keep_sentences: bool,
    /// In running text, white space is between all words.
    pub keep_tokens: bool,
}

impl ReadOptions {
    pub(super) fn reading(&self) -> Reading {
        let [word_column, tag_column] =
            [self.word_column, self.tag_column].map(|column| Some(column?.get() - 1));
        Reading {
            format: self.format,
            word_column,
            tag_column,
            keep: Keep {
                sentences: self.keep_sentences,
                tokens: self.keep_tokens,
            },
        }
    }

    pub(super) fn expecting<'a>(&self, column: TagColumn, content: Content<'a>) -> Expectation<'a> {
        Expectation {
            reading: self.reading(),
            column,
            content,
        }
    }
}

/// Sentences in memory, with or without tags. Clones share them.
#[derive(Clone, Default)]
pub struct Corpus {
    pub(super) inner: Shared<corpus::Corpus>,
    pub(super) column: TagColumn,
    pub(super) config: Config,
}

impl Corpus {
    /// An empty corpus. It is read, and its models are trained, under these settings.
    pub fn with_config(config: &Config) -> Corpus {
        Corpus {
            config: config.clone(),
            ..Corpus::default()
        }
    }

    /// Loads a tagged corpus in any format that we read.
    ///
    /// ```
    /// # let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../samples/test.txt");
    /// let corpus = retra::tagging::Corpus::load(path)?;
    /// assert_eq!(corpus.sentences().next().unwrap()[0], ("We", "PRON"));
    /// # Ok::<(), retra::Error>(())
    /// ```
    pub fn load(path: impl AsRef<Path>) -> Result<Corpus> {
        let (mut corpus, name) = (Corpus::default(), path.as_ref().display().to_string());
        let file = File::open(path).map_err(|error| Error::from(error).in_stream(&name))?;
        let host = &mut Transcript::default();
        corpus.read(&name, file, &ReadOptions::default(), host)?;
        Ok(corpus)
    }

    /// A corpus of sentences that are lists of words with their tags.
    pub fn from_tagged<Word: AsRef<str>, Tag: AsRef<str>>(
        sentences: impl IntoIterator<Item = impl AsRef<[(Word, Tag)]>>,
    ) -> Result<Corpus> {
        let mut corpus = Corpus::default();
        for sentence in sentences {
            corpus.push_tagged(sentence.as_ref())?;
        }
        Ok(corpus)
    }

    /// Adds a sentence with its tags. No word or tag may be empty, or hold a tab or a line break.
    pub fn push_tagged(&mut self, sentence: &[(impl AsRef<str>, impl AsRef<str>)]) -> Result<()> {
        let pairs = sentence
            .iter()
            .map(|(word, tag)| (word.as_ref(), tag.as_ref()));
        for (word, tag) in pairs.clone() {
            check("word", word).and(check("tag", tag))?;
        }
        Shared::make_mut(&mut self.inner).push(pairs);
        Ok(())
    }

    /// Adds a sentence without tags.
    pub fn push_words(&mut self, sentence: &[impl AsRef<str>]) -> Result<()> {
        let words = sentence.iter().map(AsRef::as_ref);
        words.clone().try_for_each(|word| check("word", word))?;
        Shared::make_mut(&mut self.inner).push(words.map(|word| (word, "")));
        Ok(())
    }

    /// Adds the tagged sentences of a stream, which messages call `name`. After an error the corpus is
    /// as it was. [`Model::read_text`](super::Model::read_text) reads text without tags.
    pub fn read(
        &mut self,
        name: &str,
        source: impl Read,
        options: &ReadOptions,
        host: &mut dyn Host,
    ) -> Result<()> {
        let column = options.tags.unwrap_or(self.column);
        let expectation = options.expecting(column, Content::Tagged);
        self.read_as(name, source, expectation, host)?;
        self.column = column;
        Ok(())
    }

    /// Adds the words of a stream, without any tags. With no model to go by, running text is split by
    /// Unicode's properties alone.
    pub fn read_text(
        &mut self,
        name: &str,
        source: impl Read,
        options: &ReadOptions,
        host: &mut dyn Host,
    ) -> Result<()> {
        let blank = hmm::Model::default();
        let expectation = options.expecting(self.column, Content::Words(&blank));
        self.read_as(name, source, expectation, host)
    }

    pub(super) fn read_as(
        &mut self,
        name: &str,
        mut source: impl Read,
        expectation: Expectation,
        host: &mut dyn Host,
    ) -> Result<()> {
        host.step(&format!("reading {name}"));
        let mut tell = |remark| host.warn(remarked(name, remark));
        let part = corpus::Corpus::read(&mut source, self.config.encoding, expectation, &mut tell)
            .map_err(|error| Error::in_file(error.in_file(name)))?;
        Shared::make_mut(&mut self.inner).append(part);
        Ok(())
    }

    /// The number of running words.
    pub fn word_count(&self) -> usize {
        self.inner.word_count()
    }

    /// Each sentence as its words with their tags, which are empty where there are none.
    pub fn sentences(&self) -> impl Iterator<Item = Vec<(&str, &str)>> {
        self.inner
            .sentences()
            .map(|sentence| self.inner.words_and_tags(sentence).collect())
    }

    /// The corpus, if every word in it has a tag.
    pub(super) fn tagged(&self) -> Result<&corpus::Corpus> {
        if self.inner.tags.all().iter().any(String::is_empty) {
            return Err(Error::unsuitable(
                "this needs a tagged corpus, but some sentences have no tags",
            ));
        }
        Ok(&self.inner)
    }
}

impl fmt::Debug for Corpus {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Corpus")
            .field("words", &self.word_count())
            .finish_non_exhaustive()
    }
}

/// Words with the tags that each may have. Clones share them.
#[derive(Clone, Debug, Default)]
pub struct Lexicon(pub(super) Shared<WordList>);

impl Lexicon {
    /// Loads a file that has a word, a tab and the word's tags on each line.
    pub fn load(path: impl AsRef<Path>, config: &Config) -> Result<Lexicon> {
        let list =
            read_text(path.as_ref(), config.encoding).and_then(|text| WordList::parse(&text));
        list.map(|list| Lexicon(Shared::new(list)))
            .map_err(|error| Error::in_file(error.in_file(path)))
    }

    /// Allows a word one more tag.
    pub fn insert(&mut self, word: &str, tag: &str) -> Result<()> {
        check("word", word).and(check("tag", tag))?;
        let words = &mut Shared::make_mut(&mut self.0).tags;
        words.entry(word.into()).or_default().push(tag.into());
        Ok(())
    }
}

/// Refuses what no line of a model file could hold.
fn check(kind: &str, text: &str) -> Result<()> {
    if text.is_empty() || text.contains(['\t', '\n', '\r', '\0']) {
        return Err(Error::unsuitable(format!(
            "{text:?} cannot be a {kind}: it is empty, or holds a tab, a line break or NUL"
        )));
    }
    Ok(())
}
