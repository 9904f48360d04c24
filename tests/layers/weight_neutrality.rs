//! Weights change no path and no answer about paths, and none is lost without a warning.
//!
//! Commands and variables come from their tables, so a new one is tested unasked.

use fastrand::Rng;
use retra::{Session, Transducer};
use script::COMMAND_TABLE;

#[rustfmt::skip]
const EXPRESSIONS: &[&str] = &[
    "A B", "A | B", "A & B", "A - B", "A .o. B", "A .o. B .o. A", "A .x. B", "A.u:B.l", "A / B", "A ./. B", "A <> B",
    "A .P. B", "A .p. B", "A .O. B", "A .-u. B", "A .-l. B", "A < B", "A > B", r"A \\\ B", "A /// B", r"A /\/ B",
    "A.u .m>. B.l", "A.u .<m. B.l", "A → B", "A ↔ B", "A*", "A+", "(A)", "A^2", "A^{1,3}", "A^>2", "~A", r"\A", "$A", "$.A",
    "$?A", "A.i", "A.r", "A.u", "A.l", "A.f", "A.1L", "A.1L.2L", "`[A, a, b]", "A.u -> B.l", "A.u (->) B.l || a _", "A.u <- B.l",
    "A.u @-> B.l", "A.u @> B.l", "A.u ->@ B.l", "[. A.u .] -> B.l", "A.u -> B.u ... B.l", "a -> b || A.u _ B.l", "A -> || _ b",
    "A.u => B.u _", "_isfunctional(A)", "_isidentity(A)", "_isunambiguous(A)", "_notid(A)", "_ambdom(A)", "_ambpart(A)",
    "_unambpart(A)", "_eq(A, a, b)", "_lm(A)", "_allfinal(A)", "_flatten(A, x)", "_sublabel(A, a, B)", "_close(A)", "_closeu(A)",
    "_addloop(A, B)", "_addfinalloop(A, B)", "_addnonfinalloop(A, B)",
];

/// Those that take operands, and so cannot come from the table.
const COMMANDS: &[&str] = &[
    "substitute symbol b for a",
    "substitute label b:a for a",
    "substitute defined B for a",
    "eliminate flag F",
    "reweight add 2 a",
    "down ab",
    "up b",
];

const CHANGING: [&str; 4] = [
    "Combining networks",
    "Transforming a network",
    "Changing symbols",
    "Testing",
];

/// An expression, without and with weights. Every path then weighs something.
fn operand(rng: &mut Rng) -> [String; 2] {
    fn term(rng: &mut Rng, depth: u32) -> String {
        const ATOMS: [&str; 10] = [
            "a",
            "b",
            "a",
            "a:b",
            "a:0",
            "0:b",
            "?",
            "b:?",
            "\"@P.F.x@\"",
            "\"@R.F@\"",
        ];
        let text = match if depth == 0 { 0 } else { rng.u8(..6) } {
            0 => ATOMS[rng.usize(..ATOMS.len())].to_owned(),
            1 | 2 => format!("{} {}", term(rng, depth - 1), term(rng, depth - 1)),
            3 | 4 => format!("{} | {}", term(rng, depth - 1), term(rng, depth - 1)),
            _ => format!("[{} a]*", term(rng, depth - 1)),
        };
        format!("[{text}]{}", ["", "::1", "::2.5", "::-0.5"][rng.usize(..4)])
    }
    let weighted = format!("[{}]::7.25", term(rng, 2));
    let bare = ["::1", "::2.5", "::-0.5", "::7.25"].iter();
    [
        bare.fold(weighted.clone(), |text, weight| text.replace(weight, "")),
        weighted,
    ]
}

/// Each switch turned, and each dialect.
fn settings() -> Vec<String> {
    let shown = Session::new().run("", "show variables").unwrap().output;
    let turned = shown.lines().filter_map(|line| {
        let mut words = line
            .split([' ', '=', ':', '\t'])
            .filter(|word| !word.is_empty());
        let (name, value) = (words.next()?, words.next()?);
        let other = [("ON", "OFF"), ("OFF", "ON")]
            .iter()
            .find(|pair| pair.0 == value)?
            .1;
        // These two show weights and the number of states.
        Some(format!("set {name} {other}")).filter(|_| !["print-weight", "verbose"].contains(&name))
    });
    let dialects = [
        "set dialect hfst",
        "set dialect hfst\nset xerox-composition OFF",
    ];
    let all = turned.chain(dialects.map(String::from));
    all.filter(|setting| Session::new().run("", setting).is_ok())
        .collect()
}

struct Run {
    printed: Vec<String>,
    stack: Vec<Transducer>,
    has_warned: bool,
}

fn run(setting: &str, operands: [&String; 2], statement: &str) -> Option<Run> {
    let ([first, second], mut session) = (operands, Session::new());
    let script = format!("{setting}\ndefine A {first};\ndefine B {second};\n{statement}\n");
    let report = session.run("", &script).ok()?;
    let stack = session.stack().ok()?;
    let later = session
        .take_warnings()
        .into_iter()
        .map(|warning| warning.message);
    let mut printed = Vec::from_iter(report.output.lines().map(String::from));
    printed.sort();
    Some(Run {
        has_warned: (report.warnings.into_iter().chain(later))
            .any(|text| text.contains("not carry weights")),
        printed,
        stack,
    })
}

fn check(statements: &[String]) {
    let (settings, rng) = (settings(), &mut Rng::with_seed(1));
    assert!(
        settings
            .iter()
            .any(|setting| setting == "set compose-tristate ON")
    );
    for statement in statements {
        let mut successes = 0;
        for setting in &settings {
            let operands = [operand(rng), operand(rng)];
            let [bare, weighted] = [0, 1].map(|kind| {
                run(
                    setting,
                    operands.each_ref().map(|both| &both[kind]),
                    statement,
                )
            });
            let context = format!("{setting}\n{operands:?}\n{statement}");
            let (Some(bare), Some(weighted)) = (&bare, &weighted) else {
                // Leaving out a side can leave a cycle of negative weight that reads nothing.
                let may_have_no_weight = operands.iter().any(|both| both[1].contains("::-"));
                assert!(
                    weighted.is_none() && (bare.is_none() || may_have_no_weight),
                    "{context}"
                );
                continue;
            };
            successes += 1;
            assert_eq!(bare.printed, weighted.printed, "{context}");
            assert_eq!(bare.stack.len(), weighted.stack.len(), "{context}");
            for (bare, weighted) in bare.stack.iter().zip(&weighted.stack) {
                assert!(
                    weighted
                        .unweighted()
                        .unwrap()
                        .is_equivalent(&bare.unweighted().unwrap())
                        .unwrap(),
                    "{context}"
                );
                assert_eq!(weighted.path_count(), bare.path_count(), "{context}");
            }
            // A rule that never applies pays nothing, and the answer of a test has no weight.
            let top = weighted.stack.last().filter(|top| !top.is_empty());
            let has_lost = top.is_some_and(|top| !top.has_weights()) && !weighted.has_warned;
            let may_be_free = ["->", "<-", "@>", "_is", "*", "(A)", "zero-plus", "$?"]
                .iter()
                .any(|part| statement.contains(part));
            assert!(!has_lost || may_be_free, "{context}");
        }
        assert!(successes > 0, "{statement} never works");
    }
}

#[test]
fn in_expressions() {
    check(&Vec::from_iter(
        EXPRESSIONS.iter().map(|text| format!("regex {text} ;")),
    ));
}

#[test]
fn in_commands() {
    let sections = COMMAND_TABLE.sections.iter();
    let commands = sections
        .filter(|(heading, _)| CHANGING.contains(heading))
        .flat_map(|(_, commands)| *commands);
    let plain = commands.filter(|command| command.usage() == command.name());
    // One test compares the weights too.
    let names = plain
        .map(|command| command.name())
        .filter(|name| name != "test equivalent");
    let all = Vec::from_iter(names.chain(COMMANDS.iter().map(|&text| text.to_owned())));
    assert!(all.len() > 50);
    check(&Vec::from_iter(
        all.iter()
            .map(|command| format!("regex B;\nregex A;\n{command}")),
    ));
}
