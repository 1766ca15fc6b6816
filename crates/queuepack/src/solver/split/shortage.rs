//! Why the bins do not hold a split, and how few could.

use super::chains::{Carried, Task};
use super::measure::Measure;
use crate::model::Error;

impl Carried<'_> {
    /// The fewest equal bins that would do. `None` for unequal ones.
    fn fewest_bins(&self, task: &Task) -> Option<usize> {
        match task {
            Task::Equal(chain) => Some(chain.fewest_parts(self.measure.capacity)),
            Task::Padded(padded) => Some(padded.fewest_parts(self.measure.capacity)),
            Task::Unequal(_) => None,
        }
    }

    /// If the sizes lost digits: what `ask` finds when they are rounded in the user's favour.
    fn loosely<T>(&self, bins: Option<u64>, ask: impl FnOnce(&Carried, Task) -> T) -> Option<T> {
        let problem = self.measure.loosened()?;
        let loose = Carried { measure: &Measure::new(&problem), groups: self.groups };
        Some(ask(&loose, loose.task(bins)))
    }

    /// A number of equal bins that no split goes below, given the fewest that these sizes need.
    pub(super) fn least_bins(&self, fewest: usize) -> usize {
        self.loosely(None, |loose, task| loose.fewest_bins(&task)).flatten().unwrap_or(fewest)
    }

    /// Why `bins` bins do not hold the task. Equal ones would with a `capacity`, if one is given.
    pub(super) fn shortage(&self, task: &Task, bins: u64, capacity: Option<u128>) -> Error {
        let (measure, problem) = (self.measure, self.measure.problem);
        let (forced, needed) = (self.forced_bins(), self.fewest_bins(task));
        if forced as u64 > bins.max(1) {
            let needed = needed.filter(|&needed| self.least_bins(needed) == needed);
            return Error::SplitForcesMoreBins { forced, needed };
        } else if capacity.is_some() && problem.fleet.capacities().is_empty() {
            return Error::Invalid("the capacity needed is above 10^18".to_owned());
        }
        let may_fit = self.loosely(Some(bins), |loose, task| match task {
            Task::Unequal(unequal) => unequal.left_over() == 0,
            _ => loose.fewest_bins(&task).is_some_and(|fewest| fewest as u64 <= bins),
        });
        match (task, needed) {
            _ if may_fit == Some(true) => Error::Undecided,
            (Task::Unequal(unequal), _) => {
                let group = self.groups[self.groups.len() - unequal.left_over()];
                Error::SplitRunsOut { item: problem.members(group).start }
            }
            (_, needed) => {
                // Another capacity would change what is oversize.
                let capacity = capacity.filter(|_| !problem.is_oversize_alone);
                let capacity = capacity.and_then(|capacity| measure.space(capacity));
                Error::SplitNeedsMoreBins { needed: needed.unwrap_or_default(), capacity }
            }
        }
    }
}
