//! Standard error, and the exit status that follows from what was said there.

use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use super::progress::{Activity, Spinner};

use retra::{Diagnostic, Error, ErrorKind, Severity, Warning};

pub struct Console {
    pub spinner: Spinner,
    colored: bool,
    deny_warnings: bool,
    silenced: Vec<Warning>,
    warnings: AtomicUsize,
    failed: AtomicBool,
}

/// Whether the user takes colours on a terminal.
pub fn allows_color() -> bool {
    let variable = |name| std::env::var_os(name).unwrap_or_default();
    variable("NO_COLOR").is_empty() && variable("TERM") != "dumb"
}

impl Console {
    pub fn new(deny_warnings: bool, silenced: Vec<Warning>) -> Self {
        Self {
            spinner: Spinner::default(),
            colored: io::stderr().is_terminal() && allows_color(),
            deny_warnings,
            silenced,
            warnings: AtomicUsize::new(0),
            failed: AtomicBool::new(false),
        }
    }

    pub fn hides(&self, kind: Warning) -> bool {
        self.silenced.contains(&kind)
    }

    pub fn show(&self, diagnostic: &Diagnostic) {
        if diagnostic.kind.is_some_and(|kind| self.hides(kind)) {
            return;
        }
        let mut text = diagnostic.render(self.colored);
        if diagnostic.severity == Severity::Warning {
            self.warnings.fetch_add(1, Relaxed);
        }
        if diagnostic.severity != Severity::Error {
            // More may follow, and excerpts are hard to tell apart without a gap.
            text.extend(diagnostic.span.is_some().then_some('\n'));
        }
        self.print(&text);
    }

    pub fn warn(&self, kind: Warning, message: &str) {
        self.show(&Diagnostic::warning(kind, message));
    }

    pub fn print(&self, lines: &str) {
        // There is nowhere left to report a failure to write here.
        self.spinner
            .suspend(|| writeln!(io::stderr(), "{lines}").ok());
    }

    /// Shows `activity` on a terminal, if it takes long, until the result is dropped.
    pub fn progress(&self, activity: &str) -> Activity<'_> {
        self.spinner.start(activity)
    }

    /// Makes the exit status 1, for a reason that the user has been given.
    pub fn fail(&self) {
        self.failed.store(true, Relaxed);
    }

    /// Fails if there have been warnings and they are denied.
    pub fn check_warnings(&self) -> anyhow::Result<()> {
        match self.warnings.load(Relaxed) {
            count if count == 0 || !self.deny_warnings => Ok(()),
            1 => anyhow::bail!("there was a warning, and --deny-warnings is given"),
            count => anyhow::bail!("there were {count} warnings, and --deny-warnings is given"),
        }
    }

    /// Reports how the run ended and gives its exit status.
    pub fn finish(&self, outcome: anyhow::Result<()>) -> ExitCode {
        self.spinner.hide();
        let failure = outcome.err().filter(|error| !is_closed_pipe(error));
        if let Some(error) = failure.or_else(|| self.check_warnings().err()) {
            let own = error.chain().find_map(diagnostic_of);
            self.show(&own.unwrap_or_else(|| Diagnostic::error(format!("{error:#}"))));
            self.fail();
        }
        ExitCode::from(u8::from(self.failed.load(Relaxed)))
    }
}

/// The diagnostic behind a cause, if it has a place or else says more than the bare message.
fn diagnostic_of(cause: &(dyn std::error::Error + 'static)) -> Option<Diagnostic> {
    let Some(error) = cause.downcast_ref::<Error>() else {
        return cause.downcast_ref().cloned();
    };
    Some(error.diagnostic()).filter(|own| own.span.is_some() || error.to_string() != own.message)
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.chain().any(|cause| {
        let system = cause.downcast_ref().map(io::Error::kind).map(ErrorKind::Io);
        let kind = cause.downcast_ref().map(Error::kind).or(system);
        kind == Some(ErrorKind::Io(io::ErrorKind::BrokenPipe))
    })
}
