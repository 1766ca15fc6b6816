/// The best value found, and a bound that no plan can beat.
///
/// The value is a count of items, unless the problem has values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// Some plan carries this much.
    pub value: u128,
    /// No plan carries more.
    pub bound: u128,
}

impl Answer {
    pub(crate) fn exact(value: u128) -> Self {
        Self { value, bound: value }
    }

    /// Whether the value is within 0.001% of the bound.
    pub(crate) fn is_close(self) -> bool {
        self.bound - self.value <= self.bound / 100_000
    }

    pub(crate) fn times(self, unit: u128) -> Self {
        Self { value: self.value * unit, bound: self.bound * unit }
    }

    /// Whether the value is proven to be the best.
    pub fn is_optimal(&self) -> bool {
        self.value == self.bound
    }
}

/// The items of the best plan that the engines found.
pub(crate) struct Found {
    pub(crate) items: Vec<usize>,
    pub(crate) answer: Answer,
}

/// The best answer for each size of fleet, from [`Solver::curve`](crate::Solver::curve).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Curve {
    /// Indexed by the number of bins, from 0.
    pub(crate) answers: Vec<Option<Answer>>,
}

impl Curve {
    /// The first fleet that carries all that can be carried, or the whole fleet if none does.
    pub fn last_fleet(&self) -> usize {
        self.answers.len() - 1
    }

    /// The answer for the first `bins` bins, or `None` if they cannot hold the must-keep items.
    /// Past [`Curve::last_fleet`], the answer stays the same. O(1).
    pub fn at(&self, bins: usize) -> Option<Answer> {
        self.answers[bins.min(self.last_fleet())]
    }

    /// Whether every answer is proven to be the best. O(M).
    pub fn is_optimal(&self) -> bool {
        self.answers.iter().flatten().all(Answer::is_optimal)
    }
}
