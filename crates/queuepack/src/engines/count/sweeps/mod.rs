//! A sweep finds the best plan at one price. Four kernels do that, each cheap on some queues and dear
//! on others. This file picks one, and the search does not know which.

mod grid;
mod half;
mod heaps;
mod leads;
mod monotone;
mod pace;
mod prefixes;
mod rivals;
#[cfg(test)]
pub(super) mod tests;
mod thresholds;
mod two_ended;
mod window;

use fearless_simd::Level;

use self::grid::Grid;
use self::half::Ties;
use self::pace::Pace;
use self::prefixes::{Prefixes, join};
use self::two_ended::WindowSweep;
use super::bracket::Swept;
use super::cuts::Cuts;
use super::is_exact_for;
use super::pool::Sample;
use super::price::Price;
use crate::model::{Queue, Rule};
use crate::support::{ITEMS_FOR_A_THREAD, Meter, Resources, Result, both};

/// With both rules, in a budget of 1: the nanoseconds that all sweeps may take for each item, on a queue
/// of `LONG_QUEUE` items or more. A shorter queue gets more, by the square of its shortness.
const ALLOWANCE: f64 = 3000.0;
const HURRIED_SHARE: f64 = 0.4;
const LONG_QUEUE: f64 = 100_000.0;
/// A sweep gives up unless what is left would pay for about this many like it.
const SWEEPS_AHEAD: f64 = 4.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kernel {
    Window,
    Heaps,
    Thresholds,
    Monotone,
}

pub(super) struct Sweeper<'a> {
    queue: &'a Queue<'a>,
    level: Level,
    /// Whether a sweep must give its cuts, which only a plan needs.
    with_cuts: bool,
    grid: Grid,
    /// For each kernel, the cost that it was seen to exceed.
    overran: [f64; 4],
    /// What is left for a kernel that has no other to give way to, in nanoseconds for each item.
    allowance: f64,
    /// The queue's second half, reversed.
    back: Option<Queue<'a>>,
    /// The last sweep, if it can be traced again.
    last: Option<WindowSweep<'a>>,
}

impl<'a> Sweeper<'a> {
    pub(super) fn new(
        queue: &'a Queue,
        sample: &Sample,
        resources: Resources,
        with_cuts: bool,
    ) -> Self {
        let (grid, level) = (Grid::new(sample.distinct_sizes()), resources.level);
        let shortness = (LONG_QUEUE / queue.len() as f64).max(1.0);
        let allowance = resources.budget * ALLOWANCE * shortness.powi(2);
        Self { queue, level, with_cuts, grid, overran: [0.0; 4], allowance, back: None, last: None }
    }

    pub(super) fn hurry(&mut self) {
        self.allowance *= HURRIED_SHARE;
    }

    /// Whether the only kernel that applies has proved too slow.
    pub(super) fn has_given_up(&self) -> bool {
        !is_exact_for(self.queue) && self.overran[Kernel::Heaps as usize] > 0.0
    }

    /// Roughly what a sweep takes, in nanoseconds for each item.
    pub(super) fn cost(&self, price: Price) -> f64 {
        self.ranked(price)[0].1
    }

    /// Sweeps by the kernel that seems the cheapest. One that falls behind the next gives up, and
    /// will seem dearer than that one from then on.
    pub(super) fn sweep(&mut self, price: Price, meter: &mut Meter) -> Result<Option<Swept>> {
        let ranked = self.ranked(price);
        let (kernel, next_cost) =
            (ranked[0].0, ranked.get(1).map_or(self.allowance / SWEEPS_AHEAD, |next| next.1));
        log::debug!("{kernel:?} sweep, about {:.0} ns for each item", ranked[0].1);
        let swept = self.sweep_by(kernel, price, Pace::new(next_cost, self.queue.len()), meter)?;
        if swept.is_none() {
            self.overran[kernel as usize] = Pace::LEEWAY * next_cost.max(1.0);
        }
        Ok(swept)
    }

    /// A plan that ties with the last one found, and may have more bins or else fewer.
    pub(super) fn tie(&mut self, more_bins: bool, meter: &mut Meter) -> Result<Option<Swept>> {
        let Some(sweep) = self.last.take() else { return Ok(None) };
        let ties = if more_bins { Ties::ShortestOfAll } else { Ties::Longest };
        sweep.trace(ties, self.with_cuts, meter).map(Some)
    }

    /// The kernels that apply, cheapest first. Costs ignore the CPU, so every CPU finds the same plan.
    fn ranked(&self, price: Price) -> Vec<(Kernel, f64)> {
        let queue = self.queue;
        let (rules, mut ranked) = (queue.rules(), Vec::new());
        let has_only = |rule: Rule| rules.iter().all(|&other| other == rule);
        if is_exact_for(queue) {
            ranked.push((Kernel::Monotone, monotone::cost(price)));
        }
        ranked.push((Kernel::Heaps, heaps::cost(price)));
        if has_only(Rule::Keep) {
            ranked.push((Kernel::Window, window::cost(price, queue.capacity())));
        }
        if has_only(Rule::ItemLimit) {
            ranked.push((Kernel::Thresholds, self.grid.cost(price, queue.len())));
        }
        for (kernel, cost) in &mut ranked {
            *cost = cost.max(self.overran[*kernel as usize]);
        }
        ranked.sort_by(|a, b| a.1.total_cmp(&b.1));
        ranked
    }

    /// `None` if the sweep falls behind `pace`. The window and the thresholds cannot: they do a
    /// known amount of work at most.
    fn sweep_by(
        &mut self,
        kernel: Kernel,
        price: Price,
        pace: Pace,
        meter: &mut Meter,
    ) -> Result<Option<Swept>> {
        let queue = self.queue;
        self.last = None;
        match kernel {
            Kernel::Window => {
                let sweep = self.last.insert(WindowSweep::run(queue, price, self.level, meter)?);
                sweep.trace(Ties::Shortest, self.with_cuts, meter).map(Some)
            }
            Kernel::Thresholds => {
                let grid = self.grid.begin(queue.capacity(), price);
                let claimed = self.sweep_prefixes(price, meter, |half, prefixes, meter| {
                    thresholds::sweep(half, &grid, prefixes, meter).map(|()| true)
                })?;
                Ok(claimed.map(|claimed| self.grid.recount(queue, &claimed, price)))
            }
            Kernel::Heaps | Kernel::Monotone => {
                let sweep = if kernel == Kernel::Heaps { heaps::sweep } else { monotone::sweep };
                let cuts = self.sweep_prefixes(price, meter, |half, prefixes, meter| {
                    sweep(half, prefixes, pace, meter)
                })?;
                Ok(cuts.map(|cuts| Swept::exact(cuts, price)))
            }
        }
    }

    /// Runs `sweep` from both ends at once. It returns whether it kept its pace.
    fn sweep_prefixes(
        &mut self,
        price: Price,
        meter: &mut Meter,
        sweep: impl Fn(&Queue, &mut Prefixes, &mut Meter) -> Result<bool> + Sync,
    ) -> Result<Option<Cuts>> {
        let (queue, items) = (self.queue, self.queue.len());
        // Without the theorem, the two halves could not be joined.
        let middle = if is_exact_for(queue) { (items - 1) / 2 } else { items - 1 };
        let back = &*self.back.get_or_insert_with(|| queue.only((middle + 1..items).rev()));
        meter.begin_pass(middle)?;
        let [front, back] = both(items >= ITEMS_FOR_A_THREAD, meter, |side, meter| {
            let (half, middle) = if side == 0 { (queue, middle) } else { (back, back.len()) };
            let mut prefixes = Prefixes::new(price, middle, half.len());
            Ok(sweep(half, &mut prefixes, meter)?.then_some(prefixes))
        })?;
        self.allowance -= front.as_ref().map_or(0, |it| it.nanoseconds) as f64 / items as f64;
        Ok(front.zip(back).map(|(front, back)| join(&front, &back, items)))
    }
}
