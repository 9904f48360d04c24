//! hfst-proc, which analyses running text or generates it, in Apertium's stream format.

mod analysis;
mod generation;
mod spelling;
mod stream;

use std::io;

use anyhow::{Context as _, Result};

use self::analysis::Analyser;
use self::generation::{Generator, Marks};
use self::spelling::Spelling;
use self::stream::{Piece, Stream};
use super::Tool;
use super::call::Call;
use super::options::Opt;
use retra::{Dialect, Lookup, LookupOptions, Side};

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
    let options = LookupOptions {
        input: Side::Upper,
        dialect: Dialect::Hfst,
        ..LookupOptions::default()
    };
    let lookup = &Lookup::new(std::slice::from_ref(&network), &options)?;
    let folds_case = !call.has("case-sensitive");
    let spelling = &Spelling::new(
        network.symbols(),
        folds_case && !call.has("dictionary-case"),
    );
    let modes = [
        ("generation", Marks::Plain),
        ("non-marked-gen", Marks::None),
        ("debugged-gen", Marks::WithTags),
    ];
    let marks = modes
        .into_iter()
        .find(|(option, _)| call.has(option))
        .map(|(_, marks)| marks);
    let mut generator = marks.map(|marks| Generator {
        lookup,
        spelling,
        folds_case,
        marks,
        matches: Default::default(),
    });
    let mut analyser = Analyser {
        lookup,
        spelling,
        folds_case,
        as_lines: call.has("xerox"),
        shows_weights: call.has("show-weights"),
        fewest_compounds: call.has("do-compounds") && !call.has("keep-compounds"),
        most_analyses: call.parsed("analyses")?.unwrap_or(usize::MAX),
        most_weights: call.parsed("weight-classes")?.unwrap_or(usize::MAX),
        matches: Default::default(),
    };
    let source: Box<dyn io::Read> = match input {
        Some(path) => {
            Box::new(std::fs::File::open(path).with_context(|| path.display().to_string())?)
        }
        None => Box::new(io::stdin()),
    };
    let mut stream = Stream::new(
        source,
        input.map_or("<stdin>".into(), |path| path.to_string_lossy().into_owned()),
        generator.is_some(),
    );
    call.emit_at(output, |out| {
        while let Some(piece) = stream.next_piece(|| out.flush())? {
            match (piece, &mut generator) {
                (Piece::Unit(unit), Some(generator)) => generator.write(&unit, out)?,
                (Piece::Text(text), None) => analyser.write(&text, out)?,
                (Piece::Text(text) | Piece::Unit(text), _) => {
                    out.write_all(spelling::escaped(&text).as_bytes())?
                }
                (Piece::Verbatim(_), None) if analyser.as_lines => {}
                (Piece::Verbatim(text), _) => out.write_all(text.as_bytes())?,
            }
        }
        Ok(())
    })
}
