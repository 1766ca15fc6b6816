//! Dynamic programming bin by bin: for each count, the earliest cut that reaches it.
//!
//! It is the editorial method, from only those cuts, and only while they can beat the incumbent.
//!
//! - **Takes** a count with an item limit, in any fleet.
//! - **Proves** the best plan, if the budget allows it to start.
//! - **Costs** O(N K log C) time and O(M K) memory at most, for K items carried and C in a bin.

use super::engine::{Engine, Search};
use super::shared::band::live_range;
use super::shared::bin_heap::BinHeap;
use super::shared::one_bin;
use crate::model::{Bins, Rule, Scope};
use crate::support::{Meter, Resources, Result};

/// The most cuts that it may hold in a budget of 1. The bands seldom have half of those counted.
const MOST_CUTS: f64 = 1.5e8;
/// A step's time covers about this much of N × K, as measured on uniform sizes.
const PAIRS_PER_STEP: u64 = 8;

pub(crate) struct Layers(pub(crate) Resources);

/// What some first bins carry.
#[derive(Clone)]
struct Layer {
    least: usize,
    /// For each count from `least` on, the fewest first items of the queue that give it. They rise.
    cuts: Vec<u32>,
}

impl Layer {
    fn cut(&self, count: usize) -> Option<usize> {
        self.cuts.get(count.checked_sub(self.least)?).map(|&cut| cut as usize)
    }

    /// The layer after one bin more, and the steps that this took.
    fn next(&self, sizes: &[u64], capacity: u64, limit: usize) -> (Self, u64) {
        let (mut next, mut heap, mut steps) = (self.clone(), BinHeap::new(0, limit), 0);
        next.cuts.resize(self.cuts.len() + limit, u32::MAX);
        for (before, &start) in self.cuts.iter().enumerate().rev() {
            heap.reset(capacity);
            // Once a later start has reached the most that this one can, it gains nothing.
            let end = sizes.len().min(next.cuts[before + limit] as usize);
            for (item, &size) in sizes[..end].iter().enumerate().skip(start as usize) {
                heap.offer(size);
                steps += 1;
                let (count, cut) = (before + heap.count(), item as u32 + 1);
                next.cuts[count] = cut.min(next.cuts[count]);
                // An empty bin does as well, if those before it carry as many by now.
                let is_matched =
                    count > before && self.cuts.get(count).is_some_and(|&it| it <= cut);
                if is_matched || heap.count() == limit {
                    break;
                }
            }
        }
        next.cuts.truncate(next.cuts.partition_point(|&cut| cut < u32::MAX));
        (next, steps)
    }

    /// Drops the counts at either end that are not `is_live`, given their cut.
    fn narrow(&mut self, is_live: impl Fn(usize, usize) -> bool) {
        let live =
            live_range(self.cuts.len(), |at| is_live(self.least + at, self.cuts[at] as usize));
        *self = Self { least: self.least + live.start, cuts: self.cuts[live].to_vec() };
    }
}

impl Engine for Layers {
    fn scope() -> Scope {
        Scope { name: "layers", rules: &[Rule::ItemLimit, Rule::UnequalBins] }
    }

    fn improve(&mut self, search: &mut Search, meter: &mut Meter) -> Result<()> {
        let (queue, bins, most) = (search.queue, search.bins.clone(), search.bound() as u64);
        if most * queue.len() as u64 / PAIRS_PER_STEP > search.steps
            || most.saturating_mul(bins.count as u64) > self.0.table_length(MOST_CUTS)
        {
            return Ok(());
        }
        let wanted = search.target.unwrap_or(search.value() + 1);
        let completion = search.relaxation().completion();
        let scale = |count: u128| completion.multipliers.scale(count);
        let limit = bins.limit().min(queue.len());

        meter.begin_pass(bins.count)?;
        let mut layers = vec![Layer { least: 0, cuts: vec![0] }];
        for bin in 0..bins.count {
            let (mut layer, steps) = layers[bin].next(&queue.sizes, bins.capacity(bin), limit);
            let later_quota = (bins.count - bin - 1) * limit;
            layer.narrow(|count, cut| {
                let to_come = completion.from_bin[bin + 1] + completion.from_item[cut];
                (count + later_quota.min(queue.len() - cut)) as u128 >= wanted
                    && scale(count as u128) + to_come >= scale(wanted)
            });
            layers.push(layer);
            search.steps = search.steps.saturating_sub(steps);
            meter.reach(bin, steps as usize)?;
        }
        let last = &layers[bins.count];
        if !last.cuts.is_empty() {
            let cuts = trace(&layers, &queue.sizes, &bins, last.least + last.cuts.len() - 1);
            search.offer(one_bin::choose(queue, cuts.windows(2).map(|it| it[0]..it[1])));
        }
        search.tighten_bound(wanted - 1);
        Ok(())
    }
}

/// The cuts of a plan that carries `count` items, which the last layer has.
fn trace(layers: &[Layer], sizes: &[u64], bins: &Bins, mut count: usize) -> Vec<usize> {
    let mut cuts = vec![sizes.len()];
    let mut heap = BinHeap::new(0, bins.limit());
    for (bin, layer) in layers[..bins.count].iter().enumerate().rev() {
        heap.reset(bins.capacity(bin));
        let mut start = cuts[cuts.len() - 1];
        while layer.cut(count - heap.count()).is_none_or(|cut| cut > start) {
            start -= 1;
            heap.offer(sizes[start]);
        }
        count -= heap.count();
        cuts.push(start);
    }
    cuts.reverse();
    cuts
}
