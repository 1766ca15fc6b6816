//! The fullest load for one bin, by meeting in the middle. Its cost does not depend on the unit.

use std::cmp::Reverse;

use crate::support::{Meter, Result};

/// The longest list of sums, which keeps a search within 100 MB.
const MOST_SUMS: usize = 1 << 21;
/// The steps that it takes to gather and sort one size.
const STEPS_PER_SIZE: u64 = 8;
/// Lists grow the slowest if the largest sizes go first. But a search of more sizes than this may
/// stop early, and then a fair sample of them is far likelier to hit the target.
const FEW_SIZES: usize = 64;
/// 2^64 over the golden ratio, whose multiples are spread evenly.
const SCRAMBLE: u64 = 0x9E37_79B9_7F4A_7C15;

/// What a search found among some sizes, none of which is 0.
pub(super) struct Fullest {
    pub(super) load: u64,
    /// Whether no subset is fuller.
    pub(super) is_best: bool,
    pub(super) steps: u64,
    /// The sizes that fit, in the order searched, each with its item.
    sizes: Vec<(u64, usize)>,
    /// How many of them the search came to.
    searched: usize,
    /// Whether it looked for sizes to leave, and not for sizes to take.
    leaves: bool,
    /// What those add up to in each half.
    sums: [u64; 2],
}

impl Fullest {
    /// Searches until it has taken about `most_steps`. The same arguments give the same result.
    pub(super) fn search(
        sizes: impl Iterator<Item = (u64, usize)>,
        room: u64,
        most_steps: u64,
        meter: &mut Meter,
    ) -> Result<Self> {
        let mut sizes: Vec<(u64, usize)> = sizes.collect();
        let steps = STEPS_PER_SIZE * (sizes.len() as u64 + 1);
        meter.spend(steps as usize)?;
        sizes.retain(|&(size, _)| size <= room);
        if sizes.len() <= FEW_SIZES {
            sizes.sort_unstable_by_key(|&size| Reverse(size));
        } else {
            sizes.sort_unstable_by_key(|&(_, item)| (item as u64).wrapping_mul(SCRAMBLE));
        }
        let total: u64 = sizes.iter().map(|&(size, _)| size).sum();

        // Lists end at their target, so the smaller of the two is the cheaper.
        let excess = total.saturating_sub(room);
        let leaves = excess < room;
        let mut halves = Halves::new(excess.min(room));
        let mut searched = 0;
        while searched < sizes.len() && halves.steps < most_steps && halves.has_room() {
            halves.add(searched % 2, sizes[searched].0, meter)?;
            searched += 1;
        }
        let (leaves, sums) = match halves.nearest(leaves) {
            Some(sums) => (leaves, sums),
            None => (false, [0, 0]),
        };
        let load = if leaves { total - sums[0] - sums[1] } else { sums[0] + sums[1] };
        let is_best = searched == sizes.len() || load == room.min(total);
        Ok(Self { load, is_best, steps: steps + halves.steps, sizes, searched, leaves, sums })
    }

    /// The items that make up the load, in queue order.
    pub(super) fn items(&self, meter: &mut Meter) -> Result<Vec<usize>> {
        let mut named = Vec::new();
        trace(&self.sizes[..self.searched], self.sums, &mut named, meter)?;
        named.sort_unstable();
        let all = self.sizes.iter().map(|&(_, item)| item);
        let mut items: Vec<usize> =
            all.filter(|item| named.binary_search(item).is_ok() != self.leaves).collect();
        items.sort_unstable();
        Ok(items)
    }
}

/// Finds the items behind a sum from each half, by meeting in the middle of that half.
fn trace(
    sizes: &[(u64, usize)],
    sums: [u64; 2],
    items: &mut Vec<usize>,
    meter: &mut Meter,
) -> Result<()> {
    for (half, sum) in sums.into_iter().enumerate().filter(|&(_, sum)| sum > 0) {
        let sizes: Vec<(u64, usize)> = sizes.iter().copied().skip(half).step_by(2).collect();
        if let Some(&(_, item)) = sizes.iter().find(|&&(size, _)| size == sum) {
            items.push(item);
            continue;
        }
        let mut quarters = Halves::new(sum);
        for (index, &(size, _)) in sizes.iter().enumerate() {
            quarters.add(index % 2, size, meter)?;
        }
        trace(&sizes, quarters.nearest(false).expect("0 is below any target"), items, meter)?;
    }
    Ok(())
}

/// The subset sums of two halves, ascending, up to the first that reaches the target.
struct Halves {
    target: u64,
    sums: [Vec<u64>; 2],
    spare: Vec<u64>,
    steps: u64,
}

impl Halves {
    fn new(target: u64) -> Self {
        Self { target, sums: [vec![0], vec![0]], spare: Vec::new(), steps: 0 }
    }

    fn has_room(&self) -> bool {
        self.sums.iter().all(|sums| sums.len() <= MOST_SUMS)
    }

    fn add(&mut self, half: usize, size: u64, meter: &mut Meter) -> Result<()> {
        let (sums, merged) = (&self.sums[half], &mut self.spare);
        merged.clear();
        let (mut without, mut with) = (0, 0);
        while with < sums.len() {
            let (left, taken) = (sums.get(without).copied().unwrap_or(u64::MAX), sums[with] + size);
            merged.push(left.min(taken));
            if left.min(taken) >= self.target {
                break;
            }
            without += usize::from(left <= taken);
            with += usize::from(taken <= left);
        }
        self.steps += merged.len() as u64;
        std::mem::swap(&mut self.sums[half], merged);
        meter.spend(self.sums[half].len())
    }

    /// A sum from each half, together as near the target as can be, from above or from below.
    fn nearest(&mut self, from_above: bool) -> Option<[u64; 2]> {
        let [first, second] = &self.sums;
        self.steps += (first.len() + second.len()) as u64;
        // A miss on the wrong side wraps round, to more than this.
        let (mut least_miss, mut nearest) = (1 << 63, None);
        let (mut rising, mut falling) = (0, second.len());
        while rising < first.len() && falling > 0 && least_miss > 0 {
            let pair = [first[rising], second[falling - 1]];
            let sum = pair[0] + pair[1];
            let miss = if from_above {
                sum.wrapping_sub(self.target)
            } else {
                self.target.wrapping_sub(sum)
            };
            if miss < least_miss {
                (least_miss, nearest) = (miss, Some(pair));
            }
            rising += usize::from(sum < self.target);
            falling -= usize::from(sum >= self.target);
        }
        nearest
    }
}
