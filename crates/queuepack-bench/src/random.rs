//! Seeded random numbers.

use std::f64::consts::TAU;

use rand_mt::Mt;

/// The same numbers as Python's `random.Random(1).random()`.
pub struct Random(Mt);

impl Random {
    pub fn new() -> Self {
        Self::seeded(1)
    }

    pub fn from_environment() -> crate::Result<Self> {
        Ok(Self::seeded(std::env::var("QUEUEPACK_SEED").map_or(Ok(1), |seed| seed.parse())?))
    }

    pub fn seeded(seed: u32) -> Self {
        Self(Mt::new_with_key([seed]))
    }

    pub fn fraction(&mut self) -> f64 {
        let (high, low) = (u64::from(self.0.next_u32() >> 5), u64::from(self.0.next_u32() >> 6));
        (high << 26 | low) as f64 / (1_u64 << 53) as f64
    }

    /// From 1 to `top`.
    pub fn up_to(&mut self, top: u64) -> u64 {
        1 + (self.fraction() * top as f64) as u64
    }

    /// Each doubling is as likely as any other.
    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        low * (high / low).powf(self.fraction())
    }

    pub fn chance(&mut self, probability: f64) -> bool {
        self.fraction() < probability
    }

    pub fn one_of<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.up_to(choices.len() as u64) as usize - 1]
    }

    /// Log-normal: `spread` is the standard deviation of the logarithm.
    pub fn around(&mut self, median: f64, spread: f64) -> f64 {
        let radius = (-2.0 * (1.0 - self.fraction()).ln()).sqrt();
        median * (spread * radius * (TAU * self.fraction()).cos()).exp()
    }

    /// The same as Python's `randint(-1, 1)`.
    pub fn direction(&mut self) -> i64 {
        loop {
            if let bits @ 0..3 = self.0.next_u32() >> 30 {
                return i64::from(bits) - 1;
            }
        }
    }
}
