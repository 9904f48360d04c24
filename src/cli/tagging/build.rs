//! `retra build` and `retra scripts`

use std::io::{self, Write};
use std::path::PathBuf;

use clap::builder::PossibleValuesParser;
use clap::value_parser;

use super::input::{CorpusOptions, format_name};
use super::{Context, counted, protect_inputs};
use retra::tagging::{BuildOptions, Format, Kind, Model, Phrases, Subsequences, Tagger, scripts};
use retra::{Warning, read_source, write_file};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Type {
    N0,
    N1,
    N2,
    A1,
    S,
    #[value(name = "s+n1")]
    SPlusN1,
}

/// Build a transducer tagger from a model
#[derive(clap::Args)]
#[command(after_help = "Examples:
  retra build english.model -o english.tagger
  retra build english.model --corpus text.txt --words 100000 --min-freq 2 -o english.tagger
  retra build english.model --type a1 --rules rules.xfst --noun-phrases -o english.tagger")]
pub struct Arguments {
    /// A model made by `retra train`
    model: PathBuf,

    /// Where to write the tagger
    #[arg(short, long, value_name = "TAGGER")]
    output: PathBuf,

    /// The kind of transducer
    #[arg(long = "type", value_name = "TYPE", default_value = "s+n1")]
    kind: Type,

    /// Take the subsequences from these texts; their tags, if any, are ignored
    #[arg(long, value_name = "TEXT", num_args = 1..)]
    corpus: Vec<PathBuf>,

    /// Read only the first N words of the texts
    #[arg(long, value_name = "N", requires = "corpus", value_parser = value_parser!(u64).range(1..))]
    words: Option<u64>,

    /// Keep the subsequences that occur at least F times
    #[arg(long, value_name = "F", requires = "corpus", default_value_t = 1,
          value_parser = value_parser!(u32).range(1..))]
    min_freq: u32,

    /// The format of the texts [default: by content]
    #[arg(long, requires = "corpus", value_parser = format_name())]
    format: Option<Format>,

    /// Take all subsequences up to this length [default without --corpus: 2]
    #[arg(long, value_name = "L", conflicts_with = "corpus", value_parser = value_parser!(u8).range(1..))]
    max_length: Option<u8>,

    /// Run this script in place of the built-in one (see `retra scripts`)
    #[arg(long, value_name = "FILE")]
    script: Option<PathBuf>,

    /// Correct the tags with the rules that this script leaves on the stack; may be repeated
    #[arg(long, value_name = "FILE")]
    rules: Vec<PathBuf>,

    /// Compose rules into the transducer while it has at most N arcs; the rest run after it
    #[arg(long, value_name = "N", requires = "rules", default_value_t = BuildOptions::default().size_limit)]
    size_limit: usize,

    /// Also bracket noun phrases
    #[arg(long)]
    noun_phrases: bool,

    /// Also mark phrases, with the transducer that this script leaves on the stack
    #[arg(long, value_name = "FILE", conflicts_with = "noun_phrases")]
    phrases: Option<PathBuf>,
}

pub fn run(arguments: &Arguments, context: &Context) -> anyhow::Result<()> {
    let takes_subsequences = matches!(arguments.kind, Type::S | Type::SPlusN1);
    if !takes_subsequences && (!arguments.corpus.is_empty() || arguments.max_length.is_some()) {
        context.console.warn(
            Warning::NoEffect,
            "this type of tagger has no subsequences, so --corpus and --max-length do nothing",
        );
    }
    let scripts = (arguments.rules.iter())
        .chain(&arguments.script)
        .chain(&arguments.phrases);
    protect_inputs(
        &arguments.output,
        scripts.chain(&arguments.corpus).chain([&arguments.model]),
    );
    let _progress = context.console.progress("building");
    let model = Model::load_with(&arguments.model, &context.config)?;
    let options = arguments.options(&model, context)?;
    let name = arguments.output.display().to_string();
    let mut report = String::new();
    // The file is opened first, so that a wrong path does not waste a long build.
    write_file(&arguments.output, |out| {
        let tagger = model.build(&options, &mut context.host())?;
        context.console.check_warnings()?;
        report = summary(&tagger);
        anyhow::Ok(tagger.write(out).map_err(|error| error.in_stream(&name))?)
    })?;
    context.console.print(&format!("{name}: {report}"));
    Ok(())
}

impl Arguments {
    fn options(&self, model: &Model, context: &Context) -> retra::Result<BuildOptions> {
        let input = CorpusOptions {
            format: self.format,
            ..CorpusOptions::default()
        };
        let subsequences = match self.max_length {
            Some(length) => Subsequences::UpToLength(length.into()),
            None if self.corpus.is_empty() => Subsequences::default(),
            None => Subsequences::InText {
                text: input.read_text(&self.corpus, Some(model), context)?,
                words: self.words.and_then(|words| words.try_into().ok()),
                min_frequency: self.min_freq,
            },
        };
        let rules = self
            .rules
            .iter()
            .map(|path| read_source(path, &context.config));
        let built_in = self.noun_phrases.then_some(Phrases::NounPhrases);
        let mut options = BuildOptions::default();
        options.kind = match self.kind {
            Type::N0 => Kind::N0,
            Type::N1 => Kind::N1,
            Type::N2 => Kind::N2,
            Type::A1 => Kind::A1,
            Type::S => Kind::S,
            Type::SPlusN1 => Kind::SPlusN1,
        };
        options.subsequences = subsequences;
        options.script = self.script.clone();
        options.rules = rules.collect::<retra::Result<_>>()?;
        options.size_limit = self.size_limit;
        options.phrases = self.phrases.clone().map(Phrases::Script).or(built_in);
        Ok(options)
    }
}

/// The size of a tagger that has just been built, and where its rules went.
pub fn summary(tagger: &Tagger) -> String {
    let Some(built) = tagger.summary() else {
        return String::new();
    };
    let size = format!(
        "{}, {}",
        counted(built.states, "state"),
        counted(built.arcs, "arc")
    );
    match built.stages {
        0 if built.rules == 0 => size,
        0 => format!(
            "{size}, with {} composed into it",
            counted(built.rules, "rule")
        ),
        stages => format!(
            "{size}, with {} composed into it and {} more in {}",
            counted(built.composed_rules, "rule"),
            built.rules - built.composed_rules,
            counted(stages, "stage")
        ),
    }
}

pub fn script_names() -> PossibleValuesParser {
    PossibleValuesParser::new(scripts().map(|(name, _)| name))
}

/// Prints a built-in script, or else the name and first line of each.
pub fn print_script(wanted: Option<&str>) -> anyhow::Result<()> {
    let mut out = io::stdout().lock();
    for (name, text) in scripts() {
        if wanted == Some(name) {
            out.write_all(text.as_bytes())?;
        } else if wanted.is_none() {
            let title = text.lines().next().unwrap_or_default();
            writeln!(out, "{name:<20}{}", title.trim_start_matches('#'))?;
        }
    }
    Ok(())
}
