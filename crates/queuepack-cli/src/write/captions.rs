//! What text and pictures say of each bin.

use queuepack::{Bin, Decimal, Plan, Rule};

use super::aims::ratio;
use crate::job::Job;
use crate::settings::{Costs, Spread};
use crate::words::{counted, shortened};

const LIMIT_NAME_WIDTH: usize = 24;
const CONTINUED: &str = "(continued)";

pub struct Caption<'a> {
    pub bin: Bin<'a>,
    pub index: usize,
    /// What the break before it costs, unless that is free.
    pub break_cost: Option<Decimal>,
    /// The last item of the bin before it.
    previous: Option<usize>,
}

/// A bin against one limit.
pub struct Gauge {
    /// From 0 to 1.
    pub share: f64,
    /// Such as `30 GB of 40 GB memory`.
    pub words: String,
}

pub fn of<'a>(job: &'a Job, plan: &'a Plan) -> impl Iterator<Item = Caption<'a>> + Clone {
    plan.bins().enumerate().scan(&[][..], |previous, (index, bin)| {
        let before = *previous;
        *previous = if bin.items.is_empty() { before } else { bin.items };
        let break_cost =
            job.problem.break_cost([before, bin.items]).filter(|&cost| cost != Decimal::ZERO);
        Some(Caption { bin, index, break_cost, previous: before.last().copied() })
    })
}

impl Caption<'_> {
    /// Such as `3 items`, `3 of 12 items` or `3 items padded to 512`.
    pub fn count(&self, job: &Job) -> String {
        let items = self.bin.items;
        let count = match job.problem.max_items().filter(|_| job.spread == Spread::Split) {
            Some(most) => format!("{} of {}", items.len(), counted(most, "item")),
            None => counted(items.len(), "item"),
        };
        let largest = job
            .has(Rule::PaddedLoads)
            .then(|| items.iter().filter_map(|&it| job.space_of(it)).max());
        match largest.flatten() {
            Some(largest) => format!("{count} padded to {}", job.show_space(largest)),
            None => count,
        }
    }

    /// What is amiss with the bin, such as `oversize`. A section that has a name says itself that it goes on.
    pub fn remarks(&self, job: &Job, sections: &Sections) -> Vec<String> {
        let is_named = self.bin.items.first().is_some_and(|&item| !sections.name(item).is_empty());
        let cost = self.break_cost.and_then(|cost| match job.costs {
            Some(Costs::Preferred) => (!is_named).then(|| CONTINUED.to_owned()),
            _ => Some(format!("starts at a cost of {cost}")),
        });
        self.bin.is_oversize.then(|| "oversize".to_owned()).into_iter().chain(cost).collect()
    }

    pub fn gauges(&self, job: &Job) -> Vec<Gauge> {
        let sums = job.limits().iter().zip(job.problem.limited_sums(self.bin.items));
        let gauges = sums.map(|(limit, sum)| {
            let (most, name) = (limit.of_bin(self.index), shortened(&limit.name, LIMIT_NAME_WIDTH));
            let words = format!("{} of {} {name}", limit.show(sum), limit.show(most));
            Gauge { share: if sum > most { 1.0 } else { ratio(sum, most) }, words }
        });
        gauges.collect()
    }
}

/// Each item's section, if the marks name any.
pub struct Sections<'a>(Option<Vec<&'a str>>);

impl<'a> Sections<'a> {
    pub fn of(job: &'a Job) -> Self {
        Self(job.list().and_then(|list| list.section_names()))
    }

    /// It is empty for an item in no section.
    pub fn name(&self, item: usize) -> &'a str {
        self.0.as_ref().map_or("", |names| names[item])
    }

    /// The heading over an item of this bin, unless the item shown just `above` it is in the same
    /// section. A long name is cut to fit `width` columns.
    pub fn heading(
        &self,
        caption: &Caption,
        above: Option<usize>,
        item: usize,
        width: usize,
    ) -> Option<String> {
        let own = self.name(item);
        let is_in = |other: Option<usize>| other.is_some_and(|other| self.name(other) == own);
        if own.is_empty() || is_in(above) {
            None
        } else if above.is_none() && is_in(caption.previous) {
            Some(format!(
                "{} {CONTINUED}",
                shortened(own, width.saturating_sub(CONTINUED.len() + 1))
            ))
        } else {
            Some(shortened(own, width))
        }
    }
}
