//! `retra learn-rules`

use std::path::PathBuf;

use super::input::CorpusOptions;
use super::{Context, counted, protect_inputs};
use retra::tagging::{LearnOptions, Tagger};
use retra::{Error, write_file};

/// Learn correction rules from a tagger's errors
#[derive(clap::Args)]
#[command(after_help = "Examples:
  retra learn-rules english.tagger train.conllu -o rules.xfst
  retra build english.model --rules rules.xfst -o corrected.tagger")]
pub struct Arguments {
    /// The tagger to correct
    tagger: PathBuf,

    /// Tagged corpora; those that the model was trained on will do
    #[arg(value_name = "CORPUS", required = true)]
    corpora: Vec<PathBuf>,

    /// Where to write the rules, as a script
    #[arg(short, long, value_name = "RULES")]
    output: PathBuf,

    /// Learn at most N rules [default: as many as gain enough]
    #[arg(long, value_name = "N")]
    max_rules: Option<usize>,

    /// Stop when no rule corrects N more tags than it spoils [default: 4, or 5 for each million words]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    min_gain: Option<u32>,

    #[command(flatten)]
    input: CorpusOptions,
}

pub fn run(arguments: &Arguments, context: &Context) -> anyhow::Result<()> {
    let (input, output) = (&arguments.input, &arguments.output);
    protect_inputs(output, arguments.corpora.iter().chain([&arguments.tagger]));
    let _progress = context.console.progress("learning rules");
    let tagger = Tagger::load_with(&arguments.tagger, &context.config)?;
    let corpus = input.read_tagged(&arguments.corpora, tagger.column(), context)?;
    let mut options = LearnOptions::default();
    options.max_rules = arguments.max_rules;
    options.min_gain = arguments.min_gain;
    let rules = tagger.learn_rules(&corpus, &options, &mut context.host())?;
    context.console.check_warnings()?;
    let name = output.display().to_string();
    write_file(output, |out| {
        out.write_all(rules.script.text().as_bytes())
            .map_err(|error| Error::from(error).in_stream(&name))
    })?;
    let (before, after) = (rules.errors_before, rules.errors_after);
    context.console.print(&format!(
        "{name}: {}; errors in {} fall from {before} to {after}",
        counted(rules.count, "rule"),
        counted(corpus.word_count(), "word"),
    ));
    Ok(())
}
