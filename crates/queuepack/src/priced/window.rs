//! The window sweep: the best plan at a price, in O(N × price / lanes).
//!
//! For each score just below the best, the window holds the least load of an open bin among plans
//! that score at least so much. Lower scores can afford a new bin, so their load is 0.
//!
//! A long queue is swept from both ends at once, and the two open bins are joined in the middle.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

use fearless_simd::prelude::*;
use fearless_simd::{Level, SimdIntElement, dispatch};

use super::cuts::{Cut, Cuts};
use super::price::Price;
use crate::error::Result;
use crate::one_bin::OneBin;
use crate::progress::Meter;

/// Shorter queues are not worth a thread.
const ITEMS_FOR_A_THREAD: usize = if cfg!(test) { 200 } else { 20_000 };
/// The widest vector, in bytes.
const ALIGNMENT: usize = 64;
/// Updates between two measurements of [`Window::steepest`].
const UPDATES_PER_MEASUREMENT: usize = 16;

/// The narrowest lanes that hold a load of just over the capacity, plus one more item.
pub(super) fn lane_bytes(capacity: u64) -> u32 {
    ((2 * capacity + 1).ilog2() / 8 + 1).next_power_of_two()
}

/// The best plan at this price, for the plain problem.
pub(super) fn sweep(
    sizes: &[u64],
    capacity: u64,
    price: Price,
    level: Level,
    meter: &mut Meter,
) -> Result<Cuts> {
    let (front, back) = sizes.split_at(sizes.len() / 2);
    let (front, back) =
        (Half::new(front, false, capacity, price), Half::new(back, true, capacity, price));
    let parallel = sizes.len() >= ITEMS_FOR_A_THREAD;
    meter.begin_pass(front.sizes.len())?;
    let (front_sweep, back_sweep) =
        both(parallel, meter, |meter| front.sweep(level, meter), |meter| back.sweep(level, meter))?;

    let (front_score, back_score) = best_join(&front_sweep.loads, &back_sweep.loads, capacity);
    let (front_bins, back_bins) = both(
        parallel,
        meter,
        |_| Ok(front.trace(&front_sweep, front_score)),
        |_| Ok(back.trace(&back_sweep, back_score)),
    )?;

    let mut cuts = Vec::with_capacity(front_bins.len() + back_bins.len());
    cuts.extend(front_bins.windows(2).rev().map(|pair| Cut::new(pair[0].start(), pair[1].count())));
    let mut from_the_front = front_bins[0].count();
    for bin in back_bins {
        let count = bin.count() + std::mem::take(&mut from_the_front);
        cuts.push(Cut::new(sizes.len() - bin.start(), count));
    }
    Ok(Cuts::new(cuts))
}

/// The scores, one from each half, with the greatest sum whose open bins fit together.
fn best_join(front: &[u64], back: &[u64], capacity: u64) -> (usize, usize) {
    let partner = |load| back.partition_point(|&other| load + other <= capacity) - 1;
    let pairs = front.iter().map(|&load| partner(load)).enumerate();
    pairs.max_by_key(|(front, back)| front + back).expect("a window is never empty")
}

/// Runs two jobs, side by side if `parallel` and a thread can be had. Only the first reports.
fn both<T: Send>(
    parallel: bool,
    meter: &mut Meter,
    first: impl FnOnce(&mut Meter) -> Result<T>,
    second: impl Fn(&mut Meter) -> Result<T> + Sync,
) -> Result<(T, T)> {
    let cancelled = AtomicBool::new(false);
    let follow = |_| match cancelled.load(Ordering::Relaxed) {
        true => ControlFlow::Break(()),
        false => ControlFlow::Continue(()),
    };
    thread::scope(|scope| {
        let spawn =
            || thread::Builder::new().spawn_scoped(scope, || second(&mut Meter::new(follow)));
        let helper = parallel.then(spawn).and_then(|spawned| spawned.ok());
        let first = first(meter).inspect_err(|_| cancelled.store(true, Ordering::Relaxed))?;
        let second = match helper {
            Some(helper) => helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            None => second(meter),
        };
        Ok((first, second?))
    })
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

/// A bin found by the traceback.
struct Traced {
    start: u32,
    count: u32,
}

impl Traced {
    fn start(&self) -> usize {
        self.start as usize
    }

    fn count(&self) -> usize {
        self.count as usize
    }
}

impl<'a> Half<'a> {
    fn new(sizes: &'a [u64], reversed: bool, capacity: u64, price: Price) -> Self {
        Self { sizes, reversed, capacity, price }
    }

    #[inline(always)]
    fn size(&self, position: usize) -> u64 {
        self.sizes[if self.reversed { self.sizes.len() - 1 - position } else { position }]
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
        for position in 0..self.sizes.len() {
            let size = self.size(position);
            if size < window.steepest {
                let rise = window.offer(simd, T::narrow(size));
                steps.push(Step { position: position as u32, rise: rise as u32 });
                if steps.len() % UPDATES_PER_MEASUREMENT == 0 {
                    window.measure(simd);
                    meter.reach(position, UPDATES_PER_MEASUREMENT * (1 + window.bin / 16))?;
                }
            }
        }
        let loads = window.loads[window.best - window.bin..=window.best].iter();
        Ok(Swept { steps, loads: loads.map(|&load| load.into()).collect() })
    }

    /// The bins behind one score of the last window, innermost first.
    fn trace(&self, swept: &Swept, score: usize) -> Vec<Traced> {
        let (mut bins, mut bin) = (Vec::new(), OneBin::default());
        bin.reset(swept.loads[score]);
        // A bin begins where its items have paid for it, and for every rise that it spans.
        let mut debt = score as i64;
        let mut start = self.sizes.len() as u32;
        for step in swept.steps.iter().rev() {
            if debt <= bin.len() as i64 * self.price.item as i64 {
                bins.push(Traced { start, count: bin.len() as u32 });
                bin.reset(self.capacity);
                debt = self.price.bin as i64;
            }
            bin.offer(self.size(step.position as usize));
            debt += i64::from(step.rise);
            start = step.position;
        }
        bins.push(Traced { start: 0, count: bin.len() as u32 });
        bins
    }
}

/// An unsigned integer that fills a vector's lane.
trait Lane: SimdIntElement + Ord + Into<u64> + TryFrom<u64> {
    #[inline(always)]
    fn narrow(number: u64) -> Self {
        number.try_into().unwrap_or_else(|_| unreachable!("lanes hold twice the capacity"))
    }
}

impl<T: SimdIntElement + Ord + Into<u64> + TryFrom<u64>> Lane for T {}

struct Window<'a, T> {
    /// Indexed by score, less what has slid off: 0 up to `best - bin`, `overfull` above `best`.
    loads: &'a mut [T],
    best: usize,
    bin: usize,
    item: usize,
    overfull: T,
    /// No item's worth of score adds more load than this, so an item this large changes nothing.
    steepest: u64,
}

impl<'a, T: Lane> Window<'a, T> {
    fn new(buffer: &'a mut Vec<T>, capacity: u64, price: Price) -> Self {
        let (bin, item) = (price.bin as usize, price.item as usize);
        let overfull = T::narrow(capacity + 1);
        let best = bin + item + ALIGNMENT;
        buffer.resize(best + bin / 8 + 16 * item + 16 * ALIGNMENT, overfull);
        let unaligned = buffer.as_ptr().align_offset(ALIGNMENT).min(ALIGNMENT);
        let loads = &mut buffer[unaligned..];
        loads[..=best].fill(T::narrow(0));
        Self { loads, best, bin, item, overfull, steepest: capacity + 1 }
    }

    /// Lets every plan take one more item or leave it, and returns the rise in the best score.
    #[inline(always)]
    fn offer<S: Simd>(&mut self, simd: S, size: T) -> usize {
        let lanes = T::Native::<S>::LEN;
        let size = T::Native::<S>::splat(simd, size);
        let lowest = (self.best - self.bin + 1) / lanes * lanes;
        let mut at = ((self.best + self.item) / lanes + 1) * lanes;
        while at > lowest {
            at -= lanes;
            let span = &mut self.loads[at - self.item..at + lanes];
            let taken = T::Native::<S>::from_slice(simd, &span[..lanes]) + size;
            let left = &mut span[self.item..];
            T::Native::<S>::from_slice(simd, left).min(taken).store_slice(left);
        }

        let before = self.best;
        while self.loads[self.best + 1] < self.overfull {
            self.best += 1;
            self.loads[self.best - self.bin] = T::narrow(0);
        }
        let rise = self.best - before;
        self.steepest = self.steepest.max(self.loads[self.best - self.bin + self.item].into());
        if self.best + self.item + ALIGNMENT >= self.loads.len() {
            self.slide();
        }
        rise
    }

    /// Makes `steepest` exact. An update keeps it an upper bound, but never lowers it.
    #[inline(always)]
    fn measure<S: Simd>(&mut self, simd: S) {
        let lanes = T::Native::<S>::LEN;
        let mut steepest = T::Native::<S>::splat(simd, T::narrow(0));
        for at in (self.best - self.bin + 1..=self.best + self.item).step_by(lanes) {
            let load = |at: usize| &self.loads[at..at + lanes];
            let with = T::Native::<S>::from_slice(simd, load(at));
            steepest = steepest.max(with - T::Native::<S>::from_slice(simd, load(at - self.item)));
        }
        self.steepest = steepest.reduce_max().into();
    }

    #[cold]
    fn slide(&mut self) {
        let width = self.bin + self.item + ALIGNMENT;
        self.loads.copy_within(self.best - width..=self.best, 0);
        self.loads[width + 1..].fill(self.overfull);
        self.best = width;
    }
}
