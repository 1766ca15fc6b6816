//! Why the bins do not hold a split, and how few could.

use super::chains::Carried;
use super::measure::Measure;
use super::task::{Shortage, Task};
use crate::model::Error;
use crate::support::Meter;

impl Carried<'_> {
    /// If the sizes lost digits: what `ask` finds when they are rounded in the user's favour.
    fn loosely<T>(&self, bins: Option<u64>, ask: impl FnOnce(&dyn Task) -> T) -> Option<T> {
        let problem = self.measure.loosened()?;
        let loose = Carried { measure: &Measure::new(&problem), ..*self };
        Some(ask(&*loose.task(bins)))
    }

    /// A number of equal bins that no split goes below, given the fewest that these sizes need.
    pub(super) fn least_bins(&self, fewest: usize) -> usize {
        self.loosely(None, |task| task.fewest_parts()).flatten().unwrap_or(fewest)
    }

    /// The error for a task that `bins` bins do not hold.
    pub(super) fn refusal(
        &self,
        bins: Option<u64>,
        shortage: Shortage,
        meter: &mut Meter,
    ) -> Error {
        let (measure, problem) = (self.measure, self.measure.problem);
        let forced = self.forced_bins();
        let needed = match shortage {
            Shortage::OfBins { needed, .. } => Some(needed),
            _ => None,
        };
        if bins.is_some_and(|bins| forced as u64 > bins.max(1)) {
            let needed = needed.filter(|&needed| self.least_bins(needed) == needed);
            return Error::SplitForcesMoreBins { forced, needed };
        }
        let parts = bins.map(|bins| self.parts_for(bins));
        match self.loosely(bins, |task| task.best_cuts(parts, meter)) {
            Some(Err(cancelled)) => return cancelled,
            Some(Ok(Ok(_))) => return Error::Undecided,
            Some(Ok(Err(_))) | None => {}
        }
        match shortage {
            Shortage::LeftOver(groups) => {
                let group = self.groups[self.groups.len() - groups];
                Error::SplitRunsOut { item: problem.members(group).start }
            }
            Shortage::OfLoad { most } => Error::SplitNeedsFewerBins { most },
            Shortage::DeadEnd(groups) => {
                let members = |index: usize| problem.members(self.groups[index]);
                Error::SplitTooShort {
                    items: members(groups.start).start..members(groups.end - 1).end,
                }
            }
            Shortage::OfBins { needed, capacity } => {
                // Another capacity would change what is oversize.
                let capacity = capacity.filter(|_| !problem.is_oversize_alone);
                let capacity = capacity.and_then(|capacity| measure.space(capacity));
                Error::SplitNeedsMoreBins { needed, capacity }
            }
        }
    }
}
