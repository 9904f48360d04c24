//! `retra learn-rules`

use std::io::Write;
use std::path::PathBuf;

use super::input::CorpusOptions;
use super::{Context, counted, protect_inputs};
use crate::formats::write_file;
use crate::tagger::Tagger;
use crate::tagger::hmm::Content;
use crate::tagger::learning::{Limits, learn};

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

    /// Learn at most N rules
    #[arg(long, value_name = "N", default_value_t = Limits::default().max_rules)]
    max_rules: usize,

    /// Stop when no rule corrects N more tags than it spoils
    #[arg(long, value_name = "N", default_value_t = Limits::default().min_gain,
          value_parser = clap::value_parser!(u32).range(1..))]
    min_gain: u32,

    #[command(flatten)]
    input: CorpusOptions,
}

pub fn run(arguments: &Arguments, context: &Context) -> anyhow::Result<()> {
    protect_inputs(
        &arguments.output,
        arguments.corpora.iter().chain([&arguments.tagger]),
    );
    let _progress = context.console.progress("learning rules");
    let tagger = Tagger::load(&arguments.tagger, context.encoding)?;
    let column = tagger.model().column;
    let corpus = arguments
        .input
        .read(&arguments.corpora, Content::Tagged, column, context)?;
    let limits = Limits {
        max_rules: arguments.max_rules,
        min_gain: arguments.min_gain,
    };
    let learned = learn(&context.engine, &tagger, &corpus, limits)?;
    write_file(&arguments.output, |out| {
        Ok(out.write_all(learned.script.as_bytes())?)
    })?;
    let [before, after] = learned.errors;
    context.console.print(&format!(
        "{}: {}; errors in {} fall from {before} to {after}",
        arguments.output.display(),
        counted(learned.rules.len(), "rule"),
        counted(corpus.word_count(), "word"),
    ));
    Ok(())
}
