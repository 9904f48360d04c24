//! `retra tag`

use std::io;
use std::path::PathBuf;

use super::Context;
use super::input::{CorpusOptions, format_name, open};
use retra::tagging::{Format, TagOptions, Tagger};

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
    #[arg(long, value_name = "FORMAT", value_parser = format_name())]
    output_format: Option<Format>,

    /// Also print the reading of the tagger's analyser that fits each tag
    #[arg(long)]
    readings: bool,
}

pub fn run(arguments: &Arguments, context: &Context) -> anyhow::Result<()> {
    let tagger = Tagger::load_with(&arguments.tagger, &context.config)?;
    let mut options = TagOptions::default();
    options.input = arguments.input.reading();
    options.output = arguments.output_format;
    options.readings = arguments.readings;
    let (name, source) = open(&arguments.file)?;
    let warn = |warning| context.console.show(&warning);
    Ok(tagger.tag_stream(&name, source, io::stdout(), &options, warn)?)
}
