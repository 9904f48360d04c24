//! The prompt, through a pipe and through a pseudo-terminal.

#[cfg(unix)]
mod terminal;

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use crate::sandbox::Sandbox;
use insta::assert_snapshot;

/// Output and messages, in the order in which they came.
#[cfg(unix)]
fn transcript(lines: &str) -> String {
    let sandbox = Sandbox::with_files(&[("typed", lines)]);
    sandbox.shell("retra < typed 2>&1 || echo status $?").stdout
}

#[cfg(unix)]
#[test]
fn definitions_are_built_at_once_and_expressions_span_lines() {
    assert_snapshot!(transcript(
        "define V a | e;\ndefine V a | e | i; define Twice(X) X X;\nregex t # not yet;\n\n  V\n  ;\n\
         define W \nprint defined\nquit\necho no\n"
    ));
}

#[cfg(unix)]
#[test]
fn an_error_ends_nothing_and_loses_nothing() {
    assert_snapshot!(transcript(
        "define A a;\nregex A;\ndefine A [b\n  | ];\nbogus\nminus net\nwords\npush A\nequ\nregex a\n"
    ));
}

#[cfg(unix)]
#[test]
fn modes_take_words_until_they_are_ended() {
    assert_snapshot!(transcript(
        "regex {quit}:{b} | a;\ndown\nquit\nb\nEND;\nup\nb\nEND;\nset med-limit 1\nmed\nquilt\nEND;\n\
         inspect\n1\n7\n-\nEND;\nstack-size\n"
    ));
}

#[test]
fn a_program_on_a_pipe_is_answered_line_by_line() {
    let sandbox = Sandbox::new();
    let mut command = sandbox.command(&["-q", "-p"]);
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut questions = child.stdin.take().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for (question, answer) in [("regex a -> b; down cat", "cbt"), ("down a", "b")] {
        writeln!(questions, "{question}").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), answer);
    }
    drop(questions);
    assert!(child.wait().unwrap().success());
}
