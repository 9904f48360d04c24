//! `retra compare`

use std::io::{self, Write};
use std::path::PathBuf;

use super::Context;
use super::input::CorpusOptions;
use retra::tagging::{Comparison, Measurement, Model};

/// Build every kind of tagger from a model, and print their accuracy, speed and size
#[derive(clap::Args)]
#[command(after_help = "Examples:
  retra compare english.model test.conllu --corpus text.txt --max-length 2
  retra compare english.model test.conllu --corpus text.txt --only n1")]
pub struct Arguments {
    /// A model made by `retra train`
    model: PathBuf,

    /// A corpus with the right tags, for accuracy
    gold: PathBuf,

    /// Texts for the subsequences and for timing
    #[arg(long, value_name = "TEXT", num_args = 1.., required = true)]
    corpus: Vec<PathBuf>,

    /// The last row has all subsequences up to this length
    #[arg(long, value_name = "L", default_value_t = 3)]
    max_length: u8,

    /// Measure only the HMM and the row of this name; may be repeated
    #[arg(long, value_name = "ROW")]
    only: Vec<String>,

    #[command(flatten)]
    input: CorpusOptions,
}

pub fn run(arguments: &Arguments, context: &Context) -> anyhow::Result<()> {
    let model = Model::load_with(&arguments.model, &context.config)?;
    let (input, gold) = (&arguments.input, std::slice::from_ref(&arguments.gold));
    let gold = input.read_tagged(gold, model.column(), context)?;
    let text = input.read_text(&arguments.corpus, Some(&model), context)?;
    let comparison = Comparison::new(&model, &gold, &text, arguments.max_length.into())?;
    let rows = choose(comparison.rows(), &arguments.only)?;
    let headings = ["accuracy", "words/s", "vs HMM", "states", "arcs", "build"];
    print_line("tagger", headings.map(String::from))?;
    for row in rows {
        let progress = context.console.progress(&row);
        let measured = comparison.measure(&row, &mut context.host())?;
        drop(progress);
        print_line(&row, figures(&measured))?;
    }
    Ok(())
}

/// The HMM's row and those that are named; all, if none is.
fn choose(mut rows: Vec<String>, wanted: &[String]) -> anyhow::Result<Vec<String>> {
    if let Some(name) = wanted.iter().find(|name| !rows.contains(name)) {
        anyhow::bail!(
            "there is no row `{name}`; the rows are `{}`",
            rows.join("`, `")
        );
    }
    rows.retain(|row| wanted.is_empty() || row == "HMM" || wanted.contains(row));
    Ok(rows)
}

fn figures(measured: &Measurement) -> [String; 6] {
    let [states, arcs, time] = match measured.build {
        Some((states, arcs, time)) => [
            states.to_string(),
            arcs.to_string(),
            format!("{:.2} s", time.as_secs_f64()),
        ],
        None => ["-"; 3].map(String::from),
    };
    let speed = measured.words_per_second;
    [
        format!("{:.2}", measured.accuracy),
        format!("{:.1}M", speed / 1e6),
        format!("{:.1}", speed / measured.hmm_words_per_second),
        states,
        arcs,
        time,
    ]
}

fn print_line(name: &str, figures: [String; 6]) -> io::Result<()> {
    let figures = figures.map(|figure| format!("{figure:>10}"));
    writeln!(io::stdout(), "{name:<18}{}", figures.concat())
}
