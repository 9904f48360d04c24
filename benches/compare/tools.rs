//! How foma and retra are asked to compile a workload. Both get the same commands.

use std::fmt;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use crate::measure::{Runs, Usage};
use crate::table;
use crate::workloads::Workload;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Compiler {
    Foma,
    Retra,
    RetraOnOneThread,
}

pub struct Bench {
    pub retra: PathBuf,
    pub scratch: PathBuf,
    pub runs: Runs,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Size {
    states: u64,
    arcs: u64,
}

impl Size {
    /// Reads what `print size` printed last, such as `1.6 kB. 2 states, 1 arc, 1 path.`
    fn parse(output: &str) -> Option<Size> {
        let words: Vec<&str> = output.lines().last()?.split_whitespace().collect();
        let before = |unit: &str| {
            words.windows(2).find(|pair| pair[1].starts_with(unit))?[0]
                .parse()
                .ok()
        };
        Some(Size {
            states: before("state")?,
            arcs: before("arc")?,
        })
    }
}

impl fmt::Display for Size {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(
            out,
            "{} / {}",
            table::count(self.states),
            table::count(self.arcs)
        )
    }
}

impl Bench {
    /// Times the script and saving its network in foma's format. The size shows a failure that the
    /// exit status hides.
    pub fn time(&self, compiler: Compiler, workload: &Workload) -> Result<(Usage, Size)> {
        let output = self.scratch.join("output.txt");
        let command = self.command(compiler, workload, &self.saved(compiler, workload, "fst"));
        let usage = self.runs.measure(&command, None, Some(&output))?;
        let size = Size::parse(&String::from_utf8_lossy(&fs::read(output)?));
        Ok((
            usage,
            size.context("the script left no network on the stack")?,
        ))
    }

    /// Runs the script, untimed, and saves its top network in the format that `extension` implies.
    pub fn save(
        &self,
        compiler: Compiler,
        workload: &Workload,
        extension: &str,
    ) -> Result<PathBuf> {
        let file = self.saved(compiler, workload, extension);
        if file.exists() {
            fs::remove_file(&file)?;
        }
        run(&mut self.command(compiler, workload, &file))?;
        ensure!(
            file.exists(),
            "{compiler:?} saved no network for {}",
            workload.name
        );
        Ok(file)
    }

    /// Where a compiler's network is saved.
    pub fn saved(&self, compiler: Compiler, workload: &Workload, extension: &str) -> PathBuf {
        self.scratch
            .join(format!("{}.{compiler:?}.{extension}", workload.name).to_lowercase())
    }

    fn command(&self, compiler: Compiler, workload: &Workload, saved: &Path) -> Command {
        let save = format!("save stack {}", saved.display());
        let afterwards = [
            "define BenchResult;",
            "clear stack",
            "push BenchResult",
            &save,
            "print size",
        ];
        let mut command = Command::new(if compiler == Compiler::Foma {
            Path::new("foma")
        } else {
            &self.retra
        });
        if compiler == Compiler::RetraOnOneThread {
            command.args(["--threads", "1"]);
        }
        command
            .current_dir(&workload.folder)
            .args(["-q", "-e", "source main.xfst"]);
        command
            .args(afterwards.iter().flat_map(|each| ["-e", each]))
            .arg("-s");
        command
    }
}

/// Runs a command that is not timed.
pub fn run(command: &mut Command) -> Result<()> {
    let name = command.get_program().display().to_string();
    let finished = command.stdin(Stdio::null()).stdout(Stdio::null()).output();
    let finished = finished.with_context(|| format!("cannot run {name}"))?;
    let messages = String::from_utf8_lossy(&finished.stderr);
    ensure!(
        finished.status.success(),
        "{name} ended with {}: {messages}",
        finished.status
    );
    Ok(())
}

/// The value, or `None` after saying why there is none.
pub fn or_report<Value>(result: Result<Value>, what: impl fmt::Display) -> Option<Value> {
    result
        .inspect_err(|error| eprintln!("{what}: {error:#}"))
        .ok()
}
