//! The options and subcommands.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::builder::StyledStr;
use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{ArgAction, ArgMatches, CommandFactory, FromArgMatches, ValueHint};

use super::tools::link;
use super::{check, lookup, tagging};
use retra::{Dialect, Encoding, Warning};

const IGNORED: &str = "ignored";

const EXAMPLES: &str = "\
Examples:
  retra -e 'regex a -> b || c _ ;' -e 'apply down caca' -s
  retra -q -f grammar.xfst
  retra -q -e 'source grammar.xfst' -e 'save stack grammar.bin' -s
  echo cats | retra lookup grammar.bin
  retra --profile --deny-warnings -f grammar.xfst

With no arguments retra gives a prompt, where `help` lists the commands.
The exit status is 0, or 1 after an error in the input, or 2 after a wrong call.";

/// Compile XFST regular expressions and scripts to finite-state transducers
#[derive(clap::Parser)]
#[command(name = "retra", version, disable_version_flag = true, after_help = EXAMPLES)]
#[command(
    max_term_width = 100,
    propagate_version = true,
    args_override_self = true
)]
pub struct Arguments {
    #[command(subcommand)]
    pub subcommand: Option<Subcommand>,

    /// Print the version
    #[arg(short = 'v', short_alias = 'V', long, global = true, action = ArgAction::Version)]
    version: (),

    #[command(flatten)]
    pub scripts: ScriptOptions,

    #[command(flatten)]
    pub global: GlobalOptions,
}

#[derive(clap::Subcommand)]
pub enum Subcommand {
    Lookup(lookup::Arguments),

    Test(check::Arguments),

    Link(link::Arguments),

    #[command(flatten)]
    Tagging(tagging::Command),

    /// Print a script that completes retra's arguments in a shell
    #[command(after_help = "Examples:\n  retra completions bash > retra.bash")]
    Completions {
        /// The shell that will read it
        shell: clap_complete::Shell,
    },

    /// Print the manual page
    #[command(after_help = "Examples:\n  retra man > retra.1")]
    Man,
}

#[derive(clap::Args, Default)]
pub struct ScriptOptions {
    /// Run a script, and give no prompt
    #[arg(short, long, short_alias = 'F', alias = "scriptfile", value_name = "SCRIPT", value_hint = ValueHint::FilePath, allow_hyphen_values = true)]
    pub file: Vec<PathBuf>,

    /// Run a script before the prompt
    #[arg(short, long, alias = "startupfile", value_name = "SCRIPT", value_hint = ValueHint::FilePath, allow_hyphen_values = true)]
    load: Vec<PathBuf>,

    /// Run a command before the prompt; -e, -f and -l repeat, and run in their order
    #[arg(short, long, value_name = "COMMAND")]
    execute: Vec<String>,

    /// Run a command after all others, and give no prompt
    #[arg(short = 'E', long, value_name = "COMMAND")]
    pub execute_and_quit: Vec<String>,

    /// Give no prompt
    #[arg(short, long)]
    pub stop: bool,

    /// Print only what the commands ask to print
    #[arg(short, long, alias = "silent")]
    pub quiet: bool,

    /// Read commands from standard input as from a pipe, even if it is a terminal
    #[arg(short, long, alias = "pipe-mode")]
    pub pipe: bool,

    /// Give a prompt without line editing
    #[arg(short = 'r', long)]
    pub no_readline: bool,

    /// Show at the end which definitions took the time, and how large they grew
    #[arg(long)]
    pub profile: bool,

    #[arg(skip)]
    pub steps: Vec<Step>,

    /// An error in the commands on a pipe ends the run.
    #[arg(skip)]
    pub stops_at_error: bool,

    #[arg(skip)]
    pub ignored_operands: Vec<OsString>,
}

/// Something to run before the prompt.
pub enum Step {
    Script(PathBuf),
    Command(String),
}

#[derive(clap::Args)]
#[command(next_help_heading = "Global options")]
pub struct GlobalOptions {
    /// Use N threads [default: one for each core]
    #[arg(long, global = true, value_name = "N")]
    pub threads: Option<NonZeroUsize>,

    /// Name the code page, such as windows-1252, of files that are not UTF-8 or UTF-16
    #[arg(long, global = true, value_name = "NAME")]
    pub encoding: Option<Encoding>,

    /// Take foma's reading or hfst's where a text has two [default: foma]
    #[arg(long, global = true, value_name = "NAME")]
    pub dialect: Option<Dialect>,

    /// Allow networks of up to N states and arcs, as in 500M
    #[arg(long, global = true, value_name = "N", value_parser = parse_size)]
    pub size_budget: Option<usize>,

    /// Fail if there is a warning
    #[arg(long, global = true)]
    pub deny_warnings: bool,

    /// Hide the warnings of these kinds, such as unused-lexicon
    #[arg(long, global = true, value_name = "NAMES", value_delimiter = ',')]
    pub silence: Vec<Warning>,

    /// Let scripts run shell commands with `system`
    #[arg(long, global = true)]
    pub allow_system: bool,
}

impl Arguments {
    /// Reads the words after the program's name, which may be that of foma or flookup. Ends the
    /// program with status 2 if the call is wrong.
    pub fn from_command_line(name: &str, words: &[OsString]) -> Self {
        let mut start = vec![OsString::from("retra")];
        start.extend((name == "flookup").then(|| "lookup".into()));
        let words = start.into_iter().chain(words.iter().cloned());
        let operands = clap::Arg::new(IGNORED)
            .action(ArgAction::Append)
            .hide(true)
            .value_parser(clap::value_parser!(OsString));
        let parsed = Self::command()
            .args((name == "foma").then_some(operands))
            .try_get_matches_from(with_separators_apart(words))
            .and_then(|matches| {
                let mut arguments = Self::from_arg_matches(&matches)?;
                arguments.scripts.order_steps(&matches);
                let ignored = matches.try_get_many(IGNORED).ok().flatten();
                arguments.scripts.ignored_operands =
                    ignored.into_iter().flatten().cloned().collect();
                if arguments.global.size_budget.is_none() {
                    arguments.global.size_budget = size_budget_from_environment()
                        .map_err(|error| Self::command().error(ErrorKind::InvalidValue, error))?;
                }
                arguments.refuse_mixture()?;
                Ok(arguments)
            });
        parsed.unwrap_or_else(|error| suggest_running(error).exit())
    }

    fn refuse_mixture(&self) -> Result<(), clap::Error> {
        let given = &self.scripts;
        let has_switch =
            given.stop || given.pipe || given.no_readline || given.profile || given.quiet;
        let runs_scripts = has_switch || !given.steps.is_empty();
        if runs_scripts && self.subcommand.is_some() {
            let message = "only global options may stand before a subcommand";
            return Err(Self::command().error(ErrorKind::ArgumentConflict, message));
        }
        Ok(())
    }
}

impl ScriptOptions {
    fn order_steps(&mut self, matches: &ArgMatches) {
        let places = |option| matches.indices_of(option).into_iter().flatten();
        let mut steps: Vec<(usize, Step)> = Vec::new();
        steps.extend(places("file").zip(self.file.iter().cloned().map(Step::Script)));
        steps.extend(places("load").zip(self.load.iter().cloned().map(Step::Script)));
        steps.extend(places("execute").zip(self.execute.iter().cloned().map(Step::Command)));
        steps.sort_by_key(|&(place, _)| place);
        self.steps = steps.into_iter().map(|(_, step)| step).collect();
        self.steps
            .extend(self.execute_and_quit.iter().cloned().map(Step::Command));
    }
}

/// getopt gives `-s=>` the value `=>`, where clap would drop the `=`.
fn with_separators_apart(arguments: impl Iterator<Item = OsString>) -> Vec<OsString> {
    let mut result: Vec<OsString> = Vec::new();
    for argument in arguments {
        let is_value = result
            .last()
            .is_some_and(|last| last == "-s" || last == "-w");
        let attached = argument
            .to_str()
            .filter(|_| !is_value && result.iter().any(|word| word == "lookup"))
            .and_then(|text| {
                let (options, value) = text.split_at(text.find('=')?);
                let switches = options.strip_prefix('-')?.strip_suffix(['s', 'w'])?;
                switches
                    .chars()
                    .all(|switch| "abiqxHS".contains(switch))
                    .then(|| [options.into(), value.into()])
            });
        result.extend(attached.map_or_else(|| vec![argument], Vec::from));
    }
    result
}

/// Tells a user who wrote `retra FILE` how to run the file.
fn suggest_running(mut error: clap::Error) -> clap::Error {
    if let Some(ContextValue::String(word)) = error.get(ContextKind::InvalidSubcommand)
        && Path::new(word).is_file()
    {
        let tip = StyledStr::from(format!("to run this script, use 'retra -f {word}'"));
        error.remove(ContextKind::SuggestedSubcommand);
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip]));
    }
    error
}

/// The size budget for the calls that a user cannot give an option, such as those of a Makefile.
pub fn size_budget_from_environment() -> anyhow::Result<Option<usize>> {
    match std::env::var("RETRA_SIZE_BUDGET") {
        Ok(text) if !text.is_empty() => parse_size(&text)
            .map(Some)
            .map_err(|reason| anyhow::anyhow!("RETRA_SIZE_BUDGET is `{text}`; {reason}")),
        _ => Ok(None),
    }
}

fn parse_size(text: &str) -> Result<usize, &'static str> {
    let digits = text.trim_end_matches(char::is_alphabetic);
    let factor = match text[digits.len()..].to_ascii_lowercase().as_str() {
        "" => Some(1),
        "k" => Some(1_000),
        "m" => Some(1_000_000),
        "g" => Some(1_000_000_000),
        _ => None,
    };
    let size = factor.and_then(|factor| digits.parse::<usize>().ok()?.checked_mul(factor));
    size.filter(|&size| size > 0)
        .ok_or("expected a positive number, perhaps with k, M or G")
}
