//! Making a transducer of words, and listing its words.

use pyo3::prelude::*;
use retra::Transducer as Inner;

use super::Transducer;
use super::stream::Stream;
use crate::arguments::{self, list, list_with, pair};
use crate::settings::{Keywords, Settings};

#[pymethods]
impl Transducer {
    /// The acceptor of some words, each character of which is a symbol.
    #[staticmethod]
    #[pyo3(signature = (words, **settings))]
    fn from_words(
        words: &Bound<'_, PyAny>,
        settings: Option<&Keywords<'_>>,
    ) -> PyResult<Transducer> {
        let (all, settings) = (list::<String>(words)?, Settings::new(settings)?);
        let built = settings.run(words.py(), |_, _| Inner::from_words(all))?;
        Ok(Transducer::new(built, &settings))
    }

    /// Pairs of an upper and a lower word, each character of which is a symbol.
    #[staticmethod]
    #[pyo3(signature = (pairs, **settings))]
    fn from_pairs(
        pairs: &Bound<'_, PyAny>,
        settings: Option<&Keywords<'_>>,
    ) -> PyResult<Transducer> {
        let (all, settings) = (list_with(pairs, pair)?, Settings::new(settings)?);
        let built = settings.run(pairs.py(), |_, _| Inner::from_pairs(all))?;
        Ok(Transducer::new(built, &settings))
    }

    /// Iterates over the words of one side: finitely many sorted, infinitely many from the shortest on.
    #[pyo3(signature = (side="upper"))]
    fn words(&self, py: Python<'_>, side: &str) -> PyResult<Stream> {
        let side = arguments::side(side)?;
        self.stream(py, move |own| own.words(side))
    }

    /// Iterates over `(upper, lower)`.
    fn pairs(&self, py: Python<'_>) -> PyResult<Stream> {
        self.stream(py, |own| own.pairs())
    }

    /// Iterates over `(upper, lower, weight)`, the lightest first.
    fn weighted_pairs(&self, py: Python<'_>) -> PyResult<Stream> {
        self.stream(py, |own| {
            let pairs = own.weighted_pairs()?;
            Ok(pairs.map(|each| each.map(|(upper, lower, weight)| (upper, lower, weight.value()))))
        })
    }

    /// Up to `count` different words of one side, drawn by random walks. A seed gives the same each time.
    #[pyo3(signature = (count, side="upper", *, seed=0))]
    fn random_words(
        &self,
        py: Python<'_>,
        count: usize,
        side: &str,
        seed: u64,
    ) -> PyResult<Vec<String>> {
        let side = arguments::side(side)?;
        self.ask(py, move |own| own.random_words(side, count, seed))
    }
}
