//! How a fill shares its steps among filling bin by bin, the passes over the cuts, and a table of sums.
//!
//! All steps here are a search's. The constants were tuned on the benchmark's everyday questions.

/// A search's steps are shorter than the budget's by this factor.
const STEPS_PER_BUDGET_STEP: u64 = 3;
/// The first allowance is in proportion to the items between these lengths, up to all the steps.
const SHORT_QUEUE: u64 = 3300;
const LONG_QUEUE: u64 = 10_000;
/// The steps of each search in the first round, and the factor from each round to the next.
const FIRST_EFFORT: u64 = 1000;
const GROWTH: u64 = 4;
/// The least steps for each item when bins are filled one by one.
const SEQUENCE_STEPS_PER_ITEM: u64 = 2048;
/// Searches give way to a table of sums after 1 / `TABLE_SHARES` of the table's steps.
const TABLE_SHARES: u64 = 3;

/// What a table of sums would cost and give.
#[derive(Clone, Copy)]
pub(super) struct TableOffer {
    pub(super) steps: u64,
    /// Whether it is likely to end in a proof.
    pub(super) is_decisive: bool,
    /// Under an item limit, searches must still meet its bounds.
    pub(super) gives_only_bounds: bool,
}

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Round {
    pub(super) runs_table: bool,
    /// The steps of each search, and of all together.
    pub(super) effort: u64,
    pub(super) steps: u64,
}

impl Round {
    /// Whether it is the third or a later one.
    pub(super) fn is_late(&self) -> bool {
        self.effort > GROWTH * FIRST_EFFORT
    }
}

pub(super) struct Schedule {
    items: u64,
    /// The steps that the rounds may take, and what an extension raises that to.
    allowed: u64,
    most: u64,
    /// The same as `allowed`, or more while a table of sums would take longer still.
    ceiling: u64,
    spent: u64,
    /// Those among them that went on the passes over the cuts.
    spent_on_cuts: u64,
    effort: u64,
    /// The steps that the last filling bin by bin was given.
    sequence_steps: Option<u64>,
}

impl Schedule {
    /// It allows a search's step for each of the `budget`'s, and so a third of that time. `has_cuts`
    /// says whether their graph is small enough to hold.
    pub(super) fn new(budget: u64, items: usize, has_cuts: bool) -> Self {
        let items = items as u64;
        let (allowed, most) = match has_cuts {
            true => (budget / LONG_QUEUE * items.clamp(SHORT_QUEUE, LONG_QUEUE), budget),
            false => (budget / 2, budget / 2),
        };
        Self {
            items,
            allowed,
            most,
            ceiling: allowed,
            spent: 0,
            spent_on_cuts: 0,
            effort: FIRST_EFFORT,
            sequence_steps: None,
        }
    }

    pub(super) fn charge(&mut self, steps: u64) {
        self.spent += steps;
    }

    pub(super) fn charge_cuts(&mut self, steps: u64) {
        self.spent_on_cuts += steps;
        self.charge(steps);
    }

    /// What is left of the `budget`, in its own steps.
    pub(super) fn left_of(&self, budget: u64) -> u64 {
        budget.saturating_sub(self.spent / STEPS_PER_BUDGET_STEP)
    }

    /// The steps for filling bin by bin, if they are over twice those of the last time.
    pub(super) fn sequence(&mut self) -> Option<u64> {
        let wanted = (SEQUENCE_STEPS_PER_ITEM * self.items)
            .max(2 * self.spent_on_cuts)
            .max(self.effort.saturating_mul(GROWTH * GROWTH));
        let steps = wanted.min(self.ceiling.saturating_sub(self.spent) / 2);
        let is_due = self.sequence_steps.is_none_or(|last| steps > 2 * last);
        is_due.then(|| *self.sequence_steps.insert(steps))
    }

    /// The next round, or `None` once the allowance is spent.
    pub(super) fn round(&mut self, table: Option<TableOffer>) -> Option<Round> {
        let effort = self.effort;
        self.effort = effort.saturating_mul(GROWTH);
        let (reached, left) = (self.spent.max(effort), self.allowed.saturating_sub(self.spent));
        let (mut until, mut runs_table) = (self.allowed, false);
        match table {
            // The searches may end sooner than the table would, so they get a share of its time.
            Some(table) if table.is_decisive && reached < table.steps / TABLE_SHARES => {
                until = table.steps / TABLE_SHARES;
            }
            Some(table) if table.is_decisive || table.steps <= self.spent.min(left) => {
                runs_table = true;
                if table.gives_only_bounds {
                    // Whatever it cost, the searches keep a quarter of the allowance.
                    self.spent = (self.spent + table.steps).min(self.allowed / 4 * 3);
                }
            }
            _ if reached >= self.allowed => return None,
            _ => {}
        }
        self.ceiling = until.max(self.allowed);
        Some(Round { runs_table, effort, steps: until.saturating_sub(self.spent) })
    }

    /// Allows all the steps, and takes up the round that was cut short. Returns whether that is more.
    pub(super) fn extend(&mut self) -> bool {
        let is_more = self.allowed < self.most;
        if is_more {
            (self.allowed, self.ceiling) = (self.most, self.most);
            self.effort /= GROWTH * GROWTH;
        }
        is_more
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each round takes ten searches, as far as its steps go.
    fn efforts(schedule: &mut Schedule, table: Option<TableOffer>) -> Vec<u64> {
        let mut efforts = Vec::new();
        while let Some(round) = schedule.round(table).filter(|round| !round.runs_table) {
            schedule.charge_cuts(round.steps.min(10 * round.effort));
            efforts.push(round.effort / FIRST_EFFORT);
        }
        efforts
    }

    #[test]
    fn rounds_grow_until_the_allowance_is_spent_and_an_extension_repeats_the_last() {
        let mut schedule = Schedule::new(1_000_000, 10, true);
        assert_eq!(efforts(&mut schedule, None), [1, 4, 16, 64]);
        assert_eq!(schedule.left_of(1_000_000), 890_000);
        assert!(schedule.extend());
        assert_eq!(efforts(&mut schedule, None), [64, 256]);
        assert!(!schedule.extend() && !Schedule::new(1_000_000, 10, false).extend());
    }

    #[test]
    fn a_decisive_table_waits_for_a_share_of_its_steps_and_then_runs_past_the_allowance() {
        let table = TableOffer { steps: 9_000_000, is_decisive: true, gives_only_bounds: true };
        let mut schedule = Schedule::new(1_000_000, 10_000, true);
        assert_eq!(efforts(&mut schedule, Some(table)), [1, 4, 16, 64, 256]);
        assert_eq!(schedule.round(None), None);
        assert_eq!(schedule.left_of(1_000_000), 750_000);
    }

    #[test]
    fn bins_are_filled_in_turn_again_only_with_twice_the_steps() {
        let mut schedule = Schedule::new(100_000_000, 100, true);
        assert_eq!([schedule.sequence(), schedule.sequence()], [Some(204_800), None]);
        schedule.charge_cuts(300_000);
        assert_eq!(schedule.sequence(), Some(600_000));
    }
}
