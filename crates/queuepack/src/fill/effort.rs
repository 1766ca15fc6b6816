//! The budget, in filling's own terms, and how it is shared out in turns.

use fearless_simd::Level;

/// A budget of 1: so many steps, each like merging one sum; so long a table of sums; and so many
/// updates of its cells.
const STEPS: f64 = 6e8;
const CELLS: f64 = 1e8;
const UPDATES: f64 = 5e10;
/// The table of sums grows no further past this budget.
const MOST_MEMORY: f64 = 16.0;
/// The table is sure to end in a proof, so a turn may run it at this many times its own budget.
const TABLE_ALLOWANCE: f64 = 6.0;

/// The budget of the first turn, which takes a few milliseconds, and how each grows on the last.
const FIRST_TURN: f64 = 0.001;
const TURN_GROWTH: f64 = 10.0;
const MOST_TURNS: usize = 9;
/// A turn with fewer steps than this for each item gets nowhere.
const LEAST_STEPS_PER_ITEM: f64 = 128.0;

/// What one turn may spend.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    pub(super) budget: f64,
    pub(super) steps: u64,
    pub(super) cells: u64,
    pub(super) updates: u64,
    pub(super) level: Level,
}

/// The turns for so many items. The last has the whole budget, and the others add a fraction.
pub(super) fn turns(whole: f64, items: usize, level: Level) -> Vec<Effort> {
    let growing = std::iter::successors(Some(FIRST_TURN), |budget| Some(budget * TURN_GROWTH));
    let worthwhile = items as f64 * LEAST_STEPS_PER_ITEM / STEPS..whole / TURN_GROWTH.sqrt();
    let early = growing.take(MOST_TURNS).filter(|budget| worthwhile.contains(budget));
    let effort = |budget: f64| Effort {
        budget,
        steps: (STEPS * budget) as u64,
        cells: (CELLS * whole.min(MOST_MEMORY)) as u64,
        updates: (UPDATES * whole.min(TABLE_ALLOWANCE * budget)) as u64,
        level,
    };
    early.chain([whole]).map(effort).collect()
}
