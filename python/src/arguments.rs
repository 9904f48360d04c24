//! Reading the kinds of argument that several methods take.

use std::fmt::Display;
use std::str::FromStr;

use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyString};
use retra::{Side, Weight};

/// Iterates over anything but a string, whose letters would pass for words.
pub fn items<'py>(iterable: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyIterator>> {
    if iterable.is_instance_of::<PyString>() {
        return Err(PyTypeError::new_err(
            "expected a list or another iterable, not a single string",
        ));
    }
    iterable.try_iter()
}

/// The items of an iterable, each converted. Ctrl-C ends one that has no end.
pub fn list_with<'py, T>(
    iterable: &Bound<'py, PyAny>,
    read: impl Fn(&Bound<'py, PyAny>) -> PyResult<T>,
) -> PyResult<Vec<T>> {
    let each = |item: PyResult<_>| iterable.py().check_signals().and_then(|()| read(&item?));
    items(iterable)?.map(each).collect()
}

pub fn list<'py, T: FromPyObjectOwned<'py>>(iterable: &Bound<'py, PyAny>) -> PyResult<Vec<T>> {
    list_with(iterable, |item| item.extract().map_err(Into::into))
}

/// Two strings in a tuple, a list or a row.
pub fn pair(item: &Bound<'_, PyAny>) -> PyResult<(String, String)> {
    <[String; 2]>::try_from(list(item)?)
        .map(Into::into)
        .map_err(|_| PyValueError::new_err(format!("expected two strings, not {item}")))
}

/// The value that goes by a name.
pub fn choice<T: Copy>(what: &str, name: &str, choices: &[(&str, T)]) -> PyResult<T> {
    let found = choices.iter().find(|(known, _)| *known == name);
    found.map(|&(_, value)| value).ok_or_else(|| {
        let names: Vec<&str> = choices.iter().map(|&(known, _)| known).collect();
        let names = names.join(", ");
        PyValueError::new_err(format!("`{name}` is not a {what}; there are {names}"))
    })
}

pub fn parsed<T: FromStr<Err: Display>>(name: &str) -> PyResult<T> {
    name.parse().map_err(invalid)
}

pub fn side(name: &str) -> PyResult<Side> {
    choice(
        "side",
        name,
        &[("upper", Side::Upper), ("lower", Side::Lower)],
    )
}

pub fn weight(value: f64) -> PyResult<Weight> {
    Weight::new(value).map_err(invalid)
}

pub fn invalid(reason: impl Display) -> PyErr {
    PyValueError::new_err(reason.to_string())
}

pub fn unexpected_keyword(name: &str) -> PyErr {
    PyTypeError::new_err(format!("unexpected keyword argument '{name}'"))
}
