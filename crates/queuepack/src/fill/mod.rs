//! Filling: where each item is worth its size, no state of the general method beats another, and
//! subset sums do far better.
//!
//! The general method still wins on some queues, such as one of a few distinct huge sizes. So the
//! two take turns, with ever larger budgets, until what they have found together is proven.

mod attempt;
mod brim;
mod cuts;
mod effort;
mod halves;
mod ranges;
mod stock;
mod sums;

use self::attempt::Attempt;
use self::effort::Effort;
use self::stock::Stock;
use crate::error::{Error, Result};
use crate::queue::{Found, Queue};
use crate::{Answer, Method, Solver};

/// Sums of sizes and capacities stay below this, so that a few of them fit an `i64`.
const MOST_TOTAL: u128 = 1 << 61;

impl Solver<'_> {
    /// Whether the functions below take this queue. They do not if a bin of average items would run
    /// out of seats before it is full.
    pub(crate) fn fills(&self, queue: &Queue, fleet: usize) -> bool {
        let Some(values) = queue.values.as_ref().filter(|_| self.method == Method::Auto) else {
            return false;
        };
        // Common factors are divided out of both, so values in proportion are equal.
        if !values.iter().zip(queue.sizes.iter()).all(|(&value, &size)| value == size.into()) {
            return false;
        }
        let (bin, total) = (queue.bins.largest(), queue.total_value());
        let has_seats_to_fill =
            total / queue.len() as u128 >= u128::from(bin.size / bin.seats as u64);
        fleet > 0 && has_seats_to_fill && total + fleet as u128 * u128::from(bin.size) < MOST_TOTAL
    }

    /// As [`Solver::find`]. A limit on items is ignored, in the hope that the plan keeps to it.
    pub(crate) fn fill(&mut self, queue: &Queue, method: Method, fleet: usize) -> Result<Found> {
        let bins = queue.bins.first(fleet);
        if bins.needed_for(queue.riders()).is_some() {
            return Ok(Found {
                items: (0..queue.len()).collect(),
                answer: Answer::exact(queue.total_value()),
            });
        }
        let stock = Stock::new(queue);
        let unknown = Answer { value: 0, bound: u128::MAX };
        let (mut found, mut is_hopeful) = (Found { items: Vec::new(), answer: unknown }, true);
        for effort in self.turns(queue) {
            if is_hopeful {
                let own = Attempt { stock: &stock, effort }.best(fleet, &mut self.meter)?;
                found.answer.bound = found.answer.bound.min(own.answer.bound);
                is_hopeful =
                    bins.needed_for(own.items.iter().map(|&item| queue.rider(item))).is_some();
                if is_hopeful {
                    found.merge(own);
                }
            }
            if let Some(budget) = effort.general.filter(|_| !found.answer.is_optimal()) {
                found.merge(
                    self.generally(method, budget, |solver| solver.find(queue, method, fleet))?,
                );
            }
            if found.answer.is_optimal() {
                break;
            }
        }
        Ok(found)
    }

    /// As [`Solver::find_fewest`], without a limit on items.
    pub(crate) fn fill_fewest(
        &mut self,
        queue: &Queue,
        method: Method,
        target: u128,
        fleet: usize,
    ) -> Result<(Found, usize)> {
        let stock = Stock::new(queue);
        let mut fewest = Fewest { queue, least: 1, found: None };
        for effort in self.turns(queue) {
            let attempt = Attempt { stock: &stock, effort };
            let (least, found) = attempt.fewest_bins(target, fleet, &mut self.meter)?;
            fewest.merge(least, found);
            if let Some(budget) = effort.general.filter(|_| !fewest.is_settled(fleet)) {
                match self.generally(method, budget, |solver| {
                    solver.find_fewest(queue, method, target, fleet)
                }) {
                    Ok((found, least)) => fewest.merge(least, Some(found)),
                    Err(Error::OutOfReach { .. }) => fewest.merge(fleet + 1, None),
                    Err(Error::Undecided) => {}
                    Err(other) => return Err(other),
                }
            }
            if fewest.is_settled(fleet) {
                break;
            }
        }
        if fewest.least > fleet {
            let bound = self.fill(queue, method, fleet)?.answer.bound.min(target - 1);
            return Err(Error::OutOfReach { bound: bound * queue.value_unit });
        }
        Ok((fewest.found.ok_or(Error::Undecided)?, fewest.least))
    }

    /// As [`Solver::find_curve`], without a limit on items.
    pub(crate) fn fill_curve(
        &mut self,
        queue: &Queue,
        method: Method,
        fleet: usize,
    ) -> Result<Vec<Option<Answer>>> {
        let stock = Stock::new(queue);
        let mut answers = vec![None; fleet];
        // Adds what a turn found, and tells whether all is now proven.
        let mut merge = |found: Vec<Option<Answer>>| {
            for (answer, found) in answers.iter_mut().zip(found) {
                *answer = found.map(|found| answer.map_or(found, |known| found.merged(known)));
            }
            answers.iter().flatten().all(Answer::is_optimal)
        };
        for effort in self.turns(queue) {
            let attempt = Attempt { stock: &stock, effort };
            let mut is_proven = merge(attempt.curve(fleet, &mut self.meter)?);
            if let Some(budget) = effort.general.filter(|_| !is_proven) {
                is_proven =
                    merge(self.generally(method, budget, |solver| {
                        solver.find_curve(queue, method, fleet)
                    })?);
            }
            if is_proven {
                break;
            }
        }
        Ok(answers)
    }

    fn turns(&self, queue: &Queue) -> Vec<Effort> {
        effort::turns(queue, self.budget, self.simd.level())
    }

    /// Asks the general method, on this budget.
    fn generally<T>(&mut self, method: Method, budget: f64, ask: impl FnOnce(&mut Self) -> T) -> T {
        let settings = (self.method, self.budget);
        (self.method, self.budget) = (method, budget);
        let answer = ask(self);
        (self.method, self.budget) = settings;
        answer
    }
}

impl Answer {
    /// The best of two answers to one question.
    fn merged(self, other: Self) -> Self {
        Self { value: self.value.max(other.value), bound: self.bound.min(other.bound) }
    }
}

impl Found {
    /// Takes the better plan and the lower bound.
    fn merge(&mut self, other: Self) {
        if other.answer.value >= self.answer.value {
            self.items = other.items;
        }
        self.answer = self.answer.merged(other.answer);
    }
}

/// What is known of the fewest bins that reach a target.
struct Fewest<'a> {
    queue: &'a Queue<'a>,
    /// No fewer bins do.
    least: usize,
    found: Option<Found>,
}

impl Fewest<'_> {
    fn merge(&mut self, least: usize, found: Option<Found>) {
        self.least = self.least.max(least);
        let Some(found) = found else { return };
        let used = self.queue.bins_for(&found.items);
        match &mut self.found {
            Some(known) if self.queue.bins_for(&known.items) < used => {}
            Some(known) if self.queue.bins_for(&known.items) == used => known.merge(found),
            _ => self.found = Some(found),
        }
    }

    fn is_settled(&self, fleet: usize) -> bool {
        let is_best = |found: &Found| {
            found.answer.is_optimal() && self.queue.bins_for(&found.items) == self.least
        };
        self.least > fleet || self.found.as_ref().is_some_and(is_best)
    }
}
