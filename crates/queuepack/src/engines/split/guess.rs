//! Guessing the price that gives a number of parts.
//!
//! The cuts that the search ends with do not depend on its guesses, so neither do they on how a CPU
//! rounds these floats.

use super::wide::Wide;

/// A guess must leave at most this share of the last miss, or the next price is no guess.
const PROGRESS: f64 = 0.75;

/// The odds of a cut are about a power of the price, so their logarithms lie near a straight line.
#[derive(Clone, Copy)]
struct Probe {
    log_price: f64,
    /// Above 0 for too many parts.
    miss: f64,
}

impl Probe {
    fn new(price: Wide, cuts: &[usize], parts: usize) -> Self {
        let groups = cuts[cuts.len() - 1];
        let odds = |parts: usize| parts as f64 / (groups + 1 - parts) as f64;
        Self { log_price: price.to_f64().ln_1p(), miss: (odds(cuts.len() - 1) / odds(parts)).ln() }
    }
}

pub(super) struct Guesser {
    parts: usize,
    /// The last two probes that told something new, the older first.
    recent: [Probe; 2],
    /// The nearest on each side.
    fewer: Probe,
    more: Probe,
    has_guessed: bool,
    is_stalled: bool,
}

impl Guesser {
    /// `more` is best at no price, and `fewer` from about `high_price` on.
    pub(super) fn new(parts: usize, fewer: &[usize], more: &[usize], high_price: Wide) -> Self {
        let (fewer, more) =
            (Probe::new(high_price, fewer, parts), Probe::new(Wide::default(), more, parts));
        Self { parts, recent: [more, fewer], fewer, more, has_guessed: false, is_stalled: false }
    }

    /// A price, unless the last guess gained little.
    pub(super) fn next_price(&mut self) -> Option<Wide> {
        let between = self.more.log_price..self.fewer.log_price;
        let guesses = [secant(self.recent), secant([self.more, self.fewer])];
        let guess = guesses.into_iter().find(|guess| between.contains(guess) && !self.is_stalled);
        (self.has_guessed, self.is_stalled) = (guess.is_some(), guess.is_some());
        guess.map(|guess| Wide::from_f64(guess.exp_m1()))
    }

    /// Takes in cuts that are nearer than any before them on their side.
    pub(super) fn learn(&mut self, price: Wide, cuts: &[usize]) {
        let probe = Probe::new(price, cuts, self.parts);
        let side = if probe.miss < 0.0 { &mut self.fewer } else { &mut self.more };
        self.is_stalled = self.has_guessed && probe.miss / side.miss > PROGRESS;
        *side = probe;
        self.recent = [self.recent[1], probe];
    }
}

/// Where the line through two probes has no miss.
fn secant([a, b]: [Probe; 2]) -> f64 {
    a.log_price + (b.log_price - a.log_price) * a.miss / (a.miss - b.miss)
}
