//! How errors and warnings are shown.

use insta::assert_snapshot;

use super::error_of;
use crate::sandbox::Sandbox;

#[test]
fn mistakes_in_commands() {
    let scripts = [
        "regx a;",
        "print wrods",
        "print",
        "[a | b];",
        "LEXICON Root",
        "print\u{a0}words",
        "define Noun a;\nNoun",
        "pop",
        "regex a;\ntest equivalent",
        "define Vowel a;\npush Vowl",
        "regex a;\ninvert the net",
        "regex a;\nsave stack",
        "regex a;\nsubstitute symbol a",
        "define F(X, X) X;",
        "set obey-flags maybe",
        "set med-limit many",
        "help complse",
        "system echo hello",
        "regex a;\nwrite att nowhere/net.att",
    ];
    assert_snapshot!(scripts.map(error_of).join("\n"));
}

#[test]
fn doubtful_commands_warn_and_go_on() {
    let script = "set flag-is-epsilom ON\nset harmonize-flags ON\nset quit-on-fail OFF\nundefine X\n\
        define two-words a;\nregex a;\nunion net\nsubstitute symbol x for b\neliminate flag F\nwords\n\
        regex ? - a;\nwrite att net.att\n";
    let run = Sandbox::new().script(script);
    assert_snapshot!(run.stderr);
    assert_eq!(run.success(), "a\n");
}

#[test]
fn the_chain_of_files_is_shown_even_for_an_error_that_comes_late() {
    let sandbox = Sandbox::with_files(&[
        (
            "main.xfst",
            "source rules.xfst\nregex Twice(a^200);\nwords\n",
        ),
        ("rules.xfst", "# functions\nsource tools.xfst\n"),
        ("tools.xfst", "define Twice(X) ?* X ?^30;\n"),
    ]);
    assert_snapshot!(
        sandbox
            .run(&["--size-budget", "1k", "-f", "main.xfst"])
            .failure()
    );
}

#[test]
fn a_warning_in_a_lexicon_shows_who_read_it() {
    let sandbox = Sandbox::with_files(&[("a.lexc", "LEXICON Root\ncat Plurl ;\ndog # ;\n")]);
    let messages = sandbox.script("echo start\nread lexc a.lexc\n").stderr;
    assert!(
        messages.contains("--> a.lexc:2:") && messages.contains("--> main.xfst:2:1"),
        "{messages}"
    );
}

#[test]
fn a_missing_file_brings_a_suggestion() {
    let sandbox = Sandbox::with_files(&[
        ("nouns.lexc", ""),
        ("slip.xfst", "read lexc nuons.lexc\n"),
        ("grammar/main.xfst", "source rules.xfst\n"),
        ("grammar/rules.xfst", ""),
    ]);
    let scripts = ["slip.xfst", "grammar/main.xfst", "none.xfst"];
    assert_snapshot!(
        scripts
            .map(|script| sandbox.run(&["-f", script]).failure())
            .join("\n")
    );
}

#[test]
fn a_long_line_is_cut_to_the_place_of_the_error() {
    let message = error_of(&format!(
        "regex {}] {};",
        "ä ".repeat(50_000),
        "b ".repeat(50_000)
    ));
    assert!(
        message.contains("main.xfst:1:100007") && message.len() < 1000,
        "{message}"
    );
}

#[test]
fn denied_warnings_fail_the_run_before_its_next_step() {
    let sandbox = Sandbox::with_files(&[("main.xfst", "undefine A\nundefine B\nregex a;\n")]);
    let mut arguments = vec![
        "-l",
        "main.xfst",
        "-e",
        "save stack net.bin",
        "-s",
        "--deny-warnings",
    ];
    let messages = sandbox.run(&arguments).failure();
    assert!(messages.ends_with("error: there were 2 warnings, and --deny-warnings is given\n"));
    assert!(!sandbox.path("net.bin").exists());
    arguments.pop();
    sandbox.run(&arguments).success();
    assert!(sandbox.path("net.bin").exists());
}

#[test]
fn what_cannot_be_seen_in_a_word_is_pointed_out() {
    let sandbox = Sandbox::with_files(&[("padded", "a b\nc \n"), ("blank", "\n")]);
    let run = sandbox.script(
        "regex {é} | {o\u{308}};\nup e\u{301}\nup ö\nup é \nup x \nread text padded\nread att blank\n",
    );
    assert_snapshot!(run.stderr);
    assert_eq!(run.success(), "???\n".repeat(4));
}

#[test]
fn a_word_list_in_another_normal_form_than_the_script_is_noticed() {
    let sandbox = Sandbox::with_files(&[("split", "cafe\u{301}\n"), ("whole", "café\n")]);
    for (script, is_mixed) in [
        ("read text split\nregex é;", true),
        ("regex @txt\"split\" é;", true),
        ("read text whole\nregex {e\u{301}};", true),
        ("read text whole\nregex é;", false),
        ("read text split\nregex {e\u{301}};", false),
    ] {
        let messages = sandbox.script(script).stderr;
        assert_eq!(messages.contains("normal forms"), is_mixed, "{script}");
    }
}
