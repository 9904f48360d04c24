//! The table that `--profile` prints.

use std::cmp::Reverse;
use std::fmt::Write;
use std::time::Duration;

use retra::ProfileRecord;

const MAX_ROWS: usize = 20;

/// The records that took longest, one a line.
pub fn table(mut records: Vec<ProfileRecord>) -> String {
    records.sort_by_key(|record| Reverse(record.time));
    let seconds = |records: &[ProfileRecord]| {
        records
            .iter()
            .map(|record| record.time)
            .sum::<Duration>()
            .as_secs_f64()
    };
    let total = seconds(&records).max(f64::MIN_POSITIVE);
    let timing = |seconds: f64| format!("{seconds:8.3} {:5.1}%", 100.0 * seconds / total);
    let (shown, rest) = records.split_at(records.len().min(MAX_ROWS));

    let mut table = format!(
        "{:>8} {:>6} {:>10} {:>11}  network",
        "seconds", "share", "states", "arcs"
    );
    for ProfileRecord {
        name,
        span,
        time,
        states,
        arcs,
        ..
    } in shown
    {
        let place = span
            .as_ref()
            .map(|span| format!("  ({span})"))
            .unwrap_or_default();
        let timing = timing(time.as_secs_f64());
        let _ = write!(table, "\n{timing} {states:10} {arcs:11}  {name}{place}");
    }
    if !rest.is_empty() {
        let _ = write!(
            table,
            "\n{} {:22}  {} more",
            timing(seconds(rest)),
            "",
            rest.len()
        );
    }
    table
}
