use crate::engines::shared::splice::Selection;
use crate::model::Queue;

/// The plans on the upper hull of value by bins, from the must-keep items alone to every item.
/// Floats shape it, as it only picks prices and plans to splice.
pub(super) struct Hull(Vec<Selection>);

impl Hull {
    pub(super) fn new(queue: &Queue) -> Self {
        let kept = (0..queue.len()).map(|item| queue.is_kept(item)).collect();
        let mut hull = Self(vec![Selection::new(queue, kept)]);
        hull.add(Selection::new(queue, vec![true; queue.len()]));
        hull
    }

    /// The last plan with at most `fleet` bins, and the one after it if there is one.
    pub(super) fn neighbours(&self, fleet: usize) -> [&Selection; 2] {
        let fewer = self.0.partition_point(|plan| plan.bins <= fleet).max(1) - 1;
        [&self.0[fewer], &self.0[(fewer + 1).min(self.0.len() - 1)]]
    }

    pub(super) fn slope_at(&self, fleet: usize) -> f64 {
        let [fewer, more] = self.neighbours(fleet);
        slope(fewer, more)
    }

    pub(super) fn value_at(&self, fleet: usize) -> u128 {
        let [fewer, _] = self.neighbours(fleet);
        fewer.value + (self.slope_at(fleet) * fleet.saturating_sub(fewer.bins) as f64) as u128
    }

    /// Returns whether the plan is above the hull, or else on it with a new number of bins.
    pub(super) fn add(&mut self, plan: Selection) -> bool {
        let [fewer, _] = self.neighbours(plan.bins);
        if plan.value < self.value_at(plan.bins) || plan.value <= fewer.value {
            return false;
        }
        let mut plans = std::mem::take(&mut self.0);
        plans.retain(|other| other.bins != plan.bins);
        plans.insert(plans.partition_point(|other| other.bins < plan.bins), plan);
        for plan in plans {
            while let [.., before, last] = &self.0[..]
                && slope(before, last) < slope(last, &plan)
            {
                self.0.pop();
            }
            self.0.push(plan);
        }
        true
    }
}

fn slope(fewer: &Selection, more: &Selection) -> f64 {
    more.value.saturating_sub(fewer.value) as f64 / (more.bins - fewer.bins).max(1) as f64
}
