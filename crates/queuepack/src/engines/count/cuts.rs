//! Plans as cuts of the queue, and the splice that makes one for any fleet in between two.

use std::ops::Range;

use crate::engines::shared::one_bin;
use crate::engines::shared::splice::Selection;
use crate::model::{Place, Queue};
use crate::support::{Meter, Result};

/// A bin that draws on the items from the previous bin's `end` to its own, and takes `count`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cut {
    end: u32,
    count: u32,
}

impl Cut {
    pub(super) fn new(end: usize, count: usize) -> Self {
        Self { end: end as u32, count: count as u32 }
    }
}

/// What a plan uses, and what it carries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Point {
    pub(super) bins: usize,
    pub(super) count: usize,
}

/// A plan of one bin or more, whose last bin ends where the queue does.
#[derive(Clone, Debug)]
pub(super) struct Cuts {
    cuts: Vec<Cut>,
    count: usize,
}

impl Cuts {
    pub(super) fn new(cuts: Vec<Cut>) -> Self {
        Self { count: cuts.iter().map(|cut| cut.count as usize).sum(), cuts }
    }

    /// What the boarding rule makes of these items, given as many bins as it takes.
    pub(super) fn boarding(queue: &Queue, items: impl Iterator<Item = usize>) -> Self {
        let bins = queue.bins.first(usize::MAX);
        let (mut cuts, mut place) = (Vec::new(), Place::default());
        for item in items {
            let next = bins.board(place, queue.sizes[item]).expect("every item fits a bin");
            if next.bin > place.bin {
                cuts.push(Cut::new(item, place.aboard));
            }
            place = next;
        }
        cuts.push(Cut::new(queue.len(), place.aboard));
        Self::new(cuts)
    }

    pub(super) fn bins(&self) -> usize {
        self.cuts.len()
    }

    pub(super) fn count(&self) -> usize {
        self.count
    }

    pub(super) fn point(&self) -> Point {
        Point { bins: self.bins(), count: self.count }
    }

    pub(super) fn ranges(&self) -> impl Iterator<Item = Range<usize>> {
        (0..self.bins()).map(|bin| self.start(bin)..self.start(bin + 1))
    }

    pub(super) fn counts(&self) -> impl Iterator<Item = usize> {
        self.cuts.iter().map(|cut| cut.count as usize)
    }

    pub(super) fn selection(&self, queue: &Queue) -> Selection {
        let mut taken = vec![false; queue.len()];
        one_bin::choose(queue, self.ranges()).into_iter().for_each(|item| taken[item] = true);
        Selection::new(queue, taken)
    }

    fn start(&self, bin: usize) -> usize {
        bin.checked_sub(1).map_or(0, |previous| self.cuts[previous].end as usize)
    }

    /// This plan's bins before `bin`, then one bin, then the other plan's bins after `other_bin`.
    fn joined(&self, bin: usize, other: &Self, other_bin: usize, queue: &Queue) -> Self {
        let range = self.start(bin)..other.start(other_bin + 1);
        let joint = Cut::new(range.end, one_bin::choose(queue, [range]).len());
        Self::new([&self.cuts[..bin], &[joint], &other.cuts[other_bin + 1..]].concat())
    }
}

/// The straight line from `low` to `high` at `fleet`, rounded down, or `low` if that is higher.
/// [`splice`] reaches it.
pub(super) fn chord(low: Point, high: Point, fleet: usize) -> usize {
    let (before, after) = ((fleet - low.bins) as u64, (high.bins - fleet) as u64);
    let weighted = low.count as u64 * after + high.count as u64 * before;
    let on_line = weighted.checked_div(before + after).map_or(high.count, |count| count as usize);
    on_line.max(low.count)
}

/// A plan of at most `fleet` bins that reaches the [`chord`]. Each round takes O(N log N) at worst.
pub(super) fn splice(
    mut low: Cuts,
    mut high: Cuts,
    fleet: usize,
    queue: &Queue,
    meter: &mut Meter,
) -> Result<Cuts> {
    let target = chord(low.point(), high.point(), fleet);
    loop {
        if high.bins() == fleet && high.count >= target {
            return Ok(high);
        } else if low.count >= target {
            return Ok(low);
        }
        // The last such bin of `low` surrounds its partner in `high`, so they can swap tails.
        let shift = fleet - low.bins();
        let starts_first = |&bin: &usize| low.start(bin) <= high.start(bin + shift);
        let bin = (0..low.bins()).rfind(starts_first).expect("the first bin starts at 0");
        let spliced = high.joined(bin + shift, &low, bin, queue);
        if spliced.count >= target {
            return Ok(spliced);
        }
        // The two lose at most one item between them, so the other is on or above the chord.
        let other = low.joined(bin, &high, bin + shift, queue);
        meter.spend(other.bins())?;
        let side = if other.bins() < fleet { &mut low } else { &mut high };
        *side = other;
    }
}
