//! The host of the library's work: it keeps output and warnings, and draws with Graphviz.

use std::io::{self, Write};
use std::process::{Command, Stdio};
use std::thread;

use retra::Diagnostic;

#[derive(Default)]
pub struct Host {
    output: Vec<u8>,
    pub warnings: Vec<Diagnostic>,
}

impl Host {
    /// What has been printed so far.
    pub fn printed(&self) -> String {
        String::from_utf8_lossy(&self.output).into_owned()
    }
}

impl retra::Host for Host {
    fn output(&mut self) -> &mut dyn Write {
        &mut self.output
    }

    fn warn(&mut self, warning: Diagnostic) {
        self.warnings.push(warning);
    }

    fn draw(&mut self, graph: &[u8]) -> io::Result<Vec<u8>> {
        let mut dot = Command::new("dot")
            .arg("-Tsvg")
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .map_err(|error| {
                io::Error::other(format!("drawing needs Graphviz's program `dot`: {error}"))
            })?;
        let input = dot.stdin.take();
        // Writing and reading in turn could leave both pipes full.
        let answer = thread::scope(|scope| {
            scope.spawn(|| input.map(|mut input| input.write_all(graph)));
            dot.wait_with_output()
        })?;
        if answer.status.success() {
            return Ok(answer.stdout);
        }
        let complaint = String::from_utf8_lossy(&answer.stderr);
        Err(io::Error::other(format!("Graphviz failed: {complaint}")))
    }
}
