//! The tagging subcommands.

mod build;
mod compare;
mod demo;
mod evaluate;
mod input;
mod learn;
mod tag;
mod train;

use std::path::{Path, PathBuf};

use super::Context;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Train, build and run a tagger on a small built-in corpus
    Demo,
    Train(train::Arguments),
    Build(build::Arguments),
    LearnRules(learn::Arguments),
    Tag(tag::Arguments),
    Eval(evaluate::Arguments),
    Compare(compare::Arguments),
    /// List the built-in scripts, or print one to edit
    #[command(
        after_help = "Examples:\n  retra scripts\n  retra scripts completion.xfst > completion.xfst"
    )]
    Scripts {
        #[arg(value_parser = build::script_names())]
        name: Option<String>,
    },
}

pub fn run(command: Command, context: &Context) -> anyhow::Result<()> {
    match command {
        Command::Demo => demo::run(context),
        Command::Train(arguments) => train::run(&arguments, context),
        Command::Build(arguments) => build::run(&arguments, context),
        Command::LearnRules(arguments) => learn::run(&arguments, context),
        Command::Tag(arguments) => tag::run(&arguments, context),
        Command::Eval(arguments) => evaluate::run(&arguments, context),
        Command::Compare(arguments) => compare::run(&arguments, context),
        Command::Scripts { name } => build::print_script(name.as_deref()),
    }
}

/// Ends the program as clap does for a wrong call that it finds itself.
fn wrong_call(message: &str) -> ! {
    clap::Error::raw(
        clap::error::ErrorKind::ArgumentConflict,
        format!("{message}\n"),
    )
    .exit()
}

/// Refuses an output that is one of the inputs, under whatever name.
fn protect_inputs<'a>(output: &Path, inputs: impl IntoIterator<Item = &'a PathBuf>) {
    let target = output.canonicalize().ok().filter(|target| target.is_file());
    if target.is_some() && (inputs.into_iter()).any(|input| input.canonicalize().ok() == target) {
        wrong_call(&format!(
            "{} is an input, so give the output another name",
            output.display()
        ));
    }
}

/// `1 rule`, `2 rules`.
fn counted(count: impl TryInto<u8> + std::fmt::Display + Copy, noun: &str) -> String {
    match count.try_into() {
        Ok(1) => format!("1 {noun}"),
        _ if noun.ends_with('s') => format!("{count} {noun}es"),
        _ => format!("{count} {noun}s"),
    }
}
