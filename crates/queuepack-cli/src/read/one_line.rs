//! Bare sizes, all on one line.

use super::cells::{Cell, Delimiter, Grid, split_off_label};
use super::quantity::{Kind, Quantity};
use super::source::Source;
use crate::args::ListOptions;

/// The sizes, if the input from the byte `start` on is one line that holds several and no more.
pub fn sizes(
    source: &Source,
    start: usize,
    options: &ListOptions,
    chosen: Option<Delimiter>,
    kind: Kind,
) -> Option<Grid> {
    let (text, ListOptions { size, label, keep, decimal, header, .. }) = (&source.text, options);
    let line = text[start..].trim();
    let line = line.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(line);
    let names_columns = size.is_some() || label.is_some() || keep.is_some() || header.is_some();
    if line.contains(['\n', '\r']) || names_columns || chosen == Some(Delimiter::None) {
        return None;
    }
    let separator =
        ["\t", ";", ", ", " ", ","].into_iter().find(|separator| line.contains(separator))?;
    let cells: Vec<Cell> = if separator == " " {
        let mut rest = line;
        let words = std::iter::from_fn(|| {
            let (size, after) = split_off_label(Some(rest).filter(|rest| !rest.is_empty())?, kind);
            rest = after.trim_start();
            Some(size)
        });
        words.map(|word| Cell::of(word, text)).collect()
    } else {
        line.split(separator).map(|part| Cell::of(part.trim_end_matches(','), text)).collect()
    };

    // `1,200` may be one number, and two cells with a tab may be a size and a name from du.
    let is_pair = cells.len() == 2 && chosen.is_none();
    let may_be_one_size =
        (decimal.is_some() || is_pair && separator == ",") && Quantity::is_meant_by(line);
    if may_be_one_size || is_pair && separator == "\t" {
        return None;
    }
    // A size and a word are an item and its label; a word among more sizes is a fault to report.
    let sizes = cells.iter().filter(|cell| Quantity::is_meant_by(&cell.text(source))).count();
    let line = source.line_of(cells[0].place().start);
    (2 * sizes > cells.len()).then(|| Grid::of_single_cells(cells.into_iter(), line))
}
