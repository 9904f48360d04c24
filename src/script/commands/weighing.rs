//! Commands about weights.

use super::stacking::parse_count;
use super::transforming::transform;
use crate::call::{Call, Command, Failure, Outcome};
use crate::near_miss::NO_RESULT;
use crate::table::Operand;
use fst::editing::NamedSymbol;
use fst::weights::WeightSite;
use fst::{Engine, Weight, WeightError};

pub const COMMANDS: &[Command] = &[
    Command {
        names: &["shortest-paths", "best-paths", "n-best"],
        operand: Operand::Words("[COUNT]"),
        summary: "Keep the lightest path, or so many of the lightest.",
        example: "regex a::3 | b::1 | c+::2;\nshortest-paths 2\nprint words",
        run: shortest_paths,
    },
    Command {
        names: &["pr[int] least-weight"],
        operand: Operand::Report("[NAME]"),
        summary: "Print the weight of the lightest path.",
        example: "regex a::3 | b::1.5;\nprint least-weight",
        run: print_least_weight,
    },
    Command {
        names: &["push-weights (initial)"],
        operand: Operand::None,
        summary: "Minimise, and move each weight as near to the start as it can go.",
        example: "regex a b::1 | a c::2;\npush-weights\nwrite att",
        run: |call| transform(call, Engine::push_weights_to_start),
    },
    Command {
        names: &["push-weights final"],
        operand: Operand::None,
        summary: "Move each weight as near to the end as it can go.",
        example: "regex a::1 b;\npush-weights final\nwrite att",
        run: |call| transform(call, Engine::push_weights_to_end),
    },
    Command {
        names: &["reweight add"],
        operand: Operand::Words("WEIGHT [SYMBOL...]"),
        summary: "Add to the weight of each path, or of each arc that has one of the symbols.",
        example: "regex {aba};\nreweight add 1.5 a\nprint least-weight",
        run: add,
    },
    Command {
        names: &["reweight multiply"],
        operand: Operand::Word("FACTOR"),
        summary: "Multiply all weights.",
        example: "regex a::2 b::1;\nreweight multiply 0.5\nprint least-weight",
        run: multiply,
    },
    Command {
        names: &["reweight remove", "remove-weights"],
        operand: Operand::None,
        summary: "Drop all weights.",
        example: "regex a::2;\nreweight remove\nprint least-weight",
        run: |call| transform(call, Engine::unweighted),
    },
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
