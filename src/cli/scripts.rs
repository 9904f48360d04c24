//! `retra` without a subcommand: scripts and commands from the arguments, and then the prompt.

use std::io::{self, IsTerminal};

use super::arguments::{ScriptOptions, Step};
use super::{Context, profile, repl};
use retra::prompt::Prompt;
use retra::{Flow, Session, Warning};

pub fn run_in(session: Session, options: &ScriptOptions, context: &Context) -> anyhow::Result<()> {
    if let Some(operand) = options.ignored_operands.first() {
        let operand = operand.display();
        let message = format!("`{operand}` is ignored, as in foma; `-f` or `-l` runs a script");
        context.console.warn(Warning::NoEffect, &message);
    }
    let mut prompt = Prompt::new(session);
    prompt.session.set_verbose(!options.quiet);
    if options.profile {
        prompt.session.start_profiling();
    }
    let outcome = run_all(&mut prompt, options, context);
    // After an error too: it may be the size budget that the user wants to understand.
    if options.profile {
        context
            .console
            .print(&profile::table(prompt.session.profile()));
    }
    // The system takes the memory back faster than we could free it.
    std::mem::forget(prompt);
    outcome
}

fn run_all(prompt: &mut Prompt, options: &ScriptOptions, context: &Context) -> anyhow::Result<()> {
    let wants_prompt =
        !options.stop && options.file.is_empty() && options.execute_and_quit.is_empty();
    if wants_prompt {
        prompt.follow_scripts();
    }
    let is_attended = wants_prompt && !options.pipe && io::stdin().is_terminal();
    if is_attended {
        repl::catch_interrupts(context)?;
    }
    let mut host = context.host();
    for step in &options.steps {
        let flow = match step {
            Step::Script(path) => prompt.session.execute_file(path, &mut host),
            Step::Command(text) => prompt.session.execute("<command line>", text, &mut host),
        };
        match flow {
            Ok(Flow::Continue) => context.console.check_warnings()?,
            Ok(Flow::Quit) => return Ok(()),
            // The user can look into it with the definitions that were made.
            Err(error) if is_attended => {
                context.console.show(&error.diagnostic());
                break;
            }
            Err(error) => return Err(error.into()),
        }
    }
    if is_attended {
        repl::converse(prompt, options, context)
    } else if wants_prompt {
        repl::read_pipe(prompt, options.stops_at_error, context)
    } else {
        Ok(())
    }
}
