//! Commands that answer yes or no, and leave the stack as it is.

use crate::call::{Call, Command, Failure, Outcome, command};
use crate::table::Operand;
use fst::{Engine, Network, Side};

#[rustfmt::skip]
pub const COMMANDS: &[Command] = &[
    command(&["test equivalent", "equ[ivalent]", "te"], Operand::None,
        "Do the top two networks have the same paths, with the same weights?",
        "regex a a*;\nregex a+;\ntest equivalent",
        |call| test_two(call, Engine::equivalent)),
    command(&["test overlap", "overlap", "to"], Operand::None,
        "Have the top two networks a path in common?",
        "regex a | b;\nregex b | c;\ntest overlap",
        |call| test_two(call, Engine::overlap)),
    command(&["test sublanguage", "sublanguage", "ts"], Operand::None,
        "Is every path of the top network one of the second?",
        "regex a | b;\nregex a;\ntest sublanguage",
        |call| test_two(call, Engine::is_sublanguage)),
    command(&["test functional", "functional", "tfu", "tf"], Operand::None,
        "Has every upper word at most one lower word?",
        "regex a:x | a:y;\ntest functional",
        |call| test(call, Engine::is_functional)),
    command(&["test identity", "identity", "tid", "ti"], Operand::None,
        "Is every word mapped to itself alone?",
        "regex a:0 0:a;\ntest identity",
        |call| test(call, Engine::is_identity)),
    command(&["test unambiguous", "tunam"], Operand::None,
        "Has every upper word at most one path?",
        "regex a | a:0 0:a;\ntest unambiguous",
        |call| test(call, Engine::is_unambiguous)),
    command(&["test sequential", "tseq"], Operand::None,
        "Does the next upper symbol always decide the next arc?",
        "regex a:x b | a:y c;\ntest sequential",
        |call| test(call, Engine::is_sequential)),
    command(&["test null", "tnu"], Operand::None,
        "Has the network no path?",
        "regex a & b;\ntest null",
        |call| test(call, |engine, top| Ok(engine.trim(top)?.is_empty()))),
    command(&["test non-null", "tnn"], Operand::None,
        "Has the network a path?",
        "regex a & b;\ntest non-null",
        |call| test(call, |engine, top| Ok(!engine.trim(top)?.is_empty()))),
    command(&["test upper-universal", "upper-universal", "tuu"], Operand::None,
        "Is every string an upper word?",
        "regex a -> b;\ntest upper-universal",
        |call| test(call, |engine, top| engine.is_universal(top, Side::Upper))),
    command(&["test lower-universal", "lower-universal", "tlu"], Operand::None,
        "Is every string a lower word?",
        "regex a -> b;\ntest lower-universal",
        |call| test(call, |engine, top| engine.is_universal(top, Side::Lower))),
    command(&["test upper-bounded", "upper-bounded", "tub"], Operand::None,
        "Is there a longest upper word?",
        "regex a [0:b]*;\ntest upper-bounded",
        |call| test(call, |engine, top| engine.is_bounded(top, Side::Upper))),
    command(&["test lower-bounded", "lower-bounded", "tlb"], Operand::None,
        "Is there a longest lower word?",
        "regex a [0:b]*;\ntest lower-bounded",
        |call| test(call, |engine, top| engine.is_bounded(top, Side::Lower))),
    command(&["test infinitely-ambiguous", "infinitely-ambiguous", "(test) infinitely ambiguous",
              "tia"], Operand::None,
        "Has some upper word infinitely many paths?",
        "regex a [0:b]*;\ntest infinitely-ambiguous",
        |call| test(call, |engine, top| engine.is_infinitely_ambiguous(top, Side::Upper))),
    command(&["assert"], Operand::Text("TEST"),
        "Run a test, and fail if its answer is no.",
        "regex a:b;\nassert test functional",
        assert),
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
