//! Lookup in files that HFST has built, against HFST's programs. Loading is part of the time.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use crate::table::{self, figure};
use crate::tools::{Bench, run};

const SUGGESTIONS: usize = 5;
/// HFST adds weights in single precision.
const TOLERANCE: f64 = 0.01;

/// For each word, the least weight of each result.
type Answers = BTreeMap<String, BTreeMap<String, f64>>;

/// Each analyser is followed by its word list. Tells whether all answers are HFST's.
pub fn analyse(bench: &Bench, files: &[PathBuf]) -> Result<bool> {
    begin("Analysing", "hfst-optimized-lookup s");
    let mut is_sound = true;
    for pair in files.chunks(2) {
        let [analyser, words] = pair else {
            anyhow::bail!("{} has no word list", pair[0].display())
        };
        let theirs = time(
            bench,
            Command::new("hfst-optimized-lookup")
                .arg("-w")
                .arg(analyser),
            words,
        )?;
        let ours = time(bench, retra(bench).arg(analyser), words)?;
        let (expected, found) = (in_columns(&theirs.1), in_columns(&ours.1));
        let is_same = |word: &String| match (expected.get(word), found.get(word)) {
            (Some(theirs), Some(ours)) => {
                theirs.keys().eq(ours.keys()) && are_near(theirs.values(), ours.values())
            }
            _ => false,
        };
        let differing = expected
            .keys()
            .chain(found.keys())
            .filter(|word| !is_same(word));
        is_sound &= report(analyser, theirs.0, ours.0, differing.count());
    }
    Ok(is_sound)
}

/// The same for running text in Apertium's stream format. A word's analyses may come in any order.
pub fn process(bench: &Bench, files: &[PathBuf]) -> Result<bool> {
    let tools = bench.scratch.join("tools");
    run(Command::new(&bench.retra).arg("link").arg(&tools))?;
    begin("Running text", "hfst-proc s");
    let mut is_sound = true;
    for pair in files.chunks(2) {
        let [analyser, text] = pair else {
            anyhow::bail!("{} has no text", pair[0].display())
        };
        let timed = |folder: &Path| {
            time(
                bench,
                Command::new(folder.join("hfst-proc")).arg(analyser),
                text,
            )
        };
        let (theirs, ours) = (timed(Path::new(""))?, timed(&tools)?);
        let lines = |text: &str| -> BTreeSet<BTreeSet<String>> {
            let parts = |line: &str| line.split(['^', '/', '$']).map(String::from).collect();
            text.lines().map(parts).collect()
        };
        let (expected, found) = (lines(&theirs.1), lines(&ours.1));
        let differences =
            (expected.difference(&found).count()).max(found.difference(&expected).count());
        is_sound &= report(analyser, theirs.0, ours.0, differences);
    }
    Ok(is_sound)
}

/// Of suggestions that weigh the same either may be among the best, so the weights are compared.
pub fn spell(bench: &Bench, errors: &Path, lexicon: &Path, words: &Path) -> Result<bool> {
    begin("The five best suggestions", "hfst-ospell s");
    let count = SUGGESTIONS.to_string();
    let mut ospell = Command::new("hfst-ospell");
    ospell
        .args(["-S", "-X", "-m"])
        .arg(errors)
        .arg("-l")
        .arg(lexicon);
    // Under a limit it can give too few, so the answers are checked against its whole list.
    let (_, whole_list) = time(bench, &ospell, words)?;
    let theirs = time(bench, ospell.args(["-n", &count]), words)?;
    let ours = time(
        bench,
        retra(bench)
            .args(["--best", &count])
            .arg(errors)
            .arg(lexicon),
        words,
    )?;
    let (expected, found) = (as_ospell_writes(&whole_list), in_columns(&ours.1));
    let best = |answers: &Answers, word: &String| {
        let mut weights: Vec<f64> = answers
            .get(word)
            .into_iter()
            .flat_map(|results| results.values().copied())
            .collect();
        weights.sort_by(f64::total_cmp);
        weights.truncate(SUGGESTIONS);
        weights
    };
    let differing = expected
        .keys()
        .chain(found.keys())
        .filter(|word| !are_near(best(&expected, word).iter(), best(&found, word).iter()));
    Ok(report(lexicon, theirs.0, ours.0, differing.count()))
}

fn retra(bench: &Bench) -> Command {
    let mut command = Command::new(&bench.retra);
    command.args(["lookup", "--threads", "1", "-i", "--weights"]);
    command
}

fn time(bench: &Bench, command: &Command, words: &Path) -> Result<(f64, String)> {
    let output = bench.scratch.join("answers.txt");
    let usage = bench.runs.measure(command, Some(words), Some(&output))?;
    Ok((
        usage.seconds,
        String::from_utf8_lossy(&fs::read(output)?).into_owned(),
    ))
}

fn begin(job: &str, peer: &str) {
    table::begin(
        &format!("{job}: wall time on one thread"),
        &["network", peer, "retra s", "ratio", "answers"],
    );
}

fn report(network: &Path, theirs: f64, ours: f64, differences: usize) -> bool {
    let verdict = if differences == 0 {
        "same".to_owned()
    } else {
        format!("{differences} differences")
    };
    table::row(
        &network.display().to_string(),
        &[figure(theirs), figure(ours), figure(theirs / ours), verdict],
    );
    differences == 0
}

fn are_near<'a>(
    left: impl ExactSizeIterator<Item = &'a f64>,
    right: impl ExactSizeIterator<Item = &'a f64>,
) -> bool {
    left.len() == right.len()
        && left
            .zip(right)
            .all(|(left, right)| (left - right).abs() < TOLERANCE)
}

fn add(answers: &mut Answers, word: &str, result: &str, weight: f64) {
    let least = answers
        .entry(word.to_owned())
        .or_default()
        .entry(result.to_owned())
        .or_insert(weight);
    *least = least.min(weight);
}

fn in_columns(output: &str) -> Answers {
    let mut answers = Answers::new();
    for line in output.lines().filter(|line| !line.contains("+?")) {
        let mut fields = line.split('\t');
        if let (Some(word), Some(result)) = (fields.next(), fields.next()) {
            add(
                &mut answers,
                word,
                result,
                fields
                    .next()
                    .and_then(|weight| weight.parse().ok())
                    .unwrap_or(0.0),
            );
        }
    }
    answers
}

fn as_ospell_writes(output: &str) -> Answers {
    let (mut answers, mut word) = (Answers::new(), "");
    for line in output.lines() {
        if let Some(heading) = line.strip_prefix("Corrections for \"") {
            word = heading.trim_end_matches("\":");
        } else if let Some((result, weight)) = line.rsplit_once("    ")
            && let Ok(weight) = weight.parse()
        {
            add(&mut answers, word, result, weight);
        }
    }
    answers
}
