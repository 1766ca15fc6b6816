//! Which column of a list plays which part.

use std::borrow::Cow;

use super::DecimalMark;
use super::cells::Delimiter;
use super::layout::{Layout, SAMPLE_ROWS};
use super::quantity::{Kind, Quantity};
use super::source::Source;
use crate::args::ListOptions;
use crate::message::{Failure, Result, note};
use crate::words::quoted;

/// The most columns that a message lists.
const LISTED: usize = 60;

pub struct Columns {
    /// From the header, or made up if there is none.
    pub names: Vec<String>,
    pub size: usize,
    pub label: Option<usize>,
    pub value: Option<usize>,
    pub keep: Option<usize>,
}

/// Whether a heading is this name, in any letter case and with any spaces between its words.
pub fn is_named(heading: &str, name: &str) -> bool {
    // Upper case also equates ß with ss, and the two Greek sigmas.
    let words = |text: &str| text.split_whitespace().map(str::to_uppercase).collect::<Vec<_>>();
    words(heading) == words(name)
}

impl Columns {
    pub fn choose(
        source: &Source,
        layout: &Layout,
        options: &ListOptions,
        kind: Kind,
    ) -> Result<Self> {
        let headings = layout
            .header
            .map(|row| layout.grid.row(row).iter().map(|cell| cell.text(source)).collect());
        let chooser = Chooser { source, layout, headings };
        let find = |option, name: &Option<String>| {
            name.as_ref().map(|name| chooser.find(option, name)).transpose()
        };
        let (size, label) = (find("--size", &options.size)?, find("--label", &options.label)?);
        let (value, keep) = (find("--value", &options.value)?, find("--keep", &options.keep)?);

        let needs_units = kind == Kind::Duration && options.size_unit.is_none();
        let size = size.map_or_else(|| chooser.only_size([label, keep], value, needs_units), Ok)?;
        chooser.tell_guesses(size, options);
        let label = label.or_else(|| chooser.likely_label([Some(size), value, keep]));
        let made_up = |column| match Some(column) {
            part if part == Some(size) => "size".to_owned(),
            part if part == label => "label".to_owned(),
            part if part == value => "value".to_owned(),
            part if part == keep => "keep".to_owned(),
            _ => format!("column {}", column + 1),
        };
        let names = match chooser.headings {
            Some(headings) => headings.into_iter().map(Cow::into_owned).collect(),
            None => (0..layout.width).map(made_up).collect(),
        };
        Ok(Self { names, size, label, value, keep })
    }
}

struct Chooser<'a> {
    source: &'a Source,
    layout: &'a Layout,
    headings: Option<Vec<Cow<'a, str>>>,
}

impl Chooser<'_> {
    fn find(&self, option: &str, name: &str) -> Result<usize> {
        if let Some(number) =
            name.parse::<usize>().ok().filter(|number| (1..=self.layout.width).contains(number))
        {
            return Ok(number - 1);
        }
        let headings = self.headings.iter().flatten().enumerate();
        let matching = |same: fn(&str, &str) -> bool| -> Vec<usize> {
            headings
                .clone()
                .filter(|(_, heading)| same(heading, name))
                .map(|(column, _)| column)
                .collect()
        };
        match (&matching(|a, b| a == b)[..], &matching(is_named)[..]) {
            ([column], _) | (_, [column]) => Ok(*column),
            (_, []) => Err(self.listing(format!(
                "{option}: {} has no column {}",
                self.source.name,
                quoted(name)
            ))),
            _ => Err(self.listing(format!(
                "{option}: several columns are named {}; give its number",
                quoted(name)
            ))),
        }
    }

    /// The one column that can be the size.
    fn only_size(
        &self,
        taken: [Option<usize>; 2],
        value: Option<usize>,
        needs_units: bool,
    ) -> Result<usize> {
        let Self { source, layout, .. } = *self;
        let mut columns: Vec<usize> =
            (0..layout.width).filter(|&column| layout.is_numeric(source, column)).collect();
        let mut prefer = |is_better: &dyn Fn(usize) -> bool| {
            if columns.iter().any(|&column| is_better(column)) {
                columns.retain(|&column| is_better(column));
            }
        };
        prefer(&|column| !taken.contains(&Some(column)));
        prefer(&|column| needs_units && self.has_durations(column));
        prefer(&|column| {
            value.is_some_and(|value| value != column) && self.is_called_a_size(column)
        });

        // As du prints them: a size and a name, which may happen to be a number.
        let names_follow =
            layout.delimiter == Delimiter::Tab && layout.width == 2 && layout.header.is_none() && {
                let (numbers, all) = layout.sample(source, 1);
                numbers < all
            };
        match columns[..] {
            _ if layout.width == 1 && layout.header.is_none()
                || layout.delimiter == Delimiter::Space =>
            {
                Ok(0)
            }
            [0, ..] if names_follow => Ok(0),
            [column] => Ok(column),
            [] if layout.width == 1 || layout.items().is_empty() => Ok(0),
            [] => Err(self
                .listing(format!("no column of {} holds sizes; name it with --size", source.name))),
            _ => Err(self.listing(format!(
                "several columns of {} could be the size; name one with --size",
                source.name
            ))),
        }
    }

    /// A faulty first item could pass for a header, unless an option names one of its cells.
    fn tell_guesses(&self, size: usize, options: &ListOptions) {
        let Layout { grid, header, width, .. } = self.layout;
        let is_sure = options.header.is_some() || options.column_names().next().is_some();
        let sizes = format!("the sizes from column {}", self.describe(size));
        if let Some(row) = header.filter(|_| !is_sure) {
            note(&format!("taking line {} as the header, and {sizes}", grid.line(row)));
        } else if options.size.is_none() && (header.is_some() || *width > 2 || size > 0) {
            note(&format!("taking {sizes}"));
        }
    }

    fn is_called_a_size(&self, column: usize) -> bool {
        let heading = self.headings.as_ref().map(|headings| headings[column].to_lowercase());
        heading.is_some_and(|heading| {
            ["size", "weight", "length", "duration"].contains(&heading.as_str())
        })
    }

    fn has_durations(&self, column: usize) -> bool {
        let cells = self
            .layout
            .items()
            .take(SAMPLE_ROWS)
            .filter_map(|row| self.layout.grid.row(row).get(column));
        let mut quantities = cells
            .flat_map(|cell| Quantity::parse(&cell.text(self.source), Some(DecimalMark::Point)));
        quantities.any(|quantity| quantity.kind == Kind::Duration)
    }

    /// A column called title or name, or else the first with text, or else the one beside the size.
    fn likely_label(&self, taken: [Option<usize>; 3]) -> Option<usize> {
        let Self { source, layout, .. } = *self;
        let free = (0..layout.width).filter(|&column| {
            !taken.contains(&Some(column)) && layout.sample(source, column).1 > 0
        });
        let is_called_so = |&column: &usize| {
            let names = ["label", "title", "name", "track name", "track_name"];
            self.headings
                .as_ref()
                .is_some_and(|headings| names.iter().any(|name| is_named(&headings[column], name)))
        };
        let has_text = |&column: &usize| {
            !layout.is_numeric(source, column) || layout.header.is_none() && layout.width == 2
        };
        free.clone().find(is_called_so).or_else(|| free.clone().find(has_text))
    }

    fn describe(&self, column: usize) -> String {
        let heading =
            self.headings.as_ref().map(|headings| format!(" ({})", quoted(&headings[column])));
        format!("{}{}", column + 1, heading.unwrap_or_default())
    }

    fn listing(&self, cause: String) -> Failure {
        let first_row = self.layout.items().next().map_or(&[][..], |row| self.layout.grid.row(row));
        let line = |column: usize| {
            let example = first_row
                .get(column)
                .map(|cell| format!(", such as {}", quoted(&cell.text(self.source))));
            format!("  {}{}", self.describe(column), example.unwrap_or_default())
        };
        let more = (self.layout.width > LISTED)
            .then(|| format!("  and {} more", self.layout.width - LISTED));
        let lines = (0..self.layout.width.min(LISTED)).map(line).chain(more);
        let advice = self
            .headings
            .is_none()
            .then_some("if that is not the layout, give --header or --delimiter");
        lines
            .fold(Failure::new(cause).detail("The columns are:"), Failure::detail)
            .help_if_any(advice)
    }
}
