//! Lookup on one thread against flookup and hfst-optimized-lookup.
//!
//! Each tool gets its own format, and the same words: those of the folder's `words.txt`, or else
//! distinct ones drawn from the lower side of foma's network, less those above the median length.
//! The time for one word is the time to the first
//! answer. The rate leaves that time out.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;
use flate2::read::GzDecoder;

use crate::checking::{self, Side};
use crate::table::{self, figure};
use crate::tools::{Bench, Compiler, or_report, run};
use crate::workloads::Workload;

const WORDS_DRAWN: usize = 100_000;
/// The first answer comes within milliseconds, so it takes more runs to time it steadily.
const FIRST_ANSWER_RUNS: u32 = 5;

struct Speed {
    words_a_second: f64,
    first_answer_seconds: f64,
    /// Each input and analysis, separated by a tab.
    answers: BTreeSet<String>,
}

struct Inputs {
    one_word: PathBuf,
    all_words: PathBuf,
    count: usize,
}

/// Prints the table, and tells whether retra's answers were flookup's.
pub fn compare(bench: &Bench, workloads: &[Workload]) -> Result<bool> {
    table::begin(
        &format!("Lookup: one thread, {}", bench.runs),
        &[
            "workload",
            "words",
            "flookup words/s",
            "HFST words/s",
            "retra words/s",
            "ratio to the faster",
            "flookup first answer ms",
            "retra ms",
            "ratio",
            "answers",
        ],
    );
    let mut is_sound = true;
    for workload in workloads {
        is_sound &= compare_on(bench, workload)?;
    }
    Ok(is_sound)
}

fn compare_on(bench: &Bench, workload: &Workload) -> Result<bool> {
    let theirs = bench.save(Compiler::Foma, workload, "fst")?;
    let ours = bench.save(Compiler::Retra, workload, "retra")?;
    let words = match fs::read_to_string(workload.folder.join("words.txt")) {
        Ok(text) => text.lines().map(str::to_owned).collect(),
        Err(_) => short_words(&theirs)?,
    };
    let inputs = Inputs::write(&theirs, &words)?;
    let flookup = inputs.time(bench, Command::new("flookup").arg(&theirs))?;
    let retra = inputs.time(
        bench,
        Command::new(&bench.retra)
            .args(["lookup", "--threads", "1"])
            .arg(ours),
    )?;
    let hfst = convert_for_hfst(&theirs)
        .and_then(|file| inputs.time(bench, Command::new("hfst-optimized-lookup").arg(file)));
    let hfst = or_report(hfst, format!("HFST on {}", workload.name));

    let hfst_rate = hfst.as_ref().map(|hfst| hfst.words_a_second);
    let figures = [
        Some(inputs.count as f64),
        Some(flookup.words_a_second),
        hfst_rate,
        Some(retra.words_a_second),
        Some(retra.words_a_second / flookup.words_a_second.max(hfst_rate.unwrap_or(0.0))),
        Some(1000.0 * flookup.first_answer_seconds),
        Some(1000.0 * retra.first_answer_seconds),
        Some(flookup.first_answer_seconds / retra.first_answer_seconds),
    ];
    let mut verdict = agreement("flookup", &flookup, &retra);
    verdict.extend(hfst.map(|hfst| format!("; {}", agreement("HFST", &hfst, &retra))));
    table::row(
        &workload.name,
        &[&figures.map(figure)[..], &[verdict]].concat(),
    );
    for answer in flookup
        .answers
        .symmetric_difference(&retra.answers)
        .take(10)
    {
        let tool = if retra.answers.contains(answer) {
            "retra"
        } else {
            "flookup"
        };
        eprintln!("{}: only {tool} gives {answer:?}", workload.name);
    }
    Ok(flookup.answers == retra.answers)
}

fn agreement(name: &str, peer: &Speed, retra: &Speed) -> String {
    match peer.answers.symmetric_difference(&retra.answers).count() as u64 {
        0 => format!("same as {name}"),
        count => format!(
            "{} of {} differ from {name}",
            table::count(count),
            table::count(retra.answers.len() as u64)
        ),
    }
}

/// HFST reads foma's format unzipped, and looks up from the upper side.
fn convert_for_hfst(saved: &Path) -> Result<PathBuf> {
    let [plain, inverted, optimized] =
        ["plain", "inverted", "hfstol"].map(|each| saved.with_extension(each));
    io::copy(
        &mut GzDecoder::new(File::open(saved)?),
        &mut File::create(&plain)?,
    )?;
    run(Command::new("hfst-invert")
        .arg(plain)
        .arg("-o")
        .arg(&inverted))?;
    run(Command::new("hfst-fst2fst")
        .arg("-O")
        .arg(inverted)
        .arg("-o")
        .arg(&optimized))?;
    Ok(optimized)
}

fn short_words(saved: &Path) -> Result<Vec<String>> {
    let network = checking::Saved::read(saved)?;
    let mut words = checking::draw_words(&network, Side::Lower, WORDS_DRAWN);
    // A long walk through a cycle of derivations gives a word with millions of analyses.
    let length = |word: &String| word.chars().count();
    let mut lengths: Vec<usize> = words.iter().map(length).collect();
    lengths.sort_unstable();
    words.retain(|word| length(word) <= lengths[lengths.len() / 2]);
    Ok(words)
}

impl Inputs {
    fn write(saved: &Path, words: &[String]) -> Result<Inputs> {
        anyhow::ensure!(
            words.len() > 1,
            "{} has too few words to time",
            saved.display()
        );
        let [one_word, all_words] = ["word", "words"].map(|each| saved.with_extension(each));
        fs::write(&one_word, words[0].clone() + "\n")?;
        fs::write(&all_words, words.join("\n") + "\n")?;
        Ok(Inputs {
            one_word,
            all_words,
            count: words.len(),
        })
    }

    fn time(&self, bench: &Bench, command: &Command) -> Result<Speed> {
        let first =
            bench
                .runs
                .times(FIRST_ANSWER_RUNS)
                .measure(command, Some(&self.one_word), None)?;
        let all = bench.runs.measure(command, Some(&self.all_words), None)?;
        let output = bench.scratch.join("answers.txt");
        bench
            .runs
            .times(1)
            .measure(command, Some(&self.all_words), Some(&output))?;
        let mut answers = BTreeSet::new();
        for line in BufReader::new(File::open(output)?).split(b'\n') {
            let line = String::from_utf8_lossy(&line?).into_owned();
            if line.contains('\t') && !line.ends_with("+?") {
                answers.insert(line);
            }
        }
        Ok(Speed {
            words_a_second: (self.count - 1) as f64 / (all.seconds - first.seconds),
            first_answer_seconds: first.seconds,
            answers,
        })
    }
}
