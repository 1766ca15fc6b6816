//! What the first cells of a column suggest: a numbering, start times or paths.

use std::ops::RangeInclusive;

use queuepack::Decimal;

use super::vocabulary::{self, Stated};
use crate::quantity::Kind;
use crate::read::table::{Sample, Table};

const YEARS: RangeInclusive<u128> = 1900..=2099;
/// Fewer rows than this count up, or rise, by chance too often.
pub const ROWS_FOR_A_PATTERN: usize = 3;
/// Fewer rows than this rise by chance too often if one of them may be left out.
const ROWS_FOR_A_SLIP: usize = 6;
/// The items of one list seldom differ by more than this factor.
const SPREAD_OF_LENGTHS: u64 = 3;
/// A first track may start a few seconds in, but before 1/50 of the second track's start.
const FIRST_START_SHARE: u64 = 50;

impl Sample {
    /// The kind that the cells say they are, or else their heading.
    pub(super) fn kind_under(&self, stated: Option<Stated>) -> Kind {
        match self.kind() {
            Kind::Number => stated.map_or(Kind::Number, Stated::kind),
            kind => kind,
        }
    }

    /// Whether the numbers measure nothing: they count up, or are years.
    pub fn is_serial(&self) -> bool {
        self.counts_up() || self.is_numbering() || self.are_years()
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

    pub fn only_rises(&self) -> bool {
        self.kind() == Kind::Duration
            && self.amounts.len() >= ROWS_FOR_A_PATTERN
            && self.amounts.is_sorted()
    }

    /// Whether these are the times at which items start or end, and not their lengths. They may
    /// begin again, as on each side of a record.
    pub fn are_moments(&self, heading: &str, kind: Kind) -> bool {
        let mended =
            || Some(without_slips(&self.amounts)).filter(|it| it.len() < self.amounts.len());
        self.rise_as_moments(&self.amounts, heading, kind)
            || mended().is_some_and(|it| it.is_sorted() && self.rise_as_moments(&it, heading, kind))
    }

    fn rise_as_moments(&self, amounts: &[Decimal], heading: &str, kind: Kind) -> bool {
        let count = amounts.len();
        let runs: Vec<&[Decimal]> = amounts.chunk_by(|a, b| a <= b).collect();
        if amounts.iter().all(|&it| it == amounts[0]) {
            return false;
        }
        let has_units = self.kind() == Kind::Duration;
        let is_long = count > ROWS_FOR_A_PATTERN && count >= ROWS_FOR_A_PATTERN * runs.len();
        // Bare numbers rise by chance more often, so they need more rows or a heading like `Time`.
        let are_times =
            has_units || vocabulary::names_a_time(heading) || kind == Kind::Duration && is_long;
        // Lengths that round to zero often follow each other. Two sides' starts do not.
        let repeats_zero = amounts.windows(2).any(|pair| pair == [Decimal::ZERO; 2]);
        if runs.len() > 1 && repeats_zero && !vocabulary::names_a_moment(heading) {
            return false;
        }
        let rises =
            |run: &&[Decimal]| starts_near_zero(run) || has_units && is_long && rises_by_items(run);
        let mostly_rises = count >= 2 * runs.len();
        // Such as kilometres along a trail.
        let are_distances = kind == Kind::Number
            && is_long
            && self.starts_at_zero()
            && amounts.is_sorted_by(|a, b| a < b)
            && !self.counts_up();
        mostly_rises && vocabulary::names_a_moment(heading)
            || are_times && runs.iter().all(rises)
            || are_distances
    }

    pub fn starts_at_zero(&self) -> bool {
        self.amounts.first() == Some(&Decimal::ZERO)
    }

    fn are_years(&self) -> bool {
        let is_year = |amount: &Decimal| {
            amount.places() == 0 && amount.floor().is_some_and(|whole| YEARS.contains(&whole))
        };
        self.kind() == Kind::Number && self.amounts.len() > 1 && self.amounts.iter().all(is_year)
    }
}

/// The amounts without the few that alone break their rise, as a slip of the hand does.
fn without_slips(amounts: &[Decimal]) -> Vec<Decimal> {
    let mut spare = if amounts.len() < ROWS_FOR_A_SLIP {
        0
    } else {
        amounts.len().div_ceil(2 * ROWS_FOR_A_SLIP)
    };
    let mut kept: Vec<Decimal> = Vec::with_capacity(amounts.len());
    for &amount in amounts {
        match kept[..] {
            // The last one kept was too high, or else this one is too low.
            [.., before, last] if spare > 0 && amount < last => {
                spare -= 1;
                if before < amount {
                    kept.pop();
                    kept.push(amount);
                }
            }
            _ => kept.push(amount),
        }
    }
    kept
}

fn starts_near_zero(run: &[Decimal]) -> bool {
    let is_far_below = |&next: &Decimal| run[0].checked_mul(FIRST_START_SHARE.into()) < Some(next);
    run[0] == Decimal::ZERO || run.get(1).is_some_and(is_far_below)
}

/// Lengths in rising order lie close together. Moments mostly lie a whole item apart, and the first
/// is an item's end or less.
fn rises_by_items(run: &[Decimal]) -> bool {
    let [first, .., last] = *run else { return false };
    let times = |amount: Decimal, factor: u64| amount.checked_mul(factor.into());
    let mut steps: Vec<_> = run.windows(2).filter_map(|it| it[1].checked_sub(it[0])).collect();
    steps.sort_unstable();
    let usual_step = steps.get(steps.len().saturating_sub(1) / 2);
    usual_step.is_some_and(|&step| times(step, SPREAD_OF_LENGTHS) > Some(first))
        && Some(last) > times(first, SPREAD_OF_LENGTHS.min(run.len() as u64 - 1))
}

/// Whether most of a column is paths or file names.
pub fn holds_paths(table: &Table, column: usize) -> bool {
    let cells = table.first_cells(column).filter(|cell| !cell.is_empty());
    2 * cells.clone().filter(|cell| looks_like_a_path(cell)).count() > cells.count()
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
