//! The table that `--profile` prints.

use std::cmp::Reverse;
use std::time::Duration;

use retra::ProfileRecord;

const MAX_ROWS: usize = 20;

/// The records that took longest, one a line.
pub fn table(mut records: Vec<ProfileRecord>) -> String {
    records.sort_by_key(|record| Reverse(record.time));
    let seconds = |records: &[ProfileRecord]| {
        let times = records.iter().map(|record| record.time);
        times.sum::<Duration>().as_secs_f64()
    };
    let total = seconds(&records).max(f64::MIN_POSITIVE);
    let timing = |seconds: f64| format!("{seconds:8.3} {:5.1}%", 100.0 * seconds / total);
    let (shown, rest) = records.split_at(records.len().min(MAX_ROWS));

    let mut table = format!(
        "{:>8} {:>6} {:>10} {:>11}  network",
        "seconds", "share", "states", "arcs"
    );
    for record in shown {
        let (name, states, arcs) = (&record.name, record.states, record.arcs);
        let timing = timing(record.time.as_secs_f64());
        table += &format!("\n{timing} {states:10} {arcs:11}  {name}");
        if let Some(span) = &record.span {
            table += &format!("  ({span})");
        }
    }
    if !rest.is_empty() {
        let timing = timing(seconds(rest));
        table += &format!("\n{timing} {:22}  {} more", "", rest.len());
    }
    table
}
