//! Commands that make one network from several. The top network is the left operand.

use crate::call::{Call, Command, Outcome, command};
use crate::session::Session;
use crate::table::Operand;
use compile::Combination;
use diagnostics::Warning;
use fst::{Engine, Network};

#[rustfmt::skip]
pub const COMMANDS: &[Command] = &[
    command(&["compo[se] (ne[t])"], Operand::None,
        "Compose all networks on the stack, from the top down.",
        "regex b:c;\nregex a:b;\ncompose net\nprint words",
        |call| plan(call, Combination::Composition)),
    command(&["conc[atenate] (ne[t])"], Operand::None,
        "Concatenate all networks on the stack, from the top down.",
        "regex b;\nregex a;\nconcatenate net\nprint words",
        |call| plan(call, Combination::Concatenation)),
    command(&["uni[on] (ne[t])", "disjunct (ne[t])"], Operand::None,
        "Form the union of all networks on the stack.",
        "regex a;\nregex b;\nunion net\nprint words",
        |call| plan(call, Combination::Union)),
    command(&["intersect (ne[t])", "conjunct (ne[t])"], Operand::None,
        "Intersect all networks on the stack.",
        "regex a | b;\nregex b | c;\nintersect net\nprint words",
        |call| plan(call, Combination::Intersection)),
    command(&["shu[ffle] (ne[t])"], Operand::None,
        "Interleave the words of all networks on the stack in every way.",
        "regex a b;\nregex x;\nshuffle net\nprint words",
        shuffle),
    command(&["minus (ne[t])", "subtract (ne[t])"], Operand::None,
        "Subtract the second network from the top one.",
        "regex a;\nregex a | b;\nminus net\nprint words",
        |call| combine_two(call, Engine::subtract)),
    command(&["cross[product] (ne[t])"], Operand::None,
        "Pair every word of the top network with every word of the second.",
        "regex {went};\nregex {go};\ncrossproduct net\nprint pairs",
        |call| combine_two(call, Engine::cross_product)),
    command(&["igno[re] (ne[t])"], Operand::None,
        "Allow words of the second network anywhere in those of the top one.",
        "regex x;\nregex a b;\nignore net\napply up axxb",
        |call| combine_two(call, Engine::ignore)),
];

/// Whether there are networks to combine.
fn has_several(call: &mut Call) -> Outcome<bool> {
    call.require(1)?;
    // Scripts that gather a varying number of networks rely on this being harmless.
    if call.session.stack.len() == 1 {
        call.warn(
            Warning::NoEffect,
            "there is only one network on the stack, so nothing is combined".to_owned(),
        );
    }
    Ok(call.session.stack.len() > 1)
}

/// A quiet script builds nothing yet, so that a run of such commands is one cascade or union.
fn plan(call: &mut Call, combination: Combination) -> Outcome {
    if !has_several(call)? {
        return Ok(());
    }
    let shows_sizes = call.session.variables.is_on("verbose") || call.session.compiler.profiling;
    let builds_now = shows_sizes || call.typed;
    if builds_now {
        call.peek_all()?;
    }
    let Session {
        stack, compiler, ..
    } = &mut *call.session;
    let operands = stack.iter().rev().map(|entry| entry.value.clone());
    let value = compiler.combine(combination, operands.collect(), &call.span);
    if builds_now {
        compiler.build(&value)?;
    }
    stack.clear();
    call.push(value)
}

fn combine_two(
    call: &mut Call,
    operation: fn(&Engine, &Network, &Network) -> fst::Result<Network>,
) -> Outcome {
    let operands = call.peek(2)?;
    let result = operation(&call.engine(), &operands[0], &operands[1])?;
    call.pop_entry()?;
    call.pop_entry()?;
    call.push(result)
}

fn shuffle(call: &mut Call) -> Outcome {
    if !has_several(call)? {
        return Ok(());
    }
    let (engine, operands) = (call.engine(), call.peek_all()?);
    let result = (operands.iter()).try_fold(Network::empty_string(), |so_far, next| {
        engine.shuffle(&so_far, next)
    })?;
    call.session.stack.clear();
    call.push(result)
}
