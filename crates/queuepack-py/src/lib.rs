//! The native half of the `queuepack` package for Python.

// The functions' parameters are Python's keywords.
#![expect(clippy::too_many_arguments)]

mod arguments;
mod number;

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyString};
use queuepack::{Decimal, Error, MAX_ITEMS, Method, Plan, Problem, Solver};

use crate::arguments::{Arguments, Object, Stated, warn};
use crate::number::{Kind, short_repr};

pyo3::import_exception!(queuepack._results, NoPlanError);
pyo3::import_exception!(queuepack._results, MustKeepError);

/// Taking the GIL to look for Ctrl-C may mean a wait, so it is done no more often than this.
const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);

#[pymodule]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_function(wrap_pyfunction!(curve, module)?)?;
    module.add_function(wrap_pyfunction!(pack, module)?)
}

/// The best plan for the items, in their order. Any may be skipped, but none may overtake.
///
/// capacity: what each bin holds, or a list with one capacity for each bin.
/// bins: how many bins there are. Without it, all that fits is carried in the fewest.
/// size, value, keep: each a function of an item, or a sequence with an element for each item.
///     Without `size`, the items are their own sizes. Without `value`, items are counted.
///     Items that `keep` marks must be carried.
/// gap: the space between neighbours in a bin.
/// max_items: the most items in a bin.
/// at_least: use the fewest bins that carry so many items, or so much value.
/// skip_missing: skip the items whose size or value is None or NaN.
/// method: "auto", "editorial", "table" or "priced".
/// budget: multiplies the work allowed before a plan is returned with `optimal` false.
///
/// Raises TypeError or ValueError for bad input, MustKeepError if the marked items cannot be
/// carried, and NoPlanError if `at_least` cannot be met.
#[pyfunction]
#[pyo3(signature = (
    items, capacity, bins=None, *, size=None, value=None, keep=None, gap=None, max_items=None,
    at_least=None, skip_missing=false, method="auto", budget=1.0,
))]
fn pack<'py>(
    py: Python<'py>,
    items: Object<'py>,
    capacity: Object<'py>,
    bins: Option<Object<'py>>,
    size: Option<Object<'py>>,
    value: Option<Object<'py>>,
    keep: Option<Object<'py>>,
    gap: Option<Object<'py>>,
    max_items: Option<Object<'py>>,
    at_least: Option<Object<'py>>,
    skip_missing: bool,
    method: &str,
    budget: f64,
) -> PyResult<Object<'py>> {
    let target = at_least
        .map(|target| Kind::default().argument("at_least", &target, Decimal::new(1, 1000)))
        .transpose()?;
    let stated =
        Arguments { items, capacity, bins, size, value, keep, gap, max_items, skip_missing }
            .state()?;
    let plan = stated.ask(py, method, budget, |solver, problem| match target {
        Some(target) => solver.at_least(problem, problem.value_scale().to_units(target)),
        None => solver.solve(problem),
    })?;
    without_collection(py, || stated.plan(py, &plan))
}

/// A plan has up to a list for each item, and the collector would go through them over and over.
fn without_collection<T>(py: Python, build: impl FnOnce() -> PyResult<T>) -> PyResult<T> {
    let collector = py.import("gc")?;
    if !collector.call_method0("isenabled")?.is_truthy()? {
        return build();
    }
    collector.call_method0("disable")?;
    let built = build();
    collector.call_method0("enable").and(built)
}

/// The best count, or value, for 1, 2, 3 ... bins.
///
/// The list goes up to `bins`, or else up to the first fleet that carries all that fits. It has
/// None where the must-keep items do not fit. If an element is not proven to be the best, a
/// RuntimeWarning says so. The arguments are those of `pack`.
#[pyfunction]
#[pyo3(signature = (
    items, capacity, bins=None, *, size=None, value=None, keep=None, gap=None, max_items=None,
    skip_missing=false, method="auto", budget=1.0,
))]
fn curve<'py>(
    py: Python<'py>,
    items: Object<'py>,
    capacity: Object<'py>,
    bins: Option<Object<'py>>,
    size: Option<Object<'py>>,
    value: Option<Object<'py>>,
    keep: Option<Object<'py>>,
    gap: Option<Object<'py>>,
    max_items: Option<Object<'py>>,
    skip_missing: bool,
    method: &str,
    budget: f64,
) -> PyResult<Vec<Option<Object<'py>>>> {
    let has_bins = bins.is_some();
    let stated =
        Arguments { items, capacity, bins, size, value, keep, gap, max_items, skip_missing }
            .state()?;
    let rows = stated.problem.fleet().bins().filter(|_| has_bins);
    if rows > Some(MAX_ITEMS as u64) {
        return Err(PyValueError::new_err("a curve has at most 10^8 elements: leave bins out"));
    }
    let curve = stated.ask(py, method, budget, |solver, problem| solver.curve(problem))?;
    let answers =
        (1..=rows.map_or(curve.last_fleet(), |rows| rows as usize)).map(|bins| curve.at(bins));
    if let Some(gap) =
        answers.clone().flatten().map(|best| best.bound - best.value).max().filter(|&gap| gap > 0)
    {
        let gap = stated.worth(py, gap)?;
        warn(py, format!("the curve is not proven optimal: an element may be up to {gap} short"))?;
    }
    answers.map(|best| best.map(|best| stated.worth(py, best.value)).transpose()).collect()
}

impl<'py> Stated<'py> {
    /// Runs the solver without the GIL, until it is done or a signal's handler raises.
    fn ask<T: Send>(
        &self,
        py: Python<'py>,
        method: &str,
        budget: f64,
        question: impl FnOnce(&mut Solver, &Problem) -> Result<T, Error> + Send,
    ) -> PyResult<T> {
        let method: Method = method.parse().map_err(|error| self.error(py, error))?;
        if budget.is_nan() || budget < 0.0 {
            return Err(PyValueError::new_err(format!(
                "budget is {budget}, but must be 0 or more"
            )));
        }
        let (problem, mut signals, mut last_look) = (&self.problem, Ok(()), Instant::now());
        let answer = py.detach(|| {
            let mut solver = Solver::new().method(method).budget(budget).on_progress(|_| {
                if last_look.elapsed() >= SIGNAL_INTERVAL {
                    (signals, last_look) =
                        (Python::attach(|py| py.check_signals()), Instant::now());
                }
                if signals.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            });
            question(&mut solver, problem)
        });
        signals.and(answer.map_err(|error| self.error(py, error)))
    }

    fn error(&self, py: Python<'py>, error: Error) -> PyErr {
        let name = |item: usize| format!("items[{item}] ({})", short_repr(&self.items[item]));
        match error {
            Error::KeptTooLarge { item } => MustKeepError::new_err(format!(
                "{} must be kept, but is too large for any bin",
                name(item)
            )),
            Error::KeptMissing { item } => MustKeepError::new_err(format!(
                "{} must be kept, but its size or value is missing",
                name(item)
            )),
            Error::KeptNeedMoreBins { item, needed } => {
                let cause = needed.map_or("the must-keep items use up the bins".to_owned(), |_| {
                    error.to_string()
                });
                MustKeepError::new_err(format!(
                    "{cause}; the first that finds no room is {}",
                    name(item)
                ))
            }
            Error::OutOfReach { bound } => match self.worth(py, bound) {
                Ok(bound) => NoPlanError::new_err(format!(
                    "at_least cannot be met: no plan carries more than {bound}"
                )),
                Err(error) => error,
            },
            Error::Undecided => {
                PyRuntimeError::new_err(format!("{error}: try a higher budget, or fewer digits"))
            }
            _ => PyValueError::new_err(error.to_string()),
        }
    }

    fn worth(&self, py: Python<'py>, units: u128) -> PyResult<Object<'py>> {
        self.value_kind.write(py, self.problem.value_scale().to_decimal(units))
    }

    fn plan(&self, py: Python<'py>, plan: &Plan) -> PyResult<Object<'py>> {
        let objects =
            |indices: &[usize]| PyList::new(py, indices.iter().map(|&item| &self.items[item]));
        let load = |units: u64| {
            self.size_kind.write(py, self.problem.size_scale().to_decimal(units.into()))
        };
        let skipped: Vec<usize> = plan.skipped().iter().map(|skipped| skipped.item).collect();
        let mut last_reason = None;
        let reasons = plan.skipped().iter().map(|skipped| {
            last_reason.take_if(|(reason, _)| *reason != skipped.reason);
            last_reason
                .get_or_insert_with(|| {
                    (skipped.reason, PyString::intern(py, skipped.reason.name()))
                })
                .1
                .clone()
        });

        let fields = PyDict::new(py);
        fields.set_item(
            "bins",
            plan.bins().map(|bin| objects(bin.items)).collect::<PyResult<Vec<_>>>()?,
        )?;
        fields.set_item("bin_indices", plan.bins().map(|bin| bin.items).collect::<Vec<_>>())?;
        fields.set_item(
            "loads",
            plan.bins().map(|bin| load(bin.load)).collect::<PyResult<Vec<_>>>()?,
        )?;
        fields.set_item("skipped", objects(&skipped)?)?;
        fields.set_item("skipped_indices", skipped)?;
        fields.set_item("reasons", PyList::new(py, reasons)?)?;
        fields.set_item("carried", plan.carried())?;
        fields.set_item("value", self.worth(py, plan.value())?)?;
        fields.set_item("bound", self.worth(py, plan.bound())?)?;
        fields.set_item("least_bins", plan.least_bins())?;
        fields.set_item("optimal", plan.is_optimal())?;
        py.import("queuepack._results")?.getattr("Plan")?.call((), Some(&fields))
    }
}
