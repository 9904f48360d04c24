//! Whether time and memory grow in step with the input.

use anyhow::Result;

use crate::table::{self, figure};
use crate::tools::{Bench, Compiler};
use crate::workloads::{Files, Workload, lists};

/// What grows, how many the smaller workload has, and how it is generated.
type Series = (&'static str, usize, fn(usize) -> Files);

const SERIES: [Series; 3] = [
    ("lexc entries", 100_000, lists::lexc_entries),
    ("union terms", 30_000, lists::union_terms),
    ("concatenated symbols", 100_000, lists::concatenated_symbols),
];

pub fn report(bench: &Bench) -> Result<()> {
    table::begin(
        &format!("Scaling: retra on one thread, {}", bench.runs),
        &[
            "input",
            "n",
            "s for n",
            "s for 10 n",
            "ratio",
            "MB for n",
            "MB for 10 n",
            "ratio",
        ],
    );
    for (name, count, generate) in SERIES {
        let [small, large] = [count, 10 * count].map(|count| {
            let folder_name = format!("{}-{count}", name.replace(' ', "-"));
            let workload = Workload::write(&folder_name, generate(count), &bench.scratch)?;
            bench.time(Compiler::RetraOnOneThread, &workload)
        });
        let (small, large) = (small?.0, large?.0);
        let figures = [
            count as f64,
            small.seconds,
            large.seconds,
            large.seconds / small.seconds,
            small.megabytes,
            large.megabytes,
            large.megabytes / small.megabytes,
        ];
        table::row(name, &figures.map(figure));
    }
    Ok(())
}
