//! Guessing the next price. A poor guess costs time, and never changes the count.

use std::cmp::{max_by, min_by};

use super::bracket::Bracket;
use super::price::Price;

/// No bin is worth this many items.
const PROHIBITIVE: Price = Price { bin: 1_000_000_000, item: 1 };

/// Each sweep in a row that lands on one side lengthens the next step by this factor.
const BOLDNESS: f64 = 3.0;
/// After this many sweeps in a row on one side, the estimates give way to bisection.
const STALLED: i32 = 3;
/// The share of a decisive sweep's cost that may go on sweeps that find nothing, before it is run.
const ROUGH_SHARE: f64 = 0.3;
/// A rough price is off by at most 1 / `ROUGHNESS` of the prices not yet ruled out.
const ROUGHNESS: f64 = 8.0;

/// Picks each price from what the sweeps before it found.
#[derive(Default)]
pub(super) struct Guesser {
    /// The sweeps in a row whose plans had too few bins, or less those that had too many.
    streak: i32,
    /// The cost of the sweeps in a row that found no new plan.
    wasted: f64,
}

impl Guesser {
    /// Notes on which side a sweep landed, and what it cost if it found nothing new.
    pub(super) fn note(&mut self, is_low: bool, wasted: Option<f64>) {
        self.streak = if is_low { self.streak.max(0) + 1 } else { self.streak.min(0) - 1 };
        self.wasted = wasted.map_or(0.0, |cost| self.wasted + cost);
    }

    /// The next price, to learn whether the fleet carries `wanted` items, which no known plan does.
    pub(super) fn next_price(
        &self,
        bracket: &Bracket,
        wanted: usize,
        cost: impl Fn(Price) -> f64,
    ) -> Price {
        let (low, high) = bracket.decisive_prices(wanted);
        let decisive = Between { low, high: min_by(high, PROHIBITIVE, Price::compare) };
        let untried = Between {
            low: bracket.high.price().unwrap_or(Price::new(0, 1)),
            high: bracket.low.price().unwrap_or(PROHIBITIVE),
        };
        let is_bracketed = bracket.low.price().is_some() && bracket.high.price().is_some();
        if is_bracketed && self.streak.abs() >= STALLED {
            let stride = BOLDNESS.powi(self.streak.abs());
            return decisive.and(untried).unwrap_or(decisive).simplest_in_the_middle(stride);
        }
        let Some(decisive) = decisive.and(untried) else { return decisive.simplest() };

        let guess = self.estimate(bracket, untried);
        let sure = decisive.simplest_near(guess);

        // A rougher fraction often does as well, so such are tried for a share of that one's cost.
        let width = (untried.high.as_float() - untried.low.as_float()).min(1.0);
        let rough = [
            decisive.simplest_around(guess.price, 1.0),
            untried.simplest_around(guess.price, width / ROUGHNESS),
        ];
        let is_cheap = |&price: &Price| self.wasted + cost(price) < ROUGH_SHARE * cost(sure);
        rough.into_iter().flatten().find(is_cheap).unwrap_or(sure)
    }

    /// The price at which a best plan may have as many bins as the fleet.
    fn estimate(&self, bracket: &Bracket, untried: Between) -> Guess {
        // From one side's price to the other's, take the price to fall along two straight lines that
        // meet at the chord's slope. Their mean must be that slope too, which fixes where they meet.
        let (few, many) = (bracket.low.top(), bracket.high.top());
        let (dear, cheap) = (untried.high.as_float(), untried.low.as_float());
        let span = (many.bins - few.bins) as f64;
        let slope = many.count.saturating_sub(few.count) as f64 / span;
        let along = (bracket.fleet - few.bins) as f64 / span;
        let knee = (slope - cheap) / (dear - cheap);
        let price = match along < knee {
            true => dear - (dear - slope) * along / knee,
            false => cheap + (slope - cheap) * (1.0 - along) / (1.0 - knee),
        };

        // With only one price tried, that is often far too long a step. The price seldom changes by
        // a greater share than the bins do.
        let share_of = |bins: usize| bins as f64 / bracket.fleet as f64;
        let price = match (bracket.low.price(), bracket.high.price()) {
            (Some(_), None) => price.max(dear * share_of(few.bins)),
            (None, Some(_)) => price.min(cheap * share_of(many.bins)),
            _ => price,
        };

        // Estimates creep near a corner of the curve, where that slope is the better guess.
        let last = if self.streak > 0 { dear } else { cheap };
        let bold = last + (price - last) * BOLDNESS.powi(self.streak.abs().max(1) - 1);
        let price = bold.max(price.min(slope)).min(price.max(slope));
        Guess { price, tried: if price - cheap < dear - price { cheap } else { dear } }
    }
}

/// A price, and the nearest one that was tried.
#[derive(Clone, Copy)]
struct Guess {
    price: f64,
    tried: f64,
}

/// The prices that are above `low` and below `high`.
#[derive(Clone, Copy)]
struct Between {
    low: Price,
    high: Price,
}

impl Between {
    fn and(self, other: Self) -> Option<Self> {
        let low = max_by(self.low, other.low, Price::compare);
        let both = Self { low, high: min_by(self.high, other.high, Price::compare) };
        both.low.compare(&both.high).is_lt().then_some(both)
    }

    fn simplest(self) -> Price {
        Price::simplest_between(self.low, self.high)
    }

    fn simplest_around(self, price: f64, doubt: f64) -> Option<Price> {
        let near = Self { low: Price::near(price - doubt), high: Price::near(price + doubt) };
        self.and(near).map(Self::simplest)
    }

    /// With no upper end, the middle is one `stride` up.
    fn simplest_in_the_middle(self, stride: f64) -> Price {
        let low = self.low.as_float();
        let width =
            if self.high == PROHIBITIVE { 2.0 * stride } else { self.high.as_float() - low };
        self.simplest_around(low + width / 2.0, width / 4.0).unwrap_or_else(|| self.simplest())
    }

    /// The simplest of these prices that is near a guess. The curve's straight stretches have
    /// simple slopes, and simple prices are swept fastest.
    fn simplest_near(self, Guess { price, tried }: Guess) -> Price {
        let price = price.max(self.low.as_float()).min(self.high.as_float());
        // A step that goes too far brackets the fleet, which does less harm than one that is short.
        // So anything from half the step to three times the step will do.
        let step = price - tried;
        self.simplest_around(tried + 1.75 * step, 1.25 * step.abs())
            .unwrap_or_else(|| self.simplest())
    }
}
