//! Reading the options of HFST's programs.

use std::ffi::OsString;
use std::process::ExitCode;

use clap::error::{ContextKind, ErrorKind};
use clap::{Arg, ArgAction, ArgMatches, Command};

use super::{HFST_VERSION, Tool, called_name};

/// An option's usage, a colon and what it does, as in `-t --to N: At most N times`. Further long
/// names are aliases. `[VALUE]` must follow `=`, and may be left out.
pub type Opt = &'static str;

const COMMON: [Opt; 4] = [
    "--encoding NAME: The code page of texts that are not UTF-8 or UTF-16",
    "-v --verbose: Show notes as well as warnings",
    "-q --quiet: Show only errors",
    "-s --silent: The same as --quiet",
];

pub const INPUT: Opt = "-i --input FILE: Read FILE instead of standard input";
pub const OUTPUT: Opt = "-o --output FILE: Write FILE instead of standard output";
pub const FIRST: Opt = "-1 --input1 FILE: The first operand";
pub const SECOND: Opt = "-2 --input2 FILE: The second operand";
pub const FORMAT: Opt = "-f --format FORMAT: Write openfst-tropical, foma, optimized-lookup-weighted or optimized-lookup-unweighted";
pub const ENCODE_WEIGHTS: Opt = "-E --encode-weights: Leave weights where they are when minimising";
pub const XEROX_COMPOSITION: Opt =
    "-x --xerox-composition VALUE: With ON, `?` matches flag diacritics in composition";
pub const FLAG_IS_EPSILON: Opt =
    "-X --xfst VARIABLE: With flag-is-epsilon, flag diacritics pass through composition";

pub const OPERANDS: &str = "FILE";

fn argument(option: &Opt) -> Arg {
    let (usage, help) = option.split_once(": ").unwrap_or((option, ""));
    let mut longs = usage.split(' ').filter_map(|word| word.strip_prefix("--"));
    let long = longs.next().unwrap_or_default();
    let short = usage.strip_prefix('-').and_then(|rest| rest.chars().next());
    let argument = Arg::new(long)
        .long(long)
        .short(short.filter(|&letter| letter != '-'))
        .aliases(longs)
        .help(help);
    let last = usage.rsplit(' ').next();
    match last.filter(|word| !word.starts_with('-')) {
        None => argument.action(ArgAction::SetTrue),
        Some(value) if value.starts_with('[') => argument
            .value_name(value.trim_matches(['[', ']']))
            .num_args(0..=1)
            .require_equals(true)
            .default_missing_value(""),
        Some(value) => argument
            .value_name(value)
            .action(ArgAction::Append)
            .allow_hyphen_values(true)
            .value_parser(clap::value_parser!(OsString)),
    }
}

/// The options of a call, or the status with which it has ended.
pub fn parse(tool: &Tool, arguments: &[OsString]) -> Result<ArgMatches, ExitCode> {
    let name = called_name(arguments);
    let command = Command::new("hfst")
        .bin_name(name)
        .about(tool.about)
        .after_help(format!(
            "This is retra, standing in for {name} of HFST {HFST_VERSION}."
        ))
        .infer_long_args(true)
        .args_override_self(true)
        .args(tool.options.iter().chain(&COMMON).map(argument))
        .arg(argument(&"-V --version: Print the version"))
        .arg(
            Arg::new(OPERANDS)
                .action(ArgAction::Append)
                .value_parser(clap::value_parser!(OsString)),
        );
    match command.try_get_matches_from(arguments) {
        Ok(matches) if matches.get_flag("version") => {
            println!(
                "{name} 0.1 (hfst {HFST_VERSION})\nThis is retra {}.",
                env!("CARGO_PKG_VERSION")
            );
            Err(ExitCode::SUCCESS)
        }
        Ok(matches) => Ok(matches),
        Err(error) => {
            match error.get(ContextKind::InvalidArg) {
                Some(option) if error.kind() == ErrorKind::UnknownArgument => eprintln!(
                    "error: retra's {name} does not have the option `{option}`; `{name} --help` lists those that it has"
                ),
                _ => drop(error.print()),
            }
            Err(ExitCode::from(u8::from(error.use_stderr())))
        }
    }
}
