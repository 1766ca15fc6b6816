//! Strict priorities: the lexicographic greedy rule. From the highest down, it takes each item that
//! can ride with those taken so far. With a cutoff, it stops at the first that cannot.
//!
//! - **Takes** any fleet, with must-keep items and an item limit.
//! - **Proves** nothing about value: the plan is the rule's choice, and another may carry more.
//! - **Costs** O(N log N) for equal bins, and at worst M times that for unequal ones.

use super::engine::{Engine, Search};
use super::shared::prefix;
use crate::model::{Bins, Demand, Place, Rule, Scope};
use crate::support::{Meter, Result};

/// The work of offering one item, in the meter's units.
const WORK_PER_OFFER: usize = 256;

pub(crate) struct Priority;

impl Engine for Priority {
    fn scope() -> Scope {
        Scope {
            name: "priority",
            rules: &[
                Rule::UnequalBins,
                Rule::ItemLimit,
                Rule::Groups,
                Rule::Values,
                Rule::Keep,
                Rule::Priority,
                Rule::Cutoff,
            ],
        }
    }

    fn improve(&mut self, search: &mut Search, meter: &mut Meter) -> Result<()> {
        let (queue, bins) = (search.queue, &search.bins);
        let (items, order) = (0..queue.len(), queue.priority_order.as_deref().unwrap_or_default());
        meter.begin_pass(order.len())?;

        // Until the first refusal, the bins may be slack, and each offer could shift them all.
        let prefix = prefix::longest_that_fits(queue, bins, order, meter)?;
        if queue.has_cutoff {
            search.offer(prefix);
            return Ok(());
        }
        let mut is_taken = vec![false; queue.len()];
        for item in prefix {
            is_taken[item] = true;
        }

        let aboard = |item| if is_taken[item] { queue.demand(item) } else { Demand::default() };
        let mut forwards = Boarded::new(bins.clone(), items.clone().map(aboard));
        let mut backwards = Boarded::new(bins.reversed(), items.clone().rev().map(aboard));
        for (turn, &item) in order.iter().enumerate() {
            if is_taken[item] {
                continue;
            }
            let (demand, mirrored) = (queue.demand(item), queue.len() - 1 - item);
            let mut tail = backwards.place_before(mirrored);
            tail.bin = bins.count - 1 - tail.bin;
            let head = bins.board(forwards.place_before(item), demand);
            let mut shifted = 0;
            if head.is_some_and(|head| bins.can_join(head, tail)) {
                is_taken[item] = true;
                shifted = forwards.add(item, demand) + backwards.add(mirrored, demand);
            }
            meter.reach(turn, WORK_PER_OFFER * (1 + shifted))?;
        }
        search.offer(items.filter(|&item| is_taken[item]).collect());
        Ok(())
    }
}

/// The items taken so far, as the boarding rule places them.
struct Boarded {
    bins: Bins,
    /// A Fenwick tree of the sizes and counts taken, by position in the queue.
    tree: Vec<Total>,
    /// For each bin, the first item taken that the bins before it cannot hold, or the queue's end.
    starts: Vec<usize>,
}

#[derive(Clone, Copy, Default)]
struct Total {
    size: u128,
    count: usize,
}

impl Total {
    fn plus(self, other: Self) -> Self {
        Self { size: self.size + other.size, count: self.count.saturating_add(other.count) }
    }
}

impl From<Demand> for Total {
    fn from(demand: Demand) -> Self {
        Self { size: demand.size.into(), count: demand.count }
    }
}

impl Boarded {
    fn new(bins: Bins, demands: impl Iterator<Item = Demand>) -> Self {
        let mut tree = vec![Total::default()];
        tree.extend(demands.map(Total::from));
        for node in 1..tree.len() {
            let parent = node + (1 << node.trailing_zeros());
            if parent < tree.len() {
                tree[parent] = tree[parent].plus(tree[node]);
            }
        }
        let mut boarded = Self { bins, tree, starts: vec![0] };
        for bin in 1..boarded.bins.count {
            boarded.starts.push(boarded.end_of(bin - 1));
        }
        boarded
    }

    /// Where boarding stands on coming to an item that is not taken.
    fn place_before(&self, item: usize) -> Place {
        let bin = self.bin_before(item);
        let (earlier, all) = (self.total_before(self.starts[bin]), self.total_before(item));
        Place { bin, load: (all.size - earlier.size) as u64, aboard: all.count - earlier.count }
    }

    /// Takes an item, and returns how many bins now start earlier.
    fn add(&mut self, item: usize, demand: Demand) -> usize {
        let mut node = item + 1;
        while node < self.tree.len() {
            self.tree[node] = self.tree[node].plus(demand.into());
            node += 1 << node.trailing_zeros();
        }
        let first = self.bin_before(item) + 1;
        let mut bin = first;
        while bin < self.starts.len() {
            let start = self.end_of(bin - 1);
            if std::mem::replace(&mut self.starts[bin], start) == start {
                break;
            }
            bin += 1;
        }
        bin - first
    }

    fn bin_before(&self, item: usize) -> usize {
        self.starts[1..].partition_point(|&start| start < item)
    }

    fn total_before(&self, mut node: usize) -> Total {
        let mut total = Total::default();
        while node > 0 {
            total = total.plus(self.tree[node]);
            node &= node - 1;
        }
        total
    }

    /// The first item taken that finds no room in this bin, or the queue's end.
    fn end_of(&self, bin: usize) -> usize {
        let most = self.total_before(self.starts[bin]).plus(self.bins.room(bin).into());
        let (mut end, mut total) = (0, Total::default());
        for level in (0..=self.tree.len().ilog2()).rev() {
            let Some(&node) = self.tree.get(end + (1 << level)) else { continue };
            let more = total.plus(node);
            if more.size <= most.size && more.count <= most.count {
                (end, total) = (end + (1 << level), more);
            }
        }
        end
    }
}
