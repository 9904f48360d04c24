//! Standard error: diagnostics and progress.

use std::io::{self, Write};
use std::process::ExitCode;

use indicatif::{ProgressBar, ProgressFinish};

#[derive(Default)]
pub struct Console {}

impl Console {
    pub fn warn(&self, message: &str) {
        let _ = writeln!(io::stderr(), "warning: {message}");
    }

    /// Shows `activity` on a terminal until the result is dropped.
    pub fn progress(&self, activity: &str) -> ProgressBar {
        ProgressBar::new_spinner()
            .with_message(activity.to_owned())
            .with_finish(ProgressFinish::AndClear)
    }

    /// Reports how the run ended and gives its exit status.
    pub fn finish(&self, outcome: anyhow::Result<()>) -> ExitCode {
        match outcome {
            Ok(()) => ExitCode::SUCCESS,
            Err(error) if is_closed_pipe(&error) => ExitCode::SUCCESS,
            Err(error) => {
                let _ = writeln!(io::stderr(), "error: {error:#}");
                ExitCode::FAILURE
            }
        }
    }
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    let mut causes = error
        .chain()
        .filter_map(|cause| cause.downcast_ref::<io::Error>());
    causes.any(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
}
