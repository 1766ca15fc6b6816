//! What the sweeps have shown: the nearest plan on each side of the fleet, and the dual bounds.

use super::cuts::{Cuts, Point, chord};
use super::price::Price;
use crate::engines::shared::dual_bound::DualBound;
use crate::model::Queue;

/// A dual bound, and a plan that meets it. Or else the plan falls short of the bound, and the next
/// sweep at that price will be more exact.
pub(super) struct Swept {
    pub(super) bound: DualBound,
    pub(super) point: Point,
    pub(super) cuts: Option<Cuts>,
}

impl Swept {
    pub(super) fn exact(cuts: Cuts, price: Price) -> Self {
        let point = cuts.point();
        Self { bound: price.bound_through(point), point, cuts: Some(cuts) }
    }
}

pub(super) struct Side {
    pub(super) point: Point,
    /// The bound of the sweep that found the plan, unless it needed none.
    bound: Option<DualBound>,
    pub(super) cuts: Option<Cuts>,
    is_repeated: bool,
}

impl Side {
    fn unpriced(point: Point) -> Self {
        Self { point, bound: None, cuts: None, is_repeated: false }
    }

    pub(super) fn price(&self) -> Option<Price> {
        self.bound.as_ref().map(Price::of)
    }

    /// The most that a plan with as many bins may carry.
    pub(super) fn top(&self) -> Point {
        let Point { bins, count } = self.point;
        Point { bins, count: self.bound.map_or(count, |bound| bound.at(bins) as usize) }
    }
}

pub(super) struct Bracket {
    /// From the low side's bins up to the high side's.
    pub(super) fleet: usize,
    /// At first, the must-keep items alone.
    pub(super) low: Side,
    /// At first, every item.
    pub(super) high: Side,
    everything: Point,
    pub(super) bounds: Vec<DualBound>,
}

impl Bracket {
    pub(super) fn new(queue: &Queue) -> Self {
        let kept = Point { bins: queue.least_bins.max(1), count: queue.kept_items().count() };
        let everything =
            Point { bins: queue.bins.equal_bins_for(&queue.sizes), count: queue.len() };
        let (low, high) = (Side::unpriced(kept), Side::unpriced(everything));
        Self { fleet: kept.bins, low, high, everything, bounds: Vec::new() }
    }

    /// Turns to a larger fleet, or to one that carries everything if that is smaller.
    pub(super) fn grow_to(&mut self, fleet: usize) {
        self.fleet = fleet.clamp(self.fleet, self.everything.bins);
        if self.fleet > self.high.point.bins {
            self.low = std::mem::replace(&mut self.high, Side::unpriced(self.everything));
        }
    }

    pub(super) fn points(&self) -> [Point; 2] {
        [self.low.point, self.high.point]
    }

    /// What a splice of the two plans carries.
    pub(super) fn reached(&self) -> usize {
        chord(self.low.point, self.high.point, self.fleet)
    }

    pub(super) fn bound(&self) -> usize {
        let bounds = self.bounds.iter().map(|bound| bound.at(self.fleet));
        bounds.fold(self.everything.count as u128, u128::min) as usize
    }

    /// No smaller fleet carries `count` items.
    pub(super) fn least_fleet(&self, count: usize) -> usize {
        self.bounds.iter().map(|bound| bound.least_fleet(count as u128)).fold(0, usize::max)
    }

    /// Takes in a sweep's bound and its plan.
    pub(super) fn learn(&mut self, swept: Swept) {
        let Swept { bound, point, cuts } = swept;
        self.bounds.push(bound);
        let side = if point.bins <= self.fleet { &mut self.low } else { &mut self.high };
        *side = Side { point, bound: Some(bound), cuts, is_repeated: false };
    }

    /// The price of a plan whose shortfall from its own bound, as one from too few thresholds may
    /// have, makes up half of the open `gap`. It is given only once, as the next sweep at that price
    /// may land on the other side.
    pub(super) fn price_to_repeat(&mut self, gap: usize) -> Option<Price> {
        let (low, high) = (&mut self.low, &mut self.high);
        let span = high.point.bins - low.point.bins;
        let weights = [high.point.bins - self.fleet, self.fleet - low.point.bins];
        for (side, weight) in [low, high].into_iter().zip(weights) {
            let shortfall = side.top().count - side.point.count;
            if !side.is_repeated && 2 * shortfall * weight > gap * span {
                side.is_repeated = true;
                return side.price();
            }
        }
        None
    }

    /// The prices between which `wanted` items, more than are reached, would beat both plans. A
    /// sweep at such a price must either rule that count out or find a better plan.
    pub(super) fn decisive_prices(&self, wanted: usize) -> (Price, Price) {
        let (low, high) = (self.low.point, self.high.point);
        (
            Price::new(high.count.saturating_sub(wanted), (high.bins - self.fleet).max(1)),
            Price::new(wanted - low.count, self.fleet - low.bins),
        )
    }
}
