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
        self.warnings.fetch_add(
            usize::from(diagnostic.severity == Severity::Warning),
            Relaxed,
        );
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
        let outcome = outcome.or_else(|error| {
            if is_closed_pipe(&error) {
                Ok(())
            } else {
                Err(error)
            }
        });
        if let Err(error) = outcome.and_then(|()| self.check_warnings()) {
            let placed = |error: &Error| {
                Some(error.diagnostic()).filter(|diagnostic| {
                    diagnostic.span.is_some() || error.to_string() != diagnostic.message
                })
            };
            match error.chain().find_map(|cause| {
                cause
                    .downcast_ref()
                    .and_then(placed)
                    .or_else(|| cause.downcast_ref().cloned())
            }) {
                Some(diagnostic) => self.show(&diagnostic),
                None => self.show(&Diagnostic::error(format!("{error:#}"))),
            }
            self.fail();
        }
        ExitCode::from(u8::from(self.failed.load(Relaxed)))
    }
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.chain().any(|cause| {
        let own = cause.downcast_ref().map(Error::kind);
        own.or(cause
            .downcast_ref::<io::Error>()
            .map(|error| ErrorKind::Io(error.kind())))
            == Some(ErrorKind::Io(io::ErrorKind::BrokenPipe))
    })
}
