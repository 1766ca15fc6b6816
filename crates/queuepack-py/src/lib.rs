//! The native half of the `queuepack` package for Python.
//!
//! The Python half shapes the arguments and words the errors. This half sees only packed sizes and plain lists, in
//! which a number is an int, a float, a timedelta, or a string of its exact digits.

mod chunks;
mod marks;
mod number;
mod problem;
mod results;
mod signals;
mod solving;
mod tokenizer;

use pyo3::prelude::*;

type Object<'py> = Bound<'py, PyAny>;

pyo3::import_exception!(queuepack._errors, BadNumber);
pyo3::import_exception!(queuepack._errors, Refusal);

#[pymodule]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add("MAX_ITEMS", queuepack::MAX_ITEMS)?;
    module.add("MAX_SIZE", queuepack::MAX_SIZE)?;
    module.add_function(wrap_pyfunction!(chunks::chunk_all, module)?)?;
    module.add_class::<problem::Problem>()?;
    module.add_class::<results::Curve>()?;
    module.add_class::<results::Plan>()?;
    module.add_class::<tokenizer::Tokenizer>()?;
    module.add_class::<solving::Solver>()
}
