//! The calculus, as operators and methods.

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use retra::Transducer as Inner;

use super::Transducer;
use crate::arguments::{self, list_with};

impl Transducer {
    fn combine(
        &self,
        py: Python<'_>,
        other: &Transducer,
        operation: impl FnOnce(&Inner, &Inner) -> retra::Result<Inner> + Send + 'static,
    ) -> PyResult<Transducer> {
        let other = other.inner.clone();
        self.derive(py, move |own| operation(&own, &other))
    }

    fn join(
        &self,
        py: Python<'_>,
        others: &[Py<Transducer>],
        operation: fn(&[Inner]) -> retra::Result<Inner>,
    ) -> PyResult<Transducer> {
        let others: Vec<Inner> = others.iter().map(|one| one.get().inner.clone()).collect();
        self.derive(py, move |own| operation(&[vec![own], others].concat()))
    }
}

#[pymethods]
impl Transducer {
    fn __or__(&self, py: Python<'_>, other: &Transducer) -> PyResult<Transducer> {
        self.combine(py, other, Inner::union)
    }

    fn __and__(&self, py: Python<'_>, other: &Transducer) -> PyResult<Transducer> {
        self.combine(py, other, Inner::intersect)
    }

    fn __sub__(&self, py: Python<'_>, other: &Transducer) -> PyResult<Transducer> {
        self.combine(py, other, Inner::subtract)
    }

    fn __add__(&self, py: Python<'_>, other: &Transducer) -> PyResult<Transducer> {
        self.combine(py, other, Inner::concatenate)
    }

    fn __matmul__(&self, py: Python<'_>, other: &Transducer) -> PyResult<Transducer> {
        self.combine(py, other, Inner::compose)
    }

    fn __invert__(&self, py: Python<'_>) -> PyResult<Transducer> {
        self.derive(py, |own| own.complement())
    }

    fn __pow__(&self, py: Python<'_>, count: usize, modulo: Option<usize>) -> PyResult<Transducer> {
        match modulo {
            None => self.repeat(py, count, Some(count)),
            Some(_) => Err(PyTypeError::new_err("a transducer has no modulo")),
        }
    }

    /// `A | B | ...`, which is faster than one by one.
    #[pyo3(signature = (*others))]
    fn union(&self, py: Python<'_>, others: Vec<Py<Transducer>>) -> PyResult<Transducer> {
        self.join(py, &others, Inner::union_all)
    }

    /// `A B ...`
    #[pyo3(signature = (*others))]
    fn concatenate(&self, py: Python<'_>, others: Vec<Py<Transducer>>) -> PyResult<Transducer> {
        self.join(py, &others, Inner::concatenate_all)
    }

    /// `A .o. B .o. ...`, in whichever order is fastest.
    #[pyo3(signature = (*others))]
    fn compose(&self, py: Python<'_>, others: Vec<Py<Transducer>>) -> PyResult<Transducer> {
        self.join(py, &others, Inner::compose_all)
    }

    /// Composes a lexicon with the intersection of two-level rules, which is never built by itself.
    fn compose_intersect(&self, rules: &Bound<'_, PyAny>) -> PyResult<Transducer> {
        let inner = list_with(rules, |rule| {
            Ok(rule.cast::<Transducer>()?.get().inner.clone())
        })?;
        self.derive(rules.py(), move |own| own.compose_intersect(&inner))
    }

    /// `A .O. B`: composition that keeps an upper string's outputs if `other` accepts none of them.
    fn compose_leniently(&self, py: Python<'_>, other: &Transducer) -> PyResult<Transducer> {
        self.combine(py, other, Inner::compose_leniently)
    }

    /// `A .x. B`: each word of this one with each of `other`.
    fn cross_product(&self, py: Python<'_>, other: &Transducer) -> PyResult<Transducer> {
        self.combine(py, other, Inner::cross_product)
    }

    /// `A .P. B`: adds the paths of `fallback` whose string on that side this one lacks.
    #[pyo3(signature = (fallback, side="upper"))]
    fn priority_union(
        &self,
        py: Python<'_>,
        fallback: &Transducer,
        side: &str,
    ) -> PyResult<Transducer> {
        let side = arguments::side(side)?;
        self.combine(py, fallback, move |own, other| {
            own.priority_union(other, side)
        })
    }

    /// `A / B`: words of `other` may stand anywhere.
    fn ignore(&self, py: Python<'_>, other: &Transducer) -> PyResult<Transducer> {
        self.combine(py, other, Inner::ignore)
    }

    /// `A <> B`: the words of both, interleaved in every way.
    fn shuffle(&self, py: Python<'_>, other: &Transducer) -> PyResult<Transducer> {
        self.combine(py, other, Inner::shuffle)
    }

    /// Puts a transducer in place of each arc with a symbol.
    fn substitute(&self, py: Python<'_>, symbol: String, new: &Transducer) -> PyResult<Transducer> {
        self.combine(py, new, move |own, new| own.substitute(&symbol, new))
    }

    /// `A*`
    fn star(&self, py: Python<'_>) -> PyResult<Transducer> {
        self.derive(py, |own| own.star())
    }

    /// `A+`
    fn plus(&self, py: Python<'_>) -> PyResult<Transducer> {
        self.derive(py, |own| own.plus())
    }

    /// `(A)`
    fn optional(&self, py: Python<'_>) -> PyResult<Transducer> {
        self.derive(py, |own| own.optional())
    }

    /// `A^{min,max}`; without `max`, any number of copies from `min` on.
    #[pyo3(signature = (min, max=None))]
    fn repeat(&self, py: Python<'_>, min: usize, max: Option<usize>) -> PyResult<Transducer> {
        self.derive(py, move |own| own.repeat(min, max))
    }

    /// `A.i`: the two sides exchanged.
    fn invert(&self, py: Python<'_>) -> PyResult<Transducer> {
        self.derive(py, |own| own.invert())
    }

    /// `A.r`: every path backwards.
    fn reverse(&self, py: Python<'_>) -> PyResult<Transducer> {
        self.derive(py, |own| own.reverse())
    }

    /// `A.u` or `A.l`: the acceptor of the `"upper"` or the `"lower"` side.
    fn project(&self, py: Python<'_>, side: &str) -> PyResult<Transducer> {
        let side = arguments::side(side)?;
        self.derive(py, move |own| own.project(side))
    }

    /// `$A`: the strings that hold one of its words.
    fn containing(&self, py: Python<'_>) -> PyResult<Transducer> {
        self.derive(py, |own| own.contains())
    }

    /// The smallest deterministic transducer with the same paths. Only a loaded one may be larger.
    fn minimize(&self, py: Python<'_>) -> PyResult<Transducer> {
        self.derive(py, |own| own.minimize())
    }

    /// Builds the flag diacritics of one feature, or all, into the paths, and removes them.
    #[pyo3(signature = (feature=None))]
    fn eliminate_flags(&self, py: Python<'_>, feature: Option<String>) -> PyResult<Transducer> {
        self.derive(py, move |own| own.eliminate_flags(feature.as_deref()))
    }

    /// `A::n`: each path costs that much more.
    fn weigh(&self, py: Python<'_>, weight: f64) -> PyResult<Transducer> {
        let weight = arguments::weight(weight)?;
        self.derive(py, move |own| own.weigh(weight))
    }

    /// The same paths without their weights.
    fn unweighted(&self, py: Python<'_>) -> PyResult<Transducer> {
        self.derive(py, |own| own.unweighted())
    }

    /// The `count` lightest paths; of equal ones, the shorter.
    fn shortest_paths(&self, py: Python<'_>, count: usize) -> PyResult<Transducer> {
        self.derive(py, move |own| own.shortest_paths(count))
    }
}
