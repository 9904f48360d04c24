//! The peers' ways to write commands, variables and options.

use super::output_of;
use crate::sandbox::Sandbox;

#[test]
fn a_short_spelling_does_what_the_long_one_does() {
    let sandbox = Sandbox::with_files(&[("words", "cat\n"), ("costs", "Insert 2\n")]);
    for (short, long) in [
        ("att", "write att"),
        ("prolog", "write prolog"),
        ("def", "print defined"),
        ("show var", "show variables"),
        ("show v obey-flags", "show variable obey-flags"),
        ("re text words", "read text words"),
        ("re text;", "regex text;"),
        (
            "cmatrix costs\ncmatrix",
            "read cmatrix costs\nprint cmatrix",
        ),
        ("pu def D", "push D"),
        ("tu st", "turn stack"),
        ("uni ne", "union net"),
        ("set print-spaces ON", "set print-space ON"),
        ("overlap", "test overlap"),
        ("infinitely ambiguous", "test infinitely-ambiguous"),
        ("down\na\nb\n<ctrl-d>", "down a\ndown b"),
    ] {
        let run = |command| {
            sandbox.script(&format!(
                "define D x;\nregex a;\nregex b c;\n{command}\nprint words"
            ))
        };
        assert_eq!(run(short), run(long), "{short}");
        assert_eq!(run(short).stderr, "");
    }
}

#[test]
fn a_command_can_leave_the_prompt_waiting_for_words() {
    let run =
        Sandbox::new().run_with_input(&["-q", "-e", "regex a:b;", "-e", "apply up"], "b\nc\n");
    assert_eq!(run.success(), "a\n???\n");
}

#[test]
fn the_options_of_both_peers_are_taken() {
    let sandbox = Sandbox::with_files(&[("-s", "regex a;")]);
    assert_eq!(
        sandbox
            .run(&["-qq", "-E", "words", "--silent", "-F", "-s"])
            .success(),
        "a\n"
    );
    for name in ["Latin-9", "mac_roman", "CP1251", "iso8859_2", "utf16"] {
        sandbox.run(&["--encoding", name, "-s"]).success();
    }
}

#[test]
fn a_trace_upwards_shows_only_the_forms_that_survive() {
    let script = "define Words {fly} %+:s;\ndefine Drop s -> 0;\nregex Words .o. Drop .o. y -> i;\ntrace up fli";
    let trace = output_of(script);
    let forms: Vec<&str> = trace
        .lines()
        .filter_map(|line| line.rsplit("  ").next())
        .collect();
    assert_eq!(forms, ["fli", "fly", "flys", "fly+"]);
}

#[test]
fn the_profile_covers_commands() {
    let run = Sandbox::new().run(&[
        "--profile",
        "-e",
        "regex \"@P.F.x@\" a;",
        "-e",
        "eliminate flag F",
        "-s",
    ]);
    assert!(run.stderr.contains("eliminate flag F  ("), "{}", run.stderr);
}

#[cfg(unix)]
#[test]
fn standard_output_by_name_keeps_its_place() {
    let sandbox = Sandbox::with_files(&[("s", "regex a;\necho 1\nwords > /dev/stdout\necho 2\n")]);
    assert_eq!(
        sandbox.shell("retra -qf s > out; cat out").success(),
        "1\na\n2\n"
    );
}

/// A lesson's indented lines are a script, whose comments are what it prints, and those after a
/// bar are its lexc file.
#[test]
fn the_lessons_print_what_they_say() {
    for topic in ["rules", "flags", "lexc"] {
        let lesson = output_of(&format!("help {topic}"));
        let marked = |mark| {
            lesson
                .lines()
                .filter_map(|line| Some(format!("{}\n", line.strip_prefix(mark)?)))
                .collect::<String>()
        };
        let run = Sandbox::with_files(&[("lesson.lexc", &marked("  |"))]).script(&marked("    "));
        assert_eq!((run.stdout, &*run.stderr), (marked("    # "), ""));
        assert_ne!(marked("    # "), "");
    }
}
