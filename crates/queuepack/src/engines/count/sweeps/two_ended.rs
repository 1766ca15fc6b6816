//! The window sweep: the best plan at a price, in O(N × price / lanes).
//!
//! The queue is swept from both ends at once, and the two open bins are joined in the middle.

use fearless_simd::Level;

use super::half::{Half, Ties, Track};
use super::window::Open;
use crate::engines::count::bracket::Swept;
use crate::engines::count::cuts::{Cut, Cuts, Point};
use crate::engines::count::price::Price;
use crate::model::Queue;
use crate::support::{ITEMS_FOR_A_THREAD, Meter, Result, both};

/// The best scores at one price, where no limit is set on items. Must-keep items score nothing.
pub(super) struct WindowSweep<'a> {
    halves: [Half<'a>; 2],
    tracks: [Track; 2],
    /// Each half's share of the bin in the middle.
    middle: [Open; 2],
    price: Price,
    parallel: bool,
}

impl<'a> WindowSweep<'a> {
    pub(super) fn run(
        queue: &'a Queue,
        price: Price,
        level: Level,
        meter: &mut Meter,
    ) -> Result<Self> {
        let (items, middle) = (queue.len(), queue.len() / 2);
        let halves = [
            Half::new(queue, 0..middle, false, price),
            Half::new(queue, middle..items, true, price),
        ];
        let parallel = items >= ITEMS_FOR_A_THREAD;
        meter.begin_pass(items - middle)?;
        let tracks = both(parallel, meter, |side, meter| halves[side].sweep(level, meter))?;
        let middle = best_join(&tracks[0].opens, &tracks[1].opens, queue.capacity());
        Ok(Self { halves, tracks, middle, price, parallel })
    }

    /// The bins and the count of one of the best plans, and its cuts if they are wanted.
    pub(super) fn trace(&self, ties: Ties, with_cuts: bool, meter: &mut Meter) -> Result<Swept> {
        let items = self.halves[0].len() + self.halves[1].len();
        let trace = |side: usize, _: &mut Meter| {
            let (mut point, mut bins) = (Point { bins: 0, count: 0 }, Vec::new());
            self.halves[side].trace(&self.tracks[side], self.middle[side], ties, |start, count| {
                point = Point { bins: point.bins + 1, count: point.count + count };
                bins.extend(with_cuts.then_some((start, count as u32)));
            });
            Ok((point, bins))
        };
        let [(front, front_bins), (back, back_bins)] = both(self.parallel, meter, trace)?;

        let cuts = with_cuts.then(|| {
            let front = front_bins.windows(2).rev().map(|pair| (pair[0].0 as usize, pair[1].1));
            let mut from_the_front = front_bins[0].1;
            let back = back_bins.iter().map(|&(start, count)| {
                (items - start as usize, count + std::mem::take(&mut from_the_front))
            });
            Cuts::new(front.chain(back).map(|(end, count)| Cut::new(end, count as usize)).collect())
        });
        let point = Point { bins: front.bins + back.bins - 1, count: front.count + back.count };
        Ok(Swept { bound: self.price.bound_through(point), point, cuts })
    }
}

/// The open bins, one from each half, with the greatest score among those that fit together.
fn best_join(front: &[Open], back: &[Open], capacity: u64) -> [Open; 2] {
    let partner =
        |open: Open| back[back.partition_point(|other| open.load + other.load <= capacity) - 1];
    let pairs = front.iter().map(|&open| [open, partner(open)]);
    pairs.max_by_key(|[front, back]| front.score + back.score).expect("a window is never empty")
}
