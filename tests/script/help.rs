//! Every example in `help` is run, and the manual lists what `help` does.

use super::output_of;
use crate::sandbox::Sandbox;

/// The files that examples name.
const FILES: &[(&str, &str)] = &[
    (
        "nouns.lexc",
        "Multichar_Symbols +Pl\nLEXICON Root\ncat N ;\nLEXICON N\n# ;\n+Pl:s # ;\n",
    ),
    (
        "rules.twolc",
        "Alphabet a k p t N:n ; Rules \"Assimilation\" N:m <=> _ p ;",
    ),
    ("words.txt", "cat\ndog\n"),
    ("pairs.txt", "c a t +Pl\nc a t s\n"),
    (
        "costs.txt",
        "Insert 2\nSubstitute 2\nDelete 2\nCost 1\na:o\n",
    ),
    ("notes.txt", "language: English\n"),
    ("rules.xfst", "regex N -> m || _ p;\n"),
    ("corpus.tsv", "the\tDET\ncan\tNOUN\n\nwe\tPRON\ncan\tAUX\n"),
    ("dot", "#!/bin/sh\necho '<svg/>'\n"),
    ("open", "#!/bin/sh\n"),
    ("xdg-open", "#!/bin/sh\n"),
];

fn command_names() -> Vec<String> {
    let overview = output_of("help");
    let lists = overview.lines().filter(|line| line.starts_with(' '));
    let names = lists.flat_map(|line| line.split(',')).map(str::trim);
    names
        .filter(|name| !name.is_empty())
        .map(str::to_owned)
        .collect()
}

/// Each topic's last example with its output.
#[cfg(unix)]
fn run_examples(topics: impl IntoIterator<Item = String>) -> String {
    let sandbox = Sandbox::with_files(FILES);
    sandbox
        .shell("chmod +x dot open xdg-open; retra train corpus.tsv -o english.model")
        .success();
    let mut transcript = String::new();
    for topic in topics {
        let page = output_of(&format!("help {topic}"));
        let (_, example) = page.rsplit_once("Example:\n").expect(&topic);
        let example = example.split("\n\n").next().unwrap().trim_end();
        sandbox.write("example.xfst", example);
        let run = sandbox.shell("PATH=.:$PATH TMPDIR=. DISPLAY=:0 retra --allow-system --silence unlike-foma -qf example.xfst");
        assert_eq!(run.stderr, "", "{topic}");
        let output = run.success().replace(env!("CARGO_PKG_VERSION"), "VERSION");
        // What training makes of a corpus is for the tagger's tests to pin down.
        if !example.contains("english.model") {
            transcript += &format!("== {topic}\n{example}\n{output}");
        }
    }
    transcript
}

#[cfg(unix)]
#[test]
fn command_examples() {
    insta::assert_snapshot!(run_examples(command_names()));
}

#[cfg(unix)]
#[test]
fn operator_examples() {
    let list = output_of("help operators");
    let names = list
        .lines()
        .map(|line| line.rsplit("  ").next().unwrap().to_owned());
    insta::assert_snapshot!(run_examples(names));
}

#[test]
fn topics() {
    insta::assert_snapshot!(output_of(
        "help\nhelp upp\nhelp ->\nhelp extract\nhelp obey-flags\napropos tab"
    ));
}

#[test]
fn the_manual_has_every_command_and_variable_as_help_describes_it() {
    let manual = include_str!("../../docs/commands.md").replace("\\|", "|");
    let mut missing = Vec::new();
    for name in command_names() {
        let page = output_of(&format!("help {name}"));
        let lines: Vec<&str> = page.lines().map(str::trim).collect();
        let others = lines[2].strip_prefix("Also: ").unwrap_or_default();
        missing.push(format!("| `{}` | {} | {others} |", lines[0], lines[1]));
    }
    for line in output_of("help variables").lines() {
        let (name, effect) = line.split_once(' ').unwrap();
        missing.extend([format!("| `{name}` |"), effect.trim().to_owned()]);
    }
    missing.retain(|row| !manual.contains(row));
    assert!(
        missing.is_empty(),
        "docs/commands.md lacks:\n{}",
        missing.join("\n")
    );
}
