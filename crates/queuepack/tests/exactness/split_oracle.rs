//! A split with every rule, in the open, judged by code that the crate does not share.

use std::ops::Range;

use fastrand::Rng;
use queuepack::{Decimal, Error, Problem};

pub type Bins = Vec<Vec<usize>>;

#[derive(Clone, Debug, Default)]
pub struct Split {
    /// `None` is missing.
    pub sizes: Vec<Option<u64>>,
    /// None, one, or one for each bin.
    pub capacities: Vec<u64>,
    pub bins: Option<usize>,
    pub gap: u64,
    pub max_items: Option<usize>,
    /// Whether each item rides with the one before it.
    pub joins: Vec<bool>,
    pub forced: Option<Vec<bool>>,
    pub preferred: Option<Vec<bool>>,
    pub costs: Option<Vec<u64>>,
    /// Amounts, and one limit or one for each bin.
    pub limits: Vec<(Vec<u64>, Vec<u64>)>,
    pub is_padded: bool,
    pub is_oversize_alone: bool,
    pub ends: Option<Vec<bool>>,
    pub min_load: Option<u64>,
    /// Where each item starts, if the items are spans.
    pub starts: Option<Vec<u64>>,
}

fn of_bin(all: &[u64], bin: usize) -> Option<u64> {
    all.get(bin).or(all.last()).copied()
}

impl Split {
    /// Each rule is drawn by itself, except where a mix is refused.
    pub fn random(rng: &mut Rng, items: usize, most_bins: usize) -> Self {
        let top = rng.choice([1, 3, 9, 50]).unwrap();
        let amounts =
            |rng: &mut Rng, top| -> Vec<u64> { (0..items).map(|_| rng.u64(0..=top)).collect() };
        let marks = |rng: &mut Rng, one_in| -> Vec<bool> {
            (0..items).map(|_| rng.u8(..one_in) == 0).collect()
        };
        let bins = (rng.u8(..3) > 0).then(|| rng.usize(0..=most_bins));
        let (are_unequal, is_padded) = match rng.u8(..4) {
            0 => (bins > Some(1), false),
            form => (false, form == 1),
        };
        let rooms = |rng: &mut Rng| -> Vec<u64> {
            let count = if are_unequal && rng.bool() { bins.unwrap() } else { 1 };
            (0..count).map(|_| rng.u64(top * 3 / 4..=top * 4).max(1)).collect()
        };
        let mut split = Self { bins, is_padded, ..Self::default() };
        let is_missing = if rng.u8(..4) == 0 { marks(rng, 5) } else { vec![false; items] };
        split.sizes = amounts(rng, top)
            .iter()
            .zip(is_missing)
            .map(|(&size, no)| (!no).then_some(size))
            .collect();
        split.joins = if rng.u8(..4) == 0 { marks(rng, 4) } else { vec![false; items] };
        split.capacities = if rng.u8(..3) > 0 { rooms(rng) } else { Vec::new() };
        split.gap = if is_padded { 0 } else { rng.u64(..5).saturating_sub(2) };
        split.max_items = (rng.u8(..4) == 0).then(|| rng.usize(1..6));
        split.forced = (rng.u8(..3) == 0).then(|| marks(rng, 6));
        for _ in 0..rng.usize(..4).saturating_sub(1) {
            split.limits.push((amounts(rng, top), rooms(rng)));
        }
        match rng.u8(..4) {
            _ if are_unequal || is_padded => {}
            0 => split.preferred = Some(marks(rng, 3)),
            1 => split.costs = Some(amounts(rng, 3)),
            2 => split.costs = Some(amounts(rng, 100)),
            _ => {}
        }
        let has_room = !split.capacities.is_empty() || !split.limits.is_empty();
        split.is_oversize_alone = has_room && !are_unequal && rng.u8(..4) == 0;
        split.ends = (rng.u8(..5) == 0).then(|| marks(rng, 3).iter().map(|it| !it).collect());
        if !are_unequal && !is_padded {
            split.min_load = (rng.u8(..5) < 2).then(|| rng.u64(0..=top * 2));
            if rng.u8(..3) == 0 {
                split.make_spans(rng, top);
            }
        }
        split
    }

    /// Neighbours may overlap, touch or lie apart.
    fn make_spans(&mut self, rng: &mut Rng, top: u64) {
        let (mut start, mut end, mut starts) = (rng.u64(..3), 0, Vec::new());
        for size in &mut self.sizes {
            start = rng.u64(start..=end.max(start) + top / 2);
            end = end.max(start + size.unwrap_or(0));
            *size = Some(end - start);
            starts.push(start);
        }
        (self.starts, self.gap, self.is_oversize_alone) = (Some(starts), 0, false);
    }

    /// Sizes are in tenths, so that decimals are tried too, but spans are whole.
    pub fn decimal(&self, units: u64) -> Decimal {
        Decimal::new(units.into(), if self.starts.is_some() { 0 } else { -1 })
    }

    pub fn problem(&self) -> Result<Problem, Error> {
        let decimal = |units: u64| self.decimal(units);
        let all = |units: &[u64]| -> Vec<Decimal> { units.iter().copied().map(decimal).collect() };
        let bins = self.bins.map(|bins| bins as u64);
        let marks = (0..self.sizes.len()).map(|item| Some((1..=item).rfind(|&it| !self.joins[it])));
        let mut builder = Problem::builder(self.sizes.iter().map(|size| size.map(decimal)))
            .capacities(all(&self.capacities))
            .bins(bins)
            .together(marks)
            .max_items(self.max_items.unwrap_or(usize::MAX));
        builder = match &self.starts {
            Some(starts) => builder.starts(starts.clone()),
            None => builder.gap(decimal(self.gap)),
        };
        if let Some(marks) = &self.ends {
            builder = builder.allowed_ends(marks.clone());
        }
        if let Some(least) = self.min_load {
            builder = builder.min_load(decimal(least));
        }
        if let Some(marks) = &self.forced {
            builder = builder.forced_breaks(marks.clone());
        }
        if let Some(marks) = &self.preferred {
            builder = builder.preferred_breaks(marks.clone());
        }
        if let Some(costs) = &self.costs {
            builder = builder.break_costs(costs.clone());
        }
        for (amounts, limits) in &self.limits {
            builder = builder.limits(all(amounts), all(limits));
        }
        if self.is_padded {
            builder = builder.padded_loads();
        }
        if self.is_oversize_alone { builder.oversize_alone() } else { builder }.build()
    }

    /// The items that ride together. Those joined to a missing one are left out with it, and then a
    /// group goes on until it has passed an allowed end.
    pub fn groups(&self) -> Bins {
        let items: Vec<usize> = (0..self.sizes.len()).collect();
        let joined = items.chunk_by(|_, &item| self.joins[item]);
        let whole = joined.filter(|group| group.iter().all(|&item| self.sizes[item].is_some()));
        let has_no_end = |previous: usize, item: usize| {
            self.ends.as_ref().is_some_and(|marks| (previous..item).all(|it| !marks[it]))
        };
        let carried: Vec<usize> = whole.flatten().copied().collect();
        let groups =
            carried.chunk_by(|&previous, &item| self.joins[item] || has_no_end(previous, item));
        groups.map(<[usize]>::to_vec).collect()
    }

    /// The items of a range that are carried.
    pub fn carried_in(&self, items: Range<usize>) -> Vec<usize> {
        self.groups().concat().into_iter().filter(|item| items.contains(item)).collect()
    }

    pub fn are_unequal(&self) -> bool {
        let mut lists = self.limits.iter().map(|(_, limits)| limits).chain([&self.capacities]);
        lists.any(|list| list.iter().any(|&room| room != list[0]))
    }

    pub fn load(&self, items: &[usize]) -> u64 {
        if let (Some(starts), Some(&last)) = (&self.starts, items.last()) {
            return starts[last] + self.sizes[last].unwrap() - starts[items[0]];
        }
        let sizes = items.iter().map(|&item| self.sizes[item].unwrap());
        match self.is_padded {
            true => items.len() as u64 * sizes.max().unwrap_or(0),
            false => sizes.map(|size| size + self.gap).sum::<u64>().saturating_sub(self.gap),
        }
    }

    fn fits(&self, bin: usize, items: &[usize]) -> bool {
        let is_within = |(amounts, limits): &(Vec<u64>, Vec<u64>)| {
            Some(items.iter().map(|&item| amounts[item]).sum()) <= of_bin(limits, bin)
        };
        of_bin(&self.capacities, bin).is_none_or(|capacity| self.load(items) <= capacity)
            && self.max_items.is_none_or(|most| items.len() <= most)
            && self.limits.iter().all(is_within)
    }

    pub fn is_oversize(&self, items: &[usize]) -> bool {
        self.is_oversize_alone && !self.fits(0, items) && self.groups().iter().any(|it| it == items)
    }

    pub fn allows(&self, bin: usize, items: &[usize]) -> bool {
        let is_forced = |item: usize| self.forced.as_ref().is_some_and(|marks| marks[item]);
        let inside = items.first().zip(items.last()).map_or(0..0, |(a, b)| a + 1..b + 1);
        (self.fits(bin, items) || self.is_oversize(items)) && !inside.into_iter().any(is_forced)
    }

    pub fn is_short(&self, items: &[usize]) -> bool {
        Some(self.load(items)) < self.min_load
    }

    /// The number of bins as a figure to make least.
    pub fn count_score(&self, bins: usize) -> u128 {
        let seeks_most = self.min_load.is_some() && self.capacities.is_empty();
        if seeks_most { u128::MAX - bins as u128 } else { bins as u128 }
    }

    /// The cost of the break between two items.
    pub fn cost(&self, previous: usize, item: usize) -> u64 {
        match (&self.costs, &self.preferred) {
            (Some(costs), _) => costs[item],
            (_, Some(marks)) => (previous + 1..=item).all(|item| !marks[item]).into(),
            _ => 0,
        }
    }

    pub fn break_cost(&self, bins: &Bins) -> u64 {
        let used: Vec<_> = bins.iter().filter(|bin| !bin.is_empty()).collect();
        used.windows(2).map(|pair| self.cost(pair[0][pair[0].len() - 1], pair[1][0])).sum()
    }

    /// An oversize bin counts as just full.
    pub fn counted_load(&self, items: &[usize]) -> u64 {
        let full = self.capacities.first().filter(|_| self.is_oversize(items));
        full.copied().unwrap_or(self.load(items))
    }

    /// What is made least, in order. `None` if the split is not valid.
    pub fn score(&self, bins: &Bins) -> Option<Vec<u128>> {
        let is_valid = self.bins.is_none_or(|most| bins.len() <= most)
            && bins.iter().enumerate().all(|(bin, it)| self.allows(bin, it) && !self.is_short(it));
        let loads = bins.iter().map(|bin| u128::from(self.counted_load(bin)));
        let (fullest, count) = (loads.clone().max().unwrap_or(0), self.count_score(bins.len()));
        is_valid.then(|| {
            if self.are_unequal() {
                // Over a common denominator.
                let capacities = self.capacities.iter().map(|&it| u128::from(it));
                let product: u128 = capacities.product();
                let weights = (0..)
                    .map(|bin| product / u128::from(of_bin(&self.capacities, bin).unwrap_or(1)));
                let weighted = loads.zip(weights);
                let share = weighted.clone().map(|(load, weight)| load * weight).max();
                vec![share.unwrap_or(0), weighted.map(|(load, weight)| load * load * weight).sum()]
            } else if self.is_padded {
                let seeks_capacity = self.capacities.is_empty() && self.bins.is_some();
                vec![if seeks_capacity { fullest } else { 0 }, count, loads.sum()]
            } else {
                let squares = loads.map(|load| load * load).sum();
                vec![self.break_cost(bins).into(), count, fullest, squares]
            }
        })
    }

    /// Every split with a number of bins that is allowed, valid or not.
    pub fn candidates(&self) -> Vec<Bins> {
        let groups = self.groups();
        let counts = match self.bins {
            Some(bins) if self.are_unequal() => bins..=bins,
            Some(bins) if self.is_padded => 0..=bins,
            Some(bins) => bins.min(groups.len())..=bins.min(groups.len()),
            None => 0..=groups.len(),
        };
        let shortest = usize::from(!self.are_unequal());
        counts.flat_map(|count| cut(&groups, count, shortest)).collect()
    }

    pub fn best(&self) -> Option<Vec<u128>> {
        self.candidates().iter().filter_map(|bins| self.score(bins)).min()
    }
}

fn cut(groups: &[Vec<usize>], parts: usize, shortest: usize) -> Vec<Bins> {
    if parts == 0 {
        return if groups.is_empty() { vec![Vec::new()] } else { Vec::new() };
    }
    let with_last = |length: usize| {
        let (rest, last) = groups.split_at(groups.len() - length);
        let splits = cut(rest, parts - 1, shortest).into_iter();
        splits.map(|split| [split, vec![last.concat()]].concat())
    };
    (shortest..=groups.len()).flat_map(with_last).collect()
}
