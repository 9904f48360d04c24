//! Commands that describe the top network, or a definition.

use std::collections::BTreeMap;

use super::reading::parse_file;
use crate::call::{Call, Command, Outcome, command};
use crate::session::Mode;
use crate::table::Operand;
use crate::walk::{INSTRUCTIONS, Walk};
use fst::flags::is_flag;
use fst::{Network, Symbol};

#[rustfmt::skip]
pub const COMMANDS: &[Command] = &[
    command(&["(pr[int]) net"], Operand::Report("[NAME]"),
        "Print the alphabet, the states and the arcs.",
        "regex a:b c*;\nprint net",
        print_net),
    command(&["(pr[int]) siz[e]"], Operand::Report("[NAME]"),
        "Print the numbers of states, arcs and paths.",
        "regex {cat} (s);\nprint size",
        |call| describe(call, formats::size_line)),
    command(&["(pr[int]) sig[ma]"], Operand::Report("[NAME]"),
        "Print the alphabet.",
        "regex {cat} \"+Pl\":s;\nprint sigma",
        |call| describe(call, formats::sigma_text)),
    command(&["(pr[int]) flags"], Operand::Report("[NAME]"),
        "Print the flag diacritics of the alphabet.",
        "regex \"@P.N.pl@\" a \"@R.N@\";\nprint flags",
        print_flags),
    command(&["(pr[int]) labels", "(pr[int]) label-maps"], Operand::Report("[NAME]"),
        "Print the pairs of symbols that stand on arcs.",
        "regex a b:c a;\nprint labels",
        print_labels),
    command(&["(pr[int]) label-tally"], Operand::Report("[NAME]"),
        "Print each label with the number of its arcs.",
        "regex a b:c a;\nprint label-tally",
        print_label_tally),
    command(&["(pr[int]) sigma-tally", "sitally", "pr[int] sigma-word-tally"],
        Operand::Report("[NAME]"),
        "Print each symbol with the number of arcs that carry it.",
        "regex a b:a a;\nprint sigma-tally",
        print_sigma_tally),
    command(&["(pr[int]) arc-tally"], Operand::Report("[NAME]"),
        "Print each number of arcs with the number of states that have so many.",
        "regex [a | b] c d;\nprint arc-tally",
        print_arc_tally),
    command(&["inspect (ne[t])"], Operand::None,
        "Walk through the top network at the prompt, one arc at a time.",
        "regex a:b | c d;\ninspect",
        inspect),
    command(&["rea[d] properties", "rprops"], Operand::InputFile,
        "Replace the session's notes with the lines `NAME: VALUE` of a file.",
        "read properties notes.txt\nprint properties",
        read_properties),
    command(&["add (properties)", "edit (properties)"], Operand::InputFile,
        "Add the lines `NAME: VALUE` of a file to the session's notes.",
        "add properties notes.txt\nprint properties",
        add_properties),
    command(&["(pr[int]) properties", "wr[ite] properties", "pr[int] props", "wr[ite] props"],
        Operand::OutputFile,
        "Print the session's notes.",
        "read properties notes.txt\nprint properties > copy.txt",
        print_properties),
];

fn describe(call: &mut Call, description: fn(&Network) -> String) -> Outcome {
    let (network, _) = call.subject()?;
    call.emit_lines([description(&network).trim_end_matches('\n')])
}

fn print_net(call: &mut Call) -> Outcome {
    let (engine, (network, name)) = (call.engine(), call.subject()?);
    let with_sigma = call.session.variables.is_on("print-sigma");
    call.emit(|out| formats::write_net_text(&engine, &network, &name, with_sigma, out))
}

fn print_flags(call: &mut Call) -> Outcome {
    let (network, _) = call.subject()?;
    call.emit_lines(network.symbols().filter(|symbol| is_flag(symbol)))
}

fn print_labels(call: &mut Call) -> Outcome {
    let tally = call.engine().label_tally(&call.subject()?.0)?;
    let labels: Vec<&str> = tally.iter().map(|(label, _)| label.as_str()).collect();
    let (list, size) = (labels.join(", "), labels.len());
    call.emit_lines([format!("Labels: {list}\nSize: {size}")])
}

fn print_sigma_tally(call: &mut Call) -> Outcome {
    let network = call.engine().expand(&call.subject()?.0)?;
    let mut counts = vec![0; network.symbol_count()];
    for label in network.graph().all_arcs().iter().map(|arc| arc.label) {
        counts[label.upper().index()] += 1;
        counts[label.lower().index()] += usize::from(label.upper() != label.lower());
    }
    let tally = network.symbols().zip(&counts[Symbol::FIRST_NAMED..]);
    call.emit_lines(tally.map(|(symbol, arcs)| format!("{symbol}\t{arcs}")))
}

fn print_arc_tally(call: &mut Call) -> Outcome {
    let network = call.engine().expand(&call.subject()?.0)?;
    let mut tally = BTreeMap::new();
    for state in network.states() {
        *tally.entry(network.arcs(state).len()).or_insert(0) += 1;
    }
    let lines = tally
        .iter()
        .map(|(arcs, states)| format!("{arcs}\t{states}"));
    call.emit_lines(lines)
}

fn print_label_tally(call: &mut Call) -> Outcome {
    let tally = call.engine().label_tally(&call.subject()?.0)?;
    call.emit_lines(tally.iter().map(|(label, arcs)| format!("{label}\t{arcs}")))
}

fn inspect(call: &mut Call) -> Outcome {
    let walk = Walk::new(call.engine().expand(&call.top()?)?);
    let lines = walk.describe();
    if call.typed {
        call.session.mode = Some(Mode::Inspect(walk));
        call.report(INSTRUCTIONS)?;
    }
    call.emit_lines(lines)
}

/// The notes that a session keeps for hfst-xfst's scripts.
fn parse_properties(call: &Call) -> Outcome<Vec<(String, String)>> {
    let (properties, _) = parse_file(call, |_, text| {
        let lines = (1..)
            .zip(text.lines())
            .filter(|(_, line)| !line.trim().is_empty());
        let property = |(number, line): (usize, &str)| match line.split_once(':') {
            Some((name, value)) => Ok((name.trim().to_owned(), value.trim().to_owned())),
            None => Err(formats::Error::malformed("expected `NAME: VALUE`").at_line(number)),
        };
        lines.map(property).collect()
    })?;
    Ok(properties)
}

fn read_properties(call: &mut Call) -> Outcome {
    call.session.properties = parse_properties(call)?.into_iter().collect();
    Ok(())
}

fn add_properties(call: &mut Call) -> Outcome {
    let added = parse_properties(call)?;
    call.session.properties.extend(added);
    Ok(())
}

fn print_properties(call: &mut Call) -> Outcome {
    let properties = call.session.properties.iter();
    let lines = properties.map(|(name, value)| format!("{name}: {value}"));
    call.emit_lines(Vec::from_iter(lines))
}
