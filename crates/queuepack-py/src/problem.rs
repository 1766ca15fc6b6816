//! From plain lists to a problem.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyList;
use queuepack::{Bin, Decimal, Error, Fleet, MAX_SIZE, MAX_VALUE};

use crate::Object;
use crate::number::Reader;

/// The attributes of `queuepack._question.Terms`.
#[derive(FromPyObject)]
struct Terms<'py> {
    sizes: Bound<'py, PyList>,
    capacities: Bound<'py, PyList>,
    are_equal: bool,
    bins: Option<u64>,
    gap: Object<'py>,
    max_items: Option<usize>,
    values: Option<Bound<'py, PyList>>,
    fill: bool,
    keep: Option<Vec<bool>>,
    joins: Option<Vec<bool>>,
    ranks: Option<Vec<u32>>,
    skip_missing: bool,
}

#[pyclass(frozen, module = "queuepack._native")]
pub struct Problem {
    pub stated: queuepack::Problem,
    /// The sizes as they were given, if the problem has rounded them.
    exact_sizes: Option<Vec<Option<Decimal>>>,
    exact_gap: Decimal,
}

#[pymethods]
impl Problem {
    #[new]
    fn new(py: Python, terms: Terms) -> PyResult<Self> {
        let space = |argument| Reader { argument, limit: MAX_SIZE.into() };
        let fleet = fleet(space("capacity").all(&terms.capacities, false)?, &terms);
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

        let Terms { fill, keep, joins, ranks, max_items, .. } = terms;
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
            if let Some(limit) = max_items {
                problem = problem.with_max_items(limit)?;
            }
            Ok(problem)
        };
        let stated = py.detach(build).map_err(|error| PyValueError::new_err(error.to_string()))?;
        let exact_sizes = stated.size_scale().is_rounded().then_some(sizes);
        Ok(Self { stated, exact_sizes, exact_gap: gap })
    }

    /// The step that sizes are rounded to, and that of values, each if they are.
    fn rounding(&self) -> (Option<String>, Option<String>) {
        let scales = [self.stated.size_scale(), self.stated.value_scale()];
        scales.map(|scale| scale.is_rounded().then(|| scale.to_decimal(1).to_string())).into()
    }
}

impl Problem {
    /// A bin's load, from the sizes as they were given.
    pub fn load(&self, bin: Bin) -> Decimal {
        let exact = |sizes: &[Option<Decimal>]| {
            let gaps = bin.items.len().saturating_sub(1) as u64;
            let mut load = self.exact_gap.checked_mul(gaps.into())?;
            for &item in bin.items {
                load = load.checked_add(sizes[item]?)?;
            }
            Some(load)
        };
        self.exact_sizes.as_deref().and_then(exact).unwrap_or_else(|| self.space(bin.load))
    }

    pub fn space(&self, units: u64) -> Decimal {
        self.stated.size_scale().to_decimal(units.into())
    }

    pub fn worth(&self, units: u128) -> Decimal {
        self.stated.value_scale().to_decimal(units)
    }
}

/// `bins` is at most the number of unequal capacities.
fn fleet(capacities: Vec<Option<Decimal>>, terms: &Terms) -> Fleet<Decimal> {
    let mut capacities: Vec<Decimal> = capacities.into_iter().flatten().collect();
    match (terms.are_equal, capacities.iter().copied().max(), terms.bins) {
        (true, None, bins) => Fleet::Parts(bins.unwrap_or_default()),
        (true, Some(capacity), None) => Fleet::Unlimited(capacity),
        (true, Some(capacity), Some(bins)) | (false, Some(capacity), Some(bins @ 0)) => {
            Fleet::Equal { capacity, bins }
        }
        (false, _, bins) => {
            capacities.truncate(bins.map_or(usize::MAX, |bins| bins as usize));
            Fleet::Unequal(capacities)
        }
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
