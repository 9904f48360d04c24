//! The plan's short cuts give what building every step alone gives.

use std::fmt::Write;

use fastrand::Rng;

use super::words;
use crate::sandbox::{Run, Sandbox};

/// Writes a random expression twice: as one text, and as steps that are each built at once from
/// networks that the compiler knows nothing about.
struct Generator {
    random: Rng,
    steps: String,
    step_count: usize,
}

impl Generator {
    /// Gives the text and the name of its step.
    fn expression(&mut self, depth: usize) -> (String, String) {
        const ATOMS: [&str; 9] = [
            "a", "b", "cd", "0", "{ab}", "a:b", "{ab}:c", "0:a", "[a -> b]",
        ];
        const OPERATORS: [&str; 9] = [
            " | ", " | ", " ", " ", " - ", " & ", " .o. ", " .P. ", " .p. ",
        ];
        if depth == 0 || self.random.u8(..5) == 0 {
            let atom = ATOMS[self.random.usize(..ATOMS.len())];
            return (atom.to_owned(), self.step(atom));
        }
        let operator = OPERATORS[self.random.usize(..OPERATORS.len())];
        let (mut text, mut name) = self.expression(depth - 1);
        for _ in 0..self.random.usize(1..4) {
            let (next_text, next_name) = self.expression(depth - 1);
            text = format!("{text}{operator}{next_text}");
            name = self.step(&format!("{name}{operator}{next_name}"));
        }
        (format!("[{text}]"), name)
    }

    fn step(&mut self, expression: &str) -> String {
        self.step_count += 1;
        let name = format!("Step{}", self.step_count);
        writeln!(
            self.steps,
            "regex {expression};\nreverse net\nreverse net\ndefine {name};"
        )
        .unwrap();
        name
    }
}

#[test]
fn a_planned_expression_equals_its_steps() {
    let mut generator = Generator {
        random: Rng::with_seed(7),
        steps: String::new(),
        step_count: 0,
    };
    for _ in 0..200 {
        let (text, name) = generator.expression(3);
        let test = format!("regex {text};\nregex {name};\ntest equivalent\nclear stack\n");
        generator.steps += &test;
    }
    let output = Sandbox::new().script(&generator.steps).success();
    assert_eq!(
        output.lines().filter(|line| line.starts_with('1')).count(),
        200
    );
}

#[test]
fn words_with_a_common_continuation_keep_their_own() {
    let script = "define N (s);\nregex {cat} N | {ox} N N | N | {dog} N | {a}:{b} N x;";
    let expected = [
        "", "a:bsx", "a:bx", "cat", "cats", "dog", "dogs", "ox", "oxs", "oxss", "s",
    ];
    assert_eq!(words(script), expected);
}

#[test]
fn an_unused_definition_is_never_built() {
    assert_eq!(words("define Huge ?* a ?^60;\nregex a;"), ["a"]);
}

#[test]
fn a_cascade_of_rules_is_built_only_with_its_lexicon() {
    // Alone, the rules would have to remember which of 20 symbols they have seen.
    let rules: Vec<String> = (1..=20)
        .map(|n| format!("x{n} -> y || a{n} ?* _"))
        .collect();
    let rules = rules.join(" .o. ");
    let script = format!("define Rules {rules};\nregex a3 x3 x4 .o. Rules;\nprint lower-words\n");
    let sandbox = Sandbox::with_files(&[("main.xfst", &script)]);
    let run = sandbox.run(&["-q", "--size-budget", "100000", "-f", "main.xfst"]);
    assert_eq!(run.success(), "a3yx4\n");
}

#[test]
fn settings_count_as_they_were_where_the_expression_stands() {
    let composition = "a \"@P.F.x@\" b .o. b -> c || a _";
    let script = format!(
        "set flag-is-epsilon ON\ndefine On {composition};\nset flag-is-epsilon OFF
         define Off {composition};\nregex [On | Off].l;"
    );
    assert_eq!(words(&script), ["ab", "ac"]);
}

#[test]
fn the_first_error_of_the_script_is_reported_on_any_number_of_threads() {
    let script =
        "define Slow ?* a ?^30;\ndefine Quick [a b c]^100000;\nregex Quick | Slow;\nprint size\n";
    let sandbox = Sandbox::with_files(&[("main.xfst", script)]);
    let errors = ["1", "4"].map(|threads| {
        let arguments = [
            "-q",
            "--size-budget",
            "100000",
            "--threads",
            threads,
            "-f",
            "main.xfst",
        ];
        Run::failure(sandbox.run(&arguments))
    });
    assert!(errors[0].contains("main.xfst:1:"), "{}", errors[0]);
    assert_eq!(errors[0], errors[1]);
}

#[test]
fn a_union_of_cascades_is_built_only_with_its_lexicon() {
    let cascade = |output: &str| {
        let rules = (1..=20).map(|n| format!("x{n} -> {output} || a{n} ?* _"));
        rules.collect::<Vec<_>>().join(" .o. ")
    };
    let (first, second) = (cascade("y"), cascade("z"));
    let script =
        format!("regex a3 x3 x4 .o. [[{first}] | [{second}]] .o. x4 -> 0;\nprint lower-words\n");
    let sandbox = Sandbox::with_files(&[("main.xfst", &script)]);
    let run = sandbox.run(&["-q", "--size-budget", "100000", "-f", "main.xfst"]);
    assert_eq!(run.success(), "a3y\na3z\n");
}

#[test]
fn a_run_of_stack_commands_equals_its_steps() {
    const OPERANDS: [&str; 6] = [
        "a:b | b",
        "[a|b]*",
        "a -> b || b _",
        "0:a ?*",
        "b -> 0",
        "a::1 | b b",
    ];
    const COMMANDS: [&str; 4] = ["compose", "union", "concatenate", "intersect"];
    let mut random = Rng::with_seed(3);
    let mut script = String::new();
    for _ in 0..60 {
        let mut run = format!("regex {};\n", random.choice(OPERANDS).unwrap());
        for _ in 0..4 {
            let (operand, command) = (random.choice(OPERANDS), random.choice(COMMANDS));
            let turn = if random.bool() { "turn stack\n" } else { "" };
            write!(
                run,
                "regex {};\n{turn}{} net\n",
                operand.unwrap(),
                command.unwrap()
            )
            .unwrap();
        }
        script += &format!("{run}define Planned;\nset verbose ON\n{run}set verbose OFF\n");
        script += "push Planned\ntest equivalent\nclear stack\n";
    }
    let output = Sandbox::new().script(&script).success();
    assert_eq!(output.matches("1 (1 = TRUE").count(), 60, "{output}");
}

#[test]
fn a_stack_command_keeps_the_variables_of_its_line() {
    let operands = "regex a;\nregex \"@P.F.x@\" a;";
    let script =
        format!("set flag-is-epsilon ON\n{operands}\ncompose net\nset flag-is-epsilon OFF");
    assert_eq!(words(&script), ["a"]);
}
