//! The only code that chooses an engine. `docs/methods.md` opens with the same choice as a table.

mod turns;
mod unlimited;

pub(crate) use self::turns::Turns;
use self::unlimited::Unlimited;
use crate::engines::count::{self, Count};
use crate::engines::editorial::{self, Editorial};
use crate::engines::fill::{self, Fill};
use crate::engines::greedy::Greedy;
use crate::engines::layers::Layers;
use crate::engines::priority::Priority;
use crate::engines::quota::Quota;
use crate::engines::table::Table;
use crate::engines::value::Value;
use crate::model::{Error, Method, Queue, Result, ensure};
use crate::support::Resources;

/// A search gets nowhere with fewer steps than this for each item.
pub(crate) const LEAST_STEPS_PER_ITEM: u64 = 96;
/// Past this many items, a count with both rules gets ever less of the budget.
const SHORT_QUEUE: f64 = 10_000.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Question {
    /// The best value for one fleet. The items found may be those of a worse plan.
    Value,
    /// The same with its items.
    Plan,
    /// The best value for every fleet at once.
    Curve,
}

/// The engines for a question, in the order in which they get their turn.
pub(crate) fn choose<'a>(
    queue: &'a Queue,
    question: Question,
    method: Method,
    resources: Resources,
) -> Result<Turns<'a>> {
    ensure_method_applies(queue, question, method)?;
    let mut turns = Turns::new(queue, resources.steps());
    if queue.priority_order.is_some() {
        // Priorities fix the plan, so there is nothing to optimise.
        turns.push(|| Priority);
    } else if method == Method::Editorial {
        turns.push(Editorial::default);
    } else if method == Method::Table || question == Question::Curve {
        push_general(&mut turns, question, method, resources);
    } else {
        let relaxes = method == Method::Auto && queue.bins.max_items.is_some();
        if relaxes {
            // One pass shows if every bin reaches the limit, and a faster count if none needs to.
            turns.push(|| Quota);
            turns.push(|| Unlimited(resources));
        }
        // For a count, the Lagrangian bound is met, in close to linear time.
        let is_count = turns.push(|| Count::new(queue, resources, question == Question::Plan));
        if !count::is_exact_for(queue) {
            if is_count && relaxes {
                // With both rules little is left, and on a long queue the others seldom close it.
                let share = (SHORT_QUEUE / queue.len() as f64).powi(2).min(1.0);
                turns.steps = (turns.steps as f64 * share) as u64;
            }
            if !is_count || turns.steps >= LEAST_STEPS_PER_ITEM * queue.len() as u64 {
                push_general(&mut turns, question, method, resources);
            }
        }
    }
    let names = turns.names();
    ensure(!names.is_empty(), "no method takes this mix of rules")?;
    log::debug!("{question:?} for {} items: {}", queue.len(), names.join(", then "));
    Ok(turns)
}

/// For what is NP-hard, or has no fast method. Each engine takes the gap that the last left.
fn push_general(turns: &mut Turns, question: Question, method: Method, resources: Resources) {
    let queue = turns.queue;
    if method == Method::Auto && fill::is_fill(queue) {
        // Where value is size, no state dominates another, and subset sums do far better.
        turns.push(|| Fill::new(queue, resources));
        // The others add seconds, and seldom a proof, unless repeated sizes keep the states few.
        turns.ends_when_close = 2 * queue.distinct_sizes() > queue.len();
    }
    if question == Question::Curve {
        // One run of the table answers for every fleet, if the budget allows that.
        turns.push(|| Table::new(resources));
    }
    // The linear relaxation and a greedy plan cost little, and settle easy cases.
    turns.push(|| Greedy);
    if method != Method::Table && !count::is_exact_for(queue) {
        // Prices count the room that each bin wastes, so their bound is far tighter.
        turns.push(|| Value::new(queue, resources));
    }
    if method == Method::Auto && queue.bins.max_items.is_some() && !queue.bins.are_equal() {
        // No price stands for unequal bins, and under a limit the Pareto states are many.
        turns.push(|| Layers(resources));
    }
    if question != Question::Curve {
        // The table takes every rule, and keeps only the states that can beat the incumbent.
        turns.push(|| Table::new(resources));
    }
}

/// Refuses a method that the user asked for and that cannot take the problem.
fn ensure_method_applies(queue: &Queue, question: Question, method: Method) -> Result<()> {
    let is_curve = question == Question::Curve;
    let has_priorities = queue.priority_order.is_some();
    ensure(
        !(has_priorities && is_curve),
        "priorities give no curve: they do not seek the most that a fleet carries",
    )?;
    let reason = match method {
        Method::Auto => return Ok(()),
        _ if has_priorities => "does not take priorities",
        Method::Editorial => return editorial::ensure_takes(queue.len(), &queue.rules()),
        Method::Priced if !queue.bins.are_equal() => "takes only equal bins",
        Method::Priced if is_curve && count::is_exact_for(queue) => {
            "counts for one fleet at a time, and gives no curve"
        }
        Method::Priced | Method::Table => return Ok(()),
    };
    Err(Error::Unsupported { method, reason: reason.to_owned() })
}
