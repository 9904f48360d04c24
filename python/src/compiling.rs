//! The constructors of `retra.Transducer` that compile a grammar, each in a session of its own.

use pyo3::prelude::*;

use crate::session::{Definitions, Session, Text};
use crate::settings::Keywords;
use crate::transducer::Transducer;

#[pymethods]
impl Transducer {
    /// Compiles a regular expression, in which the keys of `definitions` name their transducers.
    #[staticmethod]
    #[pyo3(signature = (expression, definitions=None, **settings))]
    fn compile(
        py: Python<'_>,
        expression: Text,
        definitions: Option<&Definitions<'_>>,
        settings: Option<&Keywords<'_>>,
    ) -> PyResult<Transducer> {
        Session::new(py, definitions, settings)?.compile(py, expression)
    }

    /// Compiles lexc: a string is the text, and a `Path` its file.
    #[staticmethod]
    #[pyo3(signature = (lexc, definitions=None, **settings))]
    fn compile_lexc(
        py: Python<'_>,
        lexc: Text,
        definitions: Option<&Definitions<'_>>,
        settings: Option<&Keywords<'_>>,
    ) -> PyResult<Transducer> {
        Session::new(py, definitions, settings)?.compile_lexc(py, lexc)
    }

    /// Compiles two-level rules to a named transducer each, for `compose_intersect`. A string is the
    /// text, and a `Path` its file.
    #[staticmethod]
    #[pyo3(signature = (twolc, **settings))]
    fn compile_twolc(
        py: Python<'_>,
        twolc: Text,
        settings: Option<&Keywords<'_>>,
    ) -> PyResult<Vec<Transducer>> {
        Session::new(py, None, settings)?.compile_twolc(py, twolc)
    }
}
