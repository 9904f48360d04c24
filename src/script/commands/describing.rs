//! Commands that describe the top network, or a definition.

use std::collections::BTreeMap;

use super::inspecting::inspect;
use super::properties::{add_properties, print_properties, read_properties};
use crate::call::{Call, Command, Outcome};
use crate::table::Operand;
use fst::flags::is_flag;
use fst::{Network, Symbol};

pub const COMMANDS: &[Command] = &[
    Command {
        names: &["(pr[int]) net"],
        operand: Operand::Report("[NAME]"),
        summary: "Print the alphabet, the states and the arcs.",
        example: "regex a:b c*;\nprint net",
        run: print_net,
    },
    Command {
        names: &["(pr[int]) siz[e]"],
        operand: Operand::Report("[NAME]"),
        summary: "Print the numbers of states, arcs and paths.",
        example: "regex {cat} (s);\nprint size",
        run: |call| describe(call, formats::size_line),
    },
    Command {
        names: &["(pr[int]) sig[ma]"],
        operand: Operand::Report("[NAME]"),
        summary: "Print the alphabet.",
        example: "regex {cat} \"+Pl\":s;\nprint sigma",
        run: |call| describe(call, formats::sigma_text),
    },
    Command {
        names: &["(pr[int]) flags"],
        operand: Operand::Report("[NAME]"),
        summary: "Print the flag diacritics of the alphabet.",
        example: "regex \"@P.N.pl@\" a \"@R.N@\";\nprint flags",
        run: print_flags,
    },
    Command {
        names: &["(pr[int]) labels", "(pr[int]) label-maps"],
        operand: Operand::Report("[NAME]"),
        summary: "Print the pairs of symbols that stand on arcs.",
        example: "regex a b:c a;\nprint labels",
        run: print_labels,
    },
    Command {
        names: &["(pr[int]) label-tally"],
        operand: Operand::Report("[NAME]"),
        summary: "Print each label with the number of its arcs.",
        example: "regex a b:c a;\nprint label-tally",
        run: print_label_tally,
    },
    Command {
        names: &[
            "(pr[int]) sigma-tally",
            "sitally",
            "pr[int] sigma-word-tally",
        ],
        operand: Operand::Report("[NAME]"),
        summary: "Print each symbol with the number of arcs that carry it.",
        example: "regex a b:a a;\nprint sigma-tally",
        run: print_sigma_tally,
    },
    Command {
        names: &["(pr[int]) arc-tally"],
        operand: Operand::Report("[NAME]"),
        summary: "Print each number of arcs with the number of states that have so many.",
        example: "regex [a | b] c d;\nprint arc-tally",
        run: print_arc_tally,
    },
    Command {
        names: &["inspect (ne[t])"],
        operand: Operand::None,
        summary: "Walk through the top network at the prompt, one arc at a time.",
        example: "regex a:b | c d;\ninspect",
        run: inspect,
    },
    Command {
        names: &["rea[d] properties", "rprops"],
        operand: Operand::InputFile,
        summary: "Replace the session's notes with the lines `NAME: VALUE` of a file.",
        example: "read properties notes.txt\nprint properties",
        run: read_properties,
    },
    Command {
        names: &["add (properties)", "edit (properties)"],
        operand: Operand::InputFile,
        summary: "Add the lines `NAME: VALUE` of a file to the session's notes.",
        example: "add properties notes.txt\nprint properties",
        run: add_properties,
    },
    Command {
        names: &[
            "(pr[int]) properties",
            "wr[ite] properties",
            "pr[int] props",
            "wr[ite] props",
        ],
        operand: Operand::OutputFile,
        summary: "Print the session's notes.",
        example: "read properties notes.txt\nprint properties > copy.txt",
        run: print_properties,
    },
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
