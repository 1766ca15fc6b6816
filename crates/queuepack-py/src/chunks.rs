//! The chunks of a text, as places in it.

use std::borrow::Cow;
use std::sync::Arc;

use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyList, PyString};
use queuepack_text::{Chunker, Chunks, Error, Measure, MeasureError, Unit};

use crate::Object;
use crate::signals::Signals;

const LONG_TEXT: usize = 1 << 20;

/// The caller's function of a text.
struct Function<'a, 'py>(&'a Object<'py>);

impl Measure for Function<'_, '_> {
    fn measure(&mut self, text: &str) -> Result<usize, MeasureError> {
        let size = self.0.call1((text,))?;
        let whole = match size.cast::<PyFloat>() {
            Ok(float) => (float.value() >= 0.0).then(|| float.value().ceil() as usize),
            Err(_) if size.hasattr("__index__")? => size.extract().ok(),
            Err(_) => {
                let found = format!("size returned a {}", size.get_type().name()?);
                let advice = "must return a number, such as len(tokenizer.encode(text))";
                return Err(PyTypeError::new_err(format!("{found}, but {advice}")).into());
            }
        };
        let out_of_range =
            || PyValueError::new_err(format!("size returned {size}, which is out of range"));
        Ok(whole.ok_or_else(out_of_range)?)
    }
}

/// A row for each chunk, and the size at which the measure stops growing, if it does. A row has
/// the start, the end, the size, the headings, and the text unless that is a slice of the source.
#[pyfunction]
pub fn chunk<'py>(
    text: &Bound<'py, PyString>,
    capacity: usize,
    size: &Object<'py>,
    markdown: bool,
    overlap: usize,
    standalone: bool,
) -> PyResult<(Bound<'py, PyList>, Option<usize>)> {
    // A string keeps the UTF-8 that is borrowed from it for as long as it lives.
    let copy = (text.len()? > LONG_TEXT).then(|| text.encode_utf8()).transpose()?;
    let text = match &copy {
        Some(copy) => str::from_utf8(copy.as_bytes()).expect("Python has just encoded it"),
        None => text.to_str()?,
    };
    let (py, mut signals) = (size.py(), Signals::new());
    let chunker =
        || Chunker::new(capacity).markdown(markdown).overlap(overlap).standalone(standalone);
    let chunks = if let Ok(name) = size.cast::<PyString>() {
        let Some(unit) = Unit::named(name.to_str()?) else {
            let names: Vec<_> = Unit::ALL.iter().map(|unit| format!("'{}'", unit.name())).collect();
            let (found, names) = (name.repr()?, names.join(", "));
            return Err(PyValueError::new_err(format!(
                "size is {found}, but must be {names} or a function"
            )));
        };
        py.detach(|| chunker().on_progress(|_| signals.look()).chunks(text, unit))
    } else {
        chunker().on_progress(|_| signals.look()).chunks(text, Function(size))
    };
    signals.raised?;
    let chunks = chunks.map_err(|error| refusal(text, error))?;
    Ok((rows(py, text, &chunks)?, chunks.measure_ceiling()))
}

fn rows<'py>(py: Python<'py>, text: &str, chunks: &Chunks) -> PyResult<Bound<'py, PyList>> {
    let rows = PyList::empty(py);
    // Neighbours mostly have the same headings, and then share their strings.
    let mut names = (Arc::default(), PyList::empty(py));
    for (chunk, place) in chunks.iter().zip(chunks.code_point_ranges(text)) {
        py.check_signals()?;
        if names.0 != chunk.headings {
            names =
                (chunk.headings.clone(), PyList::new(py, chunk.headings.iter().map(|it| &**it))?);
        }
        let framed = if let Cow::Owned(text) = &chunk.text { Some(text) } else { None };
        rows.append((place.start, place.end, chunk.size, &names.1, framed))?;
    }
    Ok(rows)
}

fn refusal(text: &str, error: Error) -> PyErr {
    match error {
        Error::Measure(error) => {
            *error.downcast().expect("the function fails with Python's errors")
        }
        Error::CharacterTooLarge { at, size, capacity } => {
            let (index, character) = (Unit::Chars.count(&text[..at]), text[at..].chars().next());
            PyValueError::new_err(format!(
                "text[{index}] ({:?}) measures {size} alone, but the capacity is {capacity}",
                character.unwrap_or_default()
            ))
        }
        Error::EmptyTooLarge { .. } => PyValueError::new_err(format!(
            "{error}: if size is a tokenizer, turn off its padding and its truncation"
        )),
        _ => PyValueError::new_err(error.to_string()),
    }
}
