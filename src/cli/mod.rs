//! The `retra` program: arguments, the interactive prompt, and what is shown on the terminal.

mod arguments;
mod check;
mod console;
mod host;
mod lookup;
mod manual;
mod profile;
mod programs;
mod progress;
mod render;
mod repl;
mod scripts;
mod tagging;

use std::num::NonZeroUsize;
use std::process::ExitCode;

use anyhow::Context as _;

use crate::formats::Encoding;
use crate::fst::Engine;
use crate::script::Session;
use arguments::{Arguments, GlobalOptions, Subcommand};
use console::Console;
use host::ProgramHost;

/// Room for the recursion over expressions at the nesting limit. Untouched pages cost nothing.
const STACK_BYTES: usize = 32 << 20;

/// What the global options ask of every subcommand.
struct Context {
    engine: Engine,
    encoding: Encoding,
    console: Console,
    allow_system: bool,
}

impl Context {
    fn new(options: &GlobalOptions) -> Self {
        let mut engine = Engine::default();
        engine.size_budget = options.size_budget.unwrap_or(engine.size_budget);
        Self {
            engine,
            encoding: options.encoding.unwrap_or_default(),
            console: Console::new(options.deny_warnings),
            allow_system: options.allow_system,
        }
    }

    fn session(&self) -> Session {
        let mut session = Session::new(self.engine.clone());
        session.set_encoding(self.encoding);
        session
    }

    fn host(&self) -> ProgramHost<'_> {
        ProgramHost::new(&self.console, self.allow_system)
    }
}

/// Runs the program.
pub fn main() -> ExitCode {
    let arguments = Arguments::from_command_line();
    let context = Context::new(&arguments.global);
    let outcome = with_threads(arguments.global.threads, || run(arguments, &context));
    context.console.finish(outcome)
}

/// Sets up the pool of threads, and does `work` on a thread with as much stack as they have.
fn with_threads(
    count: Option<NonZeroUsize>,
    work: impl FnOnce() -> anyhow::Result<()> + Send,
) -> anyhow::Result<()> {
    rayon::ThreadPoolBuilder::new()
        .num_threads(count.map_or(0, NonZeroUsize::get))
        .stack_size(STACK_BYTES)
        .build_global()
        .map_err(|error| {
            anyhow::anyhow!("cannot start the threads ({error}); try fewer --threads")
        })?;
    std::thread::scope(|scope| {
        let builder = std::thread::Builder::new().stack_size(STACK_BYTES);
        let thread = builder
            .spawn_scoped(scope, work)
            .context("cannot start a thread")?;
        thread
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

fn run(arguments: Arguments, context: &Context) -> anyhow::Result<()> {
    match arguments.subcommand {
        Some(Subcommand::Lookup(arguments)) => lookup::run(arguments, context),
        Some(Subcommand::Test(arguments)) => check::run(&arguments, context),
        Some(Subcommand::Tagging(command)) => tagging::run(command, context),
        Some(Subcommand::Completions { shell }) => manual::print_completions(shell),
        Some(Subcommand::Man) => manual::print_manual(),
        // Inside the pool, parallel work starts without a hand-over between threads.
        None => rayon::scope(|_| scripts::run(&arguments.scripts, context)),
    }
}
