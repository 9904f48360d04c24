//! The wall time and peak memory of a program.
//!
//! A child's peak memory starts from its parent's, and this process holds large networks. So a
//! fresh copy of this program starts the one that is measured, and writes down what it used.

use std::ffi::OsString;
use std::fmt;
use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, bail, ensure};
use clap::Args;

/// The hidden command by which this program becomes the launcher.
pub const LAUNCH: &str = "launch";

#[derive(Clone, Copy, Debug)]
pub struct Usage {
    pub seconds: f64,
    pub megabytes: f64,
}

/// How often a program is run, and which of the runs counts.
#[derive(Args, Clone, Copy)]
pub struct Runs {
    /// Time everything this often, and report the fastest run
    #[arg(long = "runs", value_name = "RUNS", global = true, default_value_t = 3, value_parser = clap::value_parser!(u32).range(1..))]
    count: u32,
    /// Report the median run in place of the fastest
    #[arg(long, global = true)]
    median: bool,
}

impl Runs {
    pub fn times(self, count: u32) -> Runs {
        Runs { count, ..self }
    }

    /// The time and memory that count. Each run reads `input` and writes `output`.
    pub fn measure(
        self,
        command: &Command,
        input: Option<&Path>,
        output: Option<&Path>,
    ) -> Result<Usage> {
        let runs = (0..self.count).map(|_| once(command, input, output));
        let usages = runs.collect::<Result<Vec<Usage>>>()?;
        let rank = if self.median { usages.len() / 2 } else { 0 };
        let ranked = |part: fn(&Usage) -> f64| {
            let mut values: Vec<f64> = usages.iter().map(part).collect();
            values.sort_by(f64::total_cmp);
            values[rank]
        };
        Ok(Usage {
            seconds: ranked(|usage| usage.seconds),
            megabytes: ranked(|usage| usage.megabytes),
        })
    }
}

impl fmt::Display for Runs {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let which = if self.median { "median" } else { "best" };
        write!(out, "{which} of {}", self.count)
    }
}

fn once(command: &Command, input: Option<&Path>, output: Option<&Path>) -> Result<Usage> {
    let report = tempfile::NamedTempFile::new()?;
    let mut launcher = Command::new(std::env::current_exe()?);
    launcher.arg(LAUNCH).arg(report.path()).arg("--");
    launcher.arg(command.get_program()).args(command.get_args());
    launcher.current_dir(command.get_current_dir().unwrap_or(Path::new(".")));
    launcher.stdin(
        input
            .map(File::open)
            .transpose()?
            .map_or(Stdio::null(), Stdio::from),
    );
    launcher.stdout(
        output
            .map(File::create)
            .transpose()?
            .map_or(Stdio::null(), Stdio::from),
    );
    let finished = launcher.output()?;
    if !finished.status.success() {
        let messages = String::from_utf8_lossy(&finished.stderr);
        let lines: Vec<&str> = messages.lines().collect();
        bail!("{}", lines[lines.len().saturating_sub(12)..].join("\n"));
    }
    let text = fs::read_to_string(report.path())?;
    let (seconds, megabytes) = text
        .split_once(' ')
        .context("the launcher left no report")?;
    Ok(Usage {
        seconds: seconds.parse()?,
        megabytes: megabytes.parse()?,
    })
}

/// Runs `command`, and writes its seconds and megabytes to `report`.
pub fn launch(report: &Path, command: &[OsString]) -> Result<()> {
    let name = command[0].display();
    let start = Instant::now();
    let status = Command::new(&command[0]).args(&command[1..]).status();
    let seconds = start.elapsed().as_secs_f64();
    let status = status.with_context(|| format!("cannot run {name}"))?;
    ensure!(status.success(), "{name} ended with {status}");
    Ok(fs::write(
        report,
        format!("{seconds} {}", peak_megabytes_of_children()),
    )?)
}

fn peak_megabytes_of_children() -> f64 {
    // SAFETY: `rusage` is plain integers, so zeros are valid, and the call only fills it in.
    let usage = unsafe {
        let mut usage: libc::rusage = std::mem::zeroed();
        libc::getrusage(libc::RUSAGE_CHILDREN, &mut usage);
        usage
    };
    let unit = if cfg!(target_os = "macos") {
        1.0
    } else {
        1024.0
    };
    usage.ru_maxrss as f64 * unit / (1024.0 * 1024.0)
}
