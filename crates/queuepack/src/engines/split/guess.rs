//! Guessing the price that gives a number of parts.
//!
//! The cuts that the search ends with do not depend on its guesses, so they do not depend on how a
//! CPU rounds these floats.

use ethnum::AsI256;

use super::chain::Chain;
use super::wide::Wide;

/// A guess must leave at most this share of the last miss, or the next price is no guess.
const PROGRESS: f64 = 0.75;

/// The odds of a cut are about a power of the price, so their logarithms lie near a straight line.
#[derive(Clone, Copy)]
struct Probe {
    log_price: f64,
    /// The miss is above 0 if the price gave too many parts.
    miss: f64,
}

/// The number of parts that is sought, and the numbers of parts between which the odds are taken.
#[derive(Clone, Copy)]
struct Goal {
    parts: usize,
    least: usize,
    most: usize,
}

impl Goal {
    fn probe(self, price: Wide, cuts: &[usize]) -> Probe {
        let odds = |parts: usize| (parts + 1 - self.least) as f64 / (self.most + 1 - parts) as f64;
        let miss = (odds(cuts.len() - 1) / odds(self.parts)).ln();
        Probe { log_price: price.as_f64().ln_1p(), miss }
    }
}

pub(super) struct Guesser {
    goal: Goal,
    /// The last two probes that told something new, the older first.
    recent: [Probe; 2],
    /// The nearest probe on each side of the goal.
    fewer: Probe,
    more: Probe,
    has_guessed: bool,
    is_stalled: bool,
}

impl Guesser {
    /// The cuts `more` are best at a price of 0, and the cuts `fewer` from about `high_price` on.
    pub(super) fn new(
        chain: &Chain,
        parts: usize,
        [fewer, more]: [&[usize]; 2],
        high_price: Wide,
    ) -> Self {
        // Under a floor, the number of parts levels off at both ends of a narrow range.
        let least = if chain.floor.exists() { fewer.len() - 1 } else { 1 };
        let most = if chain.floor.exists() { more.len() - 1 } else { chain.end() };
        let goal = Goal { parts, least, most };
        let (fewer, more) = (goal.probe(high_price, fewer), goal.probe(Wide::default(), more));
        Self { goal, recent: [more, fewer], fewer, more, has_guessed: false, is_stalled: false }
    }

    /// A price, unless the last guess gained little.
    pub(super) fn next_price(&mut self) -> Option<Wide> {
        let between = self.more.log_price..self.fewer.log_price;
        let guesses = [secant(self.recent), secant([self.more, self.fewer])];
        let guess = guesses.into_iter().find(|guess| between.contains(guess) && !self.is_stalled);
        (self.has_guessed, self.is_stalled) = (guess.is_some(), guess.is_some());
        guess.map(|guess| guess.exp_m1().as_i256())
    }

    /// Takes in cuts whose number of parts is the nearest yet on its side of the goal.
    pub(super) fn learn(&mut self, price: Wide, cuts: &[usize]) {
        let probe = self.goal.probe(price, cuts);
        let side = if probe.miss < 0.0 { &mut self.fewer } else { &mut self.more };
        self.is_stalled = self.has_guessed && probe.miss / side.miss > PROGRESS;
        *side = probe;
        self.recent = [self.recent[1], probe];
    }
}

/// The logarithm of the price at which the line through two probes has no miss.
fn secant([a, b]: [Probe; 2]) -> f64 {
    a.log_price + (b.log_price - a.log_price) * a.miss / (a.miss - b.miss)
}
