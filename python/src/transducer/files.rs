//! Loading, saving and pickling transducers.

use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::types::PyBytes;
use retra::{Config, Format, Transducer as Inner};

use super::Transducer;
use crate::arguments::{invalid, list_with, parsed};
use crate::host::Host;
use crate::settings::{Keywords, Reduced, Settings};

enum Content {
    File(PathBuf),
    Bytes(Vec<u8>),
}

impl Content {
    fn read(
        self,
        format: Option<Format>,
        config: &Config,
        host: &mut Host,
    ) -> retra::Result<Vec<Inner>> {
        let from_list = match (format, &self) {
            (Some(Format::WordList), _) => Inner::from_word_list,
            (Some(Format::SpacedText), _) => Inner::from_spaced_text,
            (_, Content::File(path)) => return Inner::load_with(path, config, host),
            (_, Content::Bytes(bytes)) => return Inner::read(&bytes[..], config, host),
        };
        let text = match self {
            Content::File(path) => retra::read_source(path, config)?,
            Content::Bytes(bytes) => retra::read_source_from(&bytes[..], "<bytes>", config)?,
        };
        Ok(vec![from_list(&text, config)?])
    }

    fn transducers(
        self,
        py: Python<'_>,
        format: Option<&str>,
        settings: Option<&Keywords<'_>>,
    ) -> PyResult<Vec<Transducer>> {
        let (format, settings) = (format.map(parsed).transpose()?, Settings::new(settings)?);
        let all = settings.run(py, move |config, host| self.read(format, config, host))?;
        Ok(all
            .into_iter()
            .map(|one| Transducer::new(one, &settings))
            .collect())
    }
}

fn only(all: Vec<Transducer>) -> PyResult<Transducer> {
    let [one] = all.try_into().map_err(|all: Vec<_>| {
        invalid(format!(
            "there are {} networks here; Transducer.load_all reads them",
            all.len()
        ))
    })?;
    Ok(one)
}

fn save(
    py: Python<'_>,
    settings: &Settings,
    all: Vec<Inner>,
    path: PathBuf,
    format: Option<&str>,
) -> PyResult<()> {
    let format = format.map_or(Ok(Format::for_path(&path)), parsed)?;
    settings.run(py, move |config, host| {
        let all: Vec<Inner> = all.iter().map(|one| one.with_config(config)).collect();
        retra::write_file(&path, |out| Inner::write(&all, format, out, host))
            .map_err(|error| error.in_stream(&path.display().to_string()))
    })
}

#[pymethods]
impl Transducer {
    /// Loads a file of one network. The content shows the format, except `"text"` and `"spaced-text"`.
    #[staticmethod]
    #[pyo3(signature = (path, format=None, **settings))]
    fn load(
        py: Python<'_>,
        path: PathBuf,
        format: Option<&str>,
        settings: Option<&Keywords<'_>>,
    ) -> PyResult<Transducer> {
        only(Content::File(path).transducers(py, format, settings)?)
    }

    /// Loads all networks of a file, in the order in which they were saved.
    #[staticmethod]
    #[pyo3(signature = (path, **settings))]
    fn load_all(
        py: Python<'_>,
        path: PathBuf,
        settings: Option<&Keywords<'_>>,
    ) -> PyResult<Vec<Transducer>> {
        Content::File(path).transducers(py, None, settings)
    }

    /// Like `load`, from the content of a file.
    #[staticmethod]
    #[pyo3(signature = (content, format=None, **settings))]
    fn from_bytes(
        py: Python<'_>,
        content: Vec<u8>,
        format: Option<&str>,
        settings: Option<&Keywords<'_>>,
    ) -> PyResult<Transducer> {
        only(Content::Bytes(content).transducers(py, format, settings)?)
    }

    /// Writes a file, whole or not at all, and warns of what the format loses. The default format is
    /// `"retra"` if the name ends in `.retra`, and else `"foma"`.
    #[pyo3(signature = (path, format=None))]
    fn save(&self, py: Python<'_>, path: PathBuf, format: Option<&str>) -> PyResult<()> {
        save(py, &self.settings, vec![self.inner.clone()], path, format)
    }

    /// Like `save`, for several transducers in one file.
    #[staticmethod]
    #[pyo3(signature = (transducers, path, format=None))]
    fn save_all(
        transducers: &Bound<'_, PyAny>,
        path: PathBuf,
        format: Option<&str>,
    ) -> PyResult<()> {
        let all = list_with(transducers, |one| Ok(one.cast::<Transducer>()?.clone()))?;
        let first = all
            .first()
            .ok_or_else(|| invalid("there is no transducer to save"))?;
        let inner = all.iter().map(|one| one.get().inner.clone()).collect();
        save(transducers.py(), &first.get().settings, inner, path, format)
    }

    /// The content of its file in a format.
    #[pyo3(signature = (format="retra"))]
    fn to_bytes<'py>(&self, py: Python<'py>, format: &str) -> PyResult<Bound<'py, PyBytes>> {
        let (format, own) = (parsed(format)?, self.inner.clone());
        let content = self.settings.run(py, move |config, host| {
            let mut content = Vec::new();
            Inner::write(&[own.with_config(config)], format, &mut content, host).map(|()| content)
        })?;
        Ok(PyBytes::new(py, &content))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Reduced<'py>> {
        self.settings
            .reduce::<Transducer>(self.to_bytes(py, "retra")?)
    }
}
