//! A model's tokenizer, which counts without the GIL.

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

#[pyclass(frozen, module = "queuepack._native")]
pub struct Tokenizer(pub queuepack_text::Tokenizer);

#[pymethods]
impl Tokenizer {
    #[new]
    fn new(py: Python, json: &str) -> PyResult<Self> {
        let read = py.detach(|| queuepack_text::Tokenizer::from_json(json));
        read.map(Self).map_err(|error| PyValueError::new_err(error.to_string()))
    }

    fn count(&self, py: Python, text: &str) -> PyResult<usize> {
        py.detach(|| self.0.count(text)).map_err(|error| PyValueError::new_err(error.to_string()))
    }
}
