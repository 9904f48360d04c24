//! `retra test`.

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::Context as _;
use clap::ValueHint;

use super::Context;

use retra::{Cases, Difference, read_source};

const EXAMPLES: &str = "\
Each line of CASES is one of these. Tabs separate the fields if a word holds a space.
  down WORD RESULT...    the upper WORD has exactly these lower words; ??? stands for none
  up WORD RESULT...      the lower WORD has exactly these upper words
  pair UPPER LOWER       each is among the results of the other

Examples:
  retra test grammar.xfst cases.txt";

/// How many wrong results of one case are listed.
const MAX_LISTED: usize = 10;

/// Check a grammar against a file of expected results
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// A script that leaves the network on top of the stack
    #[arg(value_hint = ValueHint::FilePath)]
    script: PathBuf,

    /// The expected results
    #[arg(value_hint = ValueHint::FilePath)]
    cases: PathBuf,
}

pub fn run(arguments: &Arguments, context: &Context) -> anyhow::Result<()> {
    // A slip in the cases should show before a long compilation.
    let cases = Cases::parse(&read_source(&arguments.cases, &context.config)?)?;

    let mut session = context.session();
    session.execute_file(&arguments.script, &mut context.host())?;
    let script = arguments.script.display();
    let network = session
        .top()?
        .with_context(|| format!("{script} leaves no network on the stack"))?;
    let differences = cases.check(&session, &network)?;
    context.console.spinner.hide();
    if !differences.is_empty() {
        context.console.fail();
    }

    let mut out = io::stdout().lock();
    for difference in &differences {
        print_difference(difference, &mut out)?;
    }
    let failed = differences.len();
    let passed = cases.count() - failed;
    Ok(writeln!(out, "{passed} passed, {failed} failed")?)
}

fn print_difference(difference: &Difference, out: &mut impl Write) -> io::Result<()> {
    let (line, direction) = (&difference.line, difference.direction);
    let (missing, unexpected) = (&difference.missing, &difference.unexpected);
    let quote_empty = |word: &str| if word.is_empty() { "\"\"" } else { word }.to_owned();
    writeln!(out, "{line}: {direction} {}", quote_empty(&difference.word))?;
    for (heading, words) in [("missing", missing), ("unexpected", unexpected)] {
        for word in words.iter().take(MAX_LISTED) {
            writeln!(out, "  {heading:10}  {}", quote_empty(word))?;
        }
        if words.len() > MAX_LISTED {
            let more = words.len() - MAX_LISTED;
            writeln!(out, "  {heading:10}  ... and {more} more")?;
        }
    }
    if let Some(note) = difference.note {
        writeln!(out, "  {:10}  {note}", "note")?;
    }
    Ok(())
}
