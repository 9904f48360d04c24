//! What a script needs from the program that runs it.

use std::io::{self, Write};

use crate::diagnostics::{Diagnostic, Span};

/// Takes a script's output and warnings, and starts other programs for it.
pub trait Host {
    fn output(&mut self) -> &mut dyn Write;

    fn warn(&mut self, warning: Diagnostic);

    /// Told of each command before it runs, so that long work can be shown.
    fn begin(&mut self, _command: &Span) {}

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
pub struct Transcript {
    pub output: Vec<u8>,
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
