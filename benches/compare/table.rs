//! Markdown tables, printed row by row as the figures come.

/// Prints a heading, and the head of a table whose columns after the first hold figures.
pub fn begin(title: &str, columns: &[&str]) {
    println!("\n### {title}\n\n| {} |", columns.join(" | "));
    println!("|---|{}", "--:|".repeat(columns.len() - 1));
}

pub fn row(name: &str, cells: &[String]) {
    println!("| {name} | {} |", cells.join(" | "));
}

/// A figure to about three digits, or a dash if it could not be measured.
pub fn figure(value: impl Into<Option<f64>>) -> String {
    match value.into() {
        None => "-".to_owned(),
        Some(value @ 100.0..) => count(value.round() as u64),
        Some(value @ 10.0..) => format!("{value:.1}"),
        Some(value @ 1.0..) => format!("{value:.2}"),
        Some(value) => format!("{value:.3}"),
    }
}

pub fn count(number: u64) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", count(number / 1000), number % 1000),
    }
}

/// The geometric mean and the least of the ratios in some columns, in two rows of `width` cells.
pub fn summary(columns: &[(usize, Vec<f64>)], width: usize) {
    let mean = |ratios: &[f64]| {
        (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
    };
    let least = |ratios: &[f64]| ratios.iter().copied().fold(f64::NAN, f64::min);
    for (name, statistic) in [
        ("geometric mean", &mean as &dyn Fn(&[f64]) -> f64),
        ("least", &least),
    ] {
        let mut cells = vec![String::new(); width];
        for (column, ratios) in columns {
            cells[*column] = format!(
                "**{}**",
                figure(Some(statistic(ratios)).filter(|value| value.is_finite()))
            );
        }
        row(name, &cells);
    }
}
