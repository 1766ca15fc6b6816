//! The budget, in filling's own terms, and how it is shared out in turns.

use fearless_simd::Level;

use crate::model::Queue;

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
/// Where the general method is the likelier to win, its turns are this many times as long. It is
/// with so few distinct sizes, as its states are then few too.
const HEAD_START: f64 = 100.0;
const FEW_DISTINCT: usize = 24;

/// What one turn may spend.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    /// The general method's budget, unless it has had the whole already.
    #[expect(dead_code)]
    pub(super) general: Option<f64>,
    pub(super) steps: u64,
    pub(super) cells: u64,
    pub(super) updates: u64,
    pub(super) level: Level,
}

/// The last turn has the whole budget, and the others add a fraction to it.
pub(super) fn turns(queue: &Queue, whole: f64, level: Level) -> Vec<Effort> {
    let growing = std::iter::successors(Some(FIRST_TURN), |budget| Some(budget * TURN_GROWTH));
    let nearly_whole = whole / TURN_GROWTH.sqrt();
    let worthwhile = queue.len() as f64 * LEAST_STEPS_PER_ITEM / STEPS..nearly_whole;
    let early = growing.take(MOST_TURNS).filter(|budget| worthwhile.contains(budget));
    let head_start = if has_few_distinct(&queue.sizes) { HEAD_START } else { 1.0 };

    let (mut turns, mut has_had_whole) = (Vec::new(), false);
    for budget in early.chain([whole]) {
        let is_whole = budget * head_start >= nearly_whole;
        let general = if is_whole { whole } else { budget * head_start };
        turns.push(Effort {
            general: (!has_had_whole).then_some(general),
            steps: (STEPS * budget) as u64,
            cells: (CELLS * whole.min(MOST_MEMORY)) as u64,
            updates: (UPDATES * whole.min(TABLE_ALLOWANCE * budget)) as u64,
            level,
        });
        has_had_whole = is_whole;
    }
    turns
}

fn has_few_distinct(sizes: &[u64]) -> bool {
    let mut distinct = Vec::new();
    for size in sizes {
        if !distinct.contains(&size) {
            distinct.push(size);
        }
        if distinct.len() > FEW_DISTINCT.min(sizes.len() / 2) {
            return false;
        }
    }
    true
}
