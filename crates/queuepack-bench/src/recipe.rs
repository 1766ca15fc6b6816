//! Queues from a few numbers that the hunt can vary one at a time.

use std::fmt;

use crate::shapes::Random;

/// How many numbers a [`Recipe`] has to vary.
const TRAITS: u64 = 10;

/// A queue of a million items.
#[derive(Clone, Copy, Debug)]
pub struct Recipe {
    seed: u32,
    /// So many sizes are drawn, from `largest` down by up to the share `spread`.
    period: u64,
    largest: u64,
    spread: f64,
    /// Whether the sizes come at random, and not in turn.
    shuffled: bool,
    /// How often each size stands in a row.
    run: u64,
    /// The share by which each item may be off its size.
    noise: f64,
    /// The share by which the sizes grow along the queue.
    drift: f64,
    /// The capacity, in items of the mean size.
    per_bin: f64,
    /// The fleet, as a share of the one whose pooled space holds every item.
    fleet: f64,
}

impl Recipe {
    const ITEMS: u64 = 1_000_000;

    pub fn random(random: &mut Random) -> Self {
        let mut recipe = Self {
            seed: 0,
            period: 1,
            largest: 1,
            spread: 1.0,
            shuffled: false,
            run: 1,
            noise: 0.0,
            drift: 0.0,
            per_bin: 1.0,
            fleet: 1.0,
        };
        for which in 1..=TRAITS {
            recipe.redraw(which, random);
        }
        recipe
    }

    /// The same but for one number, which is either nudged or drawn afresh.
    pub fn mutated(mut self, random: &mut Random) -> Self {
        let nudge = random.between(0.5, 2.0);
        match random.up_to(2 * TRAITS) {
            11 => self.period = (self.period as f64 * nudge).ceil() as u64,
            12 => self.run = (self.run as f64 * nudge).ceil() as u64,
            13 => self.spread = (self.spread * nudge).min(1.0),
            14 => self.noise = (self.noise * nudge).min(1.0),
            15 => self.drift *= nudge,
            16..=18 => self.per_bin *= nudge,
            19 | 20 => self.fleet = (self.fleet * nudge.sqrt()).min(1.0),
            which => self.redraw(which, random),
        }
        self
    }

    fn redraw(&mut self, which: u64, random: &mut Random) {
        let is_plain = random.up_to(2) == 1;
        let mut scale = |plain: f64, low: f64, high: f64| {
            if is_plain { plain } else { random.between(low, high) }
        };
        match which {
            1 => self.spread = scale(1.0, 1e-5, 1.0),
            2 => self.run = scale(1.0, 1.0, 1e5) as u64,
            3 => self.noise = scale(0.0, 1e-6, 1.0),
            4 => self.drift = scale(0.0, 1e-6, 3.0),
            5 => self.period = random.between(2.0, if is_plain { 8.0 } else { 1e5 }) as u64,
            6 => self.largest = random.between(10.0, 1e12) as u64,
            7 => self.shuffled = is_plain,
            8 => self.per_bin = random.between(1.0, 2e5),
            9 => self.fleet = if is_plain { random.fraction() } else { random.between(0.01, 1.0) },
            _ => self.seed = random.up_to(1_000_000) as u32,
        }
    }

    /// The number of bins, their capacity, and the sizes.
    pub fn queue(&self) -> (u64, u64, Vec<u64>) {
        let mut random = Random::seeded(self.seed);
        let drawn: Vec<f64> = (0..self.period)
            .map(|_| self.largest as f64 * (1.0 - self.spread * random.fraction()))
            .collect();
        let (mut sizes, mut size) = (Vec::new(), 0.0);
        for item in 0..Self::ITEMS {
            if item % self.run == 0 {
                let turn = if self.shuffled { random.up_to(self.period) } else { item / self.run };
                size = drawn[(turn % self.period) as usize];
            }
            let growth = 1.0 + self.drift * item as f64 / Self::ITEMS as f64;
            sizes.push((size * growth * (1.0 - self.noise * random.fraction())).ceil() as u64);
        }
        let total: f64 = sizes.iter().map(|&size| size as f64).sum();
        let capacity = (self.per_bin * total / Self::ITEMS as f64).min(1e18).ceil();
        ((self.fleet * total / capacity).ceil() as u64, capacity as u64, sizes)
    }
}

impl fmt::Display for Recipe {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { period, largest, spread, run, noise, drift, .. } = self;
        let order = if self.shuffled { "at random" } else { "in turn" };
        write!(formatter, "{period} sizes up to {largest} (spread {spread:.0e}) {order}, ")?;
        write!(formatter, "runs of {run}, noise {noise:.0e}, drift {drift:.0e}")
    }
}
