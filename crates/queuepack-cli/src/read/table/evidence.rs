//! How strongly a column looks like the sizes. Layouts, sheets and columns are all chosen by this.

use std::ops::RangeInclusive;

use queuepack::Decimal;

use super::{Table, heading};
use crate::quantity::{Fault, Kind, Quantity, is_digits, is_missing};
use crate::settings::{ListSettings, Role};

/// The higher, the likelier.
pub type Evidence = u8;

/// Numbers that measure nothing, or not what the bins hold: track numbers, years, start times.
const UNLIKELY: Evidence = 1;
const BARE_NUMBERS: Evidence = 2;
const UNIT_IN_HEADING: Evidence = 5;
const UNIT_IN_CELLS: Evidence = 6;
/// Added for a heading such as `Length`. It makes bare numbers a match for cells with units.
const FITTING_NAME: Evidence = UNIT_IN_CELLS - BARE_NUMBERS;

const YEARS: RangeInclusive<u128> = 1900..=2099;
/// Fewer rows than this count up, or rise, by chance too often.
const ROWS_FOR_A_PATTERN: usize = 3;
/// The items of one list are seldom more than so many times as long as each other.
const SPREAD_OF_LENGTHS: u64 = 3;

/// What the first cells of a column hold.
#[derive(Default)]
pub struct Sample {
    /// The cells that are not missing.
    pub filled: usize,
    /// The cells that are meant as quantities.
    pub sizes: usize,
    durations: usize,
    bytes: usize,
    /// The cells such as `1.` that start their rows, and those such as `01`.
    ordinals: usize,
    padded: usize,
    amounts: Vec<Decimal>,
}

impl Sample {
    pub fn of(table: &Table, column: usize) -> Self {
        let mut sample = Self::default();
        for text in table.first_cells(column).filter(|text| !is_missing(text)) {
            let parsed = Quantity::roughly(text);
            sample.filled += 1;
            sample.sizes += usize::from(parsed != Err(Fault::Malformed));
            let is_ordinal = column == 0 && text.strip_suffix('.').is_some_and(is_digits);
            sample.ordinals += usize::from(is_ordinal);
            sample.padded += usize::from(matches!(text.as_bytes(), [b'0', b'1'..=b'9']));
            let Ok(quantity) = parsed else { continue };
            sample.amounts.push(quantity.amount);
            match quantity.kind() {
                // `7m` may as well be metres, or a musical key.
                Kind::Duration if text.trim_start_matches(char::is_numeric) == "m" => {}
                Kind::Duration => sample.durations += 1,
                Kind::Bytes => sample.bytes += 1,
                Kind::Number => {}
            }
        }
        sample
    }

    /// Whether half of the cells or more are quantities. One typing error must not disqualify it.
    pub fn is_numeric(&self) -> bool {
        self.sizes > 0 && 2 * self.sizes >= self.filled
    }

    /// The kind that the cells say they are.
    pub fn kind(&self) -> Kind {
        match (self.durations, self.bytes) {
            (0, 0) => Kind::Number,
            (durations, bytes) if durations >= bytes => Kind::Duration,
            _ => Kind::Bytes,
        }
    }

    /// Whether it goes 1, 2, 3 as track numbers do, perhaps starting again for each disc.
    pub fn counts_up(&self) -> bool {
        let one = Decimal::from(1);
        let pairs = self.amounts.windows(2);
        let steps = pairs.clone().filter(|pair| pair[0].checked_add(one) == Some(pair[1])).count();
        let restarts = pairs.clone().filter(|pair| pair[1] == one).count();
        self.kind() == Kind::Number
            && self.amounts.len() >= ROWS_FOR_A_PATTERN
            && steps + restarts == pairs.len()
            && steps > 2 * restarts
    }

    /// Whether it is a numbering beyond doubt.
    pub fn is_numbering(&self) -> bool {
        self.ordinals > 0 && self.ordinals == self.filled
            || self.padded > 0 && (self.counts_up() || self.is_one_and_two())
    }

    /// Too short to be sure of, but no match for a column that has units.
    fn is_one_and_two(&self) -> bool {
        self.amounts == [1, 2].map(Decimal::from)
    }

    /// Whether these are the times at which items start or end, and not their lengths.
    pub fn are_moments(&self, heading: &str) -> bool {
        let amounts = &self.amounts;
        let [first, .., last] = amounts[..] else { return false };
        if self.kind() != Kind::Duration || first == last || !amounts.is_sorted() {
            return false;
        }
        // Lengths in rising order lie close together. Moments lie a whole item apart, and the
        // first is either an item's end or next to nothing.
        let spread = |amount: Decimal| amount.checked_mul(SPREAD_OF_LENGTHS.into());
        let mut steps = amounts.windows(2).filter_map(|pair| pair[1].checked_sub(pair[0]));
        let is_like_first = |step| spread(step) > Some(first) && Some(step) < spread(first);
        let are_ends = steps.clone().all(is_like_first) && Some(last) > spread(first);
        let are_starts = steps.all(|step| Some(step) > spread(first));
        heading::names_a_moment(heading)
            || first == Decimal::ZERO
            || amounts.len() > ROWS_FOR_A_PATTERN && (are_starts || are_ends)
    }

    fn are_years(&self) -> bool {
        let is_year = |amount: &Decimal| {
            amount.places() == 0 && amount.floor().is_some_and(|whole| YEARS.contains(&whole))
        };
        self.kind() == Kind::Number && self.amounts.len() > 1 && self.amounts.iter().all(is_year)
    }
}

impl Table {
    /// `None` if the column cannot be the sizes.
    pub fn evidence(&self, column: usize, settings: &ListSettings) -> Option<Evidence> {
        let (sample, name) = (Sample::of(self, column), self.heading(column));
        if !sample.is_numeric() {
            return None;
        }
        let stated = self.stated_unit(column).map_or(Kind::Number, heading::Stated::kind);
        let kind = if sample.kind() == Kind::Number { stated } else { sample.kind() };
        let wanted = settings.kind.unwrap_or(kind);
        // A heading that the reader made up is no evidence.
        let is_named_so = self.known.size.is_none() && heading::names_a_size(name, wanted);

        let is_serial = sample.counts_up()
            || sample.is_numbering()
            || sample.are_years()
            || heading::names_a_serial(name);
        let is_moment = sample.are_moments(name) || heading::names_a_moment(name);
        if kind == Kind::Number && is_serial && !is_named_so {
            return Some(UNLIKELY);
        }
        let by_unit = match (kind, wanted) {
            // A capacity with no unit says nothing of which column it is for.
            (_, Kind::Number) => return Some(BARE_NUMBERS),
            (Kind::Bytes, Kind::Duration) => return Some(UNLIKELY),
            (Kind::Duration, Kind::Bytes) => return Some(BARE_NUMBERS),
            (Kind::Duration, _) if is_moment && !is_named_so => UNIT_IN_HEADING,
            _ if sample.kind() == wanted => UNIT_IN_CELLS,
            _ if settings.size_unit.is_some() && !sample.is_one_and_two() => UNIT_IN_CELLS,
            (Kind::Number, _) => BARE_NUMBERS,
            _ => UNIT_IN_HEADING,
        };
        Some(by_unit + if is_named_so { FITTING_NAME } else { 0 })
    }

    /// Whether a column is more than a numbering, and needs no further option to be the sizes.
    pub fn can_measure(&self, column: usize, settings: &ListSettings) -> bool {
        let has_unit = settings.size_unit.is_some()
            || Sample::of(self, column).kind() == Kind::Duration
            || self.stated_unit(column).is_some();
        self.evidence(column, settings) > Some(UNLIKELY)
            && (has_unit || settings.kind != Some(Kind::Duration))
    }

    /// Whether it has a header, and under that a column of more than a numbering.
    pub fn has_headed_sizes(&self, settings: &ListSettings) -> bool {
        let size = self.likeliest_size(settings);
        self.header_line.is_some() && size.is_some_and(|(_, evidence)| evidence > UNLIKELY)
    }

    /// The column that `--size` names or else the likeliest, if it can be the sizes.
    pub fn likeliest_size(&self, settings: &ListSettings) -> Option<(usize, Evidence)> {
        let named = settings.column(Role::Size).map(|name| self.columns_named(name));
        let columns = match (named, self.known.size) {
            (Some(named), _) if !named.is_empty() => named,
            (_, Some(known)) => vec![known],
            _ => (0..self.width).collect(),
        };
        let weighed = |column| Some((column, self.evidence(column, settings)?));
        columns.into_iter().rev().filter_map(weighed).max_by_key(|&(_, evidence)| evidence)
    }

    /// Whether a heading is one of the names that the options give.
    pub fn has_named_column(&self, settings: &ListSettings) -> bool {
        settings.column_names().any(|name| !self.columns_named(name).is_empty())
    }

    /// Whether most of a column is paths or file names.
    pub fn holds_paths(&self, column: usize) -> bool {
        let cells = self.first_cells(column).filter(|cell| !cell.is_empty());
        2 * cells.clone().filter(|cell| looks_like_a_path(cell)).count() > cells.count()
    }
}

fn looks_like_a_path(text: &str) -> bool {
    let is_extension = |end: &str| {
        (1..=5).contains(&end.len())
            && end.bytes().all(|byte| byte.is_ascii_alphanumeric())
            && end.bytes().any(|byte| byte.is_ascii_alphabetic())
    };
    ["/", "./", "../", "~/", "\\\\"].iter().any(|start| text.starts_with(start))
        || text == "."
        || text.contains("://")
        || text.get(1..3) == Some(":\\")
        || text.rsplit_once('.').is_some_and(|(_, end)| is_extension(end))
}
