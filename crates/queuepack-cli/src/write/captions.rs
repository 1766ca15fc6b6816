//! What text and pictures say of each bin.

use queuepack::{Bin, Decimal, Plan, Rule};

use super::aims::ratio;
use crate::job::Job;
use crate::settings::{Costs, Spread};
use crate::words::{counted, shortened};

const LIMIT_NAME_WIDTH: usize = 24;

pub struct Caption<'a> {
    pub bin: Bin<'a>,
    pub index: usize,
    /// What the break before it costs, unless that is free.
    pub break_cost: Option<Decimal>,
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
        let cost = job.problem.break_cost([std::mem::replace(previous, bin.items), bin.items]);
        Some(Caption { bin, index, break_cost: cost.filter(|&cost| cost != Decimal::ZERO) })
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

    /// What is amiss with it, such as `oversize`.
    pub fn remarks(&self, job: &Job) -> Vec<String> {
        let cost = self.break_cost.map(|cost| match job.costs {
            Some(Costs::Preferred) => "starts away from a mark".to_owned(),
            _ => format!("starts at a cost of {cost}"),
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
