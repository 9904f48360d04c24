//! Commands for two-level rules. The rules lie on the stack one by one, and are known by the
//! boundary symbol in their alphabets.

use super::pair_tracing;
use super::reading::read_source;
use crate::call::{Call, Command, Failure, Outcome, command};
use crate::stack::{Entry, TwoLevelParts};
use crate::table::Operand;
use diagnostics::{Diagnostic, Warning};
use formats::Stored;
use fst::two_level::BOUNDARY;
use fst::{Network, Shared};

#[rustfmt::skip]
pub const COMMANDS: &[Command] = &[
    command(&["(re[ad]) twolc"], Operand::InputFile,
        "Compile a file of two-level rules, and put each rule on the stack.",
        "read twolc rules.twolc\nprint stack",
        read_twolc),
    command(&["compose-intersect (ne[t])"], Operand::None,
        "Compose a lexicon with all two-level rules that lie on it or under it.",
        "regex {kaNpa} | {kaNta};\nread twolc rules.twolc\ncompose-intersect\nprint pairs",
        compose_intersect),
    command(&["trace pair"], Operand::Words("UPPER LOWER"),
        "Name the two-level rules that forbid a pair of words.",
        "read twolc rules.twolc\ntrace pair kaNpa kanpa",
        trace_pair),
];

fn read_twolc(call: &mut Call) -> Outcome {
    let source = read_source(call)?;
    let rules = call.session.compiler.read_twolc(&source)?;
    let count = rules.len();
    for (name, value) in rules {
        call.push(Entry {
            name,
            reported: true,
            ..value.into()
        })?;
    }
    let plural = if count == 1 { "" } else { "s" };
    call.report(format!("{count} rule{plural}."))
}

/// The stack, from the top down.
fn networks(call: &mut Call) -> Outcome<Vec<Stored>> {
    Ok(call.stored()?.into_iter().rev().collect())
}

fn rule_count(networks: &[Stored]) -> usize {
    networks
        .iter()
        .take_while(|stored| stored.network.has_symbol(BOUNDARY))
        .count()
}

fn compose_intersect(call: &mut Call) -> Outcome {
    call.require(2)?;
    let mut operands = networks(call)?;
    let (place, count) = match (rule_count(&operands), rule_count(&operands[1..])) {
        (all, _) if all == operands.len() => {
            return Err(Failure::new("the stack has rules, but no lexicon")
                .with_help("`read lexc` puts one there"));
        }
        // Any transducers can be rules; then the top one is the lexicon, as in `compose net`.
        (0, 0) => (0, operands.len() - 1),
        (0, below) => (0, below),
        (above, _) => (above, above),
    };
    operands.truncate(count + 1);
    let lexicon = operands.remove(place).network;
    operands.reverse();
    let rules: Vec<Network> = operands.iter().map(|rule| rule.network.clone()).collect();
    let result = call.engine().compose_intersect(&lexicon, &rules)?;
    if result.is_empty() && !lexicon.is_empty() {
        let message = "the rules allow no word of the lexicon";
        let warning = Diagnostic::warning(Warning::EmptyComposition, message);
        call.warn_of(warning.with_help("`trace pair` names the rules that forbid one"));
    }
    let stack = &mut call.session.stack;
    stack.truncate(stack.len() - count - 1);
    call.push(Entry {
        parts: Some(Shared::new(TwoLevelParts {
            lexicon: Some(lexicon),
            rules: operands,
        })),
        ..result.into()
    })
}

fn trace_pair(call: &mut Call) -> Outcome {
    let [upper, lower] = call.exact_words()?;
    let parts = match call.top_entry()?.parts.clone() {
        Some(parts) => parts,
        None => {
            let mut rules = networks(call)?;
            rules.truncate(rule_count(&rules));
            rules.reverse();
            Shared::new(TwoLevelParts {
                lexicon: None,
                rules,
            })
        }
    };
    if parts.rules.is_empty() {
        return Err(Failure::new(
            "the top network is no two-level rule, and was not made by `compose-intersect`",
        ));
    }
    let lines = pair_tracing::explain(&call.engine(), &parts, &upper, &lower)?;
    call.emit_lines(lines)
}
