//! The window sweep: the best plan at a price, in O(N × price / lanes).
//!
//! The queue is swept from both ends at once, and the two open bins are joined in the middle.

use fearless_simd::{Level, Simd, dispatch};

use super::cuts::{Cut, Cuts, Point};
use super::price::Price;
use super::window::{Lane, Window, lane_bytes};
use crate::parallel::both;
use crate::error::Result;
use super::tally::Tally;
use crate::progress::Meter;

/// Shorter queues are not worth a thread.
const ITEMS_FOR_A_THREAD: usize = if cfg!(test) { 200 } else { 20_000 };
/// Items that are sifted at once, to spare a branch on each.
const BLOCK: usize = 64;

/// Which of the bins that tie a traceback takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ties {
    Shortest,
    Longest,
}

/// The best scores at one price, for the plain problem.
pub(super) struct Sweep<'a> {
    halves: [(Half<'a>, Swept); 2],
    /// Where in each half's last window the best plan passes.
    scores: [usize; 2],
}

impl<'a> Sweep<'a> {
    pub(super) fn run(
        sizes: &'a [u64],
        capacity: u64,
        price: Price,
        level: Level,
        meter: &mut Meter,
    ) -> Result<Self> {
        let (front, back) = sizes.split_at(sizes.len() / 2);
        let (front, back) =
            (Half::new(front, false, capacity, price), Half::new(back, true, capacity, price));
        meter.begin_pass(front.sizes.len())?;
        let parallel = sizes.len() >= ITEMS_FOR_A_THREAD;
        let (front_swept, back_swept) =
            both(parallel, meter, |meter| front.sweep(level, meter), |meter| back.sweep(level, meter))?;
        let scores = best_join(&front_swept.loads, &back_swept.loads, capacity);
        Ok(Self { halves: [(front, front_swept), (back, back_swept)], scores })
    }

    /// The bins and the count of one of the best plans, and its cuts if they are wanted.
    pub(super) fn trace(&self, ties: Ties, with_cuts: bool, meter: &mut Meter) -> Result<(Point, Option<Cuts>)> {
        let items = self.halves[0].0.sizes.len() + self.halves[1].0.sizes.len();
        let trace = |side: usize| {
            let (half, swept) = &self.halves[side];
            let (mut point, mut bins) = (Point { bins: 0, count: 0 }, Vec::new());
            half.trace(swept, self.scores[side], ties, |start, count| {
                point = Point { bins: point.bins + 1, count: point.count + count };
                bins.extend(with_cuts.then_some((start, count as u32)));
            });
            Ok((point, bins))
        };
        let ((front, front_bins), (back, back_bins)) =
            both(items >= ITEMS_FOR_A_THREAD, meter, |_| trace(0), |_| trace(1))?;

        let cuts = with_cuts.then(|| {
            let front = front_bins.windows(2).rev().map(|pair| (pair[0].0 as usize, pair[1].1));
            let mut from_the_front = front_bins[0].1;
            let back = back_bins.iter().map(|&(start, count)| (items - start as usize, count + std::mem::take(&mut from_the_front)));
            Cuts::new(front.chain(back).map(|(end, count)| Cut::new(end, count as usize)).collect())
        });
        Ok((Point { bins: front.bins + back.bins - 1, count: front.count + back.count }, cuts))
    }
}

/// The scores, one from each half, with the greatest sum whose open bins fit together.
fn best_join(front: &[u64], back: &[u64], capacity: u64) -> [usize; 2] {
    let partner = |load| back.partition_point(|&other| load + other <= capacity) - 1;
    let pairs = front.iter().map(|&load| partner(load)).enumerate();
    pairs.max_by_key(|(front, back)| front + back).expect("a window is never empty").into()
}

/// One half of the queue, with positions counted from its outer end. Its first bin is free.
struct Half<'a> {
    sizes: &'a [u64],
    reversed: bool,
    capacity: u64,
    price: Price,
}

/// What a sweep leaves for the traceback.
struct Swept {
    /// The items that may have changed the window.
    steps: Vec<Step>,
    /// The last window, from the best score less the price of a bin up to the best score.
    loads: Vec<u64>,
}

#[derive(Clone, Copy)]
struct Step {
    position: u32,
    /// How much this item raised the best score.
    rise: u32,
}

impl<'a> Half<'a> {
    fn new(sizes: &'a [u64], reversed: bool, capacity: u64, price: Price) -> Self {
        Self { sizes, reversed, capacity, price }
    }

    #[inline(always)]
    fn size(&self, position: usize) -> u64 {
        self.sizes[if self.reversed { self.sizes.len() - 1 - position } else { position }]
    }

    /// A bit for each item of the block from `first` on that is smaller than `limit`.
    #[inline(always)]
    fn smaller_than(&self, limit: u64, first: usize) -> u64 {
        let (items, length) = (self.sizes.len(), BLOCK.min(self.sizes.len() - first));
        let block = &self.sizes[if self.reversed { items - first - length } else { first }..][..length];
        let bits = block.iter().enumerate().fold(0, |bits, (bit, &size)| bits | u64::from(size < limit) << bit);
        if self.reversed { bits.reverse_bits() >> (BLOCK - length) } else { bits }
    }

    fn sweep(&self, level: Level, meter: &mut Meter) -> Result<Swept> {
        match lane_bytes(self.capacity) {
            1 => dispatch!(level, simd => self.sweep_in::<_, u8>(simd, meter)),
            2 => dispatch!(level, simd => self.sweep_in::<_, u16>(simd, meter)),
            4 => dispatch!(level, simd => self.sweep_in::<_, u32>(simd, meter)),
            _ => dispatch!(level, simd => self.sweep_in::<_, u64>(simd, meter)),
        }
    }

    #[inline(always)]
    fn sweep_in<S: Simd, T: Lane>(&self, simd: S, meter: &mut Meter) -> Result<Swept> {
        let mut buffer = Vec::new();
        let mut window = Window::<T>::new(&mut buffer, self.capacity, self.price);
        let mut steps = Vec::with_capacity(self.sizes.len());
        let mut next = 0;
        'blocks: while next < self.sizes.len() {
            let (first, limit) = (next, window.steepest);
            let mut smaller = self.smaller_than(limit, first);
            let updates = smaller.count_ones() as usize;
            meter.reach(first, (1 + updates) * (1 + self.price.bin as usize / 16))?;
            while smaller != 0 {
                let position = first + smaller.trailing_zeros() as usize;
                smaller &= smaller - 1;
                let rise = window.offer(simd, T::narrow(self.size(position)));
                steps.push(Step { position: position as u32, rise: rise as u32 });
                if window.steepest > limit {
                    next = position + 1;
                    continue 'blocks;
                }
            }
            next += BLOCK;
            if updates > 0 {
                window.measure(simd);
            }
        }
        Ok(Swept { steps, loads: window.loads() })
    }

    /// Calls `found(start, count)` for the bins behind one score of the last window, innermost first.
    fn trace(&self, swept: &Swept, score: usize, ties: Ties, mut found: impl FnMut(u32, usize)) {
        let (steps, worth) = (&swept.steps[..], self.price.item as i64);
        let (mut bin, mut left) = (Tally::default(), steps.len());
        bin.reset(swept.loads[score]);
        // A bin may begin where its items have paid for it, and for every rise that it spans.
        let (mut debt, mut start) = (score as i64, self.sizes.len() as u32);
        let owed = |bin: &Tally, debt: i64| debt - bin.count() as i64 * worth;
        loop {
            let end = left;
            while owed(&bin, debt) > 0 && left > 0 {
                left -= 1;
                bin.offer(self.size(steps[left].position as usize));
                (debt, start) = (debt + i64::from(steps[left].rise), steps[left].position);
            }
            if left == 0 {
                return found(0, bin.count());
            }
            let (mut count, mut look) = (bin.count(), left);
            // Ties are rare once an item is owed. The limit on the look keeps the whole linear.
            while ties == Ties::Longest && owed(&bin, debt) <= worth && look > 1 && left - look <= end - left {
                look -= 1;
                bin.offer(self.size(steps[look].position as usize));
                debt += i64::from(steps[look].rise);
                if owed(&bin, debt) <= 0 {
                    (left, start, count) = (look, steps[look].position, bin.count());
                }
            }
            found(start, count);
            bin.reset(self.capacity);
            debt = self.price.bin as i64;
        }
    }
}
