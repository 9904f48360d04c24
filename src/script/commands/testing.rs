//! Commands that answer yes or no, and leave the stack as it is.

use crate::call::{Call, Command, Failure, Outcome};
use crate::table::Operand;
use fst::{Engine, Network, Side};

pub const COMMANDS: &[Command] = &[
    Command {
        names: &["test equivalent", "equ[ivalent]", "te"],
        operand: Operand::None,
        summary: "Do the top two networks have the same paths, with the same weights?",
        example: "regex a a*;\nregex a+;\ntest equivalent",
        run: |call| test_two(call, Engine::equivalent),
    },
    Command {
        names: &["test overlap", "overlap", "to"],
        operand: Operand::None,
        summary: "Have the top two networks a path in common?",
        example: "regex a | b;\nregex b | c;\ntest overlap",
        run: |call| test_two(call, Engine::overlap),
    },
    Command {
        names: &["test sublanguage", "sublanguage", "ts"],
        operand: Operand::None,
        summary: "Is every path of the top network one of the second?",
        example: "regex a | b;\nregex a;\ntest sublanguage",
        run: |call| test_two(call, Engine::is_sublanguage),
    },
    Command {
        names: &["test functional", "functional", "tfu", "tf"],
        operand: Operand::None,
        summary: "Has every upper word at most one lower word?",
        example: "regex a:x | a:y;\ntest functional",
        run: |call| test(call, Engine::is_functional),
    },
    Command {
        names: &["test identity", "identity", "tid", "ti"],
        operand: Operand::None,
        summary: "Is every word mapped to itself alone?",
        example: "regex a:0 0:a;\ntest identity",
        run: |call| test(call, Engine::is_identity),
    },
    Command {
        names: &["test unambiguous", "tunam"],
        operand: Operand::None,
        summary: "Has every upper word at most one path?",
        example: "regex a | a:0 0:a;\ntest unambiguous",
        run: |call| test(call, Engine::is_unambiguous),
    },
    Command {
        names: &["test sequential", "tseq"],
        operand: Operand::None,
        summary: "Does the next upper symbol always decide the next arc?",
        example: "regex a:x b | a:y c;\ntest sequential",
        run: |call| test(call, Engine::is_sequential),
    },
    Command {
        names: &["test null", "tnu"],
        operand: Operand::None,
        summary: "Has the network no path?",
        example: "regex a & b;\ntest null",
        run: |call| test(call, |engine, top| Ok(engine.trim(top)?.is_empty())),
    },
    Command {
        names: &["test non-null", "tnn"],
        operand: Operand::None,
        summary: "Has the network a path?",
        example: "regex a & b;\ntest non-null",
        run: |call| test(call, |engine, top| Ok(!engine.trim(top)?.is_empty())),
    },
    Command {
        names: &["test upper-universal", "upper-universal", "tuu"],
        operand: Operand::None,
        summary: "Is every string an upper word?",
        example: "regex a -> b;\ntest upper-universal",
        run: |call| test(call, |engine, top| engine.is_universal(top, Side::Upper)),
    },
    Command {
        names: &["test lower-universal", "lower-universal", "tlu"],
        operand: Operand::None,
        summary: "Is every string a lower word?",
        example: "regex a -> b;\ntest lower-universal",
        run: |call| test(call, |engine, top| engine.is_universal(top, Side::Lower)),
    },
    Command {
        names: &["test upper-bounded", "upper-bounded", "tub"],
        operand: Operand::None,
        summary: "Is there a longest upper word?",
        example: "regex a [0:b]*;\ntest upper-bounded",
        run: |call| test(call, |engine, top| engine.is_bounded(top, Side::Upper)),
    },
    Command {
        names: &["test lower-bounded", "lower-bounded", "tlb"],
        operand: Operand::None,
        summary: "Is there a longest lower word?",
        example: "regex a [0:b]*;\ntest lower-bounded",
        run: |call| test(call, |engine, top| engine.is_bounded(top, Side::Lower)),
    },
    Command {
        names: &[
            "test infinitely-ambiguous",
            "infinitely-ambiguous",
            "(test) infinitely ambiguous",
            "tia",
        ],
        operand: Operand::None,
        summary: "Has some upper word infinitely many paths?",
        example: "regex a [0:b]*;\ntest infinitely-ambiguous",
        run: |call| {
            test(call, |engine, top| {
                engine.is_infinitely_ambiguous(top, Side::Upper)
            })
        },
    },
    Command {
        names: &["assert"],
        operand: Operand::Text("TEST"),
        summary: "Run a test, and fail if its answer is no.",
        example: "regex a:b;\nassert test functional",
        run: assert,
    },
];

fn test(call: &mut Call, question: fn(&Engine, &Network) -> fst::Result<bool>) -> Outcome {
    let answer = question(&call.engine(), &call.top()?)?;
    print_answer(call, answer)
}

fn test_two(
    call: &mut Call,
    question: fn(&Engine, &Network, &Network) -> fst::Result<bool>,
) -> Outcome {
    let operands = call.peek(2)?;
    let answer = question(&call.engine(), &operands[0], &operands[1])?;
    print_answer(call, answer)
}

fn print_answer(call: &mut Call, answer: bool) -> Outcome {
    call.emit_lines([format!("{} (1 = TRUE, 0 = FALSE)", u8::from(answer))])?;
    if !answer && call.session.variables.is_on("assert") {
        return Err(Failure::new("this test was asserted, and its answer is no"));
    }
    Ok(())
}

fn assert(call: &mut Call) -> Outcome {
    call.reader.skip_blanks();
    let (command, keywords) = call
        .table
        .peek(call.reader)
        .filter(|(command, _)| command.name().starts_with("test "))
        .ok_or_else(|| call.incomplete())?;
    call.reader.move_past(&keywords);
    call.end_statement()?;
    let was_on = call.session.variables.is_on("assert");
    call.session.variables.switch("assert", true);
    let outcome = (command.run)(call);
    call.session.variables.switch("assert", was_on);
    outcome
}
