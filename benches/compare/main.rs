//! Compares retra with foma and HFST, in the same run, and prints Markdown tables.
//!
//! `cargo bench --bench compare -- --help` lists the options.

mod checking;
mod compile;
mod hfst_lookup;
mod lookup;
mod measure;
mod scaling;
mod table;
mod tools;
mod two_level;
mod weighted;
mod workloads;

use std::ffi::OsString;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use clap::{Args, Parser, Subcommand};

use tools::Bench;

/// Compares retra with its peers. With no command, runs all on the generated workloads.
#[derive(Parser)]
#[command(bin_name = "cargo bench --bench compare --")]
struct Arguments {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    runs: measure::Runs,
    /// Take only the workloads with these names
    #[arg(long, global = true, value_delimiter = ',', value_name = "NAMES")]
    only: Vec<String>,
    /// Keep the generated workloads and the saved networks in this folder
    #[arg(long, global = true, value_name = "FOLDER")]
    keep: Option<PathBuf>,
    /// The retra program to measure
    #[arg(long, global = true, default_value = env!("CARGO_BIN_EXE_retra"), hide_default_value = true)]
    retra: PathBuf,
    /// Cargo passes this to every benchmark
    #[arg(long, global = true, hide = true)]
    bench: bool,
}

#[derive(Subcommand)]
enum Command {
    /// Compile time and memory against foma, with the results checked equal
    Compile(Folders),
    /// Lookup speed against flookup and hfst-optimized-lookup
    Lookup(Folders),
    /// Time and memory against HFST for a lexicon with two-level rules, with the results checked equal
    TwoLevel {
        /// Folders with one .lexc file and one .twolc or .twol file
        #[arg(required = true)]
        folders: Vec<PathBuf>,
    },
    /// Lookup speed against hfst-optimized-lookup in its own files, with the answers checked equal
    Hfstol {
        /// Each analyser, and after it a file with a word on each line
        #[arg(required = true)]
        files: Vec<PathBuf>,
    },
    /// Analysing running text against hfst-proc, with the analyses checked equal
    Proc {
        /// Each analyser, and after it a text in Apertium's stream format
        #[arg(required = true)]
        files: Vec<PathBuf>,
    },
    /// Suggesting spellings against hfst-ospell, with the weights of the best five checked equal
    Speller {
        errors: PathBuf,
        lexicon: PathBuf,
        words: PathBuf,
    },
    /// Composing and minimising with weights, against HFST and OpenFst, with the results checked
    Weighted {
        /// Lines of a word, a tab and a tag, for the weighted words and the HMM
        corpus: PathBuf,
        /// A speller's error model for one edit
        errors: PathBuf,
        /// Its lexicon
        lexicon: PathBuf,
    },
    /// What ten times the input costs retra
    Scaling,
    /// Whether two networks in foma's format give the same results
    Check { first: PathBuf, second: PathBuf },
    #[command(name = measure::LAUNCH, hide = true)]
    Launch {
        report: PathBuf,
        #[arg(last = true, required = true)]
        command: Vec<OsString>,
    },
}

#[derive(Args)]
struct Folders {
    /// Folders with a main.xfst that leaves a network on the stack [default: generated ones]
    folders: Vec<PathBuf>,
}

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    if let Some(Command::Launch { report, command }) = &arguments.command {
        return measure::launch(report, command);
    }
    let temporary = tempfile::tempdir()?;
    let scratch = arguments.keep.as_deref().unwrap_or(temporary.path());
    std::fs::create_dir_all(scratch)?;
    let bench = Bench {
        retra: arguments
            .retra
            .canonicalize()
            .context("cannot find retra")?,
        scratch: scratch.canonicalize()?,
        runs: arguments.runs,
    };
    let choose = |folders: &[PathBuf], generated| {
        workloads::choose(folders, generated, &arguments.only, &bench.scratch)
    };
    let is_sound = match &arguments.command {
        Some(Command::Compile(given)) => {
            compile::compare(&bench, &choose(&given.folders, workloads::ALL)?)?
        }
        Some(Command::Lookup(given)) => {
            lookup::compare(&bench, &choose(&given.folders, workloads::ANALYSERS)?)?
        }
        Some(Command::TwoLevel { folders }) => two_level::compare(&bench, folders)?,
        Some(Command::Hfstol { files }) => hfst_lookup::analyse(&bench, files)?,
        Some(Command::Proc { files }) => hfst_lookup::process(&bench, files)?,
        Some(Command::Speller {
            errors,
            lexicon,
            words,
        }) => hfst_lookup::spell(&bench, errors, lexicon, words)?,
        Some(Command::Weighted {
            corpus,
            errors,
            lexicon,
        }) => {
            let mut jobs = weighted::jobs(&bench, corpus, errors, lexicon)?;
            jobs.retain(|job| {
                arguments.only.is_empty() || arguments.only.iter().any(|name| name == job.name)
            });
            weighted::compare(&bench, &jobs)?
        }
        Some(Command::Scaling) => return scaling::report(&bench),
        Some(Command::Check { first, second }) => {
            let verdict = checking::compare(first, second)?;
            println!("{verdict}");
            verdict
                .differences()
                .iter()
                .for_each(|line| println!("{line}"));
            verdict.differences().is_empty()
        }
        Some(Command::Launch { .. }) | None => {
            let all = choose(&[], workloads::ALL)?;
            let analysers = all.iter().filter(|each| {
                workloads::ANALYSERS
                    .iter()
                    .any(|(name, _)| *name == each.name)
            });
            let is_sound = compile::compare(&bench, &all)?
                & lookup::compare(&bench, &analysers.cloned().collect::<Vec<_>>())?;
            scaling::report(&bench)?;
            is_sound
        }
    };
    ensure!(
        is_sound,
        "retra failed, or its results differ from a peer's"
    );
    Ok(())
}
