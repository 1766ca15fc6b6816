//! Strict priorities: from the highest down, take each item that can ride with those taken so far.

use std::cmp::Reverse;

use crate::boarding::{Bins, Place, Rider};
use crate::error::{Error, Result};
use crate::problem::ensure;
use crate::progress::Meter;
use crate::{Method, Plan, Problem};

/// The work of offering one item, in the meter's units.
const WORK_PER_OFFER: usize = 256;

impl Problem {
    /// Goes from the highest priority down, earlier items first among equals, and takes each item
    /// that can ride with the must-keep items and those taken so far. A group has its highest
    /// member's priority.
    ///
    /// No number of lower items outweighs a higher one, so another plan may carry more. Solving
    /// takes O(N log N) time for equal bins, and at worst M times that for unequal ones. There is
    /// no curve, and no [`Solver::at_least`](crate::Solver::at_least).
    ///
    /// # Errors
    /// [`Error::Invalid`] with values or filling, or unless there is one
    /// priority for each item.
    ///
    /// ```
    /// let newest_last = queuepack::Problem::new([3, 3, 8], 10, 1)?.with_priority(0..3)?;
    /// assert_eq!(newest_last.solve()?.bins().next().unwrap().items, [2]);
    /// # Ok::<(), queuepack::Error>(())
    /// ```
    pub fn with_priority(mut self, priorities: impl IntoIterator<Item: Ord>) -> Result<Self> {
        ensure(self.values.is_none(), EXCLUDES_VALUES)?;
        let priorities: Vec<_> = priorities.into_iter().collect();
        self.ensure_one_each(priorities.len(), "priorities")?;
        let mut order: Vec<usize> = (0..self.len()).collect();
        order.sort_by_key(|&item| Reverse(&priorities[item]));
        self.priority_order = Some(order);
        Ok(self)
    }

    /// The items from the highest priority down, if they have [priorities](Problem::with_priority).
    pub fn priority_order(&self) -> Option<&[usize]> {
        self.priority_order.as_deref()
    }
}

pub(crate) const EXCLUDES_VALUES: &str =
    "priorities exclude values and filling: no sum of lower items outweighs a higher one";

pub(crate) fn ensure_takes(method: Method, for_curve: bool) -> Result<()> {
    ensure(!for_curve, "priorities give no curve: they do not seek the most that a fleet carries")?;
    if method != Method::Auto {
        return Err(Error::Unsupported { method, reason: "does not take priorities".to_owned() });
    }
    Ok(())
}

/// The plan for a limited fleet that holds the must-keep items.
pub(crate) fn plan(problem: &Problem, meter: &mut Meter) -> Result<Plan> {
    let groups = choose(problem, meter)?;
    // The sizes as given lie between the two roundings, and so make each choice that both make.
    let loose = problem.optimistic();
    let is_sure = match &loose {
        Some(loose) => choose(loose, meter)? == groups,
        None => true,
    };
    let favoured = loose.as_ref().unwrap_or(problem);
    let usable = favoured.usable_groups().map(|group| favoured.group_value(group)).sum();
    let mut plan = Plan::board(problem, &problem.bins(), groups, usable);
    plan.follows_priority = is_sure;
    Ok(plan)
}

/// The groups taken, in queue order.
fn choose(problem: &Problem, meter: &mut Meter) -> Result<Vec<usize>> {
    let riders: Vec<Rider> = problem.groups().map(|group| problem.rider(group)).collect();
    let (offers, bins) = (offers(problem), problem.bins());
    meter.begin_pass(offers.len())?;

    // Until the first refusal, the bins may be slack, and each offer could shift them all.
    let mut turns = vec![usize::MAX; riders.len()];
    for (turn, &group) in offers.iter().enumerate() {
        turns[group] = turn;
    }
    let (mut accepted, mut too_many) = (0, offers.len() + 1);
    while accepted + 1 < too_many {
        let count = accepted.midpoint(too_many);
        let first = riders.iter().zip(&turns).filter(|&(_, &turn)| turn < count);
        match bins.needed_for(first.map(|(&rider, _)| rider)) {
            Some(_) => accepted = count,
            None => too_many = count,
        }
        meter.spend(riders.len())?;
    }
    let mut is_taken: Vec<bool> = turns.iter().map(|&turn| turn < accepted).collect();

    if accepted < offers.len() && bins.count > 0 {
        let aboard = |group: usize| if is_taken[group] { riders[group] } else { Rider::default() };
        let mut forwards = Boarded::new(bins.clone(), problem.groups().map(aboard));
        let mut backwards = Boarded::new(bins.reversed(), problem.groups().rev().map(aboard));
        for (turn, &group) in offers.iter().enumerate().skip(accepted) {
            let (rider, mirrored) = (riders[group], riders.len() - 1 - group);
            let mut tail = backwards.place_before(mirrored);
            tail.bin = bins.count - 1 - tail.bin;
            let head = bins.board(forwards.place_before(group), rider);
            let mut shifted = 0;
            if head.is_some_and(|head| bins.can_join(head, tail)) {
                is_taken[group] = true;
                shifted = forwards.add(group, rider) + backwards.add(mirrored, rider);
            }
            meter.reach(turn, WORK_PER_OFFER * (1 + shifted))?;
        }
    }
    Ok(problem.groups().filter(|&group| is_taken[group]).collect())
}

/// The groups that fit a bin: first those that must be kept, then the rest by priority.
fn offers(problem: &Problem) -> Vec<usize> {
    let mut group_of = Vec::with_capacity(problem.len());
    for group in problem.groups() {
        group_of.extend(problem.members(group).map(|_| group));
    }
    let mut waits = vec![false; problem.groups().len()];
    for group in problem.usable_groups() {
        waits[group] = true;
    }
    let kept = (0..problem.len()).filter(|&item| problem.is_kept(item));
    let items = kept.chain(problem.priority_order().unwrap_or_default().iter().copied());
    items.map(|item| group_of[item]).filter(|&group| std::mem::take(&mut waits[group])).collect()
}

/// The groups taken so far, as the boarding rule places them.
struct Boarded {
    bins: Bins,
    /// A Fenwick tree of the sizes and seats taken, by position in the queue.
    tree: Vec<Total>,
    /// For each bin, the first group taken that the bins before it cannot hold, or the queue's end.
    starts: Vec<usize>,
}

#[derive(Clone, Copy, Default)]
struct Total {
    size: u128,
    seats: usize,
}

impl Total {
    fn plus(self, other: Self) -> Self {
        Self { size: self.size + other.size, seats: self.seats.saturating_add(other.seats) }
    }
}

impl From<Rider> for Total {
    fn from(rider: Rider) -> Self {
        Self { size: rider.size.into(), seats: rider.seats }
    }
}

impl Boarded {
    fn new(bins: Bins, riders: impl Iterator<Item = Rider>) -> Self {
        let mut tree = vec![Total::default()];
        tree.extend(riders.map(Total::from));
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

    /// Where boarding stands on coming to a group that is not taken.
    fn place_before(&self, group: usize) -> Place {
        let bin = self.bin_before(group);
        let (earlier, all) = (self.total_before(self.starts[bin]), self.total_before(group));
        Place { bin, load: (all.size - earlier.size) as u64, aboard: all.seats - earlier.seats }
    }

    /// Takes a group, and returns how many bins now start earlier.
    fn add(&mut self, group: usize, rider: Rider) -> usize {
        let mut node = group + 1;
        while node < self.tree.len() {
            self.tree[node] = self.tree[node].plus(rider.into());
            node += 1 << node.trailing_zeros();
        }
        let first = self.bin_before(group) + 1;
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

    fn bin_before(&self, group: usize) -> usize {
        self.starts[1..].partition_point(|&start| start < group)
    }

    fn total_before(&self, mut node: usize) -> Total {
        let mut total = Total::default();
        while node > 0 {
            total = total.plus(self.tree[node]);
            node &= node - 1;
        }
        total
    }

    /// The first group taken that finds no room in this bin, or the queue's end.
    fn end_of(&self, bin: usize) -> usize {
        let room = Rider {
            size: self.bins.capacity(bin),
            seats: self.bins.max_items.unwrap_or(usize::MAX),
        };
        let most = self.total_before(self.starts[bin]).plus(room.into());
        let (mut end, mut total) = (0, Total::default());
        for level in (0..=self.tree.len().ilog2()).rev() {
            let Some(&node) = self.tree.get(end + (1 << level)) else { continue };
            let more = total.plus(node);
            if more.size <= most.size && more.seats <= most.seats {
                (end, total) = (end + (1 << level), more);
            }
        }
        end
    }
}
