//! Python's numbers as exact decimals, and back.

use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyFloat, PyInt, PyList, PyString, PyTuple};
use pyo3::{IntoPyObjectExt, intern};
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

    /// The same for the sizes, which may also be packed: the bytes of 64-bit counts of 10^`exponent`,
    /// which are known to be in range.
    pub fn sizes(self, sizes: &Object, may_miss: bool) -> PyResult<Vec<Option<Decimal>>> {
        let Ok(packed) = sizes.cast::<PyTuple>() else { return self.all(sizes.cast()?, may_miss) };
        let (bytes, exponent): (Bound<PyBytes>, i16) = packed.extract()?;
        let counts = bytes.as_bytes().as_chunks().0.iter().map(|&count| u64::from_ne_bytes(count));
        Ok(counts.map(|count| Some(Decimal::new(count.into(), exponent))).collect())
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
        } else if let Ok(digits) = object.cast::<PyString>() {
            digits.to_str()?.parse()
        } else {
            seconds(object)?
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

/// The seconds of a `timedelta`.
fn seconds(duration: &Object) -> PyResult<Result<Decimal, ParseDecimalError>> {
    /// Below this many seconds, a float tells every microsecond apart.
    const EXACT: f64 = 1e9;
    let py = duration.py();
    let seconds: f64 = duration.call_method0(intern!(py, "total_seconds"))?.extract()?;
    let microseconds = match seconds {
        ..0.0 => return Ok(Err(ParseDecimalError::Negative)),
        ..EXACT => u128::from((seconds * 1e6 + 0.5) as u64),
        _ => duration.floor_div(duration.getattr("resolution")?)?.extract()?,
    };
    Ok(Ok(Decimal::new(microseconds, -6)))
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
