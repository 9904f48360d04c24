//! Commands about weights.

use super::stacking::parse_count;
use super::transforming::transform;
use crate::call::{Call, Command, Failure, Outcome, command};
use crate::near_miss::NO_RESULT;
use crate::table::Operand;
use fst::editing::NamedSymbol;
use fst::weights::WeightSite;
use fst::{Engine, Weight, WeightError};

#[rustfmt::skip]
pub const COMMANDS: &[Command] = &[
    command(&["shortest-paths", "best-paths", "n-best"], Operand::Words("[COUNT]"),
        "Keep the lightest path, or so many of the lightest.",
        "regex a::3 | b::1 | c+::2;\nshortest-paths 2\nprint words",
        shortest_paths),
    command(&["pr[int] least-weight"], Operand::Report("[NAME]"),
        "Print the weight of the lightest path.",
        "regex a::3 | b::1.5;\nprint least-weight",
        print_least_weight),
    command(&["push-weights (initial)"], Operand::None,
        "Minimise, and move each weight as near to the start as it can go.",
        "regex a b::1 | a c::2;\npush-weights\nwrite att",
        |call| transform(call, Engine::push_weights_to_start)),
    command(&["push-weights final"], Operand::None,
        "Move each weight as near to the end as it can go.",
        "regex a::1 b;\npush-weights final\nwrite att",
        |call| transform(call, Engine::push_weights_to_end)),
    command(&["reweight add"], Operand::Words("WEIGHT [SYMBOL...]"),
        "Add to the weight of each path, or of each arc that has one of the symbols.",
        "regex {aba};\nreweight add 1.5 a\nprint least-weight",
        add),
    command(&["reweight multiply"], Operand::Word("FACTOR"),
        "Multiply all weights.",
        "regex a::2 b::1;\nreweight multiply 0.5\nprint least-weight",
        multiply),
    command(&["reweight remove", "remove-weights"], Operand::None,
        "Drop all weights.",
        "regex a::2;\nreweight remove\nprint least-weight",
        |call| transform(call, Engine::unweighted)),
];

fn shortest_paths(call: &mut Call) -> Outcome {
    call.allow_words(1)?;
    let count = call.words.first().map_or(Ok(1), parse_count)?;
    transform(call, |engine, top| engine.best_paths(top, count))
}

fn print_least_weight(call: &mut Call) -> Outcome {
    let least = call.engine().least_weight(&call.subject()?.0)?;
    call.emit_lines([least.map_or(NO_RESULT.to_owned(), |weight| weight.to_string())])
}

fn first_number(call: &Call) -> Outcome<Weight> {
    let word = call.words.first().ok_or_else(|| call.incomplete())?;
    word.text
        .parse()
        .map_err(|error: WeightError| Failure::new(error.to_string()).at(&word.span))
}

fn add(call: &mut Call) -> Outcome {
    let (added, symbols) = (first_number(call)?, call.words().split_off(1));
    let is_chosen = |side: NamedSymbol| matches!(side, NamedSymbol::Named(name) if symbols.iter().any(|symbol| symbol == name));
    let change = |site: WeightSite, weight: Weight| match site {
        WeightSite::Arc(upper, lower) if is_chosen(upper) || is_chosen(lower) => {
            (weight + added).value()
        }
        WeightSite::Final if symbols.is_empty() => (weight + added).value(),
        _ => weight.value(),
    };
    transform(call, |engine, top| {
        engine.minimize(&engine.reweight(&engine.extend_alphabet(top, &symbols)?, change)?)
    })
}

fn multiply(call: &mut Call) -> Outcome {
    let factor = first_number(call)?.value();
    transform(call, |engine, top| {
        engine.minimize(&engine.reweight(top, |_, weight| weight.value() * factor)?)
    })
}
