//! From the arguments of `pack` and `curve` to a problem.

use std::ffi::CString;

use pyo3::exceptions::{PyRuntimeWarning, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyFrozenSet, PySet, PyString};
use queuepack::{Decimal, Fleet, MAX_ITEMS, MAX_SIZE, MAX_VALUE, Problem};

use crate::number::{Fault, Kind, short_repr};

pub type Object<'py> = Bound<'py, PyAny>;

/// Items between two looks for Ctrl-C.
const SIGNAL_STRIDE: usize = 1 << 14;

pub struct Arguments<'py> {
    pub items: Object<'py>,
    pub capacity: Object<'py>,
    pub bins: Option<Object<'py>>,
    pub size: Option<Object<'py>>,
    pub value: Option<Object<'py>>,
    pub keep: Option<Object<'py>>,
    pub gap: Option<Object<'py>>,
    pub max_items: Option<Object<'py>>,
    pub skip_missing: bool,
}

/// A problem, with the caller's objects and the types of their numbers.
pub struct Stated<'py> {
    pub problem: Problem,
    pub items: Vec<Object<'py>>,
    pub size_kind: Kind,
    pub value_kind: Kind,
}

impl<'py> Arguments<'py> {
    pub fn state(&self) -> PyResult<Stated<'py>> {
        let (mut size_kind, mut value_kind, largest) =
            (Kind::Int, Kind::Int, Decimal::from(MAX_SIZE));
        let fleet = self.fleet(&mut size_kind)?;
        let gap =
            self.gap.as_ref().map(|gap| size_kind.argument("gap", gap, largest)).transpose()?;
        let max_items =
            self.max_items.as_ref().map(|limit| count("max_items", limit)).transpose()?;

        let items = elements(&self.items)?;
        let sizes = self.size.as_ref().map(|size| per_item("size", size, &items)).transpose()?;
        let mut sizes =
            self.numbers("size", sizes.as_ref().unwrap_or(&items), &mut size_kind, largest)?;
        let mut values = None;
        if let Some(value) = &self.value {
            let given = self.numbers(
                "value",
                &per_item("value", value, &items)?,
                &mut value_kind,
                Decimal::new(MAX_VALUE, 0),
            )?;
            sizes.iter_mut().zip(&given).for_each(|(size, value)| *size = value.and(*size));
            values = Some(given.into_iter().map(Option::unwrap_or_default).collect::<Vec<_>>());
        }
        let keep = self.keep.as_ref().map(|keep| marks(keep, &items)).transpose()?;

        let build = || {
            let problem = Problem::from_decimals(&sizes, &fleet, gap.unwrap_or_default())?;
            let problem =
                values.as_deref().into_iter().try_fold(problem, Problem::with_decimal_values)?;
            let problem = keep.into_iter().try_fold(problem, Problem::with_keep)?;
            max_items
                .into_iter()
                .try_fold(problem, |problem, limit| problem.with_max_items(limit as usize))
        };
        let py = self.items.py();
        let problem = py.detach(build).map_err(|error| PyValueError::new_err(error.to_string()))?;
        for (scale, rounding) in [
            (problem.size_scale(), "sizes are rounded up"),
            (problem.value_scale(), "values are rounded down"),
        ] {
            if scale.is_rounded() {
                warn(
                    py,
                    format!(
                        "there are too many digits to hold: {rounding} to a multiple of {}",
                        scale.to_decimal(1)
                    ),
                )?;
            }
        }
        Ok(Stated { problem, items, size_kind, value_kind })
    }

    fn fleet(&self, kind: &mut Kind) -> PyResult<Fleet<Decimal>> {
        let bins = self.bins.as_ref().map(|bins| count("bins", bins)).transpose()?;
        if self.capacity.is_instance_of::<PyString>() || self.capacity.try_iter().is_err() {
            let capacity = kind.argument("capacity", &self.capacity, MAX_SIZE.into())?;
            return Ok(
                bins.map_or(Fleet::Unlimited(capacity), |bins| Fleet::Equal { capacity, bins })
            );
        }
        let given = ordered("capacity", &self.capacity)?;
        let read =
            |(index, object)| kind.argument(&format!("capacity[{index}]"), object, MAX_SIZE.into());
        let capacities: Vec<Decimal> =
            given.iter().enumerate().map(read).collect::<PyResult<_>>()?;
        match (
            capacities.get(..bins.map_or(given.len(), |bins| bins as usize)),
            capacities.iter().max(),
        ) {
            (Some([]), Some(&capacity)) => Ok(Fleet::Equal { capacity, bins: 0 }),
            (Some(first), _) => Ok(Fleet::Unequal(first.to_vec())),
            (None, _) => Err(PyValueError::new_err(format!(
                "bins is more than the {} that capacity lists",
                given.len()
            ))),
        }
    }

    fn numbers(
        &self,
        name: &str,
        objects: &[Object],
        kind: &mut Kind,
        limit: Decimal,
    ) -> PyResult<Vec<Option<Decimal>>> {
        let mut numbers = Vec::with_capacity(objects.len());
        for (index, object) in objects.iter().enumerate() {
            heed_signals(object, index)?;
            numbers.push(match kind.read(object, limit) {
                Err(Fault::None | Fault::NotANumber) if self.skip_missing => None,
                read => Some(read.map_err(|fault| {
                    fault.error(&format!("the {name} of items[{index}]"), object)
                })?),
            });
        }
        Ok(numbers)
    }
}

pub fn warn(py: Python, message: String) -> PyResult<()> {
    PyErr::warn(py, &py.get_type::<PyRuntimeWarning>(), &CString::new(message)?, 1)
}

fn heed_signals(object: &Object, index: usize) -> PyResult<()> {
    if index.is_multiple_of(SIGNAL_STRIDE) { object.py().check_signals() } else { Ok(()) }
}

fn count(name: &str, object: &Object) -> PyResult<u64> {
    let mut kind = Kind::Int;
    match kind.read(object, MAX_SIZE.into()).map(Decimal::floor) {
        Ok(Some(whole)) if kind == Kind::Int => Ok(whole as u64),
        Err(fault @ (Fault::Negative | Fault::OutOfRange)) => Err(fault.error(name, object)),
        _ => Err(PyTypeError::new_err(format!(
            "{name} is {}, but must be an int",
            short_repr(object)
        ))),
    }
}

fn elements<'py>(iterable: &Object<'py>) -> PyResult<Vec<Object<'py>>> {
    let mut elements = Vec::new();
    for element in iterable.try_iter()? {
        heed_signals(iterable, elements.len())?;
        if elements.len() == MAX_ITEMS {
            return Err(PyValueError::new_err("there are more than 10^8 items"));
        }
        elements.push(element?);
    }
    Ok(elements)
}

/// The elements of an argument that is read by position. A dict or a set would be misread.
fn ordered<'py>(name: &str, argument: &Object<'py>) -> PyResult<Vec<Object<'py>>> {
    let is_unordered = argument.is_instance_of::<PyDict>()
        || argument.is_instance_of::<PySet>()
        || argument.is_instance_of::<PyFrozenSet>();
    if is_unordered || argument.is_instance_of::<PyString>() || argument.try_iter().is_err() {
        let other = if name == "capacity" { "a number" } else { "a function" };
        return Err(PyTypeError::new_err(format!(
            "{name} is {}, but must be {other} or a sequence",
            short_repr(argument)
        )));
    }
    elements(argument)
}

/// One object for each item, from a function or a sequence.
fn per_item<'py>(
    name: &str,
    argument: &Object<'py>,
    items: &[Object<'py>],
) -> PyResult<Vec<Object<'py>>> {
    if argument.is_callable() {
        let call = |(index, item): (usize, &Object<'py>)| {
            heed_signals(item, index)?;
            argument.call1((item,)).inspect_err(|error| {
                // Before Python 3.11 an exception takes no notes.
                let _ = error
                    .value(item.py())
                    .call_method1("add_note", (format!("in {name}(items[{index}])"),));
            })
        };
        return items.iter().enumerate().map(call).collect();
    }
    let given = ordered(name, argument)?;
    let mismatch =
        format!("{name} has {} elements, but there are {} items", given.len(), items.len());
    if given.len() == items.len() { Ok(given) } else { Err(PyValueError::new_err(mismatch)) }
}

/// A function's result counts by its truth, as in `filter`. A sequence must be plainly true or
/// false, or a list of indices or of words such as "no" would be misread.
fn marks<'py>(keep: &Object<'py>, items: &[Object<'py>]) -> PyResult<Vec<bool>> {
    let read = |(index, mark): (usize, &Object)| match mark.extract::<bool>() {
        Ok(mark) => Ok(mark),
        _ if keep.is_callable() || mark.is_none() || mark.eq(0)? || mark.eq(1)? => mark.is_truthy(),
        _ => Err(PyTypeError::new_err(format!(
            "the keep mark of items[{index}] is {}, but must be True or False",
            short_repr(mark)
        ))),
    };
    per_item("keep", keep, items)?.iter().enumerate().map(read).collect()
}
