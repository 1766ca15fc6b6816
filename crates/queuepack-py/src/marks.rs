//! Marks, as the library reads them.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyInt, PyList, PyString};
use queuepack::{Mark, Marks, UnclearMarks};

use crate::{Object, Refusal};

/// The Python half gives a number to each mark that is no string, so that this half can compare it.
#[derive(PartialEq)]
enum Name<'a> {
    Text(std::borrow::Cow<'a, str>),
    Number(u64),
}

impl AsRef<str> for Name<'_> {
    fn as_ref(&self) -> &str {
        match self {
            Self::Text(text) => text,
            Self::Number(0) => "0",
            Self::Number(1) => "1",
            Self::Number(_) => "2",
        }
    }
}

fn mark<'a>(object: &'a Object) -> PyResult<Mark<Name<'a>>> {
    Ok(if object.is_none() {
        Mark::Blank
    } else if let Ok(flag) = object.cast::<PyBool>() {
        Mark::Flag(flag.is_true())
    } else if let Ok(number) = object.cast::<PyInt>() {
        Mark::Name(Name::Number(number.extract()?))
    } else {
        match object.cast::<PyString>()?.to_string_lossy() {
            text if text.trim().is_empty() => Mark::Blank,
            text => Mark::Name(Name::Text(text)),
        }
    })
}

/// What the library makes of an argument's marks, if it is given.
pub fn read<T>(
    argument: &'static str,
    list: Option<&Bound<PyList>>,
    reading: fn(&Marks) -> Result<T, UnclearMarks>,
) -> PyResult<Option<T>> {
    let Some(list) = list else { return Ok(None) };
    let objects: Vec<Object> = list.iter().collect();
    let marks: Vec<_> = objects.iter().map(mark).collect::<PyResult<_>>()?;
    reading(&Marks::new(marks)).map(Some).map_err(|unclear| match unclear {
        UnclearMarks::SectionNames => Refusal::new_err(("section names",)),
        UnclearMarks::ZerosAndOnes { item } => Refusal::new_err(("zeros and ones", argument, item)),
        UnclearMarks::UnknownWords { items } => {
            Refusal::new_err(("unknown words", items.map(|item| objects[item].clone().unbind())))
        }
        UnclearMarks::Mixed { item } => {
            Refusal::new_err(("mixed marks", argument, item, objects[item].clone().unbind()))
        }
        _ => PyValueError::new_err(format!("{argument}: {unclear}")),
    })
}
