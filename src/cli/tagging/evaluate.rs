//! `retra eval`

use std::io::{self, Write};
use std::path::PathBuf;

use serde_json::{Value, json};

use super::Context;
use super::input::{CorpusOptions, open};
use retra::tagging::{Evaluation, Tagger, Tally};

/// Measure a tagger or a model against a tagged corpus
#[derive(clap::Args)]
#[command(after_help = "Examples:
  retra eval english.tagger test.conllu
  retra eval english.model test.conllu --json")]
pub struct Arguments {
    /// A tagger or a model
    tagger: PathBuf,

    /// A corpus with the right tags
    gold: PathBuf,

    /// Print one JSON object
    #[arg(long)]
    json: bool,

    /// List the N commonest confusions
    #[arg(long, value_name = "N", default_value_t = 10)]
    confusions: usize,

    #[command(flatten)]
    input: CorpusOptions,
}

pub fn run(arguments: &Arguments, context: &Context) -> anyhow::Result<()> {
    let tagger = Tagger::load_with(&arguments.tagger, &context.config)?;
    let (name, source) = open(&arguments.gold)?;
    let options = arguments.input.reading();
    let evaluation = tagger.evaluate_stream(&name, source, &options, &mut context.host())?;
    let mut confusions = evaluation.confusions();
    confusions.truncate(arguments.confusions);
    let mut out = io::stdout().lock();
    if arguments.json {
        writeln!(out, "{}", as_json(&evaluation, &confusions))?;
    } else {
        print(&evaluation, &confusions, &mut out)?;
    }
    Ok(())
}

fn print(
    evaluation: &Evaluation,
    confusions: &[(&str, &str, usize)],
    out: &mut impl Write,
) -> io::Result<()> {
    if !confusions.is_empty() {
        writeln!(out, "commonest confusions")?;
    }
    for (expected, given, count) in confusions {
        writeln!(out, "{count:>7}  {expected} tagged as {given}")?;
    }
    let percent = |tally: Tally| {
        tally
            .percent()
            .map_or("-".into(), |percent| format!("{percent:.2}"))
    };
    writeln!(out, "sentences {}", evaluation.sentences)?;
    if evaluation.rejected > 0 {
        writeln!(out, "rejected {}", evaluation.rejected)?;
    }
    writeln!(out, "words {}", evaluation.all().words)?;
    for (name, tally) in [("known", evaluation.known), ("unknown", evaluation.unknown)] {
        let Tally { correct, words, .. } = tally;
        writeln!(out, "{name} {} ({correct} of {words})", percent(tally))?;
    }
    writeln!(out, "accuracy {}", percent(evaluation.all()))
}

fn as_json(evaluation: &Evaluation, confusions: &[(&str, &str, usize)]) -> Value {
    let tally = |tally: Tally| {
        let accuracy = tally
            .percent()
            .map(|percent| (percent * 100.0).round() / 100.0);
        json!({ "accuracy": accuracy, "correct": tally.correct, "words": tally.words })
    };
    let confusion = |&(expected, given, count): &(&str, &str, usize)| {
        json!({
            "expected": expected,
            "given": given,
            "count": count,
        })
    };
    let mut object = tally(evaluation.all());
    object["sentences"] = evaluation.sentences.into();
    object["rejected"] = evaluation.rejected.into();
    object["known"] = tally(evaluation.known);
    object["unknown"] = tally(evaluation.unknown);
    object["confusions"] = confusions.iter().map(confusion).collect();
    object
}
