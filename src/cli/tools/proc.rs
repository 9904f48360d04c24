//! hfst-proc, which analyses running text or generates it, in Apertium's stream format.

use std::io;

use anyhow::{Context as _, Result};
use retra::apertium::{Marks, Options, Processor};

use super::Tool;
use super::call::Call;
use super::options::Opt;

pub const TOOLS: &[Tool] = &[Tool {
    names: &["proc", "apertium-proc"],
    about: "Analyse or generate running text; the files are the network, the input and the output",
    options: &[
        Opt("-a --analysis", "Analyse, as by default"),
        Opt("-g --generation", "Generate"),
        Opt(
            "-n --non-marked-gen",
            "Generate, and put no mark on unknown words",
        ),
        Opt(
            "-d --debugged-gen",
            "Generate, and keep the tags of unknown words",
        ),
        Opt(
            "-p --apertium",
            "Write analyses as Apertium does, as by default",
        ),
        Opt("-x --xerox", "Write an analysis on each line"),
        Opt(
            "-e --do-compounds",
            "Keep the analyses with the fewest + and #",
        ),
        Opt("-k --keep-compounds", "Keep all analyses"),
        Opt("-W --show-weights", "Write each analysis's weight"),
        Opt("-N --analyses N", "Keep the N lightest analyses"),
        Opt(
            "--weight-classes N",
            "Keep the analyses with the N least weights",
        ),
        Opt(
            "-c --case-sensitive",
            "Do not read a capital as its small letter",
        ),
        Opt(
            "-w --dictionary-case",
            "Do not give the analysis the capitals of the text",
        ),
        Opt(
            "-z --null-flush",
            "Flush at each NUL character, as is always done",
        ),
    ],
    run,
}];

fn run(call: &Call) -> Result<()> {
    let [network, input, output] = call.places(["network", "input", "output"])?;
    let network = call
        .networks_at(Some(network.context("name the file of the network")?))?
        .remove(0);
    let modes = [
        ("generation", Marks::Plain),
        ("non-marked-gen", Marks::None),
        ("debugged-gen", Marks::WithTags),
    ];
    let mode = modes.into_iter().find(|(option, _)| call.has(option));
    let mut options = Options::default();
    options.generate = mode.map(|(_, marks)| marks);
    options.fold_case = !call.has("case-sensitive");
    options.dictionary_case = call.has("dictionary-case");
    options.as_lines = call.has("xerox");
    options.show_weights = call.has("show-weights");
    options.fewest_compounds = call.has("do-compounds") && !call.has("keep-compounds");
    options.most_analyses = call.parsed("analyses")?;
    options.most_weights = call.parsed("weight-classes")?;
    let processor = Processor::new(&network, &options)?;
    let (source, name): (Box<dyn io::Read>, _) = match input {
        Some(path) => (
            Box::new(std::fs::File::open(path).with_context(|| path.display().to_string())?),
            path.to_string_lossy(),
        ),
        None => (Box::new(io::stdin()), "<stdin>".into()),
    };
    call.emit_at(output, |out| Ok(processor.run(source, &name, out)?))
}
