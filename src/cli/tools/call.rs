//! What a running tool has to work with: its options, its input and its output.

use std::collections::BTreeMap;
use std::ffi::{OsStr, OsString};
use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;
use std::str::FromStr;

use anyhow::{Result, anyhow, bail};
use clap::ArgMatches;

use super::Tool;
use super::options::OPERANDS;
use crate::Context;
use crate::arguments::size_budget_from_environment;
use crate::console::Console;
use crate::threads::with_fewest_threads;
use retra::{Config, Dialect, Format, Session, Source, Transducer, Warning};

const STANDARD_INPUT: &str = "<stdin>";
const BUFFER_BYTES: usize = 1 << 17;
/// A name says how a network was made, and would otherwise grow with each step.
const LONGEST_NAME: usize = 400;

pub struct Call<'a> {
    pub name: &'static str,
    pub context: &'a Context,
    matches: ArgMatches,
}

/// A file, or `None` for the standard stream.
pub type Place<'a> = Option<&'a OsStr>;

pub fn place(name: &OsStr) -> Place<'_> {
    (name != "-").then_some(name)
}

/// For the tools that do little more than read and write.
pub fn expect_short_run() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    crate::huge_pages::prepare_heap();
}

/// The format in which HFST would write what is made of these operands.
pub fn format_after(operands: &[&Transducer]) -> Format {
    let is_foma =
        |operand: &&Transducer| matches!(operand.format(), Some(Format::HfstFoma | Format::Foma));
    if operands.iter().all(is_foma) {
        Format::HfstFoma
    } else {
        Format::Hfst
    }
}

fn limits_and_encoding(matches: &ArgMatches) -> Result<Config> {
    let mut config = Config::default();
    config.size_budget = size_budget_from_environment()?.unwrap_or(config.size_budget);
    let names = matches.get_many::<OsString>("encoding");
    if let Some(name) = names.and_then(Iterator::last) {
        config.encoding = name.to_string_lossy().parse().map_err(anyhow::Error::msg)?;
    }
    Ok(config)
}

impl Call<'_> {
    pub fn run(tool: &Tool, matches: ArgMatches) -> ExitCode {
        let is_set = |name| matches!(matches.try_get_one(name), Ok(Some(true)));
        let silenced = match (is_set("quiet") || is_set("silent"), is_set("verbose")) {
            (true, _) => Warning::ALL.to_vec(),
            (_, true) => vec![Warning::UnlikeFoma],
            _ => vec![Warning::UnlikeFoma, Warning::ResolvedConflict],
        };
        let console = Console::new(false, silenced);
        let mut config = match limits_and_encoding(&matches) {
            Ok(config) => config,
            Err(error) => return console.finish(Err(error)),
        };
        config.dialect = Dialect::Hfst;
        config.encode_weights = is_set("encode-weights");
        let context = Context {
            config,
            console,
            allow_system: false,
        };
        let call = Call {
            name: tool.names[0],
            context: &context,
            matches,
        };
        let outcome = with_fewest_threads(|| (tool.run)(&call));
        context.console.finish(outcome)
    }
}

/// Options.
impl Call<'_> {
    pub fn has(&self, option: &str) -> bool {
        self.matches.value_source(option) == Some(clap::parser::ValueSource::CommandLine)
    }

    /// The meaning of the first of these switches that is given.
    pub fn switch<T: Copy>(&self, meanings: &[(&str, T)]) -> Option<T> {
        let found = meanings.iter().find(|(option, _)| self.has(option));
        found.map(|&(_, meaning)| meaning)
    }

    pub fn is_quiet(&self) -> bool {
        self.has("quiet") || self.has("silent")
    }

    fn values(&self, option: &str) -> impl Iterator<Item = &OsStr> {
        let values = self.matches.try_get_many(option).ok().flatten();
        values.into_iter().flatten().map(OsString::as_os_str)
    }

    /// Of several, the last counts.
    pub fn value(&self, option: &str) -> Option<&OsStr> {
        self.values(option).last()
    }

    /// The values of some options, in the order of the command line.
    pub fn in_order<'o>(&self, options: &[&'o str]) -> Vec<(&'o str, &OsStr)> {
        let mut placed = BTreeMap::new();
        for &option in options {
            let indices = self.matches.indices_of(option).into_iter().flatten();
            placed.extend(indices.zip(self.values(option).map(|value| (option, value))));
        }
        placed.into_values().collect()
    }

    pub fn text(&self, option: &str) -> Result<Option<&str>> {
        let complaint = || anyhow!("the value of --{option} is not UTF-8");
        let text = self
            .value(option)
            .map(|value| value.to_str().ok_or_else(complaint));
        text.transpose()
    }

    pub fn parsed<T: FromStr<Err: Display>>(&self, option: &str) -> Result<Option<T>> {
        self.text(option)?
            .map(|text| {
                text.parse()
                    .map_err(|reason| anyhow!("--{option} cannot be `{text}`: {reason}"))
            })
            .transpose()
    }

    /// What the value of an option means; each meaning has some spellings, between which `|` stands.
    pub fn choice<T: Copy>(&self, option: &str, meanings: &[(&str, T)]) -> Result<Option<T>> {
        Ok(self.choices(option, meanings)?.pop())
    }

    /// The same for an option that may be repeated.
    pub fn choices<T: Copy>(&self, option: &str, meanings: &[(&str, T)]) -> Result<Vec<T>> {
        let meaning = |value: &OsStr| {
            let mut known = Vec::new();
            for &(spellings, meaning) in meanings {
                if spellings
                    .split('|')
                    .any(|one| value.eq_ignore_ascii_case(one))
                {
                    return Ok(meaning);
                }
                known.extend(spellings.split('|').next());
            }
            let (tool, value, known) = (self.name, value.display(), known.join(", "));
            bail!("retra's hfst-{tool} does not have `--{option}={value}`; it has {known}")
        };
        self.values(option).map(meaning).collect()
    }

    /// The format that is asked for, or else HFST's usual one.
    pub fn format(&self) -> Result<Format> {
        Ok(self.chosen_format()?.unwrap_or(Format::Hfst))
    }

    pub fn chosen_format(&self) -> Result<Option<Format>> {
        let formats = [
            (
                "openfst-tropical|ofst-tropical|openfst|ofst|tropical",
                Format::Hfst,
            ),
            ("foma", Format::HfstFoma),
            (
                "optimized-lookup-weighted|optimized-lookup|olw|ol",
                Format::HfstOptimizedWeighted,
            ),
            ("optimized-lookup-unweighted|olu", Format::HfstOptimized),
        ];
        self.choice("format", &formats)
    }

    /// Whether flags pass as epsilons in composition, and whether `?` matches them.
    pub fn flag_settings(&self) -> Result<(bool, bool)> {
        let pass = self.choice("xfst", &[("flag-is-epsilon", ())])?.is_some();
        let switch = [("ON|true|yes", true), ("OFF|false|no", false)];
        let are_matched = self.choice("xerox-composition", &switch)?;
        Ok((pass, are_matched.unwrap_or(false)))
    }
}

/// Input.
impl Call<'_> {
    pub fn operands(&self) -> Vec<Place<'_>> {
        self.values(OPERANDS).map(place).collect()
    }

    /// Where each of some options leads. Operands stand in for those that are not given.
    pub fn places<const COUNT: usize>(&self, options: [&str; COUNT]) -> Result<[Place<'_>; COUNT]> {
        let mut operands = self.operands().into_iter();
        // Of two operands, it is the first that comes on the pipe.
        let mut is_piped = options[0] == "input1"
            && operands.len() == 1
            && options.iter().all(|option| self.value(option).is_none());
        let places = options.map(|option| match self.value(option) {
            Some(name) => place(name),
            None if std::mem::take(&mut is_piped) => None,
            None => operands.next().flatten(),
        });
        if let Some(extra) = operands.next() {
            let extra = extra.unwrap_or("-".as_ref()).display();
            bail!("`{extra}` is one file too many");
        }
        Ok(places)
    }

    /// A tool does what its name says and no more, so these have cheap operations.
    pub fn networks_at(&self, place: Place) -> Result<Vec<Transducer>> {
        let (config, host) = (&self.context.config, &mut self.context.host());
        let networks = match place {
            Some(path) => Transducer::load_with(path, config, host)?,
            None => Transducer::read(io::stdin().lock(), config, host)
                .map_err(|error| error.in_stream(STANDARD_INPUT))?,
        };
        let cheap = networks.iter().map(Transducer::with_cheap_operations);
        Ok(cheap.collect())
    }

    pub fn networks(&self) -> Result<Vec<Transducer>> {
        expect_short_run();
        self.networks_at(self.places(["input"])?[0])
    }

    pub fn source_at(&self, place: Place) -> Result<Source> {
        let config = &self.context.config;
        Ok(match place {
            Some(path) => retra::read_source(path, config)?,
            None => retra::read_source_from(io::stdin().lock(), STANDARD_INPUT, config)?,
        })
    }

    pub fn source(&self) -> Result<Source> {
        self.source_at(self.places(["input"])?[0])
    }

    /// The text of the file that an option names.
    pub fn source_of(&self, option: &str) -> Result<Option<Source>> {
        let source = self.value(option).map(|name| self.source_at(place(name)));
        source.transpose()
    }

    /// A session that does not work out the warnings which nobody would see.
    pub fn session(&self, switches: &[(&str, bool)]) -> Result<Session> {
        let mut session = self.context.session();
        for kind in [Warning::RuleConflict, Warning::ResolvedConflict] {
            if self.context.console.hides(kind) {
                session.set("silence", kind.name())?;
            }
        }
        for &(name, on) in switches {
            session.set(name, if on { "ON" } else { "OFF" })?;
        }
        Ok(session)
    }
}

/// Output.
impl Call<'_> {
    /// A file is written whole or not at all.
    pub fn emit_at(
        &self,
        place: Place,
        write: impl FnOnce(&mut (dyn Write + Send)) -> Result<()>,
    ) -> Result<()> {
        if let Some(path) = place {
            return retra::write_file(path, write);
        }
        let mut out = BufWriter::with_capacity(BUFFER_BYTES, standard_output()?);
        write(&mut out)?;
        Ok(out.flush()?)
    }

    pub fn emit(&self, write: impl FnOnce(&mut (dyn Write + Send)) -> Result<()>) -> Result<()> {
        self.emit_at(self.value("output").and_then(place), write)
    }

    pub fn write(&self, networks: Vec<Transducer>, format: Format) -> Result<()> {
        self.emit(|out| {
            let host = &mut self.context.host();
            Ok(Transducer::write(&networks, format, out, host)?)
        })?;
        // The system takes the memory back faster than we could free it.
        std::mem::forget(networks);
        Ok(())
    }

    /// Calls a result after the tool and what it was made of.
    pub fn named(&self, result: Transducer, parts: &[&str]) -> Transducer {
        let parts: String = parts.join(", ").chars().take(LONGEST_NAME).collect();
        result.with_name(format!("{}({parts})", self.name))
    }

    /// Writes what `change` makes of each network of the input.
    pub fn map(
        &self,
        change: &(dyn Fn(&Transducer) -> retra::Result<Transducer> + Sync),
    ) -> Result<()> {
        self.map_owned(&|network| change(&network))
    }

    pub fn map_owned(
        &self,
        change: &(dyn Fn(Transducer) -> retra::Result<Transducer> + Sync),
    ) -> Result<()> {
        use rayon::prelude::*;
        let networks = self.networks()?;
        let format = format_after(&Vec::from_iter(&networks));
        let names = Vec::from_iter(networks.iter().map(|network| network.name().to_owned()));
        let results: Vec<_> = match networks.len() {
            1 => networks.into_iter().map(change).collect(),
            _ => networks.into_par_iter().map(change).collect(),
        };
        let results = (results.into_iter().zip(&names))
            .map(|(result, name)| Ok(self.named(result?, &[name])));
        self.write(results.collect::<Result<_>>()?, format)
    }
}

/// Rust's own searches all that is written for line ends.
#[cfg(unix)]
fn standard_output() -> io::Result<std::fs::File> {
    use std::os::fd::AsFd;
    Ok(io::stdout().as_fd().try_clone_to_owned()?.into())
}

#[cfg(not(unix))]
fn standard_output() -> io::Result<io::Stdout> {
    Ok(io::stdout())
}
