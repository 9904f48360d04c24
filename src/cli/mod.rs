//! The `retra` program: arguments, the interactive prompt, and what is shown on the terminal.

mod arguments;
mod console;
mod lookup;
mod tagging;

use std::process::ExitCode;

use arguments::{Arguments, Subcommand};
use clap::Parser;
use console::Console;

/// What the global options ask of every subcommand.
struct Context {
    /// The encoding of text files; `None` stands for UTF-8 or UTF-16.
    encoding: Option<&'static encoding_rs::Encoding>,
    console: Console,
}

/// Runs the program.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let context = Context {
        encoding: arguments.global.encoding,
        console: Console::default(),
    };
    let outcome = match arguments.subcommand {
        Some(Subcommand::Lookup(arguments)) => lookup::run(arguments, &context),
        Some(Subcommand::Tagging(command)) => tagging::run(command, &context),
        None => Ok(()),
    };
    context.console.finish(outcome)
}
