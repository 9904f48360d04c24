//! hfst-proc, which analyses running text or generates it, in Apertium's stream format.

use std::io;

use anyhow::{Context as _, Result};
use retra::apertium::{Marks, Options, Processor};

use super::Tool;
use super::call::Call;

pub const TOOLS: &[Tool] = &[Tool {
    names: &["proc", "apertium-proc"],
    about: "Analyse or generate running text; the files are the network, the input and the output",
    options: &[
        "-a --analysis: Analyse, as by default",
        "-g --generation: Generate",
        "-n --non-marked-gen: Generate, and put no mark on unknown words",
        "-d --debugged-gen: Generate, and keep the tags of unknown words",
        "-p --apertium: Write analyses as Apertium does, as by default",
        "-x --xerox: Write an analysis on each line",
        "-e --do-compounds: Keep the analyses with the fewest + and #",
        "-k --keep-compounds: Keep all analyses",
        "-W --show-weights: Write each analysis's weight",
        "-N --analyses N: Keep the N lightest analyses",
        "--weight-classes N: Keep the analyses with the N least weights",
        "-c --case-sensitive: Do not read a capital as its small letter",
        "-w --dictionary-case: Do not give the analysis the capitals of the text",
        "-z --null-flush: Flush at each NUL character, as is always done",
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

    let mut options = Options::default();
    options.generate = call.switch(&modes);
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
