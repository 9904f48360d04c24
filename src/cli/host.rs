//! The program as the host of a script.

use std::io::{self, BufWriter, IsTerminal, Stdout, Write};

use super::console::Console;
use super::programs;
use retra::{Diagnostic, Host, Span};

/// How much of a command the spinner is given.
const SHOWN_CHARACTERS: usize = 60;

pub struct ProgramHost<'a> {
    console: &'a Console,
    output: BufWriter<Stdout>,
    output_is_terminal: bool,
    allow_system: bool,
    /// A person is typing the commands.
    pub is_attended: bool,
}

impl<'a> ProgramHost<'a> {
    pub fn new(console: &'a Console, allow_system: bool) -> Self {
        Self {
            console,
            output: BufWriter::new(io::stdout()),
            output_is_terminal: io::stdout().is_terminal(),
            allow_system,
            is_attended: false,
        }
    }

    /// A failure here will come again at the next write or the last flush, which report it.
    fn flush_early(&mut self) {
        self.output.flush().ok();
    }
}

impl Host for ProgramHost<'_> {
    fn output(&mut self) -> &mut dyn Write {
        // Even a pipe may lead to this terminal, as in `retra -f script | less`.
        self.console.spinner.hide();
        &mut self.output
    }

    fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }

    fn warn(&mut self, warning: Diagnostic) {
        self.flush_early();
        self.console.show(&warning);
    }

    fn begin(&mut self, command: &Span) {
        if self.output_is_terminal {
            self.flush_early();
        }
        self.console.spinner.set_command(|| {
            let shown = command.text().chars().take(SHOWN_CHARACTERS);
            let text: String = shown
                .map(|c| if c.is_control() { ' ' } else { c })
                .collect();
            match command.source().name() {
                made_up if made_up.starts_with('<') => text,
                file => format!("{file}:{}  {text}", command.line()),
            }
        });
    }

    fn step(&mut self, description: &str) {
        self.console.spinner.set_command(|| description.to_owned());
    }

    fn run_shell(&mut self, command: &str, typed: bool) -> io::Result<()> {
        if !(self.allow_system || typed && self.is_attended) {
            return Err(io::Error::other(
                "a script may run shell commands only if retra is given --allow-system",
            ));
        }
        self.console.spinner.hide();
        programs::run_shell(command)
    }

    fn draw(&mut self, graph: &[u8]) -> io::Result<Vec<u8>> {
        programs::draw(graph)
    }

    fn show(&mut self, picture: &[u8]) -> io::Result<()> {
        let path = programs::keep_picture(picture)?;
        if !programs::open_picture(&path) {
            self.flush_early();
            let path = path.display();
            self.console.print(&format!(
                "No viewer could be started. The picture is in {path}"
            ));
        }
        Ok(())
    }
}
