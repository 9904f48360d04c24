//! Running whole scripts.

use std::path::Path;

use super::call::{Failure, Outcome, Table};
use super::host::Host;
use super::session::Session;
use diagnostics::{Diagnostic, Source};

/// What the caller should do after a run that had no error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    /// Go on with the next script, if there is one.
    Continue,
    /// The script said `quit`, or its output was closed.
    Quit,
}

impl Session {
    /// Runs the commands in `text`, which messages call `name`.
    ///
    /// Afterwards every network on the stack is built. After an error the stack is as it was.
    pub fn run_text(
        &mut self,
        table: &'static Table,
        name: &str,
        text: &str,
        host: &mut dyn Host,
    ) -> Result<Flow, Diagnostic> {
        let source = Source::new(name, text);
        self.transaction(host, |session, host| {
            session.run_source(table, &source, host)
        })
    }

    /// Runs a script file as [`run_text`](Self::run_text) runs a text.
    pub fn run_file(
        &mut self,
        table: &'static Table,
        path: &Path,
        host: &mut dyn Host,
    ) -> Result<Flow, Diagnostic> {
        self.transaction(host, |session, host| {
            let (identity, source) = session.open_script(path)?;
            session.run_nested(table, identity, &source, host)
        })
    }

    /// Does `work` and builds what it left on the stack, or else restores the stack.
    pub(super) fn transaction(
        &mut self,
        host: &mut dyn Host,
        work: impl FnOnce(&mut Self, &mut dyn Host) -> Outcome,
    ) -> Result<Flow, Diagnostic> {
        let before = self.stack.clone();
        let worked = work(self, host);
        let outcome = match worked {
            Ok(()) | Err(Failure::Quit) => self.build_top(self.stack.len(), host).and(worked),
            failed => failed,
        };
        self.pass_on_warnings(host);
        let flushed = host.output().flush();
        match outcome.and_then(|()| Ok(flushed?)) {
            Ok(()) => Ok(Flow::Continue),
            Err(Failure::Quit) => Ok(Flow::Quit),
            Err(Failure::Error(error) | Failure::Unfinished(error)) => {
                self.stack = before;
                Err(self.with_inclusions(*error))
            }
        }
    }
}
