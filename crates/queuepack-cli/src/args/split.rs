//! The options that only a split takes, and the checks on them.

use clap::Args;
use queuepack::{Decimal, Rule};

use super::Options;
use crate::message::{Failure, Result, failure};
use crate::quantity::Notation;
use crate::read::table::is_named;
use crate::settings::{Clock, Format, Limit, Settings, Spread};
use crate::words::{counted, quoted};

#[derive(Args, Default)]
#[command(next_help_heading = "Breaks and limits, for a split")]
pub struct SplitOptions {
    /// Start a new bin wherever this column's mark is filled and changes, or at @8, or at each folder
    #[arg(long, value_name = "COL")]
    pub break_at: Option<String>,
    /// Start bins at such marks if it can: any other break costs 1
    #[arg(long, value_name = "COL")]
    pub prefer_break_at: Option<String>,
    /// What it costs to start a bin at each item. The sum is made least
    #[arg(long, value_name = "COL", conflicts_with = "prefer_break_at", hide_short_help = true)]
    pub break_cost: Option<String>,
    /// End a bin only with an item that this column marks, or at @3,7
    #[arg(long, value_name = "COL")]
    pub end_at: Option<String>,
    /// Each bin's load is at least X. With no -c and no -m, make as many bins as can be
    #[arg(long, value_name = "X", allow_negative_numbers = true)]
    pub min_load: Option<String>,
    /// In each bin, this column adds up to at most X. Repeat it for more columns, or for each bin
    #[arg(long, value_name = "COL=X")]
    pub limit: Vec<String>,
    /// A bin's load is its number of items times its largest size
    #[arg(long)]
    pub padded: bool,
    /// Give an item that is too large for a bin one to itself
    #[arg(long, hide_short_help = true)]
    pub oversize_alone: bool,
}

impl SplitOptions {
    pub(super) fn names_a_column(&self) -> bool {
        let named = [&self.break_at, &self.prefer_break_at, &self.break_cost, &self.end_at];
        named.iter().any(|it| it.is_some()) || !self.limit.is_empty()
    }
}

impl Options {
    pub fn split_settings(&self, format: Option<Format>) -> Result<Settings> {
        let settings = self.settings_for(format, Spread::Split)?;
        let Settings { judge_form, bins, list, .. } = &settings;
        let has_no_bins = bins.capacities.is_empty() && bins.count.is_none();
        let has_limits = !list.limits.is_empty();
        let rules_count_bins =
            has_limits || self.split.break_at.is_some() || bins.min_load.is_some();
        if has_no_bins && judge_form.is_none() && !rules_count_bins {
            return Err(Failure::new("a split needs --bins, --capacity or both")
                .help("-m 2 finds the smallest capacity, and -c 45:00 the fewest bins"));
        }
        let says_what_is_oversize = match bins.capacities[..] {
            [] => has_limits || has_no_bins && judge_form.is_some(),
            _ => !differ(&bins.capacities, bins.count),
        };
        if self.split.oversize_alone && !says_what_is_oversize {
            return Err(Failure::new(
                "--oversize-alone needs one --capacity, which says what is oversize",
            ));
        }
        self.refuse_mixes(&settings)?;
        Ok(settings)
    }

    /// The library knows which rules do not mix. It is asked now, before any input is waited for.
    fn refuse_mixes(&self, Settings { bins, list, .. }: &Settings) -> Result<()> {
        let costs =
            if self.split.break_cost.is_some() { "--break-cost" } else { "--prefer-break-at" };
        let has_unequal_limits = list.limits.iter().any(|limit| differ(&limit.most, bins.count));
        let options = [
            (Rule::PaddedLoads, "--padded", self.split.padded),
            (Rule::BreakCosts, costs, list.costs().is_some()),
            (Rule::OversizeAlone, "--oversize-alone", self.split.oversize_alone),
            (Rule::MinLoad, "--min-load", bins.min_load.is_some()),
            (Rule::Gap, "--gap", bins.gap != Decimal::ZERO),
            (Rule::UnequalBins, "unequal bins", differ(&bins.capacities, bins.count)),
            (Rule::UnequalLimits, "a different --limit for each bin", has_unequal_limits),
        ];
        let rules: Vec<Rule> = options.iter().filter(|it| it.2).map(|it| it.0).collect();
        let Some(conflict) = Rule::conflict(&rules) else { return Ok(()) };
        let names = options.iter().filter(|it| conflict.contains(&it.0)).map(|it| it.1);
        Err(Failure::new(Vec::from_iter(names).join(" cannot be used with ")))
    }

    /// Each limited column, in the order in which they are first named.
    pub(super) fn limits(&self) -> Result<Vec<Limit>> {
        let mut limits: Vec<Limit> = Vec::new();
        for text in &self.split.limit {
            let parts = text.rsplit_once('=').map(|(column, most)| (column.trim(), most));
            let Some((column, most)) = parts.filter(|(column, _)| !column.is_empty()) else {
                return Err(failure!("--limit {} is not COL=X", quoted(text))
                    .help("for example --limit rows=500, or --limit memory=40GB"));
            };
            let clock = Clock::new(format!("--limit {column}="), most, true);
            let most = self.quantity(&format!("--limit {column}"), most)?;
            let index = limits.iter().position(|it| is_named(&it.column, column));
            let index = index.unwrap_or_else(|| {
                let (column, notation) = (column.to_owned(), Notation::Plain);
                limits.push(Limit { column, most: Vec::new(), clocks: Vec::new(), notation });
                limits.len() - 1
            });
            let limit = &mut limits[index];
            if limit.most.iter().all(|&earlier| earlier == Decimal::ZERO) {
                limit.notation = most.notation;
            }
            if most.kind() != limit.notation.kind() && most.amount != Decimal::ZERO {
                let (own, first) = (most.kind(), limit.notation.kind());
                return Err(failure!("--limit {text} is {own}, but an earlier one is {first}"));
            }
            limit.most.push(most.amount);
            limit.clocks.extend(clock);
        }
        Ok(limits)
    }

    /// `--bins`, or else the number of bins that have a limit of their own.
    pub(super) fn bin_count(&self, limits: &[Limit]) -> Result<Option<u64>> {
        let capacities = ("--capacity".to_owned(), self.queue.fleet.capacity.len());
        let limited = limits.iter().map(|it| (format!("--limit {}", it.column), it.most.len()));
        let lists: Vec<_> = limited.chain([capacities]).filter(|&(_, bins)| bins > 1).collect();
        let Some((shortest, listed)) = lists.iter().min_by_key(|(_, bins)| *bins) else {
            return Ok(self.queue.fleet.bins);
        };
        let listed_bins = counted(*listed, "bin");
        match (self.queue.fleet.bins, lists.iter().find(|(_, bins)| bins != listed)) {
            (Some(count), _) if count > *listed as u64 => {
                Err(failure!("--bins is {count}, but {shortest} lists only {listed_bins}"))
            }
            (None, Some((other, bins))) => {
                Err(failure!("{other} lists {bins} bins, but {shortest} lists only {listed_bins}"))
            }
            (count, _) => {
                let has_own_limits = limits.iter().any(|limit| limit.most.len() > 1);
                Ok(count.or(has_own_limits.then_some(*listed as u64)))
            }
        }
    }
}

/// Whether the amounts of the first `bins` bins, or else of all, are unequal.
fn differ(amounts: &[Decimal], bins: Option<u64>) -> bool {
    let count = bins.map_or(usize::MAX, |count| count as usize);
    amounts.iter().take(count).any(|it| *it != amounts[0])
}
