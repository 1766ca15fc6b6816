//! The questions about many fleets, answered from the best plan for one.

use crate::engines::engine::{CurveSearch, Search};
use crate::model::{Answer, Error, Found, Result};
use crate::strategy::{LEAST_STEPS_PER_ITEM, Turns};
use crate::support::Meter;

/// The best plan in the fewest bins that were seen to reach `target`, and the fewest that may.
///
/// It gallops up from the least fleet that the engines allow, and then bisects.
pub(super) fn fewest_bins(
    turns: &mut Turns,
    target: u128,
    meter: &mut Meter,
) -> Result<(Found, usize)> {
    let queue = turns.queue;
    let most = queue.useful_bins();
    let mut least = queue.least_bins;
    if target > queue.total_value() {
        least = most + 1;
    } else if target > queue.kept_value() {
        least = least.max(turns.least_fleet(target, meter)?);
    }

    // The answer lies in `untried`, unless the budget left some smaller fleet undecided.
    let mut untried = least..most + 1;
    let mut stride = 1;
    let mut reached = None;
    while !untried.is_empty() {
        let fleet = match reached {
            None => most.min(untried.start + stride - 1),
            Some(_) => untried.start.midpoint(untried.end),
        };
        let found = turns.run(Search::new(queue, fleet, Some(target)), turns.steps / 2, meter)?;
        if found.answer.value >= target {
            untried.end = queue.bins_for(&found.items);
            reached = Some(found);
        } else {
            untried.start = fleet + 1;
            stride *= 2;
            if found.answer.bound < target {
                least = fleet + 1;
            }
        }
    }

    if let Some(found) = reached {
        let mut search = Search::new(queue, untried.end, None);
        search.found = found;
        Ok((turns.run(search, turns.steps, meter)?, least))
    } else if least > most {
        let bound = turns.best(most, meter)?.answer.bound.min(target - 1);
        Err(Error::OutOfReach { bound: bound * queue.value_unit })
    } else {
        Err(Error::Undecided)
    }
}

/// The answers for 0, 1, 2 ... bins, or `None` where the must-keep items do not fit.
///
/// What the engines for all fleets `together` leave open, the others take `one_by_one`.
pub(super) fn curve(
    mut together: Turns,
    mut one_by_one: Turns,
    meter: &mut Meter,
) -> Result<Vec<Option<Answer>>> {
    let queue = together.queue;
    let unknown = Answer { value: queue.kept_value(), bound: queue.total_value() };
    let mut answers = vec![unknown; queue.useful_bins() + 1];
    answers[0] = Answer::exact(0);
    let mut curve = CurveSearch { queue, answers, steps: together.steps };
    together.run_curve(&mut curve, meter)?;

    // The smallest fleets come first: their answers are the least certain, and the cheapest.
    let open = curve.open_fleets();
    let least_steps = LEAST_STEPS_PER_ITEM * queue.len() as u64;
    for (done, &fleet) in open.iter().enumerate() {
        let searches = ((open.len() - done) as u64).min(curve.steps / least_steps);
        if searches == 0 {
            break;
        }
        let mut search = Search::new(queue, fleet, None);
        search.tighten_bound(curve.answers[fleet].bound);
        one_by_one.steps = curve.steps;
        let found = one_by_one.run(search, curve.steps / searches, meter)?;
        curve.steps = one_by_one.steps.min(curve.steps - least_steps);
        curve.offer(fleet, found.answer.value);
        curve.tighten_bound(fleet, found.answer.bound);
    }
    curve.carry_plans_up();

    let answers = curve.answers.into_iter().map(|answer| answer.times(queue.value_unit));
    Ok((0..).zip(answers).map(|(fleet, at)| (fleet >= queue.least_bins).then_some(at)).collect())
}
