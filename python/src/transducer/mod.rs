//! `retra.Transducer`: asking about one.

mod applying;
mod arcs;
mod calculus;
mod files;
mod stream;
mod words;

use std::sync::OnceLock;

use pyo3::prelude::*;

use crate::settings::Settings;

/// An immutable finite-state transducer, which any number of threads may use.
///
/// `a | b` is union, `a & b` intersection, `a - b` subtraction, `a + b` concatenation, `a @ b`
/// composition, `~a` the complement, and `a ** n` is `n` copies.
#[pyclass(module = "retra", frozen)]
pub struct Transducer {
    pub inner: retra::Transducer,
    pub settings: Settings,
    /// For reading the upper and the lower side, each made when it is first needed.
    lookups: [OnceLock<retra::Lookup>; 2],
}

impl Transducer {
    pub fn new(inner: retra::Transducer, settings: &Settings) -> Transducer {
        Transducer {
            inner: inner.with_config(&settings.config()),
            settings: settings.clone(),
            lookups: Default::default(),
        }
    }

    /// Does interruptible work on it.
    fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        job: impl FnOnce(retra::Transducer) -> retra::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let own = self.inner.clone();
        (self.settings).run(py, move |config, _| job(own.with_config(config)))
    }

    fn derive(
        &self,
        py: Python<'_>,
        job: impl FnOnce(retra::Transducer) -> retra::Result<retra::Transducer> + Send + 'static,
    ) -> PyResult<Transducer> {
        Ok(Transducer::new(self.ask(py, job)?, &self.settings))
    }
}

#[pymethods]
impl Transducer {
    /// The name that files keep with it; empty if it has none.
    #[getter]
    fn name(&self) -> &str {
        self.inner.name()
    }

    /// The same transducer under another name.
    fn with_name(&self, name: &str) -> Transducer {
        Transducer::new(self.inner.clone().with_name(name), &self.settings)
    }

    /// The number of states.
    #[getter]
    fn state_count(&self, py: Python<'_>) -> PyResult<usize> {
        self.ask(py, |own| Ok(own.state_count()))
    }

    /// The number of arcs, with one for each pair of symbols.
    #[getter]
    fn arc_count(&self, py: Python<'_>) -> PyResult<u64> {
        self.ask(py, |own| Ok(own.arc_count()))
    }

    /// The number of paths, which stops at `2**128 - 1`; `None` if there is no end to them.
    #[getter]
    fn path_count(&self, py: Python<'_>) -> PyResult<Option<u128>> {
        self.ask(py, |own| Ok(own.path_count()))
    }

    /// The symbols that it knows by name, sorted.
    #[getter]
    fn symbols(&self) -> Vec<&str> {
        self.inner.symbols().collect()
    }

    /// Whether it has no path.
    fn is_empty(&self) -> bool {
        self.inner.is_empty()
    }

    /// Whether it has infinitely many paths.
    fn is_cyclic(&self, py: Python<'_>) -> PyResult<bool> {
        self.ask(py, |own| Ok(own.is_cyclic()))
    }

    /// Whether every arc writes what it reads.
    fn is_acceptor(&self, py: Python<'_>) -> PyResult<bool> {
        self.ask(py, |own| Ok(own.is_acceptor()))
    }

    /// Whether every upper string has at most one lower string.
    fn is_functional(&self, py: Python<'_>) -> PyResult<bool> {
        self.ask(py, |own| own.is_functional())
    }

    /// Whether both have the same paths, with the same weights.
    fn is_equivalent(&self, py: Python<'_>, other: &Transducer) -> PyResult<bool> {
        let other = other.inner.clone();
        self.ask(py, move |own| own.is_equivalent(&other))
    }

    /// Whether some arc or final state has a weight.
    fn has_weights(&self) -> bool {
        self.inner.has_weights()
    }

    /// The weight of the lightest path; `None` if there is no path.
    fn least_weight(&self, py: Python<'_>) -> PyResult<Option<f64>> {
        self.ask(py, |own| Ok(own.least_weight()?.map(retra::Weight::value)))
    }

    pub fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        let size = self.ask(py, |own| Ok(own.to_string()))?;
        Ok(format!(
            "<retra.Transducer: {}>",
            size.trim_end_matches('.')
        ))
    }
}
