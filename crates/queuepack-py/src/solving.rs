//! The questions, which are answered without the GIL.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use queuepack::{Decimal, Error, Method};

use crate::number::Reader;
use crate::problem::Problem;
use crate::results::{Curve, Plan};
use crate::signals::Signals;
use crate::{Object, Refusal};

#[pyclass(frozen, module = "queuepack._native")]
pub struct Solver {
    method: Method,
    budget: f64,
}

#[pymethods]
impl Solver {
    #[new]
    fn new(method: &str, budget: f64) -> PyResult<Self> {
        let method = method.parse().map_err(|e: Error| PyValueError::new_err(e.to_string()))?;
        Ok(Self { method, budget })
    }

    fn pack(
        &self,
        problem: Bound<Problem>,
        at_least: Option<Object>,
        even: bool,
    ) -> PyResult<Plan> {
        let reader = Reader { argument: "at_least", limit: Decimal::new(1, 1000) };
        let target = at_least.map(|target| reader.one(&target)).transpose()?;
        let plan = self.ask(&problem, |solver, problem| {
            let plan = match target {
                Some(target) => solver.at_least(problem, problem.value_scale().to_units(target))?,
                None => solver.solve(problem)?,
            };
            if even { solver.even(problem, &plan) } else { Ok(plan) }
        })?;
        Ok(Plan { plan, problem: problem.unbind() })
    }

    fn split(&self, problem: Bound<Problem>) -> PyResult<Plan> {
        let plan = self.ask(&problem, |solver, problem| solver.split(problem))?;
        Ok(Plan { plan, problem: problem.unbind() })
    }

    fn curve(&self, problem: Bound<Problem>) -> PyResult<Curve> {
        let curve = self.ask(&problem, |solver, problem| solver.curve(problem))?;
        Ok(Curve { curve, problem: problem.unbind() })
    }
}

impl Solver {
    /// Runs until it is done or a signal's handler raises.
    fn ask<T: Send>(
        &self,
        problem: &Bound<Problem>,
        question: impl FnOnce(&mut queuepack::Solver, &queuepack::Problem) -> Result<T, Error> + Send,
    ) -> PyResult<T> {
        let (py, problem) = (problem.py(), problem.get());
        let mut signals = Signals::new();
        let answer = py.detach(|| {
            let solver = queuepack::Solver::new().method(self.method).budget(self.budget);
            question(&mut solver.on_progress(|_| signals.look()), &problem.stated)
        });
        signals.raised.and(answer.map_err(|error| refusal(problem, error)))
    }
}

/// The library counts items from 1 and amounts in its own units, so Python words these anew.
fn refusal(problem: &Problem, error: Error) -> PyErr {
    match error {
        Error::KeptTooLarge { item } => Refusal::new_err(("kept too large", item, item + 1)),
        Error::KeptGroupTooLarge { items } => {
            Refusal::new_err(("kept too large", items.start, items.end))
        }
        Error::KeptMissing { item } => Refusal::new_err(("kept missing", item)),
        Error::KeptNeedMoreBins { item, needed } => {
            Refusal::new_err(("kept need more bins", item, needed))
        }
        Error::SplitTooLarge { items } => {
            let has_one_capacity = problem.stated.fleet().has_one_capacity();
            let kind = match problem.stated.may_end_at(items.start) {
                true => "split too large",
                false => "split too long",
            };
            Refusal::new_err((kind, items.start, items.end, has_one_capacity))
        }
        Error::SplitPastLimit { items, limit } => {
            Refusal::new_err(("split past limit", items.start, items.end, limit))
        }
        Error::SplitPartsGroup { item } => {
            Refusal::new_err(("split parts group", item, problem.stated.may_end_at(item - 1)))
        }
        Error::SplitTooShort { items } => {
            Refusal::new_err(("split too short", items.start, items.end))
        }
        Error::SplitNeedsFewerBins { most } => Refusal::new_err(("split needs fewer bins", most)),
        Error::SplitNeedsMoreBins { needed, capacity } => {
            let capacity = capacity.map(|units| problem.space(units).to_string());
            Refusal::new_err(("split needs more bins", needed, capacity))
        }
        Error::SplitRunsOut { item } => Refusal::new_err(("split runs out", item)),
        Error::OutOfReach { bound } => {
            Refusal::new_err(("out of reach", problem.worth(bound).to_string()))
        }
        Error::Undecided => Refusal::new_err(("undecided",)),
        _ if error.is_infeasible() => Refusal::new_err(("infeasible", error.to_string())),
        _ => PyValueError::new_err(error.to_string()),
    }
}
