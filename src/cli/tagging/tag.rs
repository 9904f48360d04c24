//! `retra tag`

use std::io;
use std::path::PathBuf;

use super::Context;
use super::input::{CorpusOptions, warn_of, with_source};
use crate::tagger::hmm::Format;
use crate::tagger::{Stream, Tagger};

/// Tag text with a tagger, or with a model by Viterbi search
#[derive(clap::Args)]
#[command(after_help = "Examples:
  echo 'The old man sees a boat.' | retra tag english.tagger
  retra tag english.tagger test.conllu > tagged.conllu
  retra tag english.model text.txt --output-format columns")]
pub struct Arguments {
    /// A tagger or a model
    tagger: PathBuf,

    /// The text; `-` is standard input
    #[arg(default_value = "-")]
    file: PathBuf,

    #[command(flatten)]
    input: CorpusOptions,

    /// The format of the output [default: the input's; word/TAG for running text]
    #[arg(long, value_name = "FORMAT")]
    output_format: Option<Format>,
}

pub fn run(arguments: &Arguments, context: &Context) -> anyhow::Result<()> {
    let tagger = Tagger::load(&arguments.tagger, context.encoding)?;
    let stream = Stream {
        output: arguments.output_format,
        ..arguments.input.stream(context)
    };
    let mut warn = |rejection| warn_of(rejection, &arguments.file, context);
    Ok(with_source(&arguments.file, |source| {
        stream.tag(&tagger, source, &mut io::stdout(), &mut warn)
    })?)
}
