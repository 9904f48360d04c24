//! Commands that replace the top network with one made from it.

use crate::call::{Call, Command, Outcome};
use crate::table::Operand;
use fst::{Engine, Network, Side};
use lookup::sequential::Sequential;

pub const COMMANDS: &[Command] = &[
    Command {
        names: &["inv[ert] (ne[t])"],
        operand: Operand::None,
        summary: "Exchange the upper and lower sides.",
        example: "regex a:b;\ninvert net\nprint words",
        run: |call| transform(call, Engine::invert),
    },
    Command {
        names: &["rev[erse] (ne[t])"],
        operand: Operand::None,
        summary: "Reverse every word.",
        example: "regex {abc};\nreverse net\nprint words",
        run: |call| transform(call, Engine::reverse),
    },
    Command {
        names: &["neg[ate] (ne[t])"],
        operand: Operand::None,
        summary: "Form the complement.",
        example: "regex a;\nnegate net\napply up a\napply up b",
        run: |call| transform(call, Engine::complement),
    },
    Command {
        names: &["upper-side (n[et])"],
        operand: Operand::None,
        summary: "Keep the upper side.",
        example: "regex a:b;\nupper-side net\nprint words",
        run: |call| transform(call, |engine, top| engine.project(top, Side::Upper)),
    },
    Command {
        names: &["lower-side (ne[t])"],
        operand: Operand::None,
        summary: "Keep the lower side.",
        example: "regex a:b;\nlower-side net\nprint words",
        run: |call| transform(call, |engine, top| engine.project(top, Side::Lower)),
    },
    Command {
        names: &["on[e-plus] (ne[t])"],
        operand: Operand::None,
        summary: "Repeat one or more times.",
        example: "regex a;\none-plus net\nprint words 3",
        run: |call| transform(call, Engine::plus),
    },
    Command {
        names: &["ze[ro-plus] (ne[t])"],
        operand: Operand::None,
        summary: "Repeat any number of times.",
        example: "regex a;\nzero-plus net\nprint words 3",
        run: |call| transform(call, Engine::star),
    },
    Command {
        names: &["substring (ne[t])"],
        operand: Operand::None,
        summary: "Accept every part of every word.",
        example: "regex {abc};\nsubstring net\nprint words",
        run: |call| transform(call, Engine::substrings),
    },
    Command {
        names: &["compl[ete] (ne[t])"],
        operand: Operand::None,
        summary: "Give every state an arc for every symbol.",
        example: "regex a;\ncomplete net\nprint size",
        run: |call| transform(call, Engine::complete),
    },
    Command {
        names: &["det[erminize] (ne[t])", "determinise (ne[t])"],
        operand: Operand::None,
        summary: "Leave each state at most one arc for each pair of symbols.",
        example: "regex a b | a c;\ndeterminize net\nprint size",
        run: |call| transform(call, Engine::determinize),
    },
    Command {
        names: &["min[imize] (ne[t])", "minimise (ne[t])"],
        operand: Operand::None,
        summary: "Make the network deterministic, with the fewest states.",
        example: "regex a;\ncomplete net\nminimize net\nprint size",
        run: |call| transform(call, Engine::minimize),
    },
    Command {
        names: &["pru[ne] (ne[t])", "cleanup (ne[t])"],
        operand: Operand::None,
        summary: "Remove the states that lie on no path to a final state.",
        example: "regex a;\ncomplete net\nprune net\nprint size",
        run: |call| transform(call, Engine::trim),
    },
    Command {
        names: &["epsilon-remove (ne[t])"],
        operand: Operand::None,
        summary: "Remove the arcs that have the empty string on both sides.",
        example: "regex a 0 b;\nepsilon-remove net\nprint size",
        run: |call| transform(call, Engine::remove_epsilons),
    },
    Command {
        names: &["(collect) epsilon-loops"],
        operand: Operand::None,
        summary: "Remove the cycles of empty arcs, and with them all other empty arcs.",
        example: "regex a 0* b;\ncollect epsilon-loops\nprint size",
        run: |call| transform(call, Engine::remove_epsilons),
    },
    Command {
        names: &[
            "so[rt] (ne[t])",
            "so[rt] in[put]",
            "so[rt] out[put]",
            "lookup-optimize",
            "lookup-optimise",
            "remove-optimization",
            "remove-optimisation",
        ],
        operand: Operand::None,
        summary: "Do nothing, as arcs are always sorted and ready for lookup.",
        example: "regex b | a;\nsort net\nprint words",
        run: |call| call.require(1),
    },
    Command {
        names: &["ambiguous (upper)"],
        operand: Operand::None,
        summary: "Keep the upper words that have several paths.",
        example: "regex a:x | a:y | b:z;\nambiguous upper\nprint words",
        run: |call| transform(call, Engine::ambiguous_domain),
    },
    Command {
        names: &["extract ambiguous", "examb"],
        operand: Operand::None,
        summary: "Keep the paths whose upper word has other paths too.",
        example: "regex a:x | a:y | b:z;\nextract ambiguous\nprint words",
        run: |call| {
            transform(call, |engine, top| {
                engine.ambiguous_part(&engine.drop_weights(top)?)
            })
        },
    },
    Command {
        names: &["extract unambiguous", "exunamb"],
        operand: Operand::None,
        summary: "Keep the paths whose upper word has no other path.",
        example: "regex a:x | a:y | b:z;\nextract unambiguous\nprint words",
        run: |call| {
            transform(call, |engine, top| {
                engine.unambiguous_part(&engine.drop_weights(top)?)
            })
        },
    },
    Command {
        names: &["fac[torize] (ne[t])"],
        operand: Operand::None,
        summary: "Split a transducer into two networks that `compose net` joins again.",
        example: "regex a:x b | a:y c;\nfactorize\ncompose net\nprint words",
        run: factorize,
    },
    Command {
        names: &["seq[uentialize] (ne[t])"],
        operand: Operand::None,
        summary: "Makes the top network deterministic on its upper side by delaying its output, or says why it cannot be.",
        example: "regex a:x b | a:y c;\nsequentialize\nprint net",
        run: |call| {
            transform(call, |engine, top| {
                Sequential::new(engine, top)?.to_network(engine)
            })
        },
    },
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
