//! Scripts and the command line, tested through the program.

mod arguments;
mod cases;
mod commands;
mod diagnostics;
mod encodings;
mod help;
#[cfg(unix)]
mod limits;
#[cfg(unix)]
mod programs;
mod spellings;
mod statements;
#[cfg(unix)]
mod tools;
mod tracing;
mod two_level;

use crate::sandbox::Sandbox;

/// The output of a script that must run without a message.
#[track_caller]
fn output_of(script: &str) -> String {
    let run = Sandbox::new().script(script);
    assert_eq!(run.stderr, "");
    run.success()
}

/// The messages of a script that must fail.
#[track_caller]
fn error_of(script: &str) -> String {
    Sandbox::new().script(script).failure()
}
