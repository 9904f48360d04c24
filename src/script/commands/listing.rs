//! Commands that print the words of the top network, or of a definition.

use std::ops::ControlFlow;

use crate::call::{Call, Command, Failure, Outcome, command};
use crate::table::Operand;
use diagnostics::Warning;
use fst::{Engine, Network, Side};
use lookup::{Extreme, Order, Style, View, WordList};

#[rustfmt::skip]
pub const COMMANDS: &[Command] = &[
    command(&["(pr[int]) words"], Operand::Report("[NAME] [COUNT]"),
        "Print every path, with `a:b` where the sides differ; of a cyclic network, the shortest ones.",
        "regex {cat} (\"+Pl\":s);\nprint words",
        |call| print_words(call, View::Both)),
    command(&["(pr[int]) upp[er-words]"], Operand::Report("[NAME] [COUNT]"),
        "Print the upper words.",
        "regex {cat} (\"+Pl\":s);\nprint upper-words",
        |call| print_words(call, View::Upper)),
    command(&["(pr[int]) low[er-words]"], Operand::Report("[NAME] [COUNT]"),
        "Print the lower words.",
        "regex {cat} (\"+Pl\":s);\nprint lower-words",
        |call| print_words(call, View::Lower)),
    command(&["(pr[int]) pairs"], Operand::Report("[NAME] [COUNT]"),
        "Print each upper word, a tab, and its lower word.",
        "regex {cat} (\"+Pl\":s);\nprint pairs",
        |call| print_words(call, View::Pairs)),
    command(&["(pr[int]) random-words"], Operand::Report("[NAME] [COUNT]"),
        "Print paths that are drawn at random.",
        "regex [a:b | c]^4;\nset random-seed 1\nprint random-words 2",
        |call| print_random(call, View::Both)),
    command(&["(pr[int]) random-upper"], Operand::Report("[NAME] [COUNT]"),
        "Print upper words that are drawn at random.",
        "regex [a:b | c]^4;\nset random-seed 1\nprint random-upper 2",
        |call| print_random(call, View::Upper)),
    command(&["(pr[int]) random-lower"], Operand::Report("[NAME] [COUNT]"),
        "Print lower words that are drawn at random.",
        "regex [a:b | c]^4;\nset random-seed 1\nprint random-lower 2",
        |call| print_random(call, View::Lower)),
    command(&["(pr[int]) random-pairs"], Operand::Report("[NAME] [COUNT]"),
        "Print pairs of words that are drawn at random.",
        "regex [a:b | c]^4;\nset random-seed 1\nprint random-pairs 2",
        |call| print_random(call, View::Pairs)),
    command(&["(pr[int]) shortest-string", "pss"], Operand::Report("[NAME]"),
        "Print a shortest word of each side.",
        "regex {cat} | {ox};\nprint shortest-string",
        |call| print_extreme(call, lookup::shortest_string, |word| word.text)),
    command(&["(pr[int]) shortest-string-size", "pr[int] shortest-string-length", "psz", "psss",
              "pssl"], Operand::Report("[NAME]"),
        "Print the number of symbols in a shortest word of each side.",
        "regex {cat} | {ox};\nprint shortest-string-size",
        |call| print_extreme(call, lookup::shortest_string, |word| word.length.to_string())),
    command(&["(pr[int]) longest-string", "pls"], Operand::Report("[NAME]"),
        "Print a longest word of each side.",
        "regex {cat}:{ox};\nprint longest-string",
        |call| print_extreme(call, lookup::longest_string, |word| word.text)),
    command(&["(pr[int]) longest-string-size", "plz"], Operand::Report("[NAME]"),
        "Print the number of symbols in a longest word of each side.",
        "regex {cat}:{ox};\nprint longest-string-size",
        |call| print_extreme(call, lookup::longest_string, |word| word.length.to_string())),
];

const DEFAULT_RANDOM_WORDS: usize = 15;
const MAX_RANDOM_WORDS: usize = 10_000_000;

/// The network to list, and how many of its words are wanted.
fn read_request(call: &mut Call) -> Outcome<(Network, Option<usize>)> {
    let count = call.words.last().and_then(|word| word.text.parse().ok());
    if count.is_some() {
        call.words.pop();
    }
    Ok((call.subject()?.0, count))
}

fn print_words(call: &mut Call, view: View) -> Outcome {
    let (network, limit) = read_request(call)?;
    let variables = &call.session.variables;
    let order = if variables.is_on("print-weight") {
        Order::Weight
    } else {
        Order::Alphabetical
    };
    let words = WordList::new(&call.engine(), &network, view, variables.style(), order)?;
    let weight_column = variables.weight_column();
    let mut cut = None;
    call.emit(|out| {
        let mut written = Ok(());
        let mut print = |word: &str, weight| {
            written = [word, &weight_column(weight), "\n"]
                .iter()
                .try_for_each(|part| out.write_all(part.as_bytes()));
            if written.is_ok() {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        };
        cut = lookup::list_words(words, limit, &mut print)?;
        Ok(written?)
    })?;
    if let Some(cut) = cut.filter(|_| limit.is_none()) {
        call.warn(Warning::IncompleteResults, cut.to_string());
    }
    Ok(())
}

fn print_random(call: &mut Call, view: View) -> Outcome {
    let (network, count) = read_request(call)?;
    let count = count.unwrap_or(DEFAULT_RANDOM_WORDS);
    if count > MAX_RANDOM_WORDS {
        return Err(Failure::new(format!(
            "at most {MAX_RANDOM_WORDS} words can be drawn at once"
        )));
    }
    let variables = &call.session.variables;
    let seed = if variables.is_on("random-seed") {
        fastrand::u64(..)
    } else {
        variables.number("random-seed").into()
    };
    let (engine, style) = (call.engine(), variables.style());
    let words = lookup::random_words(&engine, &network, view, style, count, seed)?;
    call.emit_lines(words)
}

fn print_extreme(
    call: &mut Call,
    find: fn(&Engine, &Network, Side, Style) -> fst::Result<Option<Extreme>>,
    show: fn(Extreme) -> String,
) -> Outcome {
    let (network, _) = call.subject()?;
    let sides: &[_] = if network.is_acceptor() {
        &[("", Side::Upper)]
    } else {
        &[("Upper: ", Side::Upper), ("Lower: ", Side::Lower)]
    };
    let (engine, style) = (call.engine(), call.session.variables.style());
    let mut lines = Vec::new();
    for &(heading, side) in sides {
        let found = find(&engine, &network, side, style)?;
        lines.extend(found.map(|word| format!("{heading}{}", show(word))));
    }
    call.emit_lines(lines)
}
