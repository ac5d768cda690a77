//! Markdown tables, printed a row at a time.

pub(crate) fn header(titles: &[&str]) {
    println!("\n| {} |\n|{}", titles.join(" | "), " --- |".repeat(titles.len()));
}

pub(crate) fn row(cells: &[String]) {
    println!(
        "| {} |",
        cells.iter().map(|cell| cell.replace('|', r"\|")).collect::<Vec<String>>().join(" | ")
    );
}

/// A number to three significant digits.
pub(crate) fn number(value: f64) -> String {
    let decimals = (2.0 - value.abs().max(1e-9).log10().floor()).clamp(0.0, 6.0) as usize;
    format!("{value:.decimals$}")
}

pub(crate) fn times(ratio: f64) -> String {
    format!("{}×", number(ratio))
}

pub(crate) fn megabytes(bytes: u64) -> String {
    format!("{} MB", number(bytes as f64 / 1e6))
}

/// The cell of something that may not have been measured.
pub(crate) fn optional(cell: Option<String>) -> String {
    cell.unwrap_or_else(|| "–".to_owned())
}
