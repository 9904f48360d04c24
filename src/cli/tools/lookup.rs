//! The tools that look up a word on each line. They read the upper side.

use std::fs::File;
use std::io::{self, IsTerminal, Read};

use anyhow::{Context as _, Result, bail};

use super::Tool;
use super::call::Call;
use super::options::{INPUT, OUTPUT, Opt};
use crate::lookup::{answer, parse_beam};
use retra::{Dialect, Layout, Lookup, LookupOptions, Side, WeightColumn};

const BEAM: Opt = "-b --beam B: Give the results that weigh at most B more than the lightest";
const PIPE_MODE: Opt = "-p --pipe-mode [STREAM]: Give no prompt";

pub const TOOLS: &[Tool] = &[
    Tool {
        names: &["lookup"],
        about: "Look up the words on standard input",
        options: &[
            INPUT,
            OUTPUT,
            BEAM,
            PIPE_MODE,
            "-I --input-strings FILE: Read the words from FILE",
            "-n --max-number N: Give the N lightest results",
            "-c --cycles N: Go round a cycle that reads nothing at most N times [default: 5]",
            "-C --cascade HOW: Take the union of an archive's networks, as by default, \
             their priority-union or their composition",
            "-X --xfst VARIABLE: Turn on show-flags or print-space, or turn off obey-flags",
            "-O --output-format FORMAT: xerox, as by default",
        ],
        run: lookup,
    },
    Tool {
        names: &["optimized-lookup", "optimised-lookup"],
        about: "Look up the words on standard input",
        options: &[
            BEAM,
            PIPE_MODE,
            "-w --show-weights: Write each result's weight",
            "-n --analyses N: Give the N lightest results",
            "-u --unique: Give each result once, as is always done",
            "-x --xerox: Write Xerox's layout, as is always done",
            "-f --fast: Be fast, as it always is",
        ],
        run: optimized_lookup,
    },
];

const DEFAULT_CYCLE_ROUNDS: usize = 5;

fn lookup(call: &Call) -> Result<()> {
    call.choice("output-format", &[("xerox", ())])?;
    let variables = [
        ("show-flags", "show"),
        ("print-space", "space"),
        ("obey-flags", "disobey"),
    ];
    let variables = call.choices("xfst", &variables)?;
    let cascades = [
        ("union", (true, false)),
        ("priority-union", (false, true)),
        ("composition", (false, false)),
    ];
    let cascade = call.choice("cascade", &cascades)?;
    let mut options = LookupOptions::default();
    (options.united, options.alternatives) = cascade.unwrap_or((true, false));
    options.best = call.parsed("max-number")?;
    options.cycle_rounds = call.parsed("cycles")?;
    options.show_flags = variables.contains(&"show");
    options.print_space = variables.contains(&"space");
    options.obey_flags = !variables.contains(&"disobey");
    let mut layout = Layout::default();
    layout.weights = WeightColumn::Fixed(6);
    layout.no_result = "+?\tinf".into();
    answer_all(call, options, layout)
}

fn optimized_lookup(call: &Call) -> Result<()> {
    let mut options = LookupOptions::default();
    options.united = true;
    options.best = call.parsed("analyses")?;
    let mut layout = Layout::default();
    layout.no_result = "\t+?".into();
    if call.has("show-weights") {
        layout.weights = WeightColumn::Short;
    }
    answer_all(call, options, layout)
}

fn answer_all(call: &Call, mut options: LookupOptions, mut layout: Layout) -> Result<()> {
    let beam = call.text("beam")?.map(parse_beam).transpose();
    options.beam = beam.map_err(anyhow::Error::msg)?;
    options.input = Side::Upper;
    options.dialect = Dialect::Hfst;
    options.cycle_rounds.get_or_insert(DEFAULT_CYCLE_ROUNDS);
    layout.repeats_unknown_word = true;
    let ([place], words) = (call.places(["input"])?, call.value("input-strings"));
    let context = call.context;
    let lookup = match place {
        Some(path) => Lookup::open(path, &options, &context.config, &mut context.host())?,
        None if words.is_some() => Lookup::new(&call.networks_at(None)?, &options)?,
        None => bail!("name the file of the network, since the words come on standard input"),
    };
    let is_silent = call.is_quiet() || call.has("pipe-mode");
    let prompts = call.name == "lookup" && io::stdin().is_terminal() && !is_silent;
    let mut input: Box<dyn Read + Send> = match words {
        Some(path) => Box::new(File::open(path).with_context(|| path.display().to_string())?),
        None if prompts => return call.emit(|out| converse(call, &lookup, &layout, out)),
        None => Box::new(io::stdin()),
    };
    call.emit(|out| answer(&lookup, &layout, &mut input, out, context))
}

fn converse(
    call: &Call,
    lookup: &Lookup,
    layout: &Layout,
    out: &mut (dyn io::Write + Send),
) -> Result<()> {
    eprint!("> ");
    for line in io::stdin().lines() {
        let line = line? + "\n";
        answer(lookup, layout, &mut line.as_bytes(), out, call.context)?;
        eprint!("> ");
    }
    Ok(())
}
