//! The fill of one bin from every range of the queue.
//!
//! For one end, the fill rises in a few steps as the start moves back, and only those are held.

use std::ops::Range;

use fearless_simd::Level;

use super::effort::Effort;
use super::stock::Stock;
use super::sums::Sums;
use crate::model::Bins;
use crate::support::{Meter, Result};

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

pub(super) struct Ranges {
    /// Each capacity once, ascending.
    capacities: Vec<u64>,
    /// By end, then by capacity.
    rises: Vec<Rise>,
    /// Where those of each end and capacity begin, and then their number.
    firsts: Vec<usize>,
    /// The steps allowed for each search, or `None` if one table of sums gave every rise.
    search_steps: Option<u64>,
    level: Level,
}

impl Ranges {
    /// The ranges for these bins, by the best means that the effort allows, if any does. They stop
    /// short of the queue's end once every bin can be full.
    pub(super) fn new(
        stock: &Stock,
        bins: &Bins,
        effort: Effort,
        meter: &mut Meter,
    ) -> Result<Option<Self>> {
        let mut capacities: Vec<u64> = (0..bins.count).map(|bin| bins.capacity(bin)).collect();
        capacities.sort_unstable();
        capacities.dedup();
        let (queue, largest) = (stock.queue, capacities[capacities.len() - 1]);
        let lists = (queue.len() as u64 + 1) * capacities.len() as u64;
        let most_rises = effort.steps / STEPS_PER_RISE;
        if lists > most_rises {
            return Ok(None);
        }
        let table_fits = queue.len() <= Sums::MAX_ITEMS
            && largest <= effort.cells
            && largest * (queue.len() as u64 + PASSES_TO_ALLOCATE) <= effort.updates;
        let mut table = table_fits.then(|| Sums::new(largest, queue.len(), effort.level));
        // An end's last search may overrun its share, and take as much again.
        let steps = effort.steps / lists / 2;
        let mut ranges = Self {
            capacities,
            rises: Vec::new(),
            firsts: vec![0],
            search_steps: (!table_fits).then_some(steps),
            level: effort.level,
        };

        let (mut scanned, mut full_bins, mut last_cut) = (0, 0, 0);
        meter.begin_pass(queue.len())?;
        for end in 0..=queue.len() {
            for &capacity in &ranges.capacities {
                match &table {
                    Some(sums) => scanned += look_up(stock, end, capacity, sums, &mut ranges.rises),
                    None => search(stock, end, capacity, steps, &mut ranges.rises, meter)?,
                }
                ranges.firsts.push(ranges.rises.len());
                if ranges.rises.len() as u64 > most_rises || scanned > effort.updates {
                    return Ok(None);
                }
            }
            if queue.keep.is_none() && ranges.can_fill(last_cut..end, bins.capacity(full_bins)) {
                (full_bins, last_cut) = (full_bins + 1, end);
            }
            if full_bins == bins.count || end == queue.len() {
                break;
            }
            if let Some(sums) = table.as_mut().filter(|_| !queue.is_kept(end)) {
                sums.add(end, queue.sizes[end], meter)?;
            }
            meter.reach(end, 1)?;
        }
        Ok(Some(ranges))
    }

    fn can_fill(&self, range: Range<usize>, capacity: u64) -> bool {
        let rises = self.for_capacity(capacity)(range.end);
        rises.iter().any(|rise| rise.load == capacity && rise.start >= range.start)
    }

    pub(super) fn last_end(&self) -> usize {
        (self.firsts.len() - 1) / self.capacities.len() - 1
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
        if taken == 0 {
            return Ok(Vec::new());
        } else if left == 0 {
            return Ok(stock.free(range).collect());
        } else if let Some(steps) = self.search_steps {
            return stock.fullest(range, capacity, steps, meter)?.items(meter);
        }
        let free: Vec<usize> = stock.free(range).collect();
        let sizes: Vec<u64> = free.iter().map(|&item| stock.queue.sizes[item]).collect();
        let mut sums = Sums::new(taken.min(left), free.len(), self.level);
        for (index, &size) in sizes.iter().enumerate() {
            sums.add(index, size, meter)?;
        }
        let named = sums.items(taken.min(left), &sizes);
        let is_taken = |index: &usize| named.binary_search(index).is_ok() == (taken <= left);
        Ok((0..free.len()).filter(is_taken).map(|index| free[index]).collect())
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
