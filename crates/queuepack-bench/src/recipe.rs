//! Queues from a few numbers that the hunt can vary one at a time.

use std::fmt;

use crate::random::Random;
use crate::shapes::{MILLION, judge_text, walk};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    /// Some sizes come again and again.
    Repeating,
    /// The sizes go up and down at random, a step at a time.
    Walking,
    /// The sizes are drawn at random, from as wide a band as can be.
    Uniform,
    /// The same from a narrow band, with hundreds or thousands in a bin.
    Narrow,
}

/// The fields of a [`Recipe`] that may vary.
#[derive(Clone, Copy)]
enum Trait {
    Seed,
    Period,
    Largest,
    Spread,
    Shuffled,
    Run,
    Drift,
    Step,
    Floor,
    Noise,
    PerBin,
    Fleet,
}

impl Family {
    pub const ALL: [Self; 4] = [Self::Repeating, Self::Walking, Self::Uniform, Self::Narrow];

    fn traits(self) -> &'static [Trait] {
        use Trait::*;
        match self {
            Self::Repeating => {
                &[Seed, Period, Largest, Spread, Shuffled, Run, Drift, Noise, PerBin, Fleet]
            }
            Self::Walking => &[Seed, Step, Floor, Noise, PerBin, Fleet],
            Self::Uniform => &[Seed, Largest, PerBin, Fleet],
            Self::Narrow => &[Seed, Largest, Spread, PerBin, Fleet],
        }
    }
}

/// A queue of up to a million items.
#[derive(Clone, Copy, Debug)]
pub struct Recipe {
    pub family: Family,
    seed: u32,
    /// How many sizes repeat, from `largest` down by up to the share `spread`.
    period: u64,
    largest: u64,
    spread: f64,
    /// Whether the sizes come at random, and not in turn.
    shuffled: bool,
    /// How often each size stands in a row.
    run: u64,
    /// The share by which the repeating sizes grow along the queue.
    drift: f64,
    /// A walk's step, and how many steps its least size is.
    step: u64,
    floor: u64,
    /// The share by which each item may be off its size.
    noise: f64,
    /// The capacity, in items of the mean size.
    per_bin: f64,
    /// The fleet, as a share of the one whose pooled space holds every item that fits a bin.
    fleet: f64,
}

impl Recipe {
    pub fn random(family: Family, random: &mut Random) -> Self {
        let mut recipe = Self {
            family,
            seed: 0,
            period: 1,
            largest: 1,
            spread: 1.0,
            shuffled: false,
            run: 1,
            drift: 0.0,
            step: 1,
            floor: 0,
            noise: 0.0,
            per_bin: 1.0,
            fleet: 1.0,
        };
        for &which in family.traits() {
            recipe.redraw(which, random);
        }
        recipe
    }

    /// The same but for one number, which is either nudged or drawn afresh.
    pub fn mutated(mut self, random: &mut Random) -> Self {
        let (which, nudge) = (random.one_of(self.family.traits()), random.between(0.5, 2.0));
        let nudged = |number: u64| (number as f64 * nudge).ceil() as u64;
        match (which, random.chance(0.6)) {
            (Trait::Period, true) => self.period = nudged(self.period),
            (Trait::Spread, true) => self.spread = (self.spread * nudge).min(1.0),
            (Trait::Run, true) => self.run = nudged(self.run),
            (Trait::Drift, true) if self.drift > 0.0 => self.drift *= nudge,
            (Trait::Step, true) => self.step = nudged(self.step),
            (Trait::Floor, true) if self.floor > 0 => self.floor = nudged(self.floor),
            (Trait::Noise, true) if self.noise > 0.0 => self.noise = (self.noise * nudge).min(1.0),
            (Trait::PerBin, true) => self.per_bin *= nudge,
            (Trait::Fleet, true) => self.fleet = (self.fleet * nudge.sqrt()).min(1.0),
            _ => self.redraw(which, random),
        }
        self
    }

    fn redraw(&mut self, which: Trait, random: &mut Random) {
        let (is_plain, is_walk) = (random.chance(0.5), self.family == Family::Walking);
        let mut scale = |plain: f64, low: f64, high: f64| {
            if is_plain { plain } else { random.between(low, high) }
        };
        match which {
            Trait::Seed => self.seed = random.up_to(1_000_000) as u32,
            Trait::Period => {
                self.period = random.between(2.0, if is_plain { 8.0 } else { 1e5 }) as u64;
            }
            Trait::Largest => self.largest = random.between(10.0, 1e12) as u64,
            Trait::Spread if self.family == Family::Narrow => {
                self.spread = random.between(1e-3, 0.1)
            }
            Trait::Spread => self.spread = scale(1.0, 1e-5, 1.0),
            Trait::Shuffled => self.shuffled = is_plain,
            Trait::Run => self.run = scale(1.0, 1.0, 1e5) as u64,
            Trait::Drift => self.drift = scale(0.0, 1e-6, 3.0),
            Trait::Step => self.step = random.between(1.0, 1e7) as u64,
            Trait::Floor => self.floor = scale(0.0, 1.0, 1e4) as u64,
            Trait::Noise => self.noise = scale(0.0, 1e-6, 1.0),
            // Walks are hard in small bins with room for most items, so half of them are drawn there.
            Trait::PerBin if is_walk => {
                self.per_bin = random.between(2.0, if is_plain { 8.0 } else { 1e4 });
            }
            Trait::PerBin if self.family == Family::Narrow => {
                self.per_bin = random.between(1e2, 1e4)
            }
            Trait::Fleet if is_walk && is_plain => self.fleet = random.between(0.65, 0.95),
            Trait::PerBin => self.per_bin = random.between(1.0, 2e5),
            Trait::Fleet if is_plain || is_walk => self.fleet = random.fraction(),
            Trait::Fleet => self.fleet = random.between(0.01, 1.0),
        }
    }

    pub fn sizes(&self, items: u64) -> Vec<u64> {
        let mut random = Random::seeded(self.seed);
        let exact: Vec<f64> = match self.family {
            Family::Repeating => self.repeating_sizes(items, &mut random),
            Family::Walking => {
                let raised = |size| (size + self.floor * self.step) as f64;
                walk(self.seed, self.step).into_iter().take(items as usize).map(raised).collect()
            }
            Family::Uniform | Family::Narrow => {
                (0..items).map(|_| self.draw(&mut random)).collect()
            }
        };
        let blurred = |size: f64| (size * (1.0 - self.noise * random.fraction())).ceil() as u64;
        exact.into_iter().map(blurred).collect()
    }

    fn draw(&self, random: &mut Random) -> f64 {
        self.largest as f64 * (1.0 - self.spread * random.fraction())
    }

    /// A million items, in the judge's form.
    pub fn queue(&self) -> String {
        let sizes = self.sizes(MILLION);
        let total_up_to = |most: f64| -> f64 {
            sizes.iter().map(|&size| size as f64).filter(|&size| size <= most).sum()
        };
        let capacity = (self.per_bin * total_up_to(f64::MAX) / MILLION as f64).min(1e18).ceil();
        let bins = (self.fleet * total_up_to(capacity) / capacity).ceil().max(1.0);
        judge_text(bins as u64, capacity as u64, &sizes)
    }

    fn repeating_sizes(&self, items: u64, random: &mut Random) -> Vec<f64> {
        let drawn: Vec<f64> = (0..self.period).map(|_| self.draw(random)).collect();
        let mut size = 0.0;
        let next_size = |item: u64| {
            if item.is_multiple_of(self.run) {
                let turn = if self.shuffled { random.up_to(self.period) } else { item / self.run };
                size = drawn[(turn % self.period) as usize];
            }
            size * (1.0 + self.drift * item as f64 / items as f64)
        };
        (0..items).map(next_size).collect()
    }
}

impl fmt::Display for Recipe {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let order = if self.shuffled { "at random" } else { "in turn" };
        match self.family {
            Family::Repeating => write!(formatter, "{} sizes {order}", self.period)?,
            Family::Walking => write!(formatter, "a walk")?,
            Family::Uniform => write!(formatter, "uniform sizes")?,
            Family::Narrow => write!(formatter, "sizes within {:.1}%", 100.0 * self.spread)?,
        }
        let blur = if self.noise + self.drift > 0.0 { ", blurred" } else { "" };
        write!(formatter, "{blur}, {:.0} to a bin", self.per_bin)
    }
}
