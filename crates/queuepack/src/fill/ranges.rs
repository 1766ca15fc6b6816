//! The fill of one bin from every range of the queue.
//!
//! For one end, the fill rises in a few steps as the start moves back, and only those are held.

use std::ops::Range;

use fearless_simd::Level;

use super::stock::Stock;
use super::sums::Sums;
use crate::boarding::Bins;
use crate::error::Result;
use crate::progress::Meter;

/// The cells of [`Sums`] that count as one step. That is a few times cheap, as it ends in a proof.
const CELLS_PER_STEP: u64 = 128;
/// Fresh memory takes as long as so many passes over it.
const PASSES_TO_ALLOCATE: u64 = 16;
/// The steps that holding one rise counts for, which also caps their memory.
const STEPS_PER_RISE: u64 = 128;

/// A start, and the load of a bin that takes its items from there.
#[derive(Clone, Copy)]
pub(super) struct Rise {
    pub(super) start: usize,
    pub(super) load: u64,
    /// No load from here, or from earlier with the same must-keep items, is greater, except those
    /// of other rises.
    pub(super) bound: u64,
}

#[derive(Clone, Copy)]
pub(super) enum Means {
    /// One table of sums, which is exact.
    Sums(Level),
    /// A search of so many steps for each range.
    Halves(u64),
}

pub(super) struct Ranges {
    /// Each capacity once, ascending.
    capacities: Vec<u64>,
    /// By end, then by capacity.
    rises: Vec<Rise>,
    /// Where those of each end and capacity begin, and then their number.
    firsts: Vec<usize>,
    means: Means,
}

impl Ranges {
    /// The ranges for these bins, by the best means that the steps and so many cells of memory
    /// allow, if any do.
    pub(super) fn new(
        stock: &Stock,
        bins: &Bins,
        steps: u64,
        most_cells: u64,
        level: Level,
        meter: &mut Meter,
    ) -> Result<Option<Self>> {
        let mut capacities: Vec<u64> = (0..bins.count).map(|bin| bins.capacity(bin)).collect();
        capacities.sort_unstable();
        capacities.dedup();
        let (items, largest) = (stock.queue.len(), capacities[capacities.len() - 1]);
        let lists = (items as u64 + 1) * capacities.len() as u64;
        if lists * STEPS_PER_RISE > steps {
            return Ok(None);
        }
        let sums_fit = items <= Sums::MAX_ITEMS
            && largest <= most_cells
            && largest.saturating_mul(items as u64 + PASSES_TO_ALLOCATE) / CELLS_PER_STEP <= steps;
        let means = if sums_fit { Means::Sums(level) } else { Means::Halves(steps / lists / 2) };
        let mut sums = sums_fit.then(|| Sums::new(largest, level));

        let (mut rises, mut firsts, mut scanned) = (Vec::new(), vec![0], 0);
        meter.begin_pass(items)?;
        for end in 0..=items {
            for &capacity in &capacities {
                match (&sums, means) {
                    (None, Means::Halves(steps)) => {
                        search(stock, end, capacity, steps, &mut rises, meter)?
                    }
                    (sums, _) => {
                        scanned += look_up(
                            stock,
                            end,
                            capacity,
                            sums.as_ref().expect("the means"),
                            &mut rises,
                        )
                    }
                }
                firsts.push(rises.len());
                if rises.len() as u64 * STEPS_PER_RISE + scanned / CELLS_PER_STEP > steps {
                    return Ok(None);
                }
            }
            let mut cells = 0;
            if let Some(sums) = &mut sums
                && end < items
                && !stock.queue.is_kept(end)
            {
                cells = sums.add(end, stock.queue.sizes[end]);
            }
            meter.reach(end, cells / 16)?;
        }
        Ok(Some(Self { capacities, rises, firsts, means }))
    }

    pub(super) fn is_exact(&self) -> bool {
        self.rises.iter().all(|rise| rise.load == rise.bound)
    }

    /// The rises that a bin has in all, on average.
    pub(super) fn rises_per_bin(&self) -> usize {
        self.rises.len() / self.capacities.len()
    }

    /// The rises at each end, for a bin of this capacity.
    pub(super) fn for_capacity<'r>(&'r self, capacity: u64) -> impl Fn(usize) -> &'r [Rise] {
        let kind = self.capacities.partition_point(|&smaller| smaller < capacity);
        move |end| {
            let list = end * self.capacities.len() + kind;
            &self.rises[self.firsts[list]..self.firsts[list + 1]]
        }
    }

    /// The items behind a rise's load that could have been skipped.
    pub(super) fn items(
        &self,
        stock: &Stock,
        range: Range<usize>,
        capacity: u64,
        load: u64,
        meter: &mut Meter,
    ) -> Result<Vec<usize>> {
        let (taken, left) = (load - stock.kept(range.clone()), stock.total(range.clone()) - load);
        let level = match self.means {
            _ if taken == 0 => return Ok(Vec::new()),
            _ if left == 0 => return Ok(stock.free(range).collect()),
            Means::Halves(steps) => {
                return stock.fullest(range, capacity, steps, meter)?.items(meter);
            }
            Means::Sums(level) => level,
        };
        let mut sums = Sums::new(taken.min(left), level);
        for item in stock.free(range.clone()) {
            meter.spend(sums.add(item, stock.queue.sizes[item]) / 16)?;
        }
        let named = sums.items(taken.min(left), &stock.queue.sizes);
        Ok(stock
            .free(range)
            .filter(|item| named.binary_search(item).is_ok() == (taken <= left))
            .collect())
    }
}

/// Reads one end's rises from the sums of the items before it, and returns the cells scanned.
fn look_up(stock: &Stock, end: usize, capacity: u64, sums: &Sums, rises: &mut Vec<Rise>) -> u64 {
    let mut scanned = 0;
    for stretch in stock.stretches(end, capacity) {
        let (mut most, mut start) = (capacity - stretch.kept, stretch.earliest);
        while start <= stretch.latest {
            let (sum, latest) = sums.greatest(most, start);
            let load = stretch.kept + sum;
            rises.push(Rise { start: latest.min(stretch.latest), load, bound: load });
            scanned += most - sum;
            (most, start) = (sum, latest + 1);
        }
    }
    scanned
}

/// Finds one end's rises in about so many steps. Where it gives up, the bin might be full.
fn search(
    stock: &Stock,
    end: usize,
    capacity: u64,
    steps: u64,
    rises: &mut Vec<Rise>,
    meter: &mut Meter,
) -> Result<()> {
    let mut spent = 0;
    for stretch in stock.stretches(end, capacity) {
        let mut fullest = None;
        for start in (stretch.earliest..=stretch.latest).rev() {
            let (mut load, mut bound) = (stretch.kept, capacity);
            if stock.total(start..end) <= capacity {
                load = stock.total(start..end);
                bound = load;
            } else if spent + ((end - start) as u64) < steps {
                let found = stock.fullest(start..end, capacity, steps, meter)?;
                spent += found.steps;
                load += found.load;
                bound = if found.is_best { load } else { capacity };
            }
            if Some(bound) > fullest {
                fullest = Some(bound);
                rises.push(Rise { start, load, bound });
            }
            if bound == capacity {
                break;
            }
        }
    }
    Ok(())
}
