//! Compile time and memory against foma.

use std::process::Command;

use anyhow::{Context, Result};
use rayon::prelude::*;

use crate::checking::{self, Verdict};
use crate::measure::Usage;
use crate::table::{self, figure};
use crate::tools::{Bench, Compiler, Size, or_report, run};
use crate::workloads::Workload;

/// What a compiler used and built; `None` if it failed.
type Outcome = Option<(Usage, Size)>;

struct Row<'a> {
    workload: &'a Workload,
    foma: Outcome,
    retra: Outcome,
    one_thread: Outcome,
}

/// Prints the tables, and tells whether retra compiled everything and agreed with foma.
pub fn compare(bench: &Bench, workloads: &[Workload]) -> Result<bool> {
    run(Command::new("foma").arg("-v")).context("this comparison needs foma on the PATH")?;
    let title = format!(
        "Compiling and saving: wall time, {}, on {} threads and on one",
        bench.runs,
        rayon::current_num_threads()
    );
    table::begin(
        &title,
        &[
            "workload",
            "foma s",
            "retra s",
            "ratio",
            "one thread s",
            "ratio",
            "foma MB",
            "retra MB",
        ],
    );
    let rows: Vec<Row> = workloads
        .iter()
        .map(|workload| Row::measure(bench, workload))
        .collect();
    let ratios =
        |ours: fn(&Row) -> Outcome| rows.iter().filter_map(|row| row.ratio(ours(row))).collect();
    table::summary(
        &[
            (2, ratios(|row| row.retra)),
            (4, ratios(|row| row.one_thread)),
        ],
        7,
    );

    // The timing is over, so the checks may share the machine.
    let verdicts: Vec<_> = rows
        .par_iter()
        .with_max_len(1)
        .map(|row| row.check(bench))
        .collect();
    table::begin(
        "Results",
        &[
            "workload",
            "foma states / arcs",
            "retra states / arcs",
            "comparison",
        ],
    );
    let mut is_sound = true;
    for (row, verdict) in rows.iter().zip(&verdicts) {
        let size =
            |outcome: Outcome| outcome.map_or("fails".to_owned(), |(_, size)| size.to_string());
        let comparison = verdict.as_ref().map_or("-".to_owned(), Verdict::to_string);
        table::row(
            &row.workload.name,
            &[size(row.foma), size(row.retra), comparison],
        );
        for line in verdict.iter().flat_map(Verdict::differences) {
            eprintln!("{}: {line}", row.workload.name);
        }
        is_sound &= row
            .retra
            .zip(row.one_thread)
            .is_some_and(|(all, one)| all.1 == one.1);
        is_sound &= verdict.as_ref().map_or(row.foma.is_none(), |verdict| {
            verdict.differences().is_empty()
        });
    }
    Ok(is_sound)
}

impl<'a> Row<'a> {
    fn measure(bench: &Bench, workload: &'a Workload) -> Row<'a> {
        let compilers = [Compiler::Foma, Compiler::Retra, Compiler::RetraOnOneThread];
        let [foma, retra, one_thread] = compilers.map(|compiler| {
            or_report(
                bench.time(compiler, workload),
                format!("{compiler:?} on {}", workload.name),
            )
        });
        let row = Row {
            workload,
            foma,
            retra,
            one_thread,
        };
        let seconds = |outcome: Outcome| outcome.map(|(usage, _)| usage.seconds);
        let megabytes = |outcome: Outcome| outcome.map(|(usage, _)| usage.megabytes);
        let cells = [
            seconds(foma),
            seconds(retra),
            row.ratio(retra),
            seconds(one_thread),
            row.ratio(one_thread),
            megabytes(foma),
            megabytes(retra),
        ];
        table::row(&workload.name, &cells.map(figure));
        row
    }

    fn ratio(&self, ours: Outcome) -> Option<f64> {
        Some(self.foma?.0.seconds / ours?.0.seconds)
    }

    fn check(&self, bench: &Bench) -> Option<Verdict> {
        self.foma.and(self.retra)?;
        let saved = |compiler| bench.saved(compiler, self.workload, "fst");
        let verdict = checking::compare(&saved(Compiler::Foma), &saved(Compiler::Retra));
        or_report(verdict, format!("checking {}", self.workload.name))
    }
}
