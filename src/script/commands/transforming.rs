//! Commands that replace the top network with one made from it.

use crate::call::{Call, Command, Outcome, command};
use crate::table::Operand;
use fst::{Engine, Network, Side};
use lookup::sequential::Sequential;

#[rustfmt::skip]
pub const COMMANDS: &[Command] = &[
    command(&["inv[ert] (ne[t])"], Operand::None,
        "Exchange the upper and lower sides.",
        "regex a:b;\ninvert net\nprint words",
        |call| transform(call, Engine::invert)),
    command(&["rev[erse] (ne[t])"], Operand::None,
        "Reverse every word.",
        "regex {abc};\nreverse net\nprint words",
        |call| transform(call, Engine::reverse)),
    command(&["neg[ate] (ne[t])"], Operand::None,
        "Form the complement.",
        "regex a;\nnegate net\napply up a\napply up b",
        |call| transform(call, Engine::complement)),
    command(&["upper-side (n[et])"], Operand::None,
        "Keep the upper side.",
        "regex a:b;\nupper-side net\nprint words",
        |call| transform(call, |engine, top| engine.project(top, Side::Upper))),
    command(&["lower-side (ne[t])"], Operand::None,
        "Keep the lower side.",
        "regex a:b;\nlower-side net\nprint words",
        |call| transform(call, |engine, top| engine.project(top, Side::Lower))),
    command(&["on[e-plus] (ne[t])"], Operand::None,
        "Repeat one or more times.",
        "regex a;\none-plus net\nprint words 3",
        |call| transform(call, Engine::plus)),
    command(&["ze[ro-plus] (ne[t])"], Operand::None,
        "Repeat any number of times.",
        "regex a;\nzero-plus net\nprint words 3",
        |call| transform(call, Engine::star)),
    command(&["substring (ne[t])"], Operand::None,
        "Accept every part of every word.",
        "regex {abc};\nsubstring net\nprint words",
        |call| transform(call, Engine::substrings)),
    command(&["compl[ete] (ne[t])"], Operand::None,
        "Give every state an arc for every symbol.",
        "regex a;\ncomplete net\nprint size",
        |call| transform(call, Engine::complete)),
    command(&["det[erminize] (ne[t])", "determinise (ne[t])"], Operand::None,
        "Leave each state at most one arc for each pair of symbols.",
        "regex a b | a c;\ndeterminize net\nprint size",
        |call| transform(call, Engine::determinize)),
    command(&["min[imize] (ne[t])", "minimise (ne[t])"], Operand::None,
        "Make the network deterministic, with the fewest states.",
        "regex a;\ncomplete net\nminimize net\nprint size",
        |call| transform(call, Engine::minimize)),
    command(&["pru[ne] (ne[t])", "cleanup (ne[t])"], Operand::None,
        "Remove the states that lie on no path to a final state.",
        "regex a;\ncomplete net\nprune net\nprint size",
        |call| transform(call, Engine::trim)),
    command(&["epsilon-remove (ne[t])"], Operand::None,
        "Remove the arcs that have the empty string on both sides.",
        "regex a 0 b;\nepsilon-remove net\nprint size",
        |call| transform(call, Engine::remove_epsilons)),
    command(&["(collect) epsilon-loops"], Operand::None,
        "Remove the cycles of empty arcs, and with them all other empty arcs.",
        "regex a 0* b;\ncollect epsilon-loops\nprint size",
        |call| transform(call, Engine::remove_epsilons)),
    command(&["so[rt] (ne[t])", "so[rt] in[put]", "so[rt] out[put]", "lookup-optimize",
              "lookup-optimise", "remove-optimization", "remove-optimisation"], Operand::None,
        "Do nothing, as arcs are always sorted and ready for lookup.",
        "regex b | a;\nsort net\nprint words",
        |call| call.require(1)),
    command(&["ambiguous (upper)"], Operand::None,
        "Keep the upper words that have several paths.",
        "regex a:x | a:y | b:z;\nambiguous upper\nprint words",
        |call| transform(call, Engine::ambiguous_domain)),
    command(&["extract ambiguous", "examb"], Operand::None,
        "Keep the paths whose upper word has other paths too.",
        "regex a:x | a:y | b:z;\nextract ambiguous\nprint words",
        |call| transform(call, |engine, top| engine.ambiguous_part(&engine.drop_weights(top)?))),
    command(&["extract unambiguous", "exunamb"], Operand::None,
        "Keep the paths whose upper word has no other path.",
        "regex a:x | a:y | b:z;\nextract unambiguous\nprint words",
        |call| transform(call, |engine, top| engine.unambiguous_part(&engine.drop_weights(top)?))),
    command(&["fac[torize] (ne[t])"], Operand::None,
        "Split a transducer into two networks that `compose net` joins again.",
        "regex a:x b | a:y c;\nfactorize\ncompose net\nprint words",
        factorize),
    command(&["seq[uentialize] (ne[t])"], Operand::None,
        "Makes the top network deterministic on its upper side by delaying its output, or says why it cannot be.",
        "regex a:x b | a:y c;\nsequentialize\nprint net",
        |call| transform(call, |engine, top| Sequential::new(engine, top)?.to_network(engine))),
];

pub fn transform(
    call: &mut Call,
    operation: impl FnOnce(&Engine, &Network) -> fst::Result<Network>,
) -> Outcome {
    let result = operation(&call.engine(), &call.top()?)?;
    call.replace_top(result)
}

fn factorize(call: &mut Call) -> Outcome {
    let (first, second) = call.engine().factorize(&call.top()?)?;
    call.replace_top(second)?;
    call.push(first)
}
