//! From plain lists to a problem.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyList;
use queuepack::{Decimal, Error, Fleet, MAX_SIZE, MAX_VALUE};

use crate::Object;
use crate::number::Reader;

/// The attributes of `queuepack._question.Terms`.
#[derive(FromPyObject)]
struct Terms<'py> {
    sizes: Bound<'py, PyList>,
    capacities: Bound<'py, PyList>,
    bins: Option<u64>,
    gap: Object<'py>,
    max_items: Option<usize>,
    values: Option<Bound<'py, PyList>>,
    fill: bool,
    keep: Option<Vec<bool>>,
    joins: Option<Vec<bool>>,
    ranks: Option<Vec<u32>>,
    cutoff: bool,
    oversize_alone: bool,
    skip_missing: bool,
}

#[pyclass(frozen, module = "queuepack._native")]
pub struct Problem {
    pub stated: queuepack::Problem,
}

#[pymethods]
impl Problem {
    #[new]
    fn new(py: Python, terms: Terms) -> PyResult<Self> {
        let space = |argument| Reader { argument, limit: MAX_SIZE.into() };
        let capacities = space("capacity").all(&terms.capacities, false)?;
        let fleet = Fleet::new(&Vec::from_iter(capacities.into_iter().flatten()), terms.bins);
        let gap = space("gap").one(&terms.gap)?;
        let mut sizes = space("size").all(&terms.sizes, terms.skip_missing)?;
        let mut values = None;
        if let Some(list) = &terms.values {
            let reader = Reader { argument: "value", limit: Decimal::new(MAX_VALUE, 0) };
            let given = reader.all(list, terms.skip_missing)?;
            for (size, value) in sizes.iter_mut().zip(&given) {
                *size = value.and(*size);
            }
            values = Some(given.into_iter().map(Option::unwrap_or_default).collect::<Vec<_>>());
        }

        let Terms { fill, keep, joins, ranks, cutoff, max_items, oversize_alone, .. } = terms;
        let build = || -> Result<_, Error> {
            let mut problem = queuepack::Problem::from_decimals(&sizes, &fleet, gap)?;
            if let Some(values) = values {
                problem = problem.with_decimal_values(&values)?;
            }
            if fill {
                problem = problem.with_fill()?;
            }
            if let Some(keep) = keep {
                problem = problem.with_keep(keep)?;
            }
            if let Some(joins) = joins {
                problem = problem.with_together(group_numbers(joins))?;
            }
            if let Some(ranks) = ranks {
                problem = problem.with_priority(ranks)?;
            }
            if cutoff {
                problem = problem.with_cutoff()?;
            }
            if let Some(limit) = max_items {
                problem = problem.with_max_items(limit)?;
            }
            if oversize_alone {
                problem = problem.with_oversize_alone()?;
            }
            Ok(problem)
        };
        let stated = py.detach(build).map_err(|error| PyValueError::new_err(error.to_string()))?;
        Ok(Self { stated })
    }

    /// The step that sizes are rounded to, and that of values, each if they are.
    fn rounding(&self) -> (Option<String>, Option<String>) {
        let scales = [self.stated.size_scale(), self.stated.value_scale()];
        scales.map(|scale| scale.is_rounded().then(|| scale.to_decimal(1).to_string())).into()
    }
}

impl Problem {
    pub fn space(&self, units: u64) -> Decimal {
        self.stated.size_scale().to_decimal(units.into())
    }

    pub fn worth(&self, units: u128) -> Decimal {
        self.stated.value_scale().to_decimal(units)
    }
}

/// `joins` says of each item whether it rides with the one before.
fn group_numbers(joins: Vec<bool>) -> impl Iterator<Item = Option<usize>> {
    let mut group = 0;
    joins.into_iter().map(move |joins| {
        group += usize::from(!joins);
        Some(group)
    })
}
