//! Any text as a list, by a regular expression: a row for each match, and a column for each named group.

use std::sync::{Arc, mpsc};
use std::thread;
use std::time::Duration;

use regex::{Regex, RegexBuilder};

use crate::message::{Failure, Result, failure};
use crate::notes::Notes;
use crate::read::source::Source;
use crate::read::table::{Grid, Known, Table, trimmed};
use crate::words::{counted, quoted};

pub const ADVICE: &str =
    r#"--pattern reads any other layout, as in --pattern "^(?<label>.+) took (?<size>\S+)""#;

/// One search takes linear time, but each may read on to the end of the text, and the engine has no
/// budget of steps. So the matches get this time, and more for each byte.
const TIME_ALLOWED: Duration = Duration::from_secs(4);
const TIME_FOR_A_BYTE: Duration = Duration::from_micros(2);

pub fn compile(pattern: &str) -> Result<Regex> {
    let regex = RegexBuilder::new(pattern).multi_line(true).build().map_err(|error| {
        // The lines before the last only repeat the pattern.
        let words = error.to_string();
        let cause = words.lines().last().unwrap_or_default().trim_start_matches("error: ");
        failure!("--pattern {}: {cause}", quoted(pattern))
    })?;
    if regex.capture_names().flatten().next().is_none() {
        return Err(Failure::new("--pattern has no named group, and so gives no column").help(
            r"name the part that is the size, as in (?<size>\S+), and any other as (?<label>.*)",
        ));
    }
    Ok(regex)
}

pub fn read(source: &Arc<Source>, regex: &Regex, notes: &mut Notes) -> Result<Table> {
    let (sender, receiver) = mpsc::channel();
    let (own_source, own_regex) = (Arc::clone(source), regex.clone());
    // A search that takes too long is left behind, as the command then ends.
    let search =
        thread::Builder::new().spawn(move || sender.send(matches(&own_source, &own_regex)).is_ok());
    search.map_err(|error| failure!("cannot search for --pattern: {error}"))?;
    let allowed = TIME_ALLOWED + TIME_FOR_A_BYTE * source.text.len() as u32;
    let (grid, unmatched) = receiver.recv_timeout(allowed).map_err(|_| {
        failure!("--pattern takes too long on {}", source.name).help(
            "keep each match from reading far ahead, as .* does on a long line, and (?s) on any",
        )
    })??;
    if grid.len() == 0 {
        return Err(failure!("--pattern matches nothing in {}", source.name)
            .help("try a shorter one first; a . matches no line end"));
    }
    let matches =
        if grid.len() == 1 { "1 match".to_owned() } else { format!("{} matches", grid.len()) };
    notes.note(format!("--pattern has {matches}, and {} had none", counted(unmatched, "line")));

    let names: Vec<&str> = regex.capture_names().flatten().collect();
    let [size, label] = ["size", "label"].map(|name| names.iter().position(|it| *it == name));
    let known = Known { size, label, is_padded: true, is_sparse: true, ..Known::default() };
    Ok(Table { known, ..Table::with_headings(grid, &names) })
}

/// The rows, and the number of lines that are not blank and have no part in any match.
fn matches(source: &Arc<Source>, regex: &Regex) -> Result<(Grid, usize)> {
    let unified =
        source.text.contains('\r').then(|| source.text.replace("\r\n", "\n").replace('\r', "\n"));
    let text = unified.as_deref().unwrap_or(&source.text);
    let groups: Vec<usize> =
        (0..).zip(regex.capture_names()).filter_map(|(at, name)| name.map(|_| at)).collect();
    let is_filled = |line: &&str| !trimmed(line).is_empty();
    let (mut grid, mut unmatched) = (Grid::new(source), 0);
    // The last match started at `counted`, on this line, and its own last line ends at `covered`.
    let (mut counted, mut line, mut covered) = (0, 1, 0);
    for found in regex.captures_iter(text) {
        let Some(whole) = found.get(0).filter(|it| !trimmed(it.as_str()).is_empty()) else {
            continue;
        };
        let start = whole.end() - whole.as_str().trim_start().len();
        line += text[counted..start].matches('\n').count();
        counted = start;
        let before = text.get(covered..start).and_then(|before| before.rsplit_once('\n'));
        unmatched += before.map_or(0, |(lines, _)| lines.lines().filter(is_filled).count());
        let end = whole.start() + whole.as_str().trim_end().len();
        if end > covered {
            covered = text[end..].find('\n').map_or(text.len(), |length| end + length);
        }
        for &group in &groups {
            grid.push(found.get(group).map_or("", |it| it.as_str()));
        }
        grid.end_row(line)?;
    }
    Ok((grid, unmatched + text[covered..].lines().filter(is_filled).count()))
}
