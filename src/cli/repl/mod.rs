//! Reading commands from standard input, where an error need not end the session.

mod assistant;
mod editor;
mod highlight;

use std::io::{self, Write};

use rustyline::error::ReadlineError::{Eof, Interrupted};

use super::Context;
use super::arguments::ScriptOptions;
use editor::Editor;
use retra::prompt::Prompt;
use retra::{Flow, read_lines};

const GREETING: &str = concat!(
    "retra ",
    env!("CARGO_PKG_VERSION"),
    ". `help` lists the commands, Tab completes, Ctrl-D quits."
);

/// From now on Ctrl-C stops the work in hand, and not the program.
pub fn catch_interrupts(context: &Context) -> io::Result<()> {
    signal_hook::flag::register(signal_hook::consts::SIGINT, context.config.cancel.flag())?;
    Ok(())
}

/// Takes commands from a person at a terminal.
pub fn converse(
    prompt: &mut Prompt,
    options: &ScriptOptions,
    context: &Context,
) -> anyhow::Result<()> {
    let mut editor = Editor::new(!options.no_readline, &context.console)?;
    let mut host = context.host();
    host.is_attended = true;
    context.console.spinner.hide();
    if !options.quiet {
        writeln!(io::stdout(), "{GREETING}")?;
    }
    loop {
        let input = editor.read(prompt);
        context.config.cancel.reset();
        let text = match input {
            Ok(text) => text,
            Err(Eof) if !prompt.is_in_mode() && !prompt.is_continuing() => return Ok(()),
            Err(Eof | Interrupted) => {
                prompt.cancel();
                editor.remember();
                continue;
            }
            Err(error) => return Err(error.into()),
        };
        // A paste or an entry of the history brings several lines, which stop at an error.
        let mut flows = text
            .split('\n')
            .map(|line| prompt.enter(line, ("<prompt>", 1), &mut host));
        let ending = flows.find(|flow| !matches!(flow, Ok(Flow::Continue)));
        context.console.spinner.hide();
        if !prompt.is_continuing() {
            editor.remember();
        }
        match ending {
            Some(Ok(_)) => return Ok(()),
            Some(Err(error)) => context.console.show(&error.diagnostic()),
            None => {}
        }
    }
}

/// Takes commands from a pipe or a file, answering each before it reads the next.
pub fn read_pipe(
    prompt: &mut Prompt,
    stops_at_error: bool,
    context: &Context,
) -> anyhow::Result<()> {
    let mut host = context.host();
    let settle = |flow: retra::Result<Flow>| {
        context.console.spinner.hide();
        flow.unwrap_or_else(|error| {
            context.console.show(&error.diagnostic());
            context.console.fail();
            if stops_at_error {
                Flow::Quit
            } else {
                Flow::Continue
            }
        })
    };
    context.console.spinner.hide();
    for (number, line) in (1..).zip(read_lines(io::stdin(), &context.config)) {
        let line = line.map_err(|error| error.in_stream("<stdin>"))?;
        if settle(prompt.enter(&line, ("<stdin>", number), &mut host)) == Flow::Quit {
            return Ok(());
        }
    }
    settle(prompt.finish(&mut host));
    Ok(())
}
