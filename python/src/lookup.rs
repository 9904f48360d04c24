//! `retra.Lookup`, and the results of lookup as Python's lists.

use std::cell::Cell;
use std::num::NonZeroUsize;

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;
use pyo3::types::{PyDict, PyList, PyTuple};
use retra::{Cut, Diagnostic, LookupOptions, Matches, NormalForm, Warning, Weight};

use crate::arguments::{self, choice, invalid};
use crate::settings::Settings;
use crate::transducer::Transducer;
use crate::{batches, diagnostics};

/// Enough to keep many threads busy, and few enough for Ctrl-C to be heard soon.
const WORDS_PER_PART: usize = 16_384;

thread_local! {
    /// Taken out while in use, as making a list can run Python code that looks a word up.
    static MATCHES: Cell<Option<Box<Matches>>> = const { Cell::new(None) };
}

/// Which results are wanted, and in what form.
pub struct Query {
    best: Option<NonZeroUsize>,
    beam: Option<Weight>,
    weights: bool,
}

impl Query {
    pub fn new(weights: bool, best: Option<usize>, beam: Option<f64>) -> PyResult<Query> {
        if best == Some(0) || beam.is_some_and(|beam| beam < 0.0) {
            return Err(invalid("best must be at least 1, and beam at least 0"));
        }
        Ok(Query {
            best: best.and_then(NonZeroUsize::new),
            beam: beam.map(arguments::weight).transpose()?,
            weights,
        })
    }

    fn narrowed(&self, lookup: &retra::Lookup) -> Option<retra::Lookup> {
        (self.best.is_some() || self.beam.is_some()).then(|| lookup.selecting(self.best, self.beam))
    }

    pub fn word<'py>(
        &self,
        py: Python<'py>,
        lookup: &retra::Lookup,
        word: &str,
    ) -> PyResult<Bound<'py, PyList>> {
        let mut matches = MATCHES.take().unwrap_or_default();
        let narrowed = self.narrowed(lookup);
        narrowed
            .as_ref()
            .unwrap_or(lookup)
            .search(word, &mut matches);
        let list = self.list(py, word, matches.weighted(), matches.cut());
        MATCHES.set(Some(matches));
        list
    }

    pub fn batch<'py>(
        &self,
        lookup: &retra::Lookup,
        words: &Bound<'py, PyAny>,
    ) -> PyResult<Bound<'py, PyList>> {
        let lookup = self.narrowed(lookup).unwrap_or_else(|| lookup.clone());
        batches::map(
            words,
            WORDS_PER_PART,
            |word| word.extract::<PyBackedStr>(),
            |part| lookup.batch(part),
            |part, batch, lists| {
                part.iter().enumerate().try_for_each(|(index, word)| {
                    let results = batch
                        .results(index)
                        .zip(batch.weights(index).iter().copied());
                    lists.append(self.list(lists.py(), word, results, batch.cut(index))?)
                })
            },
        )
    }

    fn list<'py, 'a>(
        &self,
        py: Python<'py>,
        word: &str,
        mut results: impl Iterator<Item = (&'a str, Weight)>,
        cut: Option<Cut>,
    ) -> PyResult<Bound<'py, PyList>> {
        if let Some(cut) = cut {
            let warning =
                Diagnostic::warning(Warning::IncompleteResults, format!("`{word}`: {cut}"));
            diagnostics::warn(py, &warning)?;
        }
        let list = PyList::empty(py);
        results.try_for_each(|(text, weight)| match self.weights {
            true => list.append((text, weight.value())),
            false => list.append(text),
        })?;
        Ok(list)
    }
}

/// Transducers made ready for reading one side: `"lower"` to analyse, `"upper"` to generate.
///
/// Several transducers stand for their composition (`combine="chain"`), are tried in turn until one
/// has a result (`"alternatives"`), or are all tried (`"union"`). `normal_form` is `"nfc"` or
/// `"nfd"`. Of infinitely many results, `cycles` keeps those that go round no cycle more often.
///
/// Call it with a word, as `Transducer.apply_up` is called.
#[pyclass(module = "retra", frozen)]
pub struct Lookup {
    inner: retra::Lookup,
    /// The arguments that it was made of, for pickling.
    transducers: Vec<Py<Transducer>>,
    keywords: Py<PyDict>,
}

#[pymethods]
impl Lookup {
    #[new]
    #[pyo3(signature = (*transducers, input="lower", combine="chain", normal_form=None, obey_flags=true, show_flags=false, cycles=None))]
    #[expect(clippy::too_many_arguments, reason = "they are keywords in Python")]
    fn new(
        py: Python<'_>,
        transducers: Vec<Py<Transducer>>,
        input: &str,
        combine: &str,
        normal_form: Option<&str>,
        obey_flags: bool,
        show_flags: bool,
        cycles: Option<usize>,
    ) -> PyResult<Lookup> {
        let first = (transducers.first()).ok_or_else(|| invalid("a lookup needs a transducer"))?;
        let ways = [
            ("chain", (false, false)),
            ("alternatives", (true, false)),
            ("union", (false, true)),
        ];
        let forms = [("nfc", NormalForm::Nfc), ("nfd", NormalForm::Nfd)];
        let mut options = LookupOptions::default();
        options.input = arguments::side(input)?;
        (options.alternatives, options.united) = choice("way to combine", combine, &ways)?;
        options.normal_form = normal_form
            .map(|name| choice("normal form", name, &forms))
            .transpose()?;
        (options.obey_flags, options.show_flags) = (obey_flags, show_flags);
        options.cycle_rounds = cycles;

        let keywords = PyDict::new(py);
        keywords.set_item("input", input)?;
        keywords.set_item("combine", combine)?;
        keywords.set_item("normal_form", normal_form)?;
        keywords.set_item("obey_flags", obey_flags)?;
        keywords.set_item("show_flags", show_flags)?;
        keywords.set_item("cycles", cycles)?;

        let stages = transducers.iter().map(|each| each.get().inner.clone());
        Ok(Lookup {
            inner: prepare(py, &first.get().settings, stages.collect(), options)?,
            transducers,
            keywords: keywords.unbind(),
        })
    }

    #[pyo3(signature = (word, *, weights=false, best=None, beam=None))]
    fn __call__<'py>(
        &self,
        py: Python<'py>,
        word: &str,
        weights: bool,
        best: Option<usize>,
        beam: Option<f64>,
    ) -> PyResult<Bound<'py, PyList>> {
        Query::new(weights, best, beam)?.word(py, &self.inner, word)
    }

    /// The results of each word, found on all cores without the GIL.
    #[pyo3(signature = (words, *, weights=false, best=None, beam=None))]
    fn batch<'py>(
        &self,
        words: &Bound<'py, PyAny>,
        weights: bool,
        best: Option<usize>,
        beam: Option<f64>,
    ) -> PyResult<Bound<'py, PyList>> {
        Query::new(weights, best, beam)?.batch(&self.inner, words)
    }

    fn __getnewargs_ex__<'py>(
        &self,
        py: Python<'py>,
    ) -> PyResult<(Bound<'py, PyTuple>, Bound<'py, PyDict>)> {
        let keywords = self.keywords.bind(py).copy()?;
        Ok((PyTuple::new(py, &self.transducers)?, keywords))
    }
}

/// Builds the tables for lookup.
pub fn prepare(
    py: Python<'_>,
    settings: &Settings,
    stages: Vec<retra::Transducer>,
    mut options: LookupOptions,
) -> PyResult<retra::Lookup> {
    settings.run(py, move |config, _| {
        options.dialect = config.dialect;
        let stages: Vec<_> = stages.iter().map(|each| each.with_config(config)).collect();
        retra::Lookup::new(&stages, &options)
    })
}
