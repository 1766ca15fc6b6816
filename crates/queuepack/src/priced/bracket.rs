//! What the sweeps have shown: the nearest plan on each side of the fleet, and lines above all plans.

use super::cuts::{Cuts, Point, chord};
use super::guess::{Estimate, Model, Trial};
use super::price::{Ceiling, Price};
use super::window::lane_bytes;
use crate::queue::Queue;

/// Sweeps in a row that may find no nearer plan, before a price is used that must make progress.
const MOST_STALLS: u32 = 3;
/// Above this, fractions cost so much that none is tried unless it must make progress.
const DEAR_PRICE: f64 = 500.0;

pub(super) struct Side {
    pub(super) point: Point,
    /// The price at which the plan is the best, once a sweep has found one.
    price: Option<Price>,
    pub(super) cuts: Option<Cuts>,
}

impl Side {
    fn trial(&self) -> Trial {
        let Point { bins, count } = self.point;
        Trial { price: self.price.map_or(0.0, Price::as_float), bins, count }
    }
}

pub(super) struct Bracket {
    /// At first, the must-keep items alone.
    pub(super) low: Side,
    /// At first, every item.
    pub(super) high: Side,
    pub(super) ceilings: Vec<Ceiling>,
    /// The sweeps in a row whose plan fell on the low side, or less those on the high side.
    streak: i32,
    /// The sweeps in a row that found no nearer plan.
    stalls: u32,
}

impl Bracket {
    pub(super) fn new(queue: &Queue) -> Self {
        let side = |bins, count| Side { point: Point { bins, count }, price: None, cuts: None };
        Self {
            low: side(queue.least_bins.max(1), queue.kept_items().count()),
            high: side(queue.bins.equal_bins_for(&queue.sizes), queue.len()),
            ceilings: Vec::new(),
            streak: 0,
            stalls: 0,
        }
    }

    /// What a splice of the two plans carries in a fleet between theirs.
    pub(super) fn chord(&self, fleet: usize) -> usize {
        chord(self.low.point, self.high.point, fleet)
    }

    pub(super) fn bound(&self, fleet: usize) -> usize {
        self.ceilings
            .iter()
            .map(|ceiling| ceiling.at(fleet))
            .fold(self.high.point.count, usize::min)
    }

    /// No smaller fleet carries so many.
    pub(super) fn least_fleet(&self, count: usize) -> usize {
        let fleets = self.ceilings.iter().map(|ceiling| ceiling.least_fleet(count));
        fleets.fold(self.low.point.bins, usize::max)
    }

    /// Takes in a plan that is the best at `price`.
    pub(super) fn learn(&mut self, point: Point, cuts: Option<Cuts>, price: Price, is_low: bool) {
        let is_new_sweep = ![self.low.price, self.high.price].contains(&Some(price));
        let side = if is_low { &mut self.low } else { &mut self.high };
        if is_new_sweep {
            self.ceilings.push(Ceiling::through(point, price));
            self.streak = if is_low { self.streak.max(0) + 1 } else { self.streak.min(0) - 1 };
            self.stalls += 1;
        }
        if side.point != point {
            self.stalls = 0;
        }
        *side = Side { point, price: Some(price), cuts };
    }

    /// The price that may best show whether `fleet` bins can carry `wanted` items.
    pub(super) fn next_price(
        &self,
        queue: &Queue,
        model: &Model,
        fleet: usize,
        wanted: usize,
    ) -> Price {
        let (low, high, misses) = (self.low.trial(), self.high.trial(), self.streak.unsigned_abs());
        let estimate = match (self.low.price, self.high.price) {
            (None, None) => model.first_estimate(fleet),
            (None, Some(_)) => model.estimate_from(fleet, high, misses),
            (Some(_), None) if low.price > 1.0 => model.estimate_from(fleet, low, misses),
            _ => Estimate::between(fleet, low, high, self.streak, self.stalls > 0),
        };
        let is_dear = high.price > DEAR_PRICE && (0.0..0.3).contains(&(low.price - high.price));
        let (above, below) = if self.stalls < MOST_STALLS && !is_dear {
            let (free, prohibitive) = (Price::new(0, 1), Price::new(queue.len() + 1, 1));
            (self.high.price.unwrap_or(free), self.low.price.unwrap_or(prohibitive))
        } else {
            // Between these prices, `wanted` items in `fleet` bins would beat both plans. So the
            // sweep must either rule that out or find a nearer plan.
            let above = Price::new(high.count.saturating_sub(wanted), (high.bins - fleet).max(1));
            (above, Price::new(wanted - low.count, fleet - low.bins))
        };
        estimate.simplest_between(
            above,
            below,
            queue.is_plain().then(|| lane_bytes(queue.capacity())),
        )
    }
}
