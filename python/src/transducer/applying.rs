//! Applying a transducer to words.

use pyo3::prelude::*;
use pyo3::types::PyList;
use retra::{LookupOptions, Side};

use super::Transducer;
use crate::lookup::{Query, prepare};

impl Transducer {
    fn lookup(&self, py: Python<'_>, input: Side) -> PyResult<&retra::Lookup> {
        let kept = &self.lookups[input as usize];
        if let Some(lookup) = kept.get() {
            return Ok(lookup);
        }
        let mut options = LookupOptions::default();
        options.input = input;
        let lookup = prepare(py, &self.settings, vec![self.inner.clone()], options)?;
        Ok(kept.get_or_init(|| lookup))
    }
}

#[pymethods]
impl Transducer {
    /// The upper strings of a lower string (analysis), the lightest first and then sorted.
    ///
    /// With `weights` each comes with its weight. `best` keeps so many, and `beam` those that weigh
    /// at most that much more than the lightest. There is a warning if there are too many to list.
    #[pyo3(signature = (word, *, weights=false, best=None, beam=None))]
    fn apply_up<'py>(
        &self,
        py: Python<'py>,
        word: &str,
        weights: bool,
        best: Option<usize>,
        beam: Option<f64>,
    ) -> PyResult<Bound<'py, PyList>> {
        Query::new(weights, best, beam)?.word(py, self.lookup(py, Side::Lower)?, word)
    }

    /// The lower strings of an upper string (generation). The options are those of `apply_up`.
    #[pyo3(signature = (word, *, weights=false, best=None, beam=None))]
    fn apply_down<'py>(
        &self,
        py: Python<'py>,
        word: &str,
        weights: bool,
        best: Option<usize>,
        beam: Option<f64>,
    ) -> PyResult<Bound<'py, PyList>> {
        Query::new(weights, best, beam)?.word(py, self.lookup(py, Side::Upper)?, word)
    }

    /// What `apply_up` gives for each word, found on all cores without the GIL.
    #[pyo3(signature = (words, *, weights=false, best=None, beam=None))]
    fn apply_up_batch<'py>(
        &self,
        words: &Bound<'py, PyAny>,
        weights: bool,
        best: Option<usize>,
        beam: Option<f64>,
    ) -> PyResult<Bound<'py, PyList>> {
        Query::new(weights, best, beam)?.batch(self.lookup(words.py(), Side::Lower)?, words)
    }

    /// What `apply_down` gives for each word, found on all cores without the GIL.
    #[pyo3(signature = (words, *, weights=false, best=None, beam=None))]
    fn apply_down_batch<'py>(
        &self,
        words: &Bound<'py, PyAny>,
        weights: bool,
        best: Option<usize>,
        beam: Option<f64>,
    ) -> PyResult<Bound<'py, PyList>> {
        Query::new(weights, best, beam)?.batch(self.lookup(words.py(), Side::Upper)?, words)
    }
}
