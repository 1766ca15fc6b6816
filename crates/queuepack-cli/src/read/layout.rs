//! Working out how a list is laid out: its delimiter, and where its header is.

use std::cmp::Reverse;

use clap::ValueEnum;

use super::cells::{Cell, Delimiter, Grid};
use super::columns::is_named;
use super::one_line;
use super::quantity::{Kind, Quantity};
use super::source::Source;
use crate::args::ListOptions;
use crate::message::{Failure, Result, note};
use crate::words::counted;

/// Guesses look at this many rows.
pub const SAMPLE_ROWS: usize = 1000;

/// Whether a cell stands for no number at all.
pub fn is_missing(text: &str) -> bool {
    ["", "NA", "N/A", "#N/A", "<NA>", "NaN", "null", "None", "-"]
        .iter()
        .any(|word| word.eq_ignore_ascii_case(text))
}

/// Rows and cells, and which of the rows are items.
pub struct Layout {
    pub grid: Grid,
    pub delimiter: Delimiter,
    pub header: Option<usize>,
    pub first_item: usize,
    pub width: usize,
}

impl Layout {
    pub fn find(source: &Source, options: &ListOptions, kind: Kind) -> Result<Self> {
        let (declared, start) = sep_line(&source.text);
        let finder = Finder { source, options, kind, start };
        let chosen = options.delimiter.or(declared);
        if let Some(grid) = one_line::sizes(source, start, options, chosen, kind) {
            return Ok(Self {
                grid,
                delimiter: Delimiter::None,
                header: None,
                first_item: 0,
                width: 1,
            });
        }
        let layout =
            finder.lay_out(chosen.map_or_else(|| finder.guess_delimiter(), Ok)?, usize::MAX)?;
        let titles = layout.header.unwrap_or(layout.first_item);
        if titles > 0 && options.header.is_none() {
            let lines = counted(titles, "line");
            note(&format!("skipping {lines} of title before line {}", layout.grid.line(titles)));
        }
        Ok(layout)
    }

    pub fn items(&self) -> std::ops::Range<usize> {
        self.first_item..self.grid.len()
    }

    /// The quantities that a column's first cells hold, and how many of those cells are not missing.
    pub fn sample(&self, source: &Source, column: usize) -> (usize, usize) {
        let cells = self.items().take(SAMPLE_ROWS).filter_map(|row| self.grid.row(row).get(column));
        let texts = cells.map(|cell| cell.text(source)).filter(|text| !is_missing(text));
        texts.fold((0, 0), |(sizes, all), text| {
            (sizes + usize::from(Quantity::is_meant_by(&text)), all + 1)
        })
    }

    /// Whether half of a column or more is quantities. One typing error must not disqualify it.
    pub fn is_numeric(&self, source: &Source, column: usize) -> bool {
        let (sizes, all) = self.sample(source, column);
        sizes > 0 && 2 * sizes >= all
    }
}

/// The delimiter that a first line such as `sep=;` declares, and where the rest begins.
fn sep_line(text: &str) -> (Option<Delimiter>, usize) {
    let line = text.split(['\n', '\r']).next().unwrap_or_default();
    let declared =
        line.trim_start_matches([' ', '"']).split_at_checked(4).and_then(|(key, rest)| {
            Delimiter::from_str(rest.get(..1).filter(|_| key.eq_ignore_ascii_case("sep="))?, false)
                .ok()
        });
    (declared, if declared.is_some() { line.len() } else { 0 })
}

struct Finder<'a> {
    source: &'a Source,
    options: &'a ListOptions,
    kind: Kind,
    start: usize,
}

impl Finder<'_> {
    fn guess_delimiter(&self) -> Result<Delimiter> {
        let lines = self.lay_out(Delimiter::None, SAMPLE_ROWS)?;
        let texts: Vec<_> = lines
            .items()
            .map(|row| lines.grid.row(row)[0])
            .map(|c| (c, c.text(self.source)))
            .collect();
        let titles_have_delimiters = (0..lines.first_item).next_back().is_some_and(|row| {
            self.source.text[lines.grid.row(row)[0].place()].contains([',', ';', '\t'])
        });
        let is_one_column = !texts.is_empty()
            && !titles_have_delimiters
            && self
                .options
                .columns()
                .all(|column| !column.parse().is_ok_and(|number: usize| number > 1))
            && texts.iter().all(|(_, text)| is_missing(text) || Quantity::is_meant_by(text));
        if is_one_column {
            return self.confirm_one_column(&lines);
        }

        let (mut best, mut broken) = (None, None);
        for delimiter in [Delimiter::Pipe, Delimiter::Comma, Delimiter::Semicolon, Delimiter::Tab] {
            match self.lay_out(delimiter, SAMPLE_ROWS) {
                Ok(layout) => {
                    best =
                        best.max(self.merit(&layout).map(|merit| (merit, Reverse(delimiter as u8))))
                }
                Err(failure) => broken = Some(failure),
            }
        }
        match (best, broken) {
            (Some(((true, ..), Reverse(index))), _) => {
                Ok(Delimiter::value_variants()[usize::from(index)])
            }
            _ if self.is_sizes_and_labels()? => Ok(Delimiter::Space),
            (_, Some(failure)) => Err(failure),
            (Some((_, Reverse(index))), _) => Ok(Delimiter::value_variants()[usize::from(index)]),
            _ => Ok(Delimiter::None),
        }
    }

    /// Every line reads as one size. If every line also reads as two columns, the user must choose.
    fn confirm_one_column(&self, lines: &Layout) -> Result<Delimiter> {
        let cell = |row: usize| lines.grid.row(row)[0];
        let first = cell(lines.first_item);
        let is_settled =
            lines.header.is_some() || self.source.text[..first.place().start].ends_with('"');
        let splits_at = |separator: char| {
            let parts = |row| {
                cell(row).text(self.source).split(separator).map(Quantity::is_meant_by).collect()
            };
            let first: Vec<bool> = parts(lines.first_item);
            !is_settled
                && first.len() > 1
                && !first.contains(&false)
                && lines.items().all(|row| first == parts(row))
        };
        let ambiguous = |advice| {
            self.source
                .failure(first.place(), "each line may be one number or several")
                .help(advice)
        };
        if splits_at(',') && self.options.decimal.is_none() {
            let advice = "for one number give --decimal comma or --decimal point; for several, --delimiter comma";
            return self
                .options
                .size
                .as_ref()
                .map(|_| Delimiter::Comma)
                .ok_or_else(|| ambiguous(advice));
        } else if splits_at(' ') {
            return Err(ambiguous(
                "for one number give --delimiter none; for a size and a label, --delimiter space",
            ));
        }
        Ok(Delimiter::None)
    }

    /// How well a delimiter suits: whether it yields sizes, whether it yields the columns that were
    /// named, and how many rows in a hundred have the usual width. `None` if it yields no table.
    fn merit(&self, layout: &Layout) -> Option<(bool, bool, usize)> {
        let rows = layout.header.unwrap_or(layout.first_item)..layout.grid.len();
        let regular =
            rows.clone().filter(|&row| layout.grid.row(row).len() == layout.width).count();
        let is_named = layout.header.is_some_and(|row| self.has_named_column(layout.grid.row(row)));
        let has_sizes = (0..layout.width).any(|column| layout.is_numeric(self.source, column));
        let is_table = layout.width > 1 && (layout.header.is_some() || 2 * regular >= rows.len());
        is_table.then(|| (has_sizes || is_named, is_named, 100 * regular / rows.len().max(1)))
    }

    /// Whether most lines are a size and then a label. Lines of sizes alone are refused, since all
    /// but the first on each would be lost as a label.
    fn is_sizes_and_labels(&self) -> Result<bool> {
        let layout = self.lay_out(Delimiter::Space, SAMPLE_ROWS)?;
        let labels =
            layout.items().map(|row| layout.grid.row(row)[1]).filter(|cell| !cell.is_empty());
        let is_sizes = |cell: Cell| {
            cell.text(self.source)
                .split([' ', ','])
                .all(|word| word.is_empty() || Quantity::is_meant_by(word))
        };
        match labels.clone().next().filter(|_| layout.is_numeric(self.source, 0)) {
            Some(first) if labels.clone().all(is_sizes) => Err(self
                .source
                .failure(first.place(), "this may be a label or a further size")
                .help("put the sizes one on each line, or all on one line; for labels, give --delimiter space")
                .help("for a judge's file, which holds its own capacity, give --from buses")),
            Some(_) => Ok(labels.clone().any(|cell| !is_unit(&cell.text(self.source)))),
            None => Ok(false),
        }
    }

    fn has_named_column(&self, row: &[Cell]) -> bool {
        let is_in_row = |name| row.iter().any(|cell| is_named(&cell.text(self.source), name));
        self.options.column_names().any(is_in_row)
    }

    fn lay_out(&self, delimiter: Delimiter, rows: usize) -> Result<Layout> {
        let grid = Grid::cut(self.source, self.start, delimiter, self.kind, rows)?;
        let mut widths: Vec<usize> =
            (0..grid.len().min(SAMPLE_ROWS)).map(|row| grid.row(row).len()).collect();
        widths.sort_unstable();
        let usual =
            widths.chunk_by(|a, b| a == b).max_by_key(|same| same.len()).map_or(1, |same| same[0]);

        let header = match self.options.header {
            None if self.has_numbered_columns(&grid) => Some(0),
            None => {
                self.guess_header(&grid, usual).filter(|&row| !self.has_blank_size(grid.row(row)))
            }
            Some(0) => None,
            Some(line) => {
                Some((0..grid.len()).find(|&row| grid.line(row) == line).ok_or_else(|| {
                    Failure::new(format!(
                        "--header {line}: no row of {} starts on that line",
                        self.source.name
                    ))
                })?)
            }
        };
        let first_item = header.map_or(0, |row| row + 1);
        // One cell above several columns names none of them: it is a title.
        let header =
            header.filter(|&row| usual == 1 || grid.row(row).len() > 1 || first_item == grid.len());
        let width = header.map_or(usual, |row| grid.row(row).len());
        Ok(Layout { grid, delimiter, header, first_item, width })
    }

    /// As pandas heads columns that have no names: `,0,1`.
    fn has_numbered_columns(&self, grid: &Grid) -> bool {
        let Some([index, rest @ ..]) = (grid.len() > 1).then(|| grid.row(0)) else { return false };
        let is_numbered =
            rest.iter().zip(0..).all(|(cell, number)| cell.text(self.source).parse() == Ok(number));
        index.is_empty() && is_numbered && grid.row(1)[0].text(self.source) == "0"
    }

    /// Such a row is an item whose size is missing, and no header.
    fn has_blank_size(&self, row: &[Cell]) -> bool {
        let column =
            self.options.size.as_ref().and_then(|size| size.parse::<usize>().ok()?.checked_sub(1));
        column.and_then(|column| row.get(column)).is_some_and(|cell| cell.is_empty())
            && !self.has_named_column(row)
    }

    /// The row that has a column named in the options, or else the fullest row before the first
    /// that holds a number. Of equally full ones it is the first, so that a faulty item is reported
    /// and not taken for the header, unless a blank line sets the first apart as a title.
    fn guess_header(&self, grid: &Grid, width: usize) -> Option<usize> {
        let rows = 0..grid.len().min(SAMPLE_ROWS);
        let filled = |row: usize| grid.row(row).iter().filter(|cell| !cell.is_empty()).count();
        let has_number = |row: usize| {
            let texts = grid
                .row(row)
                .iter()
                .filter(|cell| !cell.is_empty())
                .map(|cell| cell.text(self.source));
            texts.into_iter().any(|text| is_missing(&text) || looks_like_a_number(&text))
        };
        let named = rows.clone().filter(|&row| self.has_named_column(grid.row(row)));
        let before_items = rows.take_while(|&row| !has_number(row) || filled(row) < width.min(2));
        let candidates: Vec<usize> = match named.clone().next() {
            Some(first) => {
                named.take_while(|&row| row == first || !has_number(row)).take(2).collect()
            }
            None => before_items.filter(|&row| !has_number(row)).collect(),
        };
        let is_set_apart =
            |row: usize| row + 1 < grid.len() && grid.line(row + 1) > grid.line(row) + 1;
        candidates.into_iter().max_by_key(|&row| {
            (grid.extent(row) <= width, filled(row), !is_set_apart(row), Reverse(row))
        })
    }
}

fn is_unit(text: &str) -> bool {
    text.len() > 1 && text.parse::<super::Unit>().is_ok()
}

/// A quantity, one word that starts as one does, or what programs print when a number goes wrong.
/// A faulty size must not pass for a heading.
fn looks_like_a_number(text: &str) -> bool {
    let unsigned = text.trim_start_matches(['+', '-', '.']);
    let is_fault = text.starts_with('#') && text.ends_with(['!', '?'])
        || ["inf", "infinity"].iter().any(|word| word.eq_ignore_ascii_case(unsigned));
    is_fault
        || unsigned.starts_with(char::is_numeric) && !text.contains(' ')
        || Quantity::is_meant_by(text)
}
