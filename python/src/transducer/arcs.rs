//! A transducer's states and arcs, as `retra.Arc`, and back.

use std::collections::{BTreeMap, HashMap};

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyMapping, PyTuple, PyType};
use retra::{Builder, Label, Symbol, Weight};

use super::Transducer;
use super::stream::Stream;
use crate::arguments::{self, invalid, list, list_with};
use crate::settings::{Keywords, Settings};

/// One side of an arc: a string, which is empty for epsilon, or a `retra.Special`.
#[derive(Clone)]
enum Spelling {
    Name(String),
    Unknown,
    Identity,
}

fn special<'py>(py: Python<'py>, name: &str) -> PyResult<Bound<'py, PyAny>> {
    static SPECIAL: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    SPECIAL
        .import(py, "retra._records", "Special")?
        .getattr(name)
}

impl Spelling {
    fn of_label(label: Label<'_>) -> [Spelling; 2] {
        let Label::Pair(upper, lower) = label else {
            return [Spelling::Identity, Spelling::Identity];
        };
        [upper, lower].map(|symbol| match symbol {
            Symbol::Epsilon => Spelling::Name(String::new()),
            Symbol::Named(name) => Spelling::Name(name.to_owned()),
            Symbol::Unknown => Spelling::Unknown,
        })
    }

    fn symbol(&self) -> Option<Symbol<'_>> {
        match self {
            Spelling::Name(name) => Some(name.as_str().into()),
            Spelling::Unknown => Some(Symbol::Unknown),
            Spelling::Identity => None,
        }
    }

    fn read(side: &Bound<'_, PyAny>) -> PyResult<Spelling> {
        if side.is(special(side.py(), "UNKNOWN")?) {
            Ok(Spelling::Unknown)
        } else if side.is(special(side.py(), "IDENTITY")?) {
            Ok(Spelling::Identity)
        } else {
            side.extract().map(Spelling::Name)
        }
    }

    fn into_python(self, py: Python<'_>) -> PyResult<Bound<'_, PyAny>> {
        match self {
            Spelling::Name(name) => name.into_bound_py_any(py),
            Spelling::Unknown => special(py, "UNKNOWN"),
            Spelling::Identity => special(py, "IDENTITY"),
        }
    }
}

struct Arc {
    source: usize,
    target: usize,
    sides: [Spelling; 2],
    weight: Weight,
}

fn arc_class(py: Python<'_>) -> PyResult<&Bound<'_, PyType>> {
    static ARC: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    ARC.import(py, "retra._records", "Arc")
}

impl Arc {
    fn read(fields: &Bound<'_, PyAny>) -> PyResult<Arc> {
        let fields = PyTuple::new(fields.py(), list::<Bound<'_, PyAny>>(fields)?)?;
        let arc = arc_class(fields.py())?.call1(fields)?;
        let (source, target, upper, lower, weight) = arc.extract()?;
        let sides = [Spelling::read(&upper)?, Spelling::read(&lower)?];
        if sides[0].symbol().is_some() != sides[1].symbol().is_some() {
            return Err(invalid(format!("{arc}: IDENTITY must be on both sides")));
        }
        Ok(Arc {
            source,
            target,
            sides,
            weight: arguments::weight(weight)?,
        })
    }

    fn label(&self) -> Label<'_> {
        let symbols = self.sides[0].symbol().zip(self.sides[1].symbol());
        symbols.map_or(Label::Identity, |(upper, lower)| Label::Pair(upper, lower))
    }

    fn leaving(transducer: &retra::Transducer, source: usize) -> retra::Result<Vec<Arc>> {
        let arcs = transducer.arcs(source)?.map(|arc| Arc {
            source,
            target: arc.target,
            sides: Spelling::of_label(arc.label),
            weight: arc.weight,
        });
        Ok(arcs.collect())
    }
}

impl<'py> IntoPyObject<'py> for Arc {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        let [upper, lower] = self.sides.map(|side| side.into_python(py));
        arc_class(py)?.call1((
            self.source,
            self.target,
            upper?,
            lower?,
            self.weight.value(),
        ))
    }
}

#[pymethods]
impl Transducer {
    /// Iterates over the arcs that leave a state, or over all. State 0 is the start.
    #[pyo3(signature = (state=None))]
    fn arcs(&self, py: Python<'_>, state: Option<usize>) -> PyResult<Stream> {
        self.stream(py, move |own| {
            let first = Arc::leaving(&own, state.unwrap_or(0))?;
            let others = 1..if state.is_some() {
                1
            } else {
                own.state_count()
            };
            let rest = others.flat_map(move |state| match Arc::leaving(&own, state) {
                Ok(arcs) => arcs.into_iter().map(Ok).collect(),
                Err(error) => vec![Err(error)],
            });
            Ok(first.into_iter().map(Ok).chain(rest))
        })
    }

    /// The states in which words may end, each with what it costs to end there.
    fn finals(&self, py: Python<'_>) -> PyResult<BTreeMap<usize, f64>> {
        self.ask(py, |own| {
            // A network too large to spell out must fail here, and not seem to lack final states.
            if own.has_weights() {
                drop(own.arcs(0)?);
            }
            let ending = |state| Some((state, own.final_weight(state)?.value()));
            Ok((0..own.state_count()).filter_map(ending).collect())
        })
    }

    /// The minimal transducer with the paths of these arcs from state 0.
    ///
    /// `finals` are states, or a mapping from states to weights. `Special` stands for no symbol
    /// that is on an arc or among `symbols`.
    #[staticmethod]
    #[pyo3(signature = (arcs, finals, symbols=None, **settings))]
    fn from_arcs(
        arcs: &Bound<'_, PyAny>,
        finals: &Bound<'_, PyAny>,
        symbols: Option<&Bound<'_, PyAny>>,
        settings: Option<&Keywords<'_>>,
    ) -> PyResult<Transducer> {
        let (py, settings) = (arcs.py(), Settings::new(settings)?);
        let arcs = list_with(arcs, Arc::read)?;
        let symbols: Vec<String> = symbols.map(list).transpose()?.unwrap_or_default();
        let finals: Vec<(usize, Weight)> = list_with(finals, |state| {
            let weight = match finals.cast::<PyMapping>() {
                Ok(weights) => weights.get_item(state)?.extract()?,
                Err(_) => 0.0,
            };
            Ok((state.extract()?, arguments::weight(weight)?))
        })?;
        let built = settings.run(py, move |config, _| {
            let (mut builder, mut numbers) =
                (Builder::with_config(config), HashMap::from([(0, 0)]));
            let mut number = |builder: &mut Builder, state: usize| {
                *numbers.entry(state).or_insert_with(|| builder.add_state())
            };
            symbols
                .iter()
                .try_for_each(|name| builder.add_symbol(name))?;
            for arc in &arcs {
                let [source, target] =
                    [arc.source, arc.target].map(|state| number(&mut builder, state));
                builder.add_weighted_arc(source, arc.label(), target, arc.weight)?;
            }
            for (state, weight) in finals {
                let state = number(&mut builder, state);
                builder.set_final_weight(state, weight)?;
            }
            builder.finish()
        })?;
        Ok(Transducer::new(built, &settings))
    }
}
