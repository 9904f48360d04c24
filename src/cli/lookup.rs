//! `retra lookup`.

use std::io::{self, Read, Write};
use std::net::IpAddr;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use super::mapping::Watched;
use super::{Context, server};
use retra::{
    Diagnostic, Layout, Lookup, LookupOptions, NormalForm, Remark, Side, Warning, Weight,
    WeightColumn,
};

const INPUT_NAME: &str = "<stdin>";
/// Remarks of one kind beyond this many are only counted.
const NAMED_WARNINGS: usize = 10;

/// Apply a saved network to the words on standard input, as flookup does
#[derive(clap::Args)]
#[command(after_help = "Examples:
  echo cats | retra lookup nouns.retra
  echo cat+N+Pl | retra lookup -i -x nouns.retra
  echo cta | retra lookup -i --best 5 --weights errors.retra words.retra")]
pub struct Arguments {
    /// A network in .retra, foma's or HFST's format, AT&T text or Prolog; several files count as one
    #[arg(value_name = "NET", required = true)]
    networks: Vec<PathBuf>,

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

    /// Write each result's weight after it
    #[arg(long)]
    weights: bool,

    /// Give only the N lightest results
    #[arg(long, value_name = "N")]
    best: Option<NonZeroUsize>,

    /// Give only the results that weigh at most B more than the lightest
    #[arg(long, value_name = "B", value_parser = parse_beam)]
    beam: Option<Weight>,

    /// Put each word into a Unicode normal form, nfc or nfd, before looking it up
    #[arg(long, alias = "normalise", value_name = "FORM", value_parser = parse_form)]
    normalize: Option<NormalForm>,

    /// Answer UDP datagrams instead of standard input
    #[arg(short = 'S', long)]
    server: bool,

    /// The address that the server listens on
    #[arg(short = 'A', long, default_value = "127.0.0.1")]
    address: IpAddr,

    /// The port that the server listens on
    #[arg(short = 'P', long, default_value_t = 6062)]
    port: u16,

    /// Has no effect, as in flookup
    #[arg(short = 'H', hide = true)]
    _unused: bool,

    /// Has no effect: flookup's switch for leaving arcs unsorted
    #[arg(short = 'q', hide = true)]
    _unsorted: bool,

    /// Has no effect: flookup's choice of an index
    #[arg(short = 'I', hide = true)]
    _index: Option<String>,
}

fn parse_form(name: &str) -> Result<NormalForm, &'static str> {
    match name.to_ascii_lowercase().as_str() {
        "nfc" => Ok(NormalForm::Nfc),
        "nfd" => Ok(NormalForm::Nfd),
        _ => Err("expected nfc or nfd"),
    }
}

pub fn parse_beam(text: &str) -> Result<Weight, String> {
    let beam = text.parse::<Weight>().map_err(|error| error.to_string())?;
    if beam < Weight::ZERO {
        Err("a beam cannot be negative".into())
    } else {
        Ok(beam)
    }
}

pub fn run(arguments: Arguments, context: &Context) -> anyhow::Result<()> {
    let mut options = LookupOptions::default();
    if arguments.inverse {
        options.input = Side::Upper;
    }
    options.alternatives = arguments.alternatives;
    options.normal_form = arguments.normalize;
    options.map_file = matches!(&arguments.networks[..], [only] if only.is_file());
    options.best = arguments.best;
    options.beam = arguments.beam;
    options.dialect = context.config.dialect;
    let (paths, config) = (&arguments.networks, &context.config);
    let lookup = Lookup::open_all(paths, &options, config, &mut context.host())?;
    let mut out = Watched::new(&paths[0], &lookup);
    let mut layout = Layout::default();
    layout.separator = (!arguments.no_echo).then(|| arguments.separator.unwrap_or("\t".into()));
    layout.after_word = arguments.word_separator.unwrap_or("\n".into());
    layout.word_by_word = arguments.unbuffered;
    if arguments.weights {
        layout.weights = WeightColumn::Fixed(6);
    }
    if !arguments.server {
        return answer(&lookup, &layout, &mut io::stdin(), &mut out, context);
    }
    let address = (arguments.address, arguments.port).into();
    server::serve(address, &context.console, |mut request| {
        let mut reply = Vec::new();
        answer(&lookup, &layout, &mut request, &mut reply, context)?;
        out.check()?;
        Ok(reply)
    })
}

pub fn answer(
    lookup: &Lookup,
    layout: &Layout,
    input: &mut (dyn Read + Send),
    out: &mut (dyn Write + Send),
    context: &Context,
) -> anyhow::Result<()> {
    let console = &context.console;
    let (mut incomplete, mut other_forms, mut unreadable) = (0, 0, 0);
    let is_named = |count: &mut usize| {
        *count += 1;
        *count <= NAMED_WARNINGS
    };
    let report = |line, remark| match remark {
        Remark::Incomplete(cut) if is_named(&mut incomplete) => {
            let message = format!("{INPUT_NAME}:{line}: {cut}");
            console.warn(Warning::IncompleteResults, &message);
        }
        Remark::OtherForm(form) if is_named(&mut other_forms) => {
            let message = format!(
                "{INPUT_NAME}:{line}: this word has a result only in the Unicode normal form {form}"
            );
            let value = form.to_string().to_lowercase();
            let help = format!("`--normalize {value}` puts each word into that form");
            console.show(&Diagnostic::warning(Warning::NearMiss, message).with_help(help));
        }
        Remark::Unreadable(error) if is_named(&mut unreadable) => {
            console.show(&Diagnostic::error(error.in_stream(INPUT_NAME).to_string()));
            console.fail();
        }
        _ => {}
    };
    let outcome = lookup.answer_lines(input, out, layout, &context.config, report);
    let unnamed = |count: usize| count.checked_sub(NAMED_WARNINGS).filter(|&more| more > 0);
    if let Some(more) = unnamed(incomplete) {
        let message = format!("the results of {more} more words are incomplete");
        console.warn(Warning::IncompleteResults, &message);
    }
    if let Some(more) = unnamed(other_forms) {
        let message = format!("{more} more words have results only in another normal form");
        console.warn(Warning::NearMiss, &message);
    }
    if let Some(more) = unnamed(unreadable) {
        let message = format!("{more} more lines could not be read");
        console.show(&Diagnostic::error(message));
    }
    Ok(outcome.map_err(|error| match error.line() {
        Some(_) => error.in_stream(INPUT_NAME),
        None => error.in_stream("<stdout>"),
    })?)
}
