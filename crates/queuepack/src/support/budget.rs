use fearless_simd::Level;

/// The steps in a budget of 1. A step takes about as long as moving one Pareto state past an item.
const STEPS: f64 = 5e8;
/// The longest list of Pareto states in a budget of 1.
const STATES: f64 = 600_000.0;
/// Tables grow no further past this budget.
const MOST_MEMORY: f64 = 16.0;

/// What the engines may use. Work is counted in steps, so results do not depend on the machine.
#[derive(Clone, Copy)]
pub(crate) struct Resources {
    /// As in [`Solver::budget`](crate::Solver::budget).
    pub(crate) budget: f64,
    pub(crate) level: Level,
}

impl Resources {
    pub(crate) fn steps(self) -> u64 {
        (STEPS * self.budget) as u64
    }

    pub(crate) fn states(self) -> usize {
        ((STATES * self.budget) as u32).max(2) as usize
    }

    /// The length allowed for a table that has this length in a budget of 1.
    pub(crate) fn table_length(self, usual: f64) -> u64 {
        (usual * self.budget.min(MOST_MEMORY)) as u64
    }
}
