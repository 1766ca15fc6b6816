//! Python's numbers as exact decimals, and back.

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyInt, PyList, PyString};
use queuepack::{Decimal, ParseDecimalError};

use crate::{BadNumber, Object};

/// Numbers between two looks for Ctrl-C.
const SIGNAL_STRIDE: usize = 1 << 14;

/// Reads the numbers of one argument.
#[derive(Clone, Copy)]
pub struct Reader<'a> {
    pub argument: &'a str,
    pub limit: Decimal,
}

impl Reader<'_> {
    /// `None` and NaN are missing.
    pub fn all(self, list: &Bound<PyList>, may_miss: bool) -> PyResult<Vec<Option<Decimal>>> {
        let mut numbers = Vec::with_capacity(list.len());
        for (index, object) in list.iter().enumerate() {
            if index.is_multiple_of(SIGNAL_STRIDE) {
                list.py().check_signals()?;
            }
            match self.read(&object, index)? {
                None if !may_miss => return Err(self.fault(index, "missing")),
                number => numbers.push(number),
            }
        }
        Ok(numbers)
    }

    /// A missing number is 0.
    pub fn or_zeros(self, list: &Bound<PyList>, may_miss: bool) -> PyResult<Vec<Decimal>> {
        Ok(self.all(list, may_miss)?.into_iter().map(Option::unwrap_or_default).collect())
    }

    pub fn one(self, object: &Object) -> PyResult<Decimal> {
        self.read(object, 0)?.ok_or_else(|| self.fault(0, "missing"))
    }

    fn read(self, object: &Object, index: usize) -> PyResult<Option<Decimal>> {
        let number = if let Ok(int) = object.cast::<PyInt>() {
            whole(int)?
        } else if let Ok(float) = object.cast::<PyFloat>() {
            match float.value() {
                float if float.is_nan() => return Ok(None),
                float if float.is_infinite() => Err(ParseDecimalError::OutOfRange),
                // A float prints as its shortest decimal form.
                float => format!("{float:e}").parse(),
            }
        } else if object.is_none() {
            return Ok(None);
        } else {
            object.cast::<PyString>()?.to_str()?.parse()
        };
        match number {
            Ok(number) if number <= self.limit => Ok(Some(number)),
            Err(ParseDecimalError::Negative) => Err(self.fault(index, "negative")),
            Err(ParseDecimalError::Malformed) => Err(self.fault(index, "wrong type")),
            _ => Err(self.fault(index, "out of range")),
        }
    }

    fn fault(self, index: usize, fault: &'static str) -> PyErr {
        BadNumber::new_err((self.argument.to_owned(), index, fault))
    }
}

fn whole(int: &Bound<PyInt>) -> PyResult<Result<Decimal, ParseDecimalError>> {
    Ok(if let Ok(small) = int.extract::<u64>() {
        Ok(small.into())
    } else if int.lt(0)? {
        Err(ParseDecimalError::Negative)
    } else if int.gt(u128::MAX)? {
        Err(ParseDecimalError::OutOfRange)
    } else {
        Ok(Decimal::new(int.extract()?, 0))
    })
}

/// An int if it is whole, and otherwise its digits.
pub fn amount(py: Python<'_>, number: Decimal) -> PyResult<Object<'_>> {
    match number.floor() {
        Some(whole) if number.places() == 0 => match u64::try_from(whole) {
            Ok(small) => small.into_bound_py_any(py),
            Err(_) => whole.into_bound_py_any(py),
        },
        _ => number.to_string().into_bound_py_any(py),
    }
}
