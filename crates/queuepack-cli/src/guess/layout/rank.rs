//! Choosing a layout: each is tried on the first rows, and one rule ranks the readings.

use std::collections::HashMap;

use super::{Layout, Text, spaced, tracklist};
use crate::guess::positions;
use crate::guess::score::{self, Candidate, Score};
use crate::message::Result;
use crate::notes::Notes;
use crate::quantity::{DecimalMark, Kind, Quantity, has_digit, is_missing};
use crate::read::formats::du;
use crate::read::table::{SAMPLE_ROWS, Table};
use crate::settings::{Delimiter, Role};

const DELIMITERS: [char; 3] = [',', ';', '\t'];

struct Reading {
    layout: Layout,
    table: Table,
    size: Option<Candidate>,
    rank: Rank,
}

/// Earlier fields outrank later ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    has_named_column: bool,
    has_sizes: bool,
    /// That of its sizes plus that of its delimiter.
    score: Score,
    /// How many rows in a hundred have the usual width and a size.
    percent_valid: usize,
}

pub fn best_layout(text: &Text) -> Result<Layout> {
    let lines = sample(text, Layout::Delimited(Delimiter::None))?;
    if is_one_column(text, &lines) {
        return confirm_one_column(text, &lines).map(Layout::Delimited);
    }
    let is_du =
        text.settings.header.is_none_or(|line| line == 0) && du::is_one(text.source, text.body);
    let tabs = if is_du { Layout::Du } else { Layout::Delimited(Delimiter::Tab) };
    let others = [Delimiter::Semicolon, Delimiter::Comma, Delimiter::Pipe, Delimiter::Space];
    let (mut readings, mut broken) = (Vec::new(), None);
    let tracks = (text.settings.kind != Some(Kind::Bytes)).then_some(Layout::Tracklist);
    for layout in [tabs].into_iter().chain(others.map(Layout::Delimited)).chain(tracks) {
        // Under a header, a time inside a cell is no rival to a column.
        let is_broken = broken.is_some() && lines.heading(0).contains(DELIMITERS);
        if layout == Layout::Tracklist
            && (is_broken || readings.iter().any(Reading::is_surely_a_table))
        {
            break;
        }
        match sample(text, layout) {
            Ok(table) => readings.extend(Reading::new(text, layout, table)),
            Err(failure) => broken = broken.or(Some(failure)),
        }
    }
    if broken.is_none() && !readings.iter().any(Reading::is_surely_a_table) {
        add_named(text, &mut readings);
    }
    // A reading that throws away a regular table's header has lost to the table.
    if let Some(header) = readings.iter().filter_map(Reading::header_of_a_regular_table).min() {
        readings.retain(|it| it.layout.has_delimiter() || it.table.grid.line(0) <= header);
    }
    readings.sort_by_key(|reading| std::cmp::Reverse(reading.rank));
    for Reading { layout, rank, .. } in &readings {
        log::debug!("the layout {layout:?} has {rank:?}");
    }

    let names_columns = text.settings.column_names().next().is_some();
    let is_usable = |rank: Rank| rank.has_named_column || rank.has_sizes && !names_columns;
    match (&readings[..], broken) {
        ([best, rest @ ..], _) if is_usable(best.rank) => {
            best.confirm(text, rest).map(|()| best.layout)
        }
        (_, Some(failure)) => Err(failure),
        ([best, ..], None) => Ok(best.layout),
        ([], None) => Ok(Layout::Delimited(Delimiter::None)),
    }
}

/// A number at the end of a line is weak evidence, and so is tried last. But in `a.jpg - 21,4 MB`
/// it shows that the comma parts no columns, and in `test_1:41.27` that the colon makes no time.
fn add_named(text: &Text, readings: &mut Vec<Reading>) {
    let Ok(table) = sample(text, Layout::Named) else { return };
    let Some(named) = Reading::new(text, Layout::Named, table) else { return };
    let is_whole = named.rank.percent_valid == 100;
    if is_whole && named.sizes().any(|(_, size)| size.contains(',')) {
        readings.retain(|it| it.layout != Layout::Delimited(Delimiter::Comma));
    }
    if is_whole && named.table.sample(1).durations == 0 && tracklist::has_number_after_colon(text) {
        readings.retain(|it| it.layout != Layout::Tracklist || it.rank.has_named_column);
    }
    if !readings.iter().any(|it| it.has_measures() || it.rank.has_named_column) {
        readings.push(named);
    }
}

fn sample(text: &Text, layout: Layout) -> Result<Table> {
    text.read_as(layout, SAMPLE_ROWS, &mut Notes::default())
}

impl Reading {
    /// `None` if the layout makes no table of the text.
    fn new(text: &Text, layout: Layout, table: Table) -> Option<Self> {
        let regular = (0..table.len()).filter(|&row| table.grid.width(row) == table.width);
        let is_filled = |column| table.first_cells(column).any(|cell| !cell.is_empty());
        let size = score::best(&table, text.settings).filter(|it| is_filled(it.column));
        let has_size =
            |&row: &usize| size.is_none_or(|it| Quantity::is_meant_by(table.cell(row, it.column)));
        let valid = regular.clone().filter(has_size).count();
        let (is_regular, kind) = (2 * regular.count() >= table.len(), table.sample(1).kind());
        let is_table = match layout {
            _ if layout.has_delimiter() => {
                table.width > 1 && (table.headings.is_some() || is_regular)
            }
            Layout::Tracklist => size.is_some() && 2 * valid >= table.len(),
            Layout::Named => {
                size.is_some_and(|it| it.score > score::SERIAL)
                    && 2 * valid > table.len()
                    && (kind == Kind::Number || text.settings.kind.is_none_or(|it| it == kind))
            }
            _ => size.is_some() && spaced::is_plausible(text, &table),
        };
        let has_named_column = score::has_named_column(&table, text.settings);
        let rank = Rank {
            has_named_column,
            has_sizes: has_named_column || size.is_some() || positions::pair(&table).is_some(),
            score: size.map_or(0, |it| it.score) + delimiter_score(layout, &table),
            percent_valid: 100 * valid / table.len().max(1),
        };
        is_table.then_some(Self { layout, size, table, rank })
    }

    /// Whether it has a header over measures, or times to subtract.
    fn is_surely_a_table(&self) -> bool {
        self.layout != Layout::Delimited(Delimiter::Space)
            && (self.table.header_line.is_some() && self.has_measures()
                || self.table.known.label.is_none() && positions::pair(&self.table).is_some())
    }

    /// The header's line, if a delimiter that is more than punctuation makes every row as wide as it.
    fn header_of_a_regular_table(&self) -> Option<usize> {
        let table = &self.table;
        let is_delimited = self.layout.has_delimiter() && !(table.width == 2 && is_prose(table));
        table.header_line.filter(|_| is_delimited && table.is_regular() && table.len() > 1)
    }

    fn has_measures(&self) -> bool {
        self.size.is_some_and(|it| it.score > score::SERIAL)
    }

    /// Each size that it finds, with its line.
    fn sizes(&self) -> impl Iterator<Item = (usize, &str)> {
        let cells =
            self.size.into_iter().flat_map(|it| self.table.first_cells(it.column).enumerate());
        let sizes = cells.filter(|(_, cell)| Quantity::is_meant_by(cell));
        sizes.map(|(row, cell)| (self.table.grid.line(row), cell))
    }

    /// The two sizes on the first line for which the readings find different ones.
    fn disagreement<'a>(&'a self, other: &'a Self) -> Option<[&'a str; 2]> {
        let others: HashMap<usize, &str> = other.sizes().collect();
        let mut pairs = self.sizes().filter_map(|(line, own)| Some([own, *others.get(&line)?]));
        pairs.find(|[own, other]| own != other)
    }

    /// Asks the user if this reading is no better than one that gives other sizes.
    fn confirm(&self, text: &Text, others: &[Self]) -> Result<()> {
        if self.layout == Layout::Delimited(Delimiter::Space) {
            spaced::confirm(text, &self.table)?;
        }
        let may_be_durations = text.settings.kind.is_none_or(|kind| kind == Kind::Duration);
        let others = others.iter().filter(|it| it.layout != Layout::Tracklist || may_be_durations);
        let mut rivals = others.filter(|other| other.rank == self.rank);
        let found = rivals.find_map(|rival| Some((rival, self.disagreement(rival)?)));
        let Some((rival, [own, other])) = found else { return Ok(()) };
        let cause = format!("the size on this line may be {own} or {other}");
        let doubt =
            text.source.failure_at(own, &cause).reading(format!("for {own}"), self.option());
        doubt.reading(format!("for {other}"), rival.option()).refuse()
    }

    /// The option that asks for this layout.
    fn option(&self) -> String {
        match self.layout {
            Layout::Delimited(delimiter) => format!("--delimiter {delimiter:?}").to_lowercase(),
            Layout::Du => "--delimiter tab".to_owned(),
            Layout::Tracklist => "--size duration".to_owned(),
            Layout::Named => "--size size".to_owned(),
        }
    }
}

/// How seldom a layout's delimiter is mere punctuation. It is added to the score of the sizes.
fn delimiter_score(layout: Layout, table: &Table) -> Score {
    match layout {
        Layout::Delimited(Delimiter::Tab) | Layout::Du => 3,
        Layout::Delimited(Delimiter::Semicolon) => 2,
        Layout::Delimited(Delimiter::Comma) if table.headings.is_none() && is_prose(table) => 0,
        _ => layout.has_delimiter().into(),
    }
}

/// Whether a space follows the first delimiter on each line, as it does in a title.
fn is_prose(table: &Table) -> bool {
    (0..table.len()).all(|row| table.grid.raw(row, 1).starts_with(' '))
}

/// Whether every line is one size, or a word in its place, so that there is nothing to cut.
fn is_one_column(text: &Text, lines: &Table) -> bool {
    let cells = lines.first_cells(0);
    let names_more =
        |(_, name): &(Role, String)| name.parse().is_ok_and(|number: usize| number > 1);
    let starts_with_a_size = |line: &str| line.split(' ').next().is_some_and(Quantity::is_meant_by);
    let may_be_an_item = text.settings.header.is_none()
        && !score::has_named_column(lines, text.settings)
        && starts_with_a_size(lines.heading(0));
    let is_word = |cell: &str| !has_digit(cell) && !cell.contains(DELIMITERS);
    let sizes =
        cells.clone().filter(|cell| is_missing(cell) || Quantity::is_meant_by(cell)).count();
    let words = cells.filter(|cell| !is_missing(cell) && is_word(cell)).count();
    sizes > words
        && sizes + words == lines.len()
        && !may_be_an_item
        && !is_under_delimiters(text, lines)
        && !text.settings.columns.iter().any(names_more)
}

/// Whether the line above the first item has a delimiter that no quotes protect.
fn is_under_delimiters(text: &Text, lines: &Table) -> bool {
    let above = text.lines().take_while(|&(number, _)| number < lines.grid.line(0)).last();
    above.is_some_and(|(_, line)| {
        let is_one_cell = lines.heading(0).len() < line.trim().len() && line.trim().ends_with('"');
        line.contains(DELIMITERS) && !is_one_cell
    })
}

/// Every line reads as one size. If every line also reads as two columns, the user must choose.
fn confirm_one_column(text: &Text, lines: &Table) -> Result<Delimiter> {
    let is_open = lines.headings.is_none() && !text.body.trim_start().starts_with('"');
    let splits_at = |separator: char| {
        let count = lines.cell(0, 0).split(separator).count();
        let is_numbers = |cell: &str| {
            cell.split(separator).map(Quantity::is_meant_by).eq(std::iter::repeat_n(true, count))
        };
        is_open && count > 1 && lines.first_cells(0).all(is_numbers)
    };
    let failure =
        text.source.failure_at(lines.cell(0, 0), "each line may be one number or several");
    if splits_at(',') && text.settings.decimal.is_none() {
        let mut doubt =
            failure.reading("for several, with the size first", "--delimiter comma --size 1");
        for (mark, name) in [(DecimalMark::Comma, "comma"), (DecimalMark::Point, "point")] {
            let agrees = |it: Quantity| it.mark.is_none_or(|own| own == mark);
            if lines.first_cells(0).all(|cell| Quantity::parse(cell, Some(mark)).is_ok_and(agrees))
            {
                let meaning = format!("for one, with a decimal {name}");
                doubt = doubt.reading(meaning, format!("--decimal {name}"));
            }
        }
        if text.settings.size_column().is_some() { Ok(Delimiter::Comma) } else { doubt.refuse() }
    } else if splits_at(' ') {
        let doubt = failure.reading("for one number", "--delimiter none");
        doubt.reading("for a size and a label", "--delimiter space").refuse()
    } else {
        Ok(Delimiter::None)
    }
}
