//! Markdown tables, and the figures in them.

pub fn heading(cells: &[&str]) {
    println!("| {} |\n| --- |{}", cells.join(" | "), " ---: |".repeat(cells.len() - 1));
}

pub fn row(name: &str, cells: impl IntoIterator<Item = String>) {
    println!("| {name} | {} |", cells.into_iter().collect::<Vec<_>>().join(" | "));
}

pub fn time(seconds: f64) -> String {
    match seconds {
        ..0.01 => format!("{:.1} ms", 1e3 * seconds),
        ..1.0 => format!("{:.0} ms", 1e3 * seconds),
        _ => format!("{seconds:.2} s"),
    }
}

pub fn memory(megabytes: f64) -> String {
    format!("{megabytes:.0} MB")
}

pub fn whole(figure: f64) -> String {
    format!("{figure:.0}")
}

/// To three digits, as a plan may be a few parts in a billion from its bound.
pub fn percent(share: f64) -> String {
    let rounded: f64 = format!("{:.2e}", 100.0 * share).parse().unwrap_or(f64::NAN);
    format!("{rounded}%")
}

/// `optimal`, or else how far from its bound a plan is.
pub fn status(shortfall: Option<f64>) -> String {
    shortfall.map_or("optimal".to_owned(), |share| format!("within {}", percent(share)))
}
