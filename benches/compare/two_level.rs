//! From a lexicon and two-level rules to the minimal network, through HFST's programs and through ours.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, bail};

use crate::measure::Usage;
use crate::table::{self, figure};
use crate::tools::{Bench, run};

/// Prints the table, and tells whether all results are HFST's.
pub fn compare(bench: &Bench, folders: &[PathBuf]) -> Result<bool> {
    run(Command::new("hfst-info").arg("-V")).context("this comparison needs HFST on the PATH")?;
    let tools = bench.scratch.join("tools");
    run(Command::new(&bench.retra).arg("link").arg(&tools))?;
    let title = format!(
        "lexc, twolc, compose-intersect and minimize: wall time, {}",
        bench.runs
    );
    table::begin(
        &title,
        &[
            "grammar", "HFST s", "retra s", "ratio", "HFST MB", "retra MB", "result",
        ],
    );
    let (mut ratios, mut is_sound) = (Vec::new(), true);
    for folder in folders {
        let sources = [
            only_file(folder, &["lexc"])?,
            only_file(folder, &["twolc", "twol"])?,
        ];
        let (theirs, their_result) = build(bench, Path::new(""), &sources, "hfst")?;
        let (ours, our_result) = build(bench, &tools, &sources, "retra")?;
        let is_same = is_same(&their_result, &our_result, &tools);
        ratios.push(theirs.seconds / ours.seconds);
        let figures = [
            theirs.seconds,
            ours.seconds,
            theirs.seconds / ours.seconds,
            theirs.megabytes,
            ours.megabytes,
        ]
        .map(figure);
        let name = folder.file_name().unwrap_or_default().to_string_lossy();
        table::row(
            &name,
            &[
                &figures[..],
                &[if is_same { "same" } else { "differs" }.to_owned()],
            ]
            .concat(),
        );
        is_sound &= is_same;
    }
    table::summary(&[(2, ratios)], 6);
    Ok(is_sound)
}

fn only_file(folder: &Path, extensions: &[&str]) -> Result<PathBuf> {
    let entries = folder
        .read_dir()
        .with_context(|| folder.display().to_string())?
        .flatten()
        .map(|entry| entry.path());
    let mut files = entries.filter(|path| {
        extensions
            .iter()
            .any(|wanted| path.extension().is_some_and(|own| own == *wanted))
    });
    match (files.next(), files.next()) {
        (Some(file), None) => Ok(file),
        _ => bail!(
            "{} must hold one file that ends in .{}",
            folder.display(),
            extensions[0]
        ),
    }
}

/// The time of the four steps together, the memory of the largest, and the result.
fn build(
    bench: &Bench,
    tools: &Path,
    [lexc, twolc]: &[PathBuf; 2],
    label: &str,
) -> Result<(Usage, PathBuf)> {
    let [lexicon, rules, product, result] = ["lexicon", "rules", "product", "result"]
        .map(|step| bench.scratch.join(format!("{step}.{label}")));
    let steps = [
        ("lexc", vec![lexc], &lexicon),
        ("twolc", vec![twolc], &rules),
        ("compose-intersect", vec![&lexicon, &rules], &product),
        ("minimize", vec![&product], &result),
    ];
    let mut total = Usage {
        seconds: 0.0,
        megabytes: 0.0,
    };
    for (tool, operands, output) in steps {
        let usage = bench.runs.measure(
            Command::new(tools.join(format!("hfst-{tool}"))).args(operands),
            None,
            Some(output),
        )?;
        total = Usage {
            seconds: total.seconds + usage.seconds,
            megabytes: total.megabytes.max(usage.megabytes),
        };
    }
    Ok((total, result))
}

/// HFST judges the paths. It rounds weights, which only our comparison allows for.
fn is_same(theirs: &Path, ours: &Path, tools: &Path) -> bool {
    let [their_paths, our_paths] =
        [theirs, ours].map(|file| PathBuf::from(format!("{}.paths", file.display())));
    let strip = |file: &Path, paths: &Path| {
        run(Command::new("hfst-fst2fst")
            .arg("-F")
            .arg(file)
            .arg("-o")
            .arg(paths))
    };
    let stripped = strip(theirs, &their_paths).and(strip(ours, &our_paths));
    let same_paths =
        stripped.and_then(|()| run(Command::new("hfst-compare").arg(their_paths).arg(our_paths)));
    same_paths
        .and(run(Command::new(tools.join("hfst-compare"))
            .arg(theirs)
            .arg(ours)))
        .is_ok()
}
