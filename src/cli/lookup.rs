//! `retra lookup`.

use std::io;
use std::path::PathBuf;

use super::Context;
use crate::formats::{self, LookupLayout, LookupStream, TextReader};
use crate::fst::Side;
use crate::lookup::{Cascade, Combination};

const INPUT_NAME: &str = "<stdin>";
/// Incomplete answers beyond this many are only counted.
const NAMED_WARNINGS: usize = 10;

/// Apply a saved network to the words on standard input, as flookup does
#[derive(clap::Args)]
#[command(after_help = "Examples:
  echo cats | retra lookup nouns.retra
  echo cat+N+Pl | retra lookup -i -x nouns.retra")]
pub struct Arguments {
    /// A network in .retra or foma format, AT&T text or Prolog
    #[arg(value_name = "NET")]
    network: PathBuf,

    /// Apply down (generate) instead of up (analyse)
    #[arg(short = 'i', long)]
    inverse: bool,

    /// Leave out the input column
    #[arg(short = 'x', long)]
    no_echo: bool,

    /// Try the file's networks in turn, instead of passing the word through all
    #[arg(short = 'a', long)]
    alternatives: bool,

    /// Write each answer as soon as it is known, for a program on a pipe
    #[arg(short = 'b', long)]
    unbuffered: bool,

    /// Put S between input and result [default: a tab]
    #[arg(short = 's', long, value_name = "S", allow_hyphen_values = true)]
    separator: Option<String>,

    /// Put S after the results of each word [default: an empty line]
    #[arg(short = 'w', long, value_name = "S", allow_hyphen_values = true)]
    word_separator: Option<String>,

    /// Has no effect: flookup's switch for leaving arcs unsorted
    #[arg(short = 'q', hide = true)]
    _unsorted: bool,

    /// Has no effect: flookup's choice of an index
    #[arg(short = 'I', hide = true)]
    _index: Option<String>,
}

pub fn run(arguments: Arguments, context: &Context) -> anyhow::Result<()> {
    let side = if arguments.inverse {
        Side::Upper
    } else {
        Side::Lower
    };
    let stages =
        formats::load_lookups(&context.engine, &arguments.network, context.encoding, side)?;
    let combination = if arguments.alternatives {
        Combination::Alternatives
    } else {
        Combination::Chain
    };
    let stream = LookupStream {
        cascade: &Cascade::new(stages, side, combination),
        layout: LookupLayout {
            separator: (!arguments.no_echo).then(|| arguments.separator.as_deref().unwrap_or("\t")),
            after_word: arguments.word_separator.as_deref().unwrap_or("\n"),
        },
        word_by_word: arguments.unbuffered,
    };
    let (console, mut incomplete) = (&context.console, 0);
    let input = TextReader::new(io::stdin(), context.encoding);
    let outcome = stream.run(input, &mut io::stdout(), &mut |line, cut| {
        incomplete += 1;
        if incomplete <= NAMED_WARNINGS {
            console.warn(&format!("{INPUT_NAME}:{line}: {cut}"));
        }
    });
    if incomplete > NAMED_WARNINGS {
        console.warn(&format!(
            "the results of {} more words are incomplete",
            incomplete - NAMED_WARNINGS
        ));
    }
    Ok(outcome.map_err(|error| match error.line {
        Some(_) => error.in_file(INPUT_NAME),
        None => error.in_file("<stdout>"),
    })?)
}
