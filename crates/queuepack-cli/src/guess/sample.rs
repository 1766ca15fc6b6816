//! What the first cells of a column suggest: a numbering or paths.

use std::ops::RangeInclusive;

use queuepack::Decimal;

use super::vocabulary::Stated;
use crate::quantity::Kind;
use crate::read::table::{Sample, Table};

const YEARS: RangeInclusive<u128> = 1900..=2099;
/// Fewer rows than this count up, or rise, by chance too often.
pub const ROWS_FOR_A_PATTERN: usize = 3;

/// Like `all` and `any`, for more than half.
pub trait Most: Iterator + Sized {
    fn most(self, mut test: impl FnMut(Self::Item) -> bool) -> bool {
        self.map(|it| if test(it) { 1 } else { -1 }).sum::<isize>() > 0
    }
}

impl<I: Iterator> Most for I {}

impl Sample {
    /// The kind that the cells say they are, or else their heading.
    pub(super) fn kind_under(&self, stated: Option<Stated>) -> Kind {
        match self.kind() {
            Kind::Number => stated.map_or(Kind::Number, Stated::kind),
            kind => kind,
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

    /// Whether it is just 1, 2. That may be a numbering, so a column with units outranks it.
    pub fn is_one_and_two(&self) -> bool {
        self.amounts == [1, 2].map(Decimal::from)
    }

    pub fn are_years(&self) -> bool {
        let is_year = |amount: &Decimal| {
            amount.places() == 0 && amount.floor().is_some_and(|whole| YEARS.contains(&whole))
        };
        self.kind() == Kind::Number && self.amounts.len() > 1 && self.amounts.iter().all(is_year)
    }
}

/// Whether most of a column is paths or file names.
pub fn holds_paths(table: &Table, column: usize) -> bool {
    table.first_cells(column).filter(|cell| !cell.is_empty()).most(looks_like_a_path)
}

fn looks_like_a_path(text: &str) -> bool {
    ["/", "./", "../", "~/", "\\\\"].iter().any(|start| text.starts_with(start))
        || text == "."
        || text.contains("://")
        || text.get(1..3) == Some(":\\")
        || has_extension(text)
}

pub fn has_extension(text: &str) -> bool {
    text.rsplit_once('.').is_some_and(|(_, end)| {
        (1..=5).contains(&end.len())
            && end.bytes().all(|byte| byte.is_ascii_alphanumeric())
            && end.bytes().any(|byte| byte.is_ascii_alphabetic())
    })
}
