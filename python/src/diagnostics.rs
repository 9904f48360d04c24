//! The library's errors and warnings as those of `retra._errors`.

use std::io;

use pyo3::prelude::*;
use retra::{Diagnostic, ErrorKind, Severity, Span, Warning};

pub fn exception(py: Python<'_>, error: &retra::Error) -> PyErr {
    let class = match error.kind() {
        ErrorKind::Invalid => "InputError",
        ErrorKind::Io(io::ErrorKind::NotFound) => "MissingFileError",
        ErrorKind::Io(_) => "FileError",
        ErrorKind::TooLarge => "TooLargeError",
        _ => "Error",
    };
    instance(py, class, &error.diagnostic(), error.file(), error.line())
        .map_or_else(|failure| failure, PyErr::from_value)
}

pub fn warn(py: Python<'_>, warning: &Diagnostic) -> PyResult<()> {
    let class = match warning.severity {
        Severity::Note => "Note",
        _ => "RetraWarning",
    };
    let span = warning.span.as_ref();
    let file = span.map(|span| span.source().name().to_owned());
    // With its kind it would be rendered with advice for the command line.
    let mut plain = warning.clone();
    plain.kind = None;
    let instance = instance(py, class, &plain, file, span.map(Span::line))?;
    instance.setattr("name", warning.kind.map(Warning::name))?;
    py.import("warnings")?.call_method1("warn", (instance,))?;
    Ok(())
}

fn instance<'py>(
    py: Python<'py>,
    class: &str,
    diagnostic: &Diagnostic,
    file: Option<String>,
    line: Option<usize>,
) -> PyResult<Bound<'py, PyAny>> {
    let rendered = diagnostic.render(false);
    // Python puts the name of the class where the severity would stand.
    let severity = format!("{}: ", diagnostic.severity);
    let text = rendered.strip_prefix(&severity).unwrap_or(&rendered);
    let instance = (py.import("retra._errors")?).call_method1(class, (text.trim_end(),))?;
    instance.setattr("message", &diagnostic.message)?;
    instance.setattr("file", file)?;
    instance.setattr("line", line)?;
    instance.setattr("column", diagnostic.span.as_ref().map(Span::column))?;
    instance.setattr("help", &diagnostic.help)?;
    Ok(instance)
}
