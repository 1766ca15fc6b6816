//! Python's numbers as exact decimals, and back.

use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyFloat, PyInt, PyType};
use queuepack::{Decimal, ParseDecimalError};

/// The type that amounts are given back in: the last of these among the numbers that came in.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    #[default]
    Int,
    Decimal,
    Float,
}

/// Why an object is not a size or a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fault {
    None,
    NotANumber,
    WrongType,
    Negative,
    OutOfRange,
}

impl Fault {
    /// `what` names the place of `object`, such as `the size of items[3]`.
    pub fn error(self, what: &str, object: &Bound<PyAny>) -> PyErr {
        let found = format!("{what} is {}", short_repr(object));
        match self {
            Self::None | Self::WrongType => {
                PyTypeError::new_err(format!("{found}, but must be an int, a float or a Decimal"))
            }
            Self::NotANumber => PyValueError::new_err(format!("{found}, which is not a number")),
            Self::Negative => PyValueError::new_err(format!("{found}, which is negative")),
            Self::OutOfRange => PyValueError::new_err(format!("{found}, which is out of range")),
        }
    }
}

pub fn short_repr(object: &Bound<PyAny>) -> String {
    let shortened = || object.py().import("reprlib")?.call_method1("repr", (object,))?.extract();
    shortened().unwrap_or_else(|_: PyErr| "an object that cannot be shown".to_owned())
}

fn decimal_type(py: Python<'_>) -> PyResult<&Bound<'_, PyType>> {
    static DECIMAL: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    DECIMAL.import(py, "decimal", "Decimal")
}

impl Kind {
    /// Reads a number of at most `limit`, and widens this kind to take it in.
    pub fn read(&mut self, object: &Bound<PyAny>, limit: Decimal) -> Result<Decimal, Fault> {
        let small = object.cast::<PyInt>().ok().and_then(|int| int.extract::<u64>().ok());
        let (number, kind) =
            small.map_or_else(|| read_spelling(object), |small| Ok((small.into(), Self::Int)))?;
        *self = kind.max(*self);
        if number <= limit { Ok(number) } else { Err(Fault::OutOfRange) }
    }

    /// The same for an argument, which an error calls by its `name`.
    pub fn argument(
        &mut self,
        name: &str,
        object: &Bound<PyAny>,
        limit: Decimal,
    ) -> PyResult<Decimal> {
        self.read(object, limit).map_err(|fault| fault.error(name, object))
    }

    pub fn write(self, py: Python<'_>, number: Decimal) -> PyResult<Bound<'_, PyAny>> {
        match (self, number.floor()) {
            (Self::Int, Some(whole)) => Ok(whole.into_pyobject(py)?.into_any()),
            (Self::Float, _) => py.get_type::<PyFloat>().call1((number.to_string(),)),
            _ => decimal_type(py)?.call1((number.to_string(),)),
        }
    }
}

/// A float prints as its shortest decimal form, and so do NumPy's.
fn read_spelling(object: &Bound<PyAny>) -> Result<(Decimal, Kind), Fault> {
    static REAL: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    let py = object.py();
    let is = |class: PyResult<&Bound<PyType>>| {
        class.and_then(|class| object.is_instance(class)).unwrap_or(false)
    };
    let printed = |object: &Bound<PyAny>| {
        object.str().map(|text| text.to_string()).map_err(|_| Fault::OutOfRange)
    };
    let (text, kind) = if object.is_none() {
        return Err(Fault::None);
    } else if let Ok(float) = object.cast::<PyFloat>() {
        (format!("{:e}", float.value()), Kind::Float)
    } else if let Ok(whole) = object.extract::<u64>() {
        return Ok((whole.into(), Kind::Int));
    } else if let Ok(int) = object.call_method0("__index__") {
        (printed(&int)?, Kind::Int)
    } else if is(decimal_type(py)) {
        (printed(object)?, Kind::Decimal)
    } else if is(REAL.import(py, "numbers", "Real")) {
        (printed(object)?, Kind::Float)
    } else {
        return Err(Fault::WrongType);
    };
    text.parse().map(|number| (number, kind)).map_err(|error| match error {
        ParseDecimalError::Negative => Fault::Negative,
        _ if text.to_lowercase().contains("nan") => Fault::NotANumber,
        ParseDecimalError::Malformed if !text.to_lowercase().contains("inf") => Fault::WrongType,
        _ => Fault::OutOfRange,
    })
}
