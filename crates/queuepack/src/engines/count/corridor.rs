//! The corridor: a few giant bins, solved by trying only the cuts near where they ought to be.
//!
//! Pool the bins into one, and it takes the smallest items. Call those the reference set. A good
//! plan cuts the queue about where the reference set fills each bin: a cut further off gives one
//! side too much room and the other too little, and the pooled count says what that loses.

use std::ops::Range;

use super::cuts::{Cut, Cuts};
use super::sliding::{Ranks, SlidingBin, Start};
use crate::engines::shared::one_bin;
use crate::model::Queue;
use crate::support::{Meter, Result};

/// The first corridor reaches about this many of the pool's items to either side.
const FIRST_ITEMS: u128 = 32;

/// Roughly the nanoseconds that a corridor takes for each item of the queue, and each cut it tries.
const COST_OF_ITEM: f64 = 10.0;
const COST_OF_CUT: f64 = 300.0;

/// What is known about one fleet without the help of a price.
pub(super) struct Banded {
    pub(super) cuts: Option<Cuts>,
    pub(super) bound: usize,
}

impl Banded {
    pub(super) fn count(&self) -> usize {
        self.cuts.as_ref().map_or(0, Cuts::count)
    }
}

/// Corridors may take as long as two sweeps, less a sort. They remember each cut that they try, so
/// memory sets a limit too.
fn allowance(queue: &Queue, sweep_cost: f64) -> f64 {
    const COST_OF_SORTING: f64 = 30.0;
    (2.0 * sweep_cost - COST_OF_SORTING).min(2.0 * COST_OF_CUT) * queue.len() as f64
}

fn cost(queue: &Queue, cuts: f64) -> f64 {
    COST_OF_ITEM * queue.len() as f64 + COST_OF_CUT * cuts
}

/// Whether a corridor as wide as a shuffled queue needs is cheap beside a sweep.
pub(super) fn is_promising(queue: &Queue, fleet: usize, sweep_cost: f64) -> bool {
    let likely_cuts = fleet as f64 * (queue.len() as f64 * fleet as f64).sqrt();
    fleet == 1 || queue.is_plain() && cost(queue, likely_cuts) <= allowance(queue, sweep_cost)
}

/// Tries ever wider corridors, until one gives a proof, or they have cost too much.
pub(super) fn search(
    queue: &Queue,
    fleet: usize,
    sweep_cost: f64,
    meter: &mut Meter,
) -> Result<Banded> {
    if fleet == 1 {
        let count = one_bin::choose(queue, std::iter::once(0..queue.len())).len();
        let cuts = Cuts::new(vec![Cut::new(queue.len(), count)]);
        return Ok(Banded { cuts: Some(cuts), bound: count });
    }
    let ranks = Ranks::new(queue);
    let (pool, mut bin) = (Pool::new(queue, &ranks, fleet), SlidingBin::new(queue, &ranks));
    let mut corridor = pool.corridor(FIRST_ITEMS * u128::from(pool.edge_size.max(1)));
    let mut banded = Banded { cuts: None, bound: usize::MAX };
    let mut allowance = allowance(queue, sweep_cost);
    loop {
        allowance -= cost(queue, corridor.area() as f64);
        if allowance < 0.0 {
            return Ok(banded);
        }
        let cuts = corridor.best(&mut bin, meter)?;
        let count = cuts.count();
        banded = Banded { cuts: Some(cuts), bound: count.max(corridor.bound_outside) };
        if count == banded.bound {
            return Ok(banded);
        }
        corridor = pool.widened(corridor.radius, count);
    }
}

/// The plain problem for one fleet, with its bins pooled.
struct Corridor {
    fleet: usize,
    /// How far, in load, a cut may be from its place.
    radius: u128,
    /// The ends that each bin may have.
    ends: Vec<Range<usize>>,
    /// No plan with a cut outside carries more.
    bound_outside: usize,
}

impl Corridor {
    /// The cuts to try.
    fn area(&self) -> usize {
        self.ends.iter().map(Range::len).sum()
    }

    /// The best plan whose cuts all lie inside. O(N + area × log N).
    fn best(&self, bin: &mut SlidingBin, meter: &mut Meter) -> Result<Cuts> {
        meter.begin_pass(self.fleet)?;
        // For each bin and each of its ends: the best count so far, and where the bin then starts.
        let mut layers: Vec<Vec<(u32, u32)>> = Vec::new();
        let mut starts = vec![Start { at: 0, count: 0 }];
        for ends in &self.ends {
            let mut layer = vec![(0, 0); ends.len()];
            bin.best_starts(&starts, ends.clone(), meter, &mut |end, start, count| {
                layer[end - ends.start] = (count as u32, start as u32);
            })?;
            starts.clear();
            for (at, &(count, _)) in ends.clone().zip(&layer) {
                if starts.last().is_none_or(|earlier| earlier.count < count.into()) {
                    starts.push(Start { at, count: count.into() });
                }
            }
            layers.push(layer);
            meter.reach(layers.len(), 0)?;
        }

        let cell = |bin: usize, end: usize| layers[bin][end - self.ends[bin].start];
        let (mut cuts, mut end) = (Vec::new(), self.ends[self.fleet - 1].start);
        for bin in (0..self.fleet).rev() {
            let (count, start) = cell(bin, end);
            let before = bin.checked_sub(1).map_or(0, |previous| cell(previous, start as usize).0);
            cuts.push(Cut::new(end, (count - before) as usize));
            end = start as usize;
        }
        cuts.reverse();
        Ok(Cuts::new(cuts))
    }
}

struct Pool<'a> {
    queue: &'a Queue<'a>,
    sorted: &'a [u64],
    fleet: usize,
    capacity: u128,
    /// The first size that the pool cannot take whole, or 0 if it takes every item.
    edge_size: u64,
    /// The room that items below that size leave, and how many items share it evenly: those of
    /// that size, or all if the pool takes all.
    rest: u128,
    sharers: u128,
}

impl<'a> Pool<'a> {
    fn new(queue: &'a Queue, ranks: &'a Ranks, fleet: usize) -> Self {
        let (sorted, capacity) = (&ranks.sizes[..], fleet as u128 * u128::from(queue.capacity()));
        let (whole, room) = take_smallest(sorted, capacity);
        let (edge_size, rest, sharers) = match sorted.get(whole) {
            Some(&edge) => {
                let smaller = sorted.partition_point(|&size| size < edge);
                let rest = room + (whole - smaller) as u128 * u128::from(edge);
                (edge, rest, sorted.partition_point(|&size| size <= edge) - smaller)
            }
            None => (0, room, sorted.len()),
        };
        Self { queue, sorted, fleet, capacity, edge_size, rest, sharers: sharers as u128 }
    }

    /// The next corridor: wide enough to prove that `count` is the best, if that is not far off.
    fn widened(&self, radius: u128, count: usize) -> Corridor {
        let proves = |&radius: &u128| self.bound_outside(radius) <= count;
        let wider = [2, 3, 4, 6, 8, 12].map(|factor| factor * radius).into_iter().find(proves);
        self.corridor(wider.unwrap_or(4 * radius))
    }

    fn corridor(&self, radius: u128) -> Corridor {
        // Loads are multiplied by the number of sharers, so that each one's share is whole.
        let weight = |size: u64| match self.edge_size {
            0 => u128::from(size) * self.sharers + self.rest,
            edge if size == edge => self.rest,
            edge => u128::from(size * u64::from(size < edge)) * self.sharers,
        };
        let first_to_reach = || {
            let (mut at, mut load) = (0, 0);
            move |target: u128| {
                while load < target * self.sharers && at < self.queue.len() {
                    load += weight(self.queue.sizes[at]);
                    at += 1;
                }
                at
            }
        };
        let (mut first, mut last) = (first_to_reach(), first_to_reach());
        let places = (1..self.fleet).map(|bins| bins as u128 * u128::from(self.queue.capacity()));
        let mut ends: Vec<_> = places
            .map(|place| first(place.saturating_sub(radius))..last(place + radius) + 1)
            .collect();
        ends.push(self.queue.len()..self.queue.len() + 1);
        Corridor { fleet: self.fleet, radius, ends, bound_outside: self.bound_outside(radius) }
    }

    /// One side gains no more from `radius` of extra room than the pool would, and the other side
    /// loses no less.
    fn bound_outside(&self, radius: u128) -> usize {
        const FRACTION_BITS: u32 = 32;
        if radius > self.capacity {
            return 0;
        }
        let count = |capacity: u128| {
            let (whole, room) = take_smallest(self.sorted, capacity);
            let next = self.sorted.get(whole).map(|&size| u128::from(size));
            ((whole as u128) << FRACTION_BITS)
                + next.map_or(0, |next| (room << FRACTION_BITS) / next)
        };
        let roundings = 2;
        let sum = count(self.capacity + radius) + count(self.capacity - radius) + roundings;
        ((sum - count(self.capacity)) >> FRACTION_BITS) as usize
    }
}

/// How many of these sizes fit, and the room that they leave.
fn take_smallest(sorted: &[u64], mut room: u128) -> (usize, u128) {
    let fits = |&&size: &&u64| room.checked_sub(size.into()).map(|left| room = left).is_some();
    (sorted.iter().take_while(fits).count(), room)
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::engines::count::sweeps::tests::random_sizes;
    use crate::{Method, Problem, Solver};

    #[test]
    fn no_plan_outside_a_corridor_beats_its_bound() {
        let mut rng = Rng::with_seed(3);
        let mut widenings = 0;
        for _ in 0..400 {
            let (items, fleet) = (rng.usize(2..900), rng.usize(2..9));
            let mut sizes = random_sizes(&mut rng, items, 1000);
            if rng.u8(..4) == 0 {
                sizes[..items / 2].sort_unstable();
            }
            let capacity = rng.u64(1000..1001 + sizes.iter().sum::<u64>() / fleet as u64);
            let problem = Problem::new(sizes, capacity, fleet as u64).unwrap();
            let best = Solver::new().method(Method::Table).best(&problem).unwrap().value as usize;

            let queue = Queue::new(&problem).unwrap();
            let ranks = Ranks::new(&queue);
            let (pool, mut bin) =
                (Pool::new(&queue, &ranks, fleet), SlidingBin::new(&queue, &ranks));
            let mut corridor = pool.corridor(pool.edge_size.max(1).into());
            loop {
                let cuts = corridor.best(&mut bin, &mut Meter::default()).unwrap();
                let count = one_bin::choose(&queue, cuts.ranges()).len();
                assert_eq!(count, cuts.count());
                assert!(count <= best && best <= count.max(corridor.bound_outside), "{problem:?}");
                if corridor.bound_outside <= count {
                    break;
                }
                corridor = pool.widened(corridor.radius, count);
                widenings += 1;
            }
        }
        assert!(widenings > 100, "the bound was hardly tried");
    }
}
