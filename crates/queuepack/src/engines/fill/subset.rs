//! The fullest load of one bin: subset sum with a limit on the count, as an anytime search.
//!
//! A depth-first search takes turns with meeting in the middle of a *core* of small items, which
//! grows until it holds them all. A table of sums takes over where it is the cheaper.

use std::cmp::Reverse;

use super::bellman::Bellman;
use super::credits::MOST_CELLS;
use super::depth_first::DepthFirst;
use super::halves::{self, Lists, Outcome};
use crate::model::{Demand, Queue};
use crate::support::{Meter, Resources, Result};

/// The first core, and the least by which it grows. Four more items make four times the sums.
const FIRST_CORE: usize = 24;
const CORE_GROWTH: usize = 4;
/// The steps that it takes to begin a search, and to gather and sort one item.
const STEPS_TO_BEGIN: u64 = 60;
pub(super) const STEPS_PER_ITEM: u64 = 10;
/// The depth-first search's first steps for each item, and then a core's steps for each of its own.
const FIRST_DEPTH_STEPS: u64 = 24;
const CORE_STEPS_PER_DEPTH_STEP: u64 = 8;
/// Both together get 1 / `TABLE_SHARES` of what a table of sums would cost.
const TABLE_SHARES: u64 = 4;
/// The most steps without a table in a budget of 1, which keeps the lists of sums within 200 MB.
const MOST_STEPS: f64 = 2e7;

/// What a search found.
pub(super) struct Fullest {
    /// `None` if it found no load of the size wanted.
    pub(super) best: Option<Subset>,
    /// No subset is fuller, unless it is below the load wanted.
    pub(super) bound: u64,
    /// The least load that would be an improvement.
    wanted: u64,
}

impl Fullest {
    fn take(&mut self, subset: Subset) {
        self.wanted = subset.load + 1;
        self.best = Some(subset);
    }

    fn rule_out_the_rest(&mut self) {
        self.bound = self.bound.min(self.wanted - 1);
    }

    fn is_settled(&self) -> bool {
        self.wanted > self.bound
    }
}

/// A subset whose items are worked out only when they are needed.
#[derive(Clone, Default)]
pub(super) struct Subset {
    pub(super) load: u64,
    /// It has all of these items.
    pub(super) fixed: Vec<usize>,
    /// It has one part of the core, or one each of its items at even places and at odd places.
    core: Vec<usize>,
    parts: Vec<Demand>,
}

/// Searches bins of one queue, and counts the steps.
pub(super) struct Searcher<'a> {
    queue: &'a Queue<'a>,
    resources: Resources,
    most_steps: u64,
    lists: Lists,
    pub(super) steps: u64,
}

impl<'a> Searcher<'a> {
    pub(super) fn new(queue: &'a Queue, resources: Resources) -> Self {
        let most_steps = resources.table_length(MOST_STEPS);
        Self { queue, resources, most_steps, lists: Lists::default(), steps: 0 }
    }

    /// The steps that a search of `items` items takes, however low its effort.
    pub(super) fn least_effort(&self, items: usize) -> u64 {
        (STEPS_PER_ITEM + FIRST_DEPTH_STEPS) * items as u64
    }

    /// Seeks the fullest subset that fits `room` and reaches `wanted`, in about `effort` steps.
    pub(super) fn fullest(
        &mut self,
        items: impl Iterator<Item = usize>,
        room: Demand,
        wanted: u64,
        effort: u64,
        meter: &mut Meter,
    ) -> Result<Fullest> {
        let items = self.sorted(items, room, meter)?;
        let demands = self.demands(&items);
        let room = tightened(&demands, room);
        let mut found = Fullest { best: None, wanted, bound: room.size };
        let resources = self.resources;
        let most_cells = resources.table_length(MOST_CELLS);
        let table = |wanted| {
            let table = Bellman::new(&demands, room, wanted, resources.level);
            table.filter(|table| table.cells <= most_cells && table.steps() <= effort)
        };

        let mut depth_first = DepthFirst::new(&demands, room);
        let mut depth_steps = FIRST_DEPTH_STEPS * (items.len() as u64 + 1);
        let mut core_length = FIRST_CORE;
        let first_step = self.steps;
        while !found.is_settled() {
            let (places, steps) = depth_first.run(found.wanted, depth_steps);
            self.steps += steps;
            meter.spend(steps as usize)?;
            if let Some(places) = places {
                let fixed = places.into_iter().map(|place| items[place]).collect();
                found.take(self.subset(fixed, Vec::new(), Vec::new()));
            }
            if depth_first.is_done {
                found.rule_out_the_rest();
            }

            let allowed = table(found.wanted).map_or(effort, |table| table.steps() / TABLE_SHARES);
            let given = allowed.min(self.most_steps).saturating_sub(self.steps - first_step);
            if found.is_settled() || given == 0 {
                break;
            }
            let mut steps_left = given;
            self.search_core(&items, room, core_length, &mut found, &mut steps_left, meter)?;
            self.steps += given - steps_left;
            if steps_left == 0 {
                break;
            }
            depth_steps = depth_steps.max((given - steps_left) / CORE_STEPS_PER_DEPTH_STEP);
            core_length += CORE_GROWTH.max(core_length / 5);
        }

        if !found.is_settled()
            && let Some(table) = table(found.wanted)
        {
            self.steps += table.steps();
            let parts = match found.wanted == room.size {
                true => table.halves(meter)?.map(Vec::from),
                false => table.fullest(meter)?.map(|size| vec![Demand { size, ..room }]),
            };
            if let Some(parts) = parts {
                found.take(self.subset(Vec::new(), items, parts));
            }
            found.rule_out_the_rest();
        }
        Ok(found)
    }

    /// Meets in the middle of a core of the items. The largest others go aboard first, and leave the core
    /// room for half of its items, as that is where its sums lie the closest.
    fn search_core(
        &mut self,
        items: &[usize],
        room: Demand,
        length: usize,
        found: &mut Fullest,
        steps_left: &mut u64,
        meter: &mut Meter,
    ) -> Result<()> {
        // Only a core of every item gives a proof, so one that is nearly that takes the rest too.
        let length = if items.len() <= length + CORE_GROWTH { items.len() } else { length };
        // Under a limit, the smallest items may be too small to fill the bin.
        let first = items.len().min(room.count).saturating_sub(length);
        let place = |member: usize| first + member * (items.len() - first) / length;
        let core: Vec<usize> = (0..length).map(|member| items[place(member)]).collect();
        let demands = self.demands(&core);

        let whole = self.total(&core);
        let reserved = Demand { size: whole.size / 2, count: whole.count / 2 };
        let mut members = core.iter().peekable();
        let others = items.iter().filter(|&item| members.next_if_eq(&item).is_none());
        let fixed = self.leaving_about(reserved, room, &others.copied().collect::<Vec<_>>());
        let left = room - self.total(&fixed);
        *steps_left = steps_left.saturating_sub(items.len() as u64);

        let lacking = found.wanted.saturating_sub(room.size - left.size);
        match halves::meet(&mut self.lists, &demands, left, lacking, steps_left, meter)? {
            Outcome::OutOfSteps => return Ok(()),
            Outcome::Nothing => {}
            Outcome::Best(parts) => found.take(self.subset(fixed, core, parts.into())),
        }
        if length == items.len() {
            found.rule_out_the_rest();
        }
        Ok(())
    }

    /// Some of these sorted items that fit `room`, and leave as near to `reserved` as is easily had.
    fn leaving_about(&self, reserved: Demand, room: Demand, items: &[usize]) -> Vec<usize> {
        let queue = self.queue;
        let mut largest = Vec::new();
        let mut load = reserved;
        for &item in items {
            if (load + queue.demand(item)).fits(room) {
                load = load + queue.demand(item);
                largest.push(item);
            }
        }
        // Where sizes are alike, that may miss by a whole item. So also begin with one more of the
        // smallest, and exchange them for the largest that fit.
        let Some(mut smallest) = items.len().checked_sub(largest.len() + 1) else { return largest };
        let mut exchanged = Vec::new();
        let mut other_load = reserved + self.total(&items[smallest..]);
        for (place, &item) in items.iter().enumerate() {
            let Some(&leaving) = items.get(smallest).filter(|_| place < smallest) else { break };
            let with_item = other_load - queue.demand(leaving) + queue.demand(item);
            if with_item.fits(room) {
                (other_load, smallest) = (with_item, smallest + 1);
                exchanged.push(item);
            }
        }
        exchanged.extend(&items[smallest..]);
        let is_nearer = other_load.size.abs_diff(room.size) < load.size.abs_diff(room.size);
        let fits = (other_load - reserved).size <= room.size && other_load.count <= room.count;
        if is_nearer && fits { exchanged } else { largest }
    }

    /// The items of a subset, in no order. Each part of its core is a smaller search of its own.
    pub(super) fn items(&mut self, subset: &Subset, meter: &mut Meter) -> Result<Vec<usize>> {
        let mut items = subset.fixed.clone();
        for (first, &part) in subset.parts.iter().enumerate() {
            let candidates = subset.core.iter().copied().skip(first).step_by(subset.parts.len());
            items.extend(self.exactly(candidates, part, meter)?);
        }
        Ok(items)
    }

    /// Items that fill `room` exactly, as an earlier search showed that some do.
    pub(super) fn exactly(
        &mut self,
        items: impl Iterator<Item = usize>,
        room: Demand,
        meter: &mut Meter,
    ) -> Result<Vec<usize>> {
        if room.size == 0 {
            return Ok(Vec::new());
        }
        let resources = Resources { budget: self.resources.budget.max(1.0), ..self.resources };
        let mut unlimited =
            Self { resources, most_steps: u64::MAX, lists: Lists::default(), ..*self };
        let found = unlimited.fullest(items, room, room.size, u64::MAX, meter)?;
        self.steps = unlimited.steps;
        self.items(&found.best.expect("an earlier search found this load"), meter)
    }

    fn subset(&self, fixed: Vec<usize>, core: Vec<usize>, parts: Vec<Demand>) -> Subset {
        let sizes = fixed.iter().map(|&item| self.queue.sizes[item]);
        let load = sizes.chain(parts.iter().map(|part| part.size)).sum();
        Subset { load, fixed, core, parts }
    }

    /// The items that fit, by falling size for each count.
    fn sorted(
        &mut self,
        items: impl Iterator<Item = usize>,
        room: Demand,
        meter: &mut Meter,
    ) -> Result<Vec<usize>> {
        let queue = self.queue;
        let mut items: Vec<usize> = items.collect();
        let steps = STEPS_TO_BEGIN + STEPS_PER_ITEM * items.len() as u64;
        self.steps += steps;
        meter.spend(steps as usize)?;
        items.retain(|&item| queue.demand(item).fits(room));
        items.sort_unstable_by_key(|&item| (Reverse(queue.demand(item).share()), item));
        Ok(items)
    }

    fn total(&self, items: &[usize]) -> Demand {
        items.iter().map(|&item| self.queue.demand(item)).sum()
    }

    fn demands(&self, items: &[usize]) -> Vec<Demand> {
        items.iter().map(|&item| self.queue.demand(item)).collect()
    }
}

/// The room that the items can use. Its count is `usize::MAX` if they cannot exceed the limit.
fn tightened(items: &[Demand], room: Demand) -> Demand {
    let total: Demand = items.iter().copied().sum();
    // No more items fit than of the smallest, and that many make no more than the largest do.
    let mut load = 0;
    let fits = |item: &&Demand| {
        load += item.size;
        load <= room.size
    };
    let are_single = total.count == items.len();
    let fitting =
        if are_single { items.iter().rev().take_while(fits).count() } else { total.count };
    let most = items.iter().flat_map(|item| item.shares()).take(fitting.min(room.count)).sum();
    let count = if fitting <= room.count { usize::MAX } else { room.count };
    Demand { size: room.size.min(total.size).min(most), count }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use fastrand::Rng;

    use super::*;
    use crate::Problem;
    use crate::support::every_level;

    /// The efforts range from those that stop each kernel midway to those that let a table run.
    #[test]
    fn a_search_of_any_effort_brackets_the_list_of_every_sum() {
        let (mut rng, meter, mut open) = (Rng::with_seed(1), &mut Meter::default(), 0);
        for case in 0..900 {
            let (items, top) = rng.choice([(14, 1 << 40), (34, 150), (60, 40)]).unwrap();
            // With few odd sizes, a full bin is rare and hard to rule out.
            let sizes =
                (0..items).map(|_| 6 * rng.u64(top / 3..top) + u64::from(rng.u8(..20) == 0));
            let builder = Problem::builder(sizes).capacity(1_u64 << 50).bins(1);
            let marks = (0..items).map(|_| (case % 3 == 0).then(|| rng.bool()));
            let problem = builder.together(marks).max_items(items - 1).build().unwrap();
            let queue = Queue::new(&problem).unwrap();
            let total: u64 = queue.sizes.iter().sum();
            let count = if rng.bool() { usize::MAX } else { rng.usize(1..items) };
            let room = Demand { size: rng.u64(1..=total), count };

            let mut sums = BTreeSet::from([(0, 0)]);
            for item in queue.demands() {
                let with = sums.iter().map(|&(size, count)| Demand { size, count } + item);
                let with: Vec<_> = with.filter(|sum| sum.fits(room)).collect();
                sums.extend(
                    with.iter().map(|sum| (sum.size, sum.count * usize::from(count < items))),
                );
            }
            let best = sums.last().unwrap().0;

            let level = rng.choice(every_level()).unwrap();
            let mut searcher = Searcher::new(&queue, Resources { budget: 1.0, level });
            for effort in [0, rng.u64(..1000), rng.u64(..10_000), u64::MAX] {
                let wanted = rng.choice([0, best, best + 1]).unwrap();
                let found = searcher.fullest(0..queue.len(), room, wanted, effort, meter).unwrap();
                assert!(best < wanted || best <= found.bound, "{room:?} of {problem:?}");
                assert!(effort < u64::MAX || found.is_settled());
                open += usize::from(!found.is_settled());
                let Some(subset) = found.best else { continue };
                let taken = BTreeSet::from_iter(searcher.items(&subset, meter).unwrap());
                let load = taken.iter().map(|&item| queue.demand(item)).sum::<Demand>();
                assert!(load.fits(room) && load.size == subset.load && wanted <= load.size);
            }
        }
        assert!(open > 300, "only {open} searches stopped early");
    }
}
