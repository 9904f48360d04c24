//! The command line.

use crate::sandbox::Sandbox;

#[test]
fn commands_and_scripts_run_in_the_order_of_their_options() {
    let sandbox = Sandbox::with_files(&[("two", "echo 2"), ("four", "echo 4")]);
    let arguments = ["-e", "echo 1", "-l", "two", "-e", "echo 3"];
    assert_eq!(
        sandbox.run_with_input(&arguments, "echo prompt").success(),
        "1\n2\n3\nprompt\n"
    );
    for (ending, expected) in [
        (["-f", "four"], "1\n2\n3\n4\n"),
        (["-q", "-s"], "1\n2\n3\n"),
    ] {
        let arguments = [&arguments[..], &ending].concat();
        assert_eq!(
            sandbox.run_with_input(&arguments, "echo prompt").success(),
            expected
        );
    }
}

#[test]
fn sizes_are_printed_unless_the_run_is_quiet() {
    let sandbox = Sandbox::with_files(&[("main.xfst", "define A a;\nregex A b;\nwords\n")]);
    assert_eq!(
        sandbox.run(&["-f", "main.xfst"]).success(),
        "3 states, 2 arcs, 1 path.\nab\n"
    );
    assert_eq!(sandbox.run(&["-qf", "main.xfst"]).success(), "ab\n");
}

#[test]
fn a_wrong_call_has_status_2() {
    let sandbox = Sandbox::with_files(&[("main.xfst", "")]);
    let calls: [&[&str]; 7] = [
        &["--bogus"],
        &["-f"],
        &["--threads", "0"],
        &["--size-budget", "9x"],
        &["--encoding", "runic"],
        &["-e", "regex a;", "man"],
        &["main.xfst"],
    ];
    for call in calls {
        assert_eq!(sandbox.run(call).status, Some(2), "{call:?}");
    }
    assert!(
        sandbox
            .run(&["main.xfst"])
            .stderr
            .contains("retra -f main.xfst")
    );
}

#[test]
fn the_profile_names_definitions_with_their_sizes_and_places() {
    let sandbox = Sandbox::with_files(&[("main.xfst", "define Big ?* a ?^9;\nregex Big b;\n")]);
    let run = sandbox.run(&["--profile", "-qf", "main.xfst"]);
    let row = run
        .stderr
        .lines()
        .find(|row| row.contains("Big  ("))
        .expect(&run.stderr);
    let columns: Vec<&str> = row.split_whitespace().skip(2).collect();
    assert_eq!(columns, ["1024", "2048", "Big", "(main.xfst:1:12)"]);
    assert_eq!(run.success(), "");
}

#[test]
fn the_number_of_threads_changes_no_output() {
    let script =
        "define A a -> b || c _;\ndefine B b (->) d;\nregex [a|b|c]^4 .o. A .o. B;\nwrite att";
    let sandbox = Sandbox::with_files(&[("main.xfst", script)]);
    let with = |threads| {
        sandbox
            .run(&["--threads", threads, "-f", "main.xfst"])
            .success()
    };
    assert_eq!(with("1"), with("5"));
}

#[test]
fn completions_and_the_manual_cover_options_and_subcommands() {
    let sandbox = Sandbox::new();
    for shell in ["bash", "zsh", "fish"] {
        let script = sandbox.run(&["completions", shell]).success();
        assert!(
            script.contains("deny-warnings") && script.contains("lookup"),
            "{shell}"
        );
    }
    let page = sandbox.run(&["man"]).success();
    for part in [
        ".TH retra 1",
        "deny\\-warnings",
        "Usage: retra lookup",
        "eliminate flags",
    ] {
        assert!(page.contains(part), "{part}");
    }
    assert_eq!(
        sandbox.run(&["-v"]).success(),
        format!("retra {}\n", env!("CARGO_PKG_VERSION"))
    );
    let version = sandbox.run(&["lookup", "-v"]).success();
    assert!(version.contains(env!("CARGO_PKG_VERSION")));
}

#[cfg(unix)]
#[test]
fn the_examples_in_the_help_run() {
    let sandbox = Sandbox::with_files(&[
        ("grammar.xfst", "regex {cat} \"+Pl\":s;\n"),
        ("cases.txt", "up cats cat+Pl\n"),
    ]);
    let mut outputs = String::new();
    for subcommand in ["", "test", "completions", "man"] {
        let help = sandbox
            .shell(&format!("retra {subcommand} --help"))
            .success();
        let (_, examples) = help.split_once("Examples:\n").unwrap();
        outputs += &sandbox
            .shell(examples.split("\n\n").next().unwrap())
            .success();
    }
    insta::assert_snapshot!(outputs);
}
