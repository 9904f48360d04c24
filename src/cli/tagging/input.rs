//! The options and the reading that the subcommands share.

use std::fs::File;
use std::io::{self, Read};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::Context;
use retra::tagging::{Corpus, Format, Model, ReadOptions, TagColumn};
use retra::{Error, Result};

/// Reads the name of one of `all`, which help lists.
fn one_of<T: Copy + Send + Sync>(
    all: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    let named = move |given: String| {
        all.iter()
            .copied()
            .find(|&one| name(one) == given)
            .ok_or("no such value")
    };
    PossibleValuesParser::new(all.iter().map(|&one| name(one))).try_map(named)
}

pub fn format_name() -> impl TypedValueParser<Value = Format> {
    one_of(Format::ALL, Format::name)
}

#[derive(Default, clap::Args)]
pub struct CorpusOptions {
    /// The format of the input: a word a line, CoNLL-U, word/TAG, word_TAG, Penn's brackets or running text [default: by content]
    #[arg(long, value_parser = format_name())]
    pub format: Option<Format>,

    /// The column of CoNLL-U that holds the tags [default: the model's, or upos]
    #[arg(long, value_name = "COLUMN", value_parser = one_of(&[TagColumn::Upos, TagColumn::Xpos], TagColumn::name))]
    pub tags: Option<TagColumn>,

    /// In a file of columns, the one with the word, counted from 1 [default: by content]
    #[arg(long, value_name = "N")]
    pub word_column: Option<NonZeroUsize>,

    /// In a file of columns, the one with the tag [default: the one after the word's]
    #[arg(long, value_name = "N")]
    pub tag_column: Option<NonZeroUsize>,

    /// Take each line of running text as one sentence
    #[arg(long)]
    pub keep_sentences: bool,

    /// Split running text at white space only
    #[arg(long)]
    pub keep_tokens: bool,
}

impl CorpusOptions {
    pub fn reading(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.format = self.format;
        options.tags = self.tags;
        options.word_column = self.word_column;
        options.tag_column = self.tag_column;
        options.keep_sentences = self.keep_sentences;
        options.keep_tokens = self.keep_tokens;
        options
    }

    /// Reads files as one tagged corpus. `column` holds unless the options name another.
    pub fn read_tagged(
        &self,
        paths: &[PathBuf],
        column: TagColumn,
        context: &Context,
    ) -> Result<Corpus> {
        let (mut corpus, mut options) = (Corpus::with_config(&context.config), self.reading());
        options.tags.get_or_insert(column);
        for path in paths {
            let (name, source) = open(path)?;
            corpus.read(&name, source, &options, &mut context.host())?;
        }
        Ok(corpus)
    }

    /// Reads the words of files as one text, which a model may help to split.
    pub fn read_text(
        &self,
        paths: &[PathBuf],
        model: Option<&Model>,
        context: &Context,
    ) -> Result<Corpus> {
        let mut text = Corpus::with_config(&context.config);
        for path in paths {
            let (name, source) = open(path)?;
            let (options, host) = (&self.reading(), &mut context.host());
            match model {
                Some(model) => model.read_text(&mut text, &name, source, options, host)?,
                None => text.read_text(&name, source, options, host)?,
            }
        }
        Ok(text)
    }
}

/// A file, or standard input for `-`, with its name for messages.
pub fn open(path: &Path) -> Result<(String, Box<dyn Read + Send>)> {
    if path == Path::new("-") {
        return Ok(("<stdin>".into(), Box::new(io::stdin())));
    }
    let name = path.display().to_string();
    let file = File::open(path).map_err(|error| Error::from(error).in_stream(&name))?;
    Ok((name, Box::new(file)))
}
