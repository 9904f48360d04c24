//! The options and the reading that the subcommands share.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use clap::builder::PossibleValue;

use super::Context;
use crate::diagnostics::Warning;
use crate::formats::{Error, Result};
use crate::tagger::hmm::{Content, Corpus, Expectation, Format, TagColumn};
use crate::tagger::{Rejection, Stream};

impl ValueEnum for Format {
    fn value_variants<'a>() -> &'a [Self] {
        &[Format::Columns, Format::Conllu, Format::Slash, Format::Text]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(match self {
            Format::Columns => "columns",
            Format::Conllu => "conllu",
            Format::Slash => "slash",
            Format::Text => "text",
        }))
    }
}

impl ValueEnum for TagColumn {
    fn value_variants<'a>() -> &'a [Self] {
        &[TagColumn::Upos, TagColumn::Xpos]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.name()))
    }
}

#[derive(clap::Args)]
pub struct CorpusOptions {
    /// The format of the input: a word a line, CoNLL-U, word/TAG or running text [default: by content]
    #[arg(long)]
    pub format: Option<Format>,

    /// The column of CoNLL-U that holds the tags [default: the model's, or upos]
    #[arg(long, value_name = "COLUMN")]
    pub tags: Option<TagColumn>,
}

impl CorpusOptions {
    /// Reads files as one corpus. `column` holds unless the options name another.
    pub fn read(
        &self,
        paths: &[PathBuf],
        content: Content,
        column: TagColumn,
        context: &Context,
    ) -> Result<Corpus> {
        let expectation = Expectation {
            format: self.format,
            column: self.tags.unwrap_or(column),
            content,
        };
        let mut corpus = Corpus::default();
        for path in paths {
            with_source(path, |source| {
                corpus.read(source, context.encoding, expectation)
            })?;
        }
        Ok(corpus)
    }

    pub fn stream(&self, context: &Context) -> Stream {
        Stream {
            encoding: context.encoding,
            input: self.format,
            output: None,
            column: self.tags,
        }
    }
}

fn name_of(path: &Path) -> &Path {
    if path == Path::new("-") {
        Path::new("<stdin>")
    } else {
        path
    }
}

/// Passes a file to `read`, or standard input for `-`, and names it in errors.
pub fn with_source<T>(
    path: &Path,
    read: impl FnOnce(Box<dyn Read + Send>) -> Result<T>,
) -> Result<T> {
    let result = if path == Path::new("-") {
        read(Box::new(io::stdin()))
    } else {
        File::open(path)
            .map_err(Error::from)
            .and_then(|file| read(Box::new(file)))
    };
    result.map_err(|error| error.in_file(name_of(path)))
}

pub fn warn_of(rejection: Rejection, path: &Path, context: &Context) {
    context.console.warn(
        Warning::DoubtfulCorpus,
        &format!(
            "{}:{}: sentence {} is not tagged: it has a subsequence that the tagger does not know",
            name_of(path).display(),
            rejection.line,
            rejection.sentence
        ),
    );
}
