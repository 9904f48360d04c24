//! Commands that write networks as files and pictures.

use std::io::{self, Write};

use rustc_hash::FxHashSet;

use super::defining::build_definitions;
use crate::call::{Call, Command, Failure, Outcome, command};
use crate::table::Operand;
use diagnostics::Warning;
use formats::{Format, Stored};
use fst::{Engine, Network};
use lookup::EditCosts;

#[rustfmt::skip]
pub const COMMANDS: &[Command] = &[
    command(&["save (stack)", "ss"], Operand::OutputFile,
        "Save the whole stack in foma's binary format, in retra's own if the name ends in `.retra`, or as `save-format` says.",
        "regex a:b;\nsave stack net.bin\nsave stack net.retra",
        save_stack),
    command(&["save defined", "saved", "wr[ite] definitions", "wdefs"], Operand::OutputFile,
        "Save all defined networks with their names.",
        "define A a b;\nsave defined all.bin",
        save_defined),
    command(&["wr[ite] definition", "wdef"], Operand::Text("NAME > FILE"),
        "Save one defined network with its name.",
        "define A a b;\nwrite definition A > a.bin",
        save_definition),
    command(&["wr[ite] att", "watt"], Operand::OutputFile,
        "Write the top network as AT&T text, to the output if no file is named.",
        "regex a:b c;\nwrite att",
        write_att),
    command(&["wr[ite] prol[og]", "wpl"], Operand::OutputFile,
        "Write the top network as Prolog text, to the output if no file is named.",
        "regex a:b c;\nname net example\nwrite prolog",
        write_prolog),
    command(&["wr[ite] text", "wt"], Operand::OutputFile,
        "Write the words of the top network, one a line.",
        "regex {cat} (s);\nwrite text",
        |call| write_words(call, Format::WordList)),
    command(&["wr[ite] spaced-text", "wspaced-text"], Operand::OutputFile,
        "Write the paths of the top network as `read spaced-text` reads them.",
        "regex {cat} \"+Pl\":s;\nwrite spaced-text",
        |call| write_words(call, Format::SpacedText)),
    command(&["wr[ite] dot", "(pr[int]) dot", "wdot"], Operand::OutputFile,
        "Write the top network in Graphviz's language.",
        "regex a:b;\nwrite dot net.dot",
        |call| write_named(call, formats::write_dot)),
    command(&["wr[ite] svg"], Operand::OutputFile,
        "Draw the top network as an SVG picture; this needs Graphviz.",
        "regex a:b;\nwrite svg net.svg",
        write_svg),
    command(&["view (ne[t])"], Operand::None,
        "Draw the top network and open the picture; this needs Graphviz.",
        "regex a:b;\nview",
        view),
    command(&["(pr[int]) cma[trix]"], Operand::Report(""),
        "Print the top network's edit costs.",
        "regex a | o;\nread cmatrix costs.txt\nprint cmatrix",
        |call| write_costs(call, formats::write_cmatrix)),
    command(&["export cmatrix"], Operand::OutputFile,
        "Write the top network's edit costs as a weighted transducer in AT&T text.",
        "regex a | o;\nread cmatrix costs.txt\nexport cmatrix costs.att",
        |call| write_costs(call, formats::export_cmatrix)),
];

/// Graphviz takes minutes beyond this, and nobody could read the picture.
const MAX_DRAWN_STATES: usize = 300;
const MAX_DRAWN_CONNECTIONS: usize = 600;

fn save(call: &mut Call, networks: &[Stored]) -> Outcome {
    let file = call.file()?.clone();
    if file.append {
        return Err(Failure::new("a binary file cannot be appended to")
            .with_help("`load stack` it, and save the whole stack again"));
    }
    call.host.flush()?;
    let chosen = call.session.variables.text("save-format").parse();
    let format = chosen.unwrap_or_else(|_| Format::for_path(&file.path));
    let mut warnings = Vec::new();
    let saved = formats::save(&call.engine(), &file.path, format, networks, &mut warnings);
    call.warn_of_all(warnings);
    saved.map_err(|error| Failure::from(error).at(&file.span))?;
    (call.session.compiler.last_save).note(&file.path, format, networks);
    Ok(())
}

fn save_stack(call: &mut Call) -> Outcome {
    call.file()?;
    let stored = call.stored()?;
    save(call, &stored)
}

fn save_defined(call: &mut Call) -> Outcome {
    call.file()?;
    match &build_definitions(call)?[..] {
        [] => Err(Failure::new("no network is defined")),
        definitions => save(call, definitions),
    }
}

fn save_definition(call: &mut Call) -> Outcome {
    call.read_operands(Operand::Report("NAME"))?;
    if call.words.is_empty() {
        return Err(call.incomplete());
    }
    let (network, name) = call.subject()?;
    save(call, &[Stored::new(name, network)])
}

fn write_att(call: &mut Call) -> Outcome {
    let (engine, network) = (call.engine(), call.top()?);
    let epsilon = call.session.variables.text("att-epsilon").to_owned();
    call.emit(|out| formats::write_att(&engine, &network, &epsilon, out))?;
    let lost = formats::symbols_lost_in_att(&engine, &network)?;
    call.warn_of_all(Vec::from_iter(lost));
    Ok(())
}

fn write_named(
    call: &mut Call,
    write: fn(&Engine, &Network, &str, &mut dyn Write) -> formats::Result<()>,
) -> Outcome {
    let (engine, (network, name)) = (call.engine(), call.subject()?);
    call.emit(|out| write(&engine, &network, &name, out))
}

/// HFST writes the whole stack, from the top down.
fn write_prolog(call: &mut Call) -> Outcome {
    if !call.dialect().is_hfst() {
        return write_named(call, formats::write_prolog);
    }
    let (engine, mut stored) = (call.engine(), call.stored()?);
    stored.reverse();
    call.emit(|out| formats::write(&engine, Format::Prolog, &stored, out, &mut Vec::new()))
}

fn write_words(call: &mut Call, format: Format) -> Outcome {
    let (engine, stored, mut warnings) =
        (call.engine(), [Stored::new("", call.top()?)], Vec::new());
    call.emit(|out| formats::write(&engine, format, &stored, out, &mut warnings))?;
    call.warn_of_all(warnings);
    Ok(())
}

fn write_costs(
    call: &mut Call,
    write: fn(&Engine, &Network, &EditCosts, &mut dyn Write) -> formats::Result<()>,
) -> Outcome {
    let (engine, network) = (call.engine(), call.top()?);
    let costs = call.top_entry()?.costs.clone().ok_or_else(|| {
        Failure::new("the top network has no edit costs").with_help("`read cmatrix` gives it some")
    })?;
    call.emit(|out| write(&engine, &network, &costs, out))
}

/// The top network in Graphviz's language, or why it is too large to draw.
fn graph(call: &mut Call) -> Outcome<io::Result<Vec<u8>>> {
    let (network, name) = call.subject()?;
    let targets =
        |state| FxHashSet::from_iter(network.arcs(state).iter().map(|arc| arc.target)).len();
    let connections = || network.states().map(targets).sum::<usize>();
    if network.state_count() > MAX_DRAWN_STATES || connections() > MAX_DRAWN_CONNECTIONS {
        return Ok(Err(io::Error::other(format!(
            "a picture is limited to {MAX_DRAWN_STATES} states and {MAX_DRAWN_CONNECTIONS} arrows; \
             `write dot` has no limit"
        ))));
    }
    let mut graph = Vec::new();
    formats::write_dot(&call.engine(), &network, &name, &mut graph)?;
    Ok(Ok(graph))
}

fn write_svg(call: &mut Call) -> Outcome {
    let graph = graph(call)??;
    let picture = call.host.draw(&graph)?;
    call.emit(|out| Ok(out.write_all(&picture)?))
}

fn view(call: &mut Call) -> Outcome {
    let picture = graph(call)?.and_then(|graph| call.host.draw(&graph));
    match picture.and_then(|picture| call.host.show(&picture)) {
        // A `view` that was left in a grammar must not stop it from compiling.
        Err(error) if !call.typed => call.warn(Warning::Environment, error.to_string()),
        shown => shown?,
    }
    Ok(())
}
