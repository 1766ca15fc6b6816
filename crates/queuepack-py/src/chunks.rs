//! The chunks of some texts.

use std::borrow::Cow;
use std::sync::Arc;

use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyFloat, PyList, PySlice, PyString};
use queuepack_text::{Chunker, Chunks, Error, Measure, MeasureError, Unit};

use crate::Object;
use crate::signals::Signals;
use crate::tokenizer::Tokenizer;

const USE_A_TOKENIZER: &str = "to count a model's tokens, give size=queuepack.Tokenizer(tokenizer)";
/// A string keeps the UTF-8 that is borrowed from it for as long as it lives, so from this length on
/// a copy is made, and dropped.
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
                return Err(PyTypeError::new_err(format!(
                    "{found}, but must return a number; {USE_A_TOKENIZER}"
                ))
                .into());
            }
        };
        let out_of_range =
            || PyValueError::new_err(format!("size returned {size}, which is out of range"));
        Ok(whole.ok_or_else(out_of_range)?)
    }
}

#[derive(Clone, Copy, FromPyObject)]
pub struct Options(usize, usize, bool, bool, u8, bool, bool);

impl Options {
    fn chunker(self, signals: &mut Signals) -> Chunker<'_> {
        let Self(
            capacity,
            overlap,
            markdown,
            standalone,
            break_at_heading,
            with_headings,
            keep_space,
        ) = self;
        let chunker =
            Chunker::new(capacity).overlap(overlap).markdown(markdown).standalone(standalone);
        let chunker = chunker.break_at_heading(break_at_heading).with_headings(with_headings);
        chunker.keep_space(keep_space).on_progress(|_| signals.look())
    }
}

/// For each text, a list of its chunks, which are of the `chunk_class`. In an error, `name` gives the
/// name of a text from its index.
#[pyfunction]
pub fn chunk_all<'py>(
    sources: Vec<Bound<'py, PyString>>,
    size: &Object<'py>,
    options: Options,
    chunk_class: &Object<'py>,
    name: &Object<'py>,
) -> PyResult<Vec<Bound<'py, PyList>>> {
    let copy = |text: &Bound<'py, PyString>| {
        (text.len()? > LONG_TEXT).then(|| text.encode_utf8()).transpose()
    };
    let copies: Vec<Option<Bound<PyBytes>>> = sources.iter().map(copy).collect::<PyResult<_>>()?;
    let texts = sources.iter().zip(&copies).map(|(text, copy)| match copy {
        Some(copy) => Ok(str::from_utf8(copy.as_bytes()).expect("Python has just encoded it")),
        None => text.to_str(),
    });
    let texts: Vec<&str> = texts.collect::<PyResult<_>>()?;
    let (py, mut signals) = (size.py(), Signals::new());
    let made = if let Ok(name) = size.cast::<PyString>() {
        let unit = unit(name)?;
        py.detach(|| options.chunker(&mut signals).chunk_all(&texts, unit))
    } else if let Ok(tokenizer) = size.cast::<Tokenizer>() {
        let tokenizer = &tokenizer.get().0;
        py.detach(|| options.chunker(&mut signals).chunk_all(&texts, tokenizer))
    } else {
        Ok(in_turn(options.chunker(&mut signals), &texts, size))
    };
    signals.raised?;
    let made = made.map_err(|error| PyValueError::new_err(error.to_string()))?;
    let lists =
        made.into_iter().zip(texts).enumerate().map(|(index, (chunks, text))| match chunks {
            Ok(chunks) => list(chunk_class, &sources[index], text, &chunks),
            Err(error) => Err(refusal(&name.call1((index,))?.to_string(), text, error)),
        });
    lists.collect()
}

/// A function needs the GIL, so its texts are cut one by one, up to the first that fails.
fn in_turn<'text>(
    mut chunker: Chunker,
    texts: &[&'text str],
    size: &Object,
) -> Vec<Result<Chunks<'text>, Error>> {
    let mut made = Vec::new();
    for text in texts {
        made.push(chunker.chunks(text, Function(size)));
        if made.last().is_some_and(Result::is_err) {
            break;
        }
    }
    made
}

fn unit(name: &Bound<PyString>) -> PyResult<Unit> {
    let Some(unit) = Unit::named(name.to_str()?) else {
        let names: Vec<_> = Unit::ALL.iter().map(|unit| format!("'{}'", unit.name())).collect();
        let (found, names) = (name.repr()?, names.join(", "));
        return Err(PyValueError::new_err(format!(
            "size is {found}, but must be {names} or a function; {USE_A_TOKENIZER}"
        )));
    };
    Ok(unit)
}

fn list<'py>(
    chunk_class: &Object<'py>,
    source: &Object<'py>,
    text: &str,
    chunks: &Chunks,
) -> PyResult<Bound<'py, PyList>> {
    let py = chunk_class.py();
    let list = PyList::empty(py);
    // Neighbours mostly have the same headings, and then share their strings.
    let mut names = (Arc::default(), PyList::empty(py));
    for (chunk, place) in chunks.iter().zip(chunks.code_point_ranges(text)) {
        py.check_signals()?;
        if names.0 != chunk.headings {
            names =
                (chunk.headings.clone(), PyList::new(py, chunk.headings.iter().map(|it| &**it))?);
        }
        // To copy a part of the source is quicker than to decode it.
        let made = match &chunk.text {
            Cow::Borrowed(_) => chunk_class.call1((source.get_item(PySlice::new(
                py,
                place.start as isize,
                place.end as isize,
                1,
            ))?,))?,
            Cow::Owned(framed) => chunk_class.call1((framed,))?,
        };
        made.setattr(intern!(py, "start"), place.start)?;
        made.setattr(intern!(py, "end"), place.end)?;
        made.setattr(intern!(py, "size"), chunk.size)?;
        made.setattr(intern!(py, "headings"), names.1.get_slice(0, usize::MAX))?;
        list.append(made)?;
    }
    Ok(list)
}

fn refusal(name: &str, text: &str, error: Error) -> PyErr {
    PyValueError::new_err(match error {
        Error::Measure(error) => match error.downcast() {
            Ok(raised) => return *raised,
            Err(error) => format!("the tokenizer cannot count {name}: {error}"),
        },
        Error::CharacterTooLarge { at, size, capacity } => {
            let (index, character) = (Unit::Chars.count(&text[..at]), text[at..].chars().next());
            format!(
                "{name}[{index}] ({:?}) measures {size} alone, but the capacity is {capacity}",
                character.unwrap_or_default()
            )
        }
        Error::MeasurePads { .. } | Error::MeasureTruncates { .. } => {
            format!("{error}; {USE_A_TOKENIZER}, which ignores its padding and its truncation")
        }
        _ => error.to_string(),
    })
}
