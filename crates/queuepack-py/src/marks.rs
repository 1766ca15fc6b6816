//! Marks, as the library reads them.

use pyo3::prelude::*;
use pyo3::types::{PyBool, PyInt, PyList, PyString};
use queuepack::{Doubt, Mark, Marks};

use crate::Object;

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
            Self::Number(_) => "",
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

/// An argument's name, the kind of doubt about its marks, and the item that shows it, if one does.
pub type Doubts = Vec<(&'static str, &'static str, Option<usize>)>;

/// What the library makes of an argument's marks, if it is given.
pub fn read<T>(
    argument: &'static str,
    list: Option<&Bound<PyList>>,
    reading: fn(&Marks) -> (T, Option<Doubt>),
    doubts: &mut Doubts,
) -> PyResult<Option<T>> {
    let Some(list) = list else { return Ok(None) };
    let objects: Vec<Object> = list.iter().collect();
    let marks: Vec<_> = objects.iter().map(mark).collect::<PyResult<_>>()?;
    let (meaning, doubt) = reading(&Marks::new(marks));
    doubts.extend(doubt.map(|doubt| match doubt {
        Doubt::GroupsNothing => (argument, "groups nothing", None),
        Doubt::BreaksNothing => (argument, "breaks nothing", None),
        Doubt::PrefersNothing => (argument, "prefers nothing", None),
        Doubt::NotByYesAndNo { item, is_break: true } => (argument, "is a break", Some(item)),
        Doubt::NotByYesAndNo { item, is_break: false } => (argument, "is not a break", Some(item)),
        Doubt::EndsNothing => (argument, "allows no break", None),
        Doubt::EndsAnywhere => (argument, "forbids nothing", None),
        _ => (argument, "may be misread", None),
    }));
    Ok(Some(meaning))
}
