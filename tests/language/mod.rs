//! The expression language and lexc, through the program.

mod documentation;
mod habits;
mod lexc;
mod limits;
mod messages;
mod migration;
mod operators;
mod planning;
mod slips;
mod weights;

use crate::sandbox::Sandbox;

/// The lines that a script prints, sorted. It must succeed.
#[track_caller]
fn sorted_output(sandbox: &Sandbox, script: &str) -> Vec<String> {
    let output = sandbox.script(script).success();
    let mut lines: Vec<String> = output.lines().map(str::to_owned).collect();
    lines.sort();
    lines
}

#[track_caller]
fn words(script: &str) -> Vec<String> {
    sorted_output(&Sandbox::new(), &format!("{script}\nprint words\n"))
}
