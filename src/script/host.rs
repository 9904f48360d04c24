//! What a script needs from the program that runs it.

use std::io::{self, Write};

use diagnostics::{Diagnostic, Span};

/// Takes the output, warnings and progress of scripts and other long work, and starts other
/// programs for them.
pub trait Host {
    /// Where commands print.
    fn output(&mut self) -> &mut dyn Write;

    /// Passes on what has been printed so far, as a file is about to be written.
    fn flush(&mut self) -> io::Result<()> {
        self.output().flush()
    }

    /// Takes a warning or a note.
    fn warn(&mut self, warning: Diagnostic);

    /// Told of each command before it runs, so that long work can be shown.
    fn begin(&mut self, _command: &Span) {}

    /// Told of each step of long work that is no script, such as building a tagger.
    fn step(&mut self, _description: &str) {}

    /// Runs a shell command, which was `typed` at the prompt or else stands in a script.
    fn run_shell(&mut self, _command: &str, _typed: bool) -> io::Result<()> {
        Err(refusal())
    }

    /// Lays out a graph in Graphviz's language as an SVG picture.
    fn draw(&mut self, _graph: &[u8]) -> io::Result<Vec<u8>> {
        Err(refusal())
    }

    /// Shows an SVG picture to the user.
    fn show(&mut self, _picture: &[u8]) -> io::Result<()> {
        Err(refusal())
    }
}

fn refusal() -> io::Error {
    io::Error::other("this script may not start other programs")
}

/// A host that keeps the output and the warnings, and starts no programs.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Transcript {
    /// All that was printed.
    pub output: Vec<u8>,
    /// The warnings and notes, in order.
    pub warnings: Vec<Diagnostic>,
}

impl Host for Transcript {
    fn output(&mut self) -> &mut dyn Write {
        &mut self.output
    }

    fn warn(&mut self, warning: Diagnostic) {
        self.warnings.push(warning);
    }
}
