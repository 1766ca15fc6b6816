//! Filling.

mod attempt;
mod brim;
mod cuts;
mod effort;
mod halves;
mod ranges;
mod stock;
mod sums;

use self::attempt::Attempt;
use self::stock::Stock;
use super::engine::{CurveSearch, Engine, Search};
use crate::model::Queue;
use crate::support::{Meter, Resources, Result};

/// Sums of sizes and capacities stay below this, so that a few of them fit an `i64`.
const MOST_TOTAL: u128 = 1 << 61;

pub(crate) fn applies_to(queue: &Queue) -> bool {
    let Some(values) = &queue.values else { return false };
    let space = queue.bins.count as u128 * u128::from(queue.bins.largest().size);
    // Common factors are divided out of both, so values in proportion are equal.
    values.iter().zip(queue.sizes.iter()).all(|(&value, &size)| value == size.into())
        && queue.total_value() + space < MOST_TOTAL
}

pub(crate) struct Fill<'a> {
    stock: Stock<'a>,
    resources: Resources,
}

impl<'a> Fill<'a> {
    pub(crate) fn new(queue: &'a Queue, resources: Resources) -> Self {
        Self { stock: Stock::new(queue), resources }
    }
}

impl Engine for Fill<'_> {
    fn name(&self) -> &'static str {
        "fill"
    }

    fn improve(&mut self, search: &mut Search, meter: &mut Meter) -> Result<()> {
        let queue = search.queue;
        for effort in effort::turns(queue, self.resources.budget, self.resources.level) {
            let found = Attempt { stock: &self.stock, effort }.best(search.bins.count, meter)?;
            if search.bins.needed_for(found.items.iter().map(|&i| queue.demand(i))).is_some() {
                search.offer(found.items);
            }
            search.lower_bound_to(found.answer.bound);
            if search.is_settled() {
                break;
            }
        }
        Ok(())
    }

    fn improve_curve(&mut self, curve: &mut CurveSearch, meter: &mut Meter) -> Result<()> {
        if curve.queue.bins.max_items.is_some() {
            return Ok(());
        }
        for effort in effort::turns(curve.queue, self.resources.budget, self.resources.level) {
            let answers =
                Attempt { stock: &self.stock, effort }.curve(curve.bins().count, meter)?;
            for (fleet, answer) in (1..).zip(answers) {
                if let Some(answer) = answer {
                    curve.offer(fleet, answer.value);
                    curve.lower_bound_to(fleet, answer.bound);
                }
            }
            if curve.open_fleets().is_empty() {
                break;
            }
        }
        Ok(())
    }
}
