//! Input beyond the limits ends with a message, in bounded memory.

use crate::sandbox::Sandbox;

/// The first line of what a script fails with, under a cap of 4 GB where the system has caps.
fn refusal(sandbox: &Sandbox, options: &str, script: &str) -> String {
    sandbox.write("main.xfst", script);
    let command = format!("ulimit -v 4000000 2>/dev/null || true; retra {options} -f main.xfst");
    let messages = sandbox.shell(&command).failure();
    assert!(messages.contains("--> "), "{messages}");
    messages.lines().next().unwrap().to_owned()
}

#[test]
fn each_limit_has_its_message() {
    let sandbox = Sandbox::with_files(&[
        ("other.xfst", "source ./main.xfst"),
        ("self.re", "@re\"self.re\""),
    ]);
    for depth in 0..70 {
        sandbox.write(
            &format!("{depth}.xfst"),
            format!("source {}.xfst", depth + 1),
        );
    }
    let scripts = [
        "regex a^999999999;".to_owned(),
        format!("regex {};", "[".repeat(100_000)),
        format!("regex {}a;", "~".repeat(100_000)),
        "define F(X) F(X X);\nregex F(a);".to_owned(),
        "source main.xfst".to_owned(),
        "source other.xfst".to_owned(),
        "source 0.xfst".to_owned(),
        "regex @re\"self.re\";".to_owned(),
        "regex a;\nrandom-words 99999999999".to_owned(),
        "regex a^400;\nwrite svg a.svg".to_owned(),
    ];
    insta::assert_snapshot!(
        scripts
            .map(|script| refusal(&sandbox, "", &script))
            .join("\n")
    );
}

#[test]
fn the_size_budget_stops_a_network_and_an_option_moves_it() {
    let sandbox = Sandbox::new();
    assert!(
        refusal(&sandbox, "--size-budget 20k", "regex ?* a ?^40;").contains("size budget of 20000")
    );
    assert!(refusal(&sandbox, "--size-budget 20k", "regex ?* a ?^13;").contains("size budget"));
    let run = sandbox.run(&["--size-budget", "1M", "-f", "main.xfst"]);
    assert!(run.success().starts_with("16384 states"));
}

#[test]
fn applying_through_an_empty_cycle_ends_with_a_warning() {
    let run = Sandbox::new().script("regex [0:x | 0:y]* a;\ndown a\n");
    assert!(run.stderr.starts_with("warning"), "{}", run.stderr);
    assert!(run.success().lines().any(|word| word == "a"));
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let script = "regex [a|b|c|d]^20;\nwords\necho more\n";
    let sandbox = Sandbox::with_files(&[("main.xfst", script)]);
    for call in ["-qf main.xfst", "-q < main.xfst"] {
        let run = sandbox.shell(&format!(
            "{{ retra {call}; echo $? > status; }} | head -n 1"
        ));
        assert_eq!((run.stderr.as_str(), run.stdout.len()), ("", 21));
        assert_eq!(sandbox.read("status"), "0\n");
    }
}

#[test]
fn a_save_that_is_cut_short_leaves_the_old_file() {
    let sandbox = Sandbox::new();
    // A limit on file size kills the program; with its signal ignored, it acts as a full disk.
    for (setup, is_killed) in [("", true), ("trap '' XFSZ;", false)] {
        for (command, file) in [
            ("save stack", "net.bin"),
            ("save stack", "net.retra"),
            ("write att", "net.att"),
        ] {
            sandbox.write(file, "old");
            let call = format!(
                "{setup} ulimit -f 1; exec retra -e 'regex ?* a ?^10;' -e '{command} {file}' -s"
            );
            assert_eq!(sandbox.shell(&call).status, (!is_killed).then_some(1));
            assert_eq!(sandbox.read(file), "old");
        }
    }
}

#[cfg(target_os = "linux")]
#[test]
fn output_that_cannot_be_written_is_an_error() {
    let run = Sandbox::new().shell("retra -q -e 'regex a;' -e words -s > /dev/full");
    assert!(run.failure().contains("No space left"));
}

#[test]
fn a_session_without_files_refuses_the_commands_of_taggers() {
    let mut session = retra::Session::new();
    session.forbid_files();
    for script in [
        "load model m",
        "save tagger t m",
        "read subsequences m text",
        "enumerate subsequences m 1",
    ] {
        let refusal = session.run("given", script).unwrap_err().to_string();
        assert!(refusal.contains("not allowed"), "{refusal}");
    }
}

#[test]
fn a_typed_combination_that_is_too_large_leaves_its_operands() {
    let lines = "regex ?^14 a;\nregex ?* a ?^7;\nregex ?* b ?^7;\nunion net\nstack-size\n";
    for quiet in [&["-q"][..], &[]] {
        let arguments = [quiet, &["--size-budget", "3000"]].concat();
        let run = Sandbox::new().run_with_input(&arguments, lines);
        assert!(run.stderr.contains("union net"), "{run:?}");
        assert!(run.stdout.lines().last().unwrap().contains('3'), "{run:?}");
    }
}
