//! From plain lists to a problem.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyList;
use queuepack::{Decimal, MAX_SIZE, MAX_VALUE, Marks, UnclearMarks};

use crate::Object;
use crate::marks;
use crate::number::Reader;

/// The attributes of `queuepack._question.Terms`.
#[derive(FromPyObject)]
struct Terms<'py> {
    sizes: Object<'py>,
    capacities: Bound<'py, PyList>,
    bins: Option<u64>,
    gap: Object<'py>,
    max_items: Option<usize>,
    values: Option<Bound<'py, PyList>>,
    fill: bool,
    keep: Option<Vec<bool>>,
    together: Option<Bound<'py, PyList>>,
    ranks: Option<Vec<u32>>,
    cutoff: bool,
    break_at: Option<Bound<'py, PyList>>,
    prefer_break_at: Option<Bound<'py, PyList>>,
    end_at: Option<Bound<'py, PyList>>,
    min_load: Option<Object<'py>>,
    break_costs: Option<Bound<'py, PyList>>,
    limits: Vec<(Bound<'py, PyList>, Bound<'py, PyList>)>,
    padded: bool,
    oversize_alone: bool,
    skip_missing: bool,
    is_split: bool,
}

#[pyclass(frozen, module = "queuepack._native")]
pub struct Problem {
    pub stated: queuepack::Problem,
}

#[pymethods]
impl Problem {
    #[new]
    fn new(py: Python, terms: Terms) -> PyResult<Self> {
        let capacities = space("capacity").or_zeros(&terms.capacities, false)?;
        let gap = space("gap").one(&terms.gap)?;
        let mut sizes = space("size").sizes(&terms.sizes, terms.skip_missing)?;
        // An item that lacks any of its numbers is skipped.
        let mut beside_sizes = |reader: Reader, list| -> PyResult<Vec<Decimal>> {
            let given = reader.all(list, terms.skip_missing)?;
            sizes.iter_mut().zip(&given).for_each(|(size, number)| *size = number.and(*size));
            Ok(given.into_iter().map(Option::unwrap_or_default).collect())
        };
        let values =
            terms.values.as_ref().map(|it| beside_sizes(worth("value"), it)).transpose()?;
        let mut limits = Vec::new();
        for (index, (amounts, most)) in terms.limits.iter().enumerate() {
            let most = space(&format!("limits[{index}] most")).or_zeros(most, false)?;
            limits.push((beside_sizes(space(&format!("limits[{index}]")), amounts)?, most));
        }
        let costs = terms.break_costs.as_ref().map(|it| worth("break_cost").or_zeros(it, true));
        let costs = costs.transpose()?;
        let min_load = terms.min_load.as_ref().map(|it| space("min_load").one(it)).transpose()?;

        // Callers of `pack` often have marks that group nothing, as in a chat whose tool calls stand alone.
        let reading: fn(&Marks) -> _ = match terms.is_split {
            true => |marks| marks.groups().map(Some),
            false => |marks| match marks.groups() {
                Err(UnclearMarks::SectionNames) => Ok(None),
                groups => groups.map(Some),
            },
        };
        let groups = marks::read("together", terms.together.as_ref(), reading)?.flatten();
        let flags =
            |argument, list: &Option<_>, reading| marks::read(argument, list.as_ref(), reading);
        let allowed_ends = flags("end_at", &terms.end_at, Marks::allowed_ends)?;
        let forced_breaks = flags("break_at", &terms.break_at, Marks::forced_breaks)?;
        let preferred_breaks =
            flags("prefer_break_at", &terms.prefer_break_at, Marks::forced_breaks)?;

        let Terms { bins, fill, keep, ranks, cutoff, max_items, padded, oversize_alone, .. } =
            terms;
        let build = || {
            let mut builder =
                queuepack::Problem::builder(sizes).capacities(capacities).bins(bins).gap(gap);
            if let Some(values) = values {
                builder = builder.values(values);
            }
            if fill {
                builder = builder.fill();
            }
            if let Some(keep) = keep {
                builder = builder.keep(keep);
            }
            if let Some(groups) = groups {
                builder = builder.together(groups);
            }
            if let Some(marks) = allowed_ends {
                builder = builder.allowed_ends(marks);
            }
            if let Some(least) = min_load {
                builder = builder.min_load(least);
            }
            if let Some(ranks) = ranks {
                builder = builder.priority(ranks);
            }
            if cutoff {
                builder = builder.cutoff();
            }
            if let Some(limit) = max_items {
                builder = builder.max_items(limit);
            }
            if let Some(marks) = forced_breaks {
                builder = builder.forced_breaks(marks);
            }
            if let Some(marks) = preferred_breaks {
                builder = builder.preferred_breaks(marks);
            }
            if let Some(costs) = costs {
                builder = builder.break_costs(costs);
            }
            for (amounts, most) in limits {
                builder = builder.limits(amounts, most);
            }
            if padded {
                builder = builder.padded_loads();
            }
            if oversize_alone {
                builder = builder.oversize_alone();
            }
            builder.build()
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

fn space(argument: &str) -> Reader<'_> {
    Reader { argument, limit: MAX_SIZE.into() }
}

fn worth(argument: &str) -> Reader<'_> {
    Reader { argument, limit: Decimal::new(MAX_VALUE, 0) }
}
