//! Pushing the window through half of the queue, and tracing the bins back from its end.

use std::ops::Range;

use fearless_simd::{Level, Simd, dispatch};

use super::window::{Lane, Open, Window, lane_bytes};
use crate::engines::count::price::Price;
use crate::engines::shared::bin_heap::BinHeap;
use crate::model::Queue;
use crate::support::{Meter, Result};

/// Items that are sifted at once, to spare a branch on each.
const BLOCK: usize = 64;

/// Which of the bins that tie a traceback takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ties {
    Shortest,
    Longest,
    /// Slower, as it also tries the items that left the window as it was.
    ShortestOfAll,
}

/// One half of the queue, with positions counted from its outer end. Its first bin is free.
pub(super) struct Half<'a> {
    sizes: &'a [u64],
    /// Empty if nothing must be kept.
    keep: &'a [bool],
    reversed: bool,
    capacity: u64,
    price: Price,
}

/// What a sweep leaves for the traceback.
pub(super) struct Track {
    /// The items that may have changed the window.
    steps: Vec<Step>,
    /// The last window.
    pub(super) opens: Vec<Open>,
}

#[derive(Clone, Copy)]
struct Step {
    position: u32,
    /// How much this item raised the best score. One that must be kept may lower it.
    rise: i32,
}

impl<'a> Half<'a> {
    pub(super) fn new(queue: &'a Queue, items: Range<usize>, reversed: bool, price: Price) -> Self {
        let keep = queue.keep.as_ref().map_or(&[][..], |keep| &keep[items.clone()]);
        Self { sizes: &queue.sizes[items], keep, reversed, capacity: queue.capacity(), price }
    }

    pub(super) fn len(&self) -> usize {
        self.sizes.len()
    }

    #[inline(always)]
    fn index(&self, position: usize) -> usize {
        if self.reversed { self.sizes.len() - 1 - position } else { position }
    }

    #[inline(always)]
    fn size(&self, position: usize) -> u64 {
        self.sizes[self.index(position)]
    }

    #[inline(always)]
    fn is_kept(&self, position: usize) -> bool {
        self.keep.get(self.index(position)) == Some(&true)
    }

    /// A bit for each item of the block from `first` on that is kept, or smaller than `limit`.
    #[inline(always)]
    fn sift(&self, limit: u64, first: usize) -> u64 {
        let (items, length) = (self.sizes.len(), BLOCK.min(self.sizes.len() - first));
        let from = if self.reversed { items - first - length } else { first };
        let mut bits = 0;
        for (bit, &size) in self.sizes[from..from + length].iter().enumerate() {
            bits |= u64::from(size < limit) << bit;
        }
        for (bit, &is_kept) in self.keep.get(from..from + length).unwrap_or(&[]).iter().enumerate()
        {
            bits |= u64::from(is_kept) << bit;
        }
        if self.reversed { bits.reverse_bits() >> (BLOCK - length) } else { bits }
    }

    pub(super) fn sweep(&self, level: Level, meter: &mut Meter) -> Result<Track> {
        match lane_bytes(self.capacity) {
            1 => dispatch!(level, simd => self.sweep_in::<_, u8>(simd, meter)),
            2 => dispatch!(level, simd => self.sweep_in::<_, u16>(simd, meter)),
            4 => dispatch!(level, simd => self.sweep_in::<_, u32>(simd, meter)),
            _ => dispatch!(level, simd => self.sweep_in::<_, u64>(simd, meter)),
        }
    }

    #[inline(always)]
    fn sweep_in<S: Simd, T: Lane>(&self, simd: S, meter: &mut Meter) -> Result<Track> {
        let mut buffer = Vec::new();
        let mut window = Window::<T>::new(&mut buffer, self.capacity, self.price);
        let mut steps = Vec::with_capacity(self.sizes.len());
        let mut next = 0;
        'blocks: while next < self.sizes.len() {
            let (first, limit) = (next, window.steepest);
            let mut smaller = self.sift(limit, first);
            let updates = smaller.count_ones() as usize;
            meter.reach(first, (1 + updates) * (1 + self.price.bin as usize / 16))?;
            while smaller != 0 {
                let position = first + smaller.trailing_zeros() as usize;
                smaller &= smaller - 1;
                let size = T::narrow(self.size(position));
                let rise = if self.is_kept(position) {
                    let fall = window.force(size);
                    window.measure(simd);
                    -(fall as i32)
                } else {
                    window.offer(simd, size) as i32
                };
                steps.push(Step { position: position as u32, rise });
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
        Ok(Track { steps, opens: window.opens() })
    }

    #[inline(always)]
    fn board(&self, bin: &mut BinHeap, position: u32) {
        let size = self.size(position as usize);
        if self.is_kept(position as usize) { bin.force(size) } else { bin.offer(size) }
    }

    /// Calls `found(start, count)` for the bins behind one of the last window's, innermost first.
    pub(super) fn trace(
        &self,
        track: &Track,
        open: Open,
        ties: Ties,
        found: impl FnMut(u32, usize),
    ) {
        let steps = track.steps.iter().rev().copied();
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
        let mut bin = BinHeap::new(open.load, usize::MAX);
        let mut debt = open.score;
        loop {
            let mut length = 0;
            while debt > bin.free() as i64 * worth {
                let Some(step) = steps.next() else { return found(0, bin.count()) };
                self.board(&mut bin, step.position);
                (debt, start, length) = (debt + i64::from(step.rise), step.position, length + 1);
            }
            // Ties are rare once an item is owed. The limit on the look keeps the whole linear.
            let (mut count, mut ahead, mut looked) = (bin.count(), steps.clone(), 0);
            while longest && debt <= (bin.free() as i64 + 1) * worth && looked <= length {
                let Some(step) = ahead.next() else { break };
                self.board(&mut bin, step.position);
                (debt, looked) = (debt + i64::from(step.rise), looked + 1);
                if bin.is_overfull() {
                    break;
                } else if debt <= bin.free() as i64 * worth {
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
