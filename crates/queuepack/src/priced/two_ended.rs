//! The window sweep: the best plan at a price, in O(N × price / lanes).
//!
//! The queue is swept from both ends at once, and the two open bins are joined in the middle.

use fearless_simd::{Level, Simd, dispatch};

use super::cuts::{Cut, Cuts, Point};
use super::price::Price;
use super::sparse::{Open, SparseWindow};
use super::tally::Tally;
use super::window::{Lane, Window, lane_bytes};
use crate::error::Result;
use crate::parallel::both;
use crate::progress::Meter;

/// Shorter queues are not worth a thread.
const ITEMS_FOR_A_THREAD: usize = if cfg!(test) { 200 } else { 20_000 };
/// Items that are sifted at once, to spare a branch on each.
const BLOCK: usize = 64;

/// How the window is held.
#[derive(Clone, Copy)]
pub(super) enum Form {
    Dense(Level),
    Sparse,
}

/// Which of the bins that tie a traceback takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ties {
    Shortest,
    Longest,
    /// Slower, as it also tries the items that left the window as it was.
    ShortestOfAll,
}

/// The best scores at one price, for the plain problem.
pub(super) struct Sweep<'a> {
    halves: [Half<'a>; 2],
    swept: [Swept; 2],
    /// Each half's share of the bin in the middle.
    middle: [Open; 2],
    parallel: bool,
}

impl<'a> Sweep<'a> {
    pub(super) fn run(
        sizes: &'a [u64],
        capacity: u64,
        price: Price,
        form: Form,
        meter: &mut Meter,
    ) -> Result<Self> {
        let (front, back) = sizes.split_at(sizes.len() / 2);
        let halves =
            [Half::new(front, false, capacity, price), Half::new(back, true, capacity, price)];
        let parallel = sizes.len() >= ITEMS_FOR_A_THREAD;
        meter.begin_pass(back.len())?;
        let swept = both(parallel, meter, |side, meter| halves[side].sweep(form, meter))?;
        let middle = best_join(&swept[0].opens, &swept[1].opens, capacity);
        Ok(Self { halves, swept, middle, parallel })
    }

    /// The bins and the count of one of the best plans, and its cuts if they are wanted.
    pub(super) fn trace(
        &self,
        ties: Ties,
        with_cuts: bool,
        meter: &mut Meter,
    ) -> Result<(Point, Option<Cuts>)> {
        let items = self.halves[0].sizes.len() + self.halves[1].sizes.len();
        let trace = |side: usize, _: &mut Meter| {
            let (mut point, mut bins) = (Point { bins: 0, count: 0 }, Vec::new());
            self.halves[side].trace(&self.swept[side], self.middle[side], ties, |start, count| {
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
        Ok((Point { bins: front.bins + back.bins - 1, count: front.count + back.count }, cuts))
    }
}

/// The open bins, one from each half, with the greatest score among those that fit together.
fn best_join(front: &[Open], back: &[Open], capacity: u64) -> [Open; 2] {
    let partner =
        |open: Open| back[back.partition_point(|other| open.load + other.load <= capacity) - 1];
    let pairs = front.iter().map(|&open| [open, partner(open)]);
    pairs.max_by_key(|[front, back]| front.score + back.score).expect("a window is never empty")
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
    /// The last window.
    opens: Vec<Open>,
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
        let block =
            &self.sizes[if self.reversed { items - first - length } else { first }..][..length];
        let bits = block
            .iter()
            .enumerate()
            .fold(0, |bits, (bit, &size)| bits | u64::from(size < limit) << bit);
        if self.reversed { bits.reverse_bits() >> (BLOCK - length) } else { bits }
    }

    fn sweep(&self, form: Form, meter: &mut Meter) -> Result<Swept> {
        let Form::Dense(level) = form else { return self.sweep_sparsely(meter) };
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
        Ok(Swept { steps, opens: window.opens() })
    }

    fn sweep_sparsely(&self, meter: &mut Meter) -> Result<Swept> {
        let mut window = SparseWindow::new(self.capacity, self.price);
        let step = |position| {
            meter.reach(position, window.len())?;
            Ok(Step { position: position as u32, rise: window.offer(self.size(position)) as u32 })
        };
        let steps = (0..self.sizes.len()).map(step).collect::<Result<_>>()?;
        Ok(Swept { steps, opens: window.opens() })
    }

    /// Calls `found(start, count)` for the bins behind one of the last window's, innermost first.
    fn trace(&self, swept: &Swept, open: Open, ties: Ties, found: impl FnMut(u32, usize)) {
        let steps = swept.steps.iter().rev().copied();
        if ties != Ties::ShortestOfAll {
            return self.walk_back(steps, open, ties == Ties::Longest, found);
        }
        let mut steps = steps.peekable();
        let every_item = (0..self.sizes.len() as u32).rev().map(move |position| {
            steps.next_if(|step| step.position == position).unwrap_or(Step { position, rise: 0 })
        });
        self.walk_back(every_item, open, false, found);
    }

    /// A bin may begin where its items have paid its `debt`: its price, and every rise that it spans.
    fn walk_back(
        &self,
        mut steps: impl Iterator<Item = Step> + Clone,
        open: Open,
        longest: bool,
        mut found: impl FnMut(u32, usize),
    ) {
        let (worth, mut start) = (self.price.item as i64, self.sizes.len() as u32);
        let (mut bin, mut debt) = (Tally::default(), open.score);
        bin.reset(open.load);
        loop {
            let mut length = 0;
            while debt > bin.count() as i64 * worth {
                let Some(step) = steps.next() else { return found(0, bin.count()) };
                bin.offer(self.size(step.position as usize));
                (debt, start, length) = (debt + i64::from(step.rise), step.position, length + 1);
            }
            // Ties are rare once an item is owed. The limit on the look keeps the whole linear.
            let (mut count, mut ahead, mut looked) = (bin.count(), steps.clone(), 0);
            while longest && debt <= (bin.count() as i64 + 1) * worth && looked <= length {
                let Some(step) = ahead.next() else { break };
                bin.offer(self.size(step.position as usize));
                (debt, looked) = (debt + i64::from(step.rise), looked + 1);
                if debt <= bin.count() as i64 * worth {
                    (steps, start, count) = (ahead.clone(), step.position, bin.count());
                    (length, looked) = (length + looked, 0);
                }
            }
            if steps.clone().next().is_none() {
                return found(0, count);
            }
            found(start, count);
            bin.reset(self.capacity);
            debt = self.price.bin as i64;
        }
    }
}
