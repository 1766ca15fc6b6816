//! Plans and curves as plain lists.

use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyString};

use crate::Object;
use crate::number::amount;
use crate::problem::Problem;

#[pyclass(frozen, module = "queuepack._native")]
pub struct Plan {
    pub plan: queuepack::Plan,
    pub problem: Py<Problem>,
}

#[pymethods]
impl Plan {
    #[getter]
    fn bins_used(&self) -> usize {
        self.plan.bins().len()
    }

    /// The fields of `queuepack.Plan`, with these objects for the items. With none, its bins stay empty.
    fn fields<'py>(
        &self,
        py: Python<'py>,
        items: Option<&Bound<'py, PyList>>,
    ) -> PyResult<Bound<'py, PyDict>> {
        let (plan, problem) = (&self.plan, self.problem.get());
        // Each new list may start the garbage collector, which goes through all that they hold.
        let empty_lists = || plan.bins().map(|_| PyList::empty(py)).collect::<Vec<_>>();
        let (bins, bin_indices, loads) = (empty_lists(), empty_lists(), PyList::empty(py));
        let all_sums = PyList::empty(py);
        for (index, bin) in plan.bins().enumerate() {
            for &item in bin.items {
                if let Some(items) = items {
                    bins[index].append(items.get_item(item)?)?;
                }
                bin_indices[index].append(item)?;
            }
            loads.append(amount(py, problem.stated.exact_load(bin))?)?;
            let sums = problem.stated.limited_sums(bin.items);
            if !sums.is_empty() {
                let sums = sums.into_iter().map(|sum| amount(py, sum));
                all_sums.append(sums.collect::<PyResult<Vec<_>>>()?)?;
            }
        }
        let skipped: Vec<usize> = plan.skipped().iter().map(|skipped| skipped.item).collect();
        let reasons = PyList::empty(py);
        for run in plan.skipped().chunk_by(|a, b| a.reason == b.reason) {
            let reason = PyString::intern(py, run[0].reason.name());
            for _ in run {
                reasons.append(&reason)?;
            }
        }

        let fields = PyDict::new(py);
        fields.set_item("bins", bins)?;
        fields.set_item("bin_indices", bin_indices)?;
        fields.set_item("loads", loads)?;
        let objects = skipped.iter().filter_map(|&item| Some(items?.get_item(item)));
        fields.set_item("skipped", objects.collect::<PyResult<Vec<_>>>()?)?;
        fields.set_item("skipped_indices", skipped)?;
        fields.set_item("reasons", reasons)?;
        fields.set_item("carried", plan.carried())?;
        fields.set_item("value", amount(py, problem.worth(plan.value()))?)?;
        fields.set_item("bound", amount(py, problem.worth(plan.bound()))?)?;
        fields.set_item("least_bins", plan.least_bins())?;
        fields.set_item("optimal", plan.is_optimal())?;
        fields.set_item("break_cost", amount(py, plan.break_cost())?)?;
        fields.set_item("sums", all_sums)?;
        Ok(fields)
    }
}

#[pyclass(frozen, module = "queuepack._native")]
pub struct Curve {
    pub curve: queuepack::Curve,
    pub problem: Py<Problem>,
}

#[pymethods]
impl Curve {
    /// The first fleet that carries all that fits, even what is worth nothing, or the whole fleet.
    fn last_fleet(&self) -> usize {
        self.curve.last_fleet().max(self.problem.get().stated.without_skipping().len())
    }

    fn best<'py>(&self, py: Python<'py>, bins: usize) -> PyResult<Option<Object<'py>>> {
        self.curve.at(bins).map(|best| amount(py, self.problem.get().worth(best.value))).transpose()
    }

    /// The most by which a row may be short of the best.
    fn doubt<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        let rows = (1..=self.curve.last_fleet()).filter_map(|bins| self.curve.at(bins));
        let doubt = rows.map(|best| best.bound - best.value).max().unwrap_or(0);
        amount(py, self.problem.get().worth(doubt))
    }
}
