//! Runs the program in a temporary directory.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_retra");

/// A temporary directory that is the program's working and home directory.
pub struct Sandbox(tempfile::TempDir);

/// What one run of the program did.
#[derive(Debug, PartialEq)]
pub struct Run {
    /// `None` if a signal ended the program.
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Sandbox {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn with_files(files: &[(&str, &str)]) -> Self {
        let sandbox = Self::new();
        for (name, text) in files {
            sandbox.write(name, text);
        }
        sandbox
    }

    pub fn root(&self) -> &Path {
        self.0.path()
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.root().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The program, set up to run here.
    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = self.enclose(Command::new(PROGRAM));
        command.args(arguments);
        command
    }

    pub fn run(&self, arguments: &[&str]) -> Run {
        self.run_with_input(arguments, "")
    }

    pub fn run_with_input(&self, arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
        Run::of(self.command(arguments), input.as_ref())
    }

    /// Saves `script` as `main.xfst` and runs it quietly.
    pub fn script(&self, script: &str) -> Run {
        self.write("main.xfst", script);
        self.run(&["-q", "-f", "main.xfst"])
    }

    /// Runs shell commands, in which `retra` is the program under test, up to the first failure.
    pub fn shell(&self, commands: &str) -> Run {
        let inherited = std::env::var_os("PATH").unwrap_or_default();
        let folder = Path::new(PROGRAM).parent().unwrap().to_owned();
        let folders = [folder]
            .into_iter()
            .chain(std::env::split_paths(&inherited));
        let mut shell = self.enclose(Command::new("sh"));
        shell.args(["-e", "-c", commands]);
        shell.env("PATH", std::env::join_paths(folders).unwrap());
        Run::of(shell, b"")
    }

    /// Does what a page of the manual shows: saves each block whose first line is a comment with a file
    /// name, and compares the output of each `sh` block with the `text` block after it, which it counts.
    #[track_caller]
    pub fn follow(&self, page: &str) -> usize {
        let (mut last_run, mut count) = (None, 0);
        for block in page.split("```").skip(1).step_by(2) {
            match block.split_once('\n').unwrap() {
                ("sh", commands) => last_run = Some(self.shell(commands)),
                ("text", shown) => {
                    let run = last_run.take().unwrap();
                    assert_eq!((&*run.stdout, &*run.stderr), (shown, ""));
                    count += 1;
                }
                ("lexc" | "xfst" | "twolc" | "cases", text) => {
                    self.write(&text.lines().next().unwrap()[2..], text)
                }
                _ => {}
            }
        }
        count
    }

    fn enclose(&self, mut command: Command) -> Command {
        command.current_dir(self.root()).env("HOME", self.root());
        command.env_remove("XDG_STATE_HOME").env_remove("NO_COLOR");
        command
    }
}

impl Run {
    pub fn of(mut command: Command, input: &[u8]) -> Self {
        command.stdin(Stdio::piped());
        command.stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let output = std::thread::scope(|scope| {
            // The program may stop before it has read everything.
            scope.spawn(move || stdin.write_all(input).ok());
            child.wait_with_output().unwrap()
        });
        Self {
            status: output.status.code(),
            stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
            stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
        }
    }

    /// Standard output of a run that must have ended with status 0.
    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!(self.status, Some(0), "{}", self.stderr);
        self.stdout
    }

    /// Standard error of a run that must have ended with status 1.
    #[track_caller]
    pub fn failure(self) -> String {
        assert_eq!(self.status, Some(1), "{}{}", self.stdout, self.stderr);
        self.stderr
    }
}
