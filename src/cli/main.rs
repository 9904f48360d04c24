//! The `retra` program: arguments, the interactive prompt, and what is shown on the terminal.

mod arguments;
mod check;
mod console;
mod host;
#[cfg(target_os = "linux")]
mod huge_pages;
mod lookup;
mod manual;
mod mapping;
mod profile;
mod programs;
mod progress;
mod repl;
mod scripts;
mod server;
mod tagging;
mod threads;
mod tools;

use std::process::ExitCode;

use arguments::{Arguments, GlobalOptions, Subcommand};
use console::Console;
use host::ProgramHost;
use retra::{Config, Session};
use threads::with_threads;

#[cfg(target_os = "linux")]
#[global_allocator]
static ALLOCATOR: huge_pages::HugePages = huge_pages::HugePages;

/// What the global options ask of every subcommand.
struct Context {
    config: Config,
    console: Console,
    allow_system: bool,
}

impl Context {
    fn new(options: &GlobalOptions) -> Self {
        let mut config = Config::default();
        config.size_budget = options.size_budget.unwrap_or(config.size_budget);
        config.encoding = options.encoding.unwrap_or_default();
        config.dialect = options.dialect.unwrap_or_default();
        Self {
            config,
            console: Console::new(options.deny_warnings, options.silence.clone()),
            allow_system: options.allow_system,
        }
    }

    fn session(&self) -> Session {
        Session::with_config(&self.config)
    }

    fn host(&self) -> ProgramHost<'_> {
        ProgramHost::new(&self.console, self.allow_system)
    }
}

fn main() -> ExitCode {
    let words: Vec<_> = std::env::args_os().collect();
    if let Some(status) = tools::run(&words) {
        return status;
    }
    let arguments =
        Arguments::from_command_line(tools::called_name(&words), &words[words.len().min(1)..]);
    let context = Context::new(&arguments.global);
    let outcome = with_threads(arguments.global.threads, || run(arguments, &context));
    context.console.finish(outcome)
}

fn run(arguments: Arguments, context: &Context) -> anyhow::Result<()> {
    match arguments.subcommand {
        Some(Subcommand::Lookup(arguments)) => lookup::run(arguments, context),
        Some(Subcommand::Link(arguments)) => tools::link::run(&arguments),
        Some(Subcommand::Test(arguments)) => check::run(&arguments, context),
        Some(Subcommand::Tagging(command)) => tagging::run(command, context),
        Some(Subcommand::Completions { shell }) => manual::print_completions(shell),
        Some(Subcommand::Man) => manual::print_manual(),
        None => {
            #[cfg(all(target_os = "linux", target_env = "gnu"))]
            huge_pages::map_large_blocks();
            // Inside the pool, parallel work starts without a hand-over between threads.
            rayon::scope(|_| scripts::run_in(context.session(), &arguments.scripts, context))
        }
    }
}
