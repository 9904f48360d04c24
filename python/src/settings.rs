//! The keyword arguments that stand for the library's `Config`. Objects keep those of their making.

use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};
use pyo3::{PyTypeInfo, intern};
use retra::{Cancel, Config};

use crate::arguments::{invalid, parsed, unexpected_keyword};
use crate::host::Host;
use crate::work;

/// States and arcs are numbered in 32 bits.
const LARGEST_SIZE_BUDGET: usize = 2_000_000_000;

pub type Keywords<'py> = Bound<'py, PyDict>;

#[derive(Clone, Default)]
pub struct Settings {
    config: Config,
    /// As it was given, for pickling.
    encoding: Option<String>,
}

impl Settings {
    pub fn new(keywords: Option<&Keywords<'_>>) -> PyResult<Settings> {
        let mut settings = Settings::default();
        let config = &mut settings.config;
        for (name, value) in keywords.into_iter().flatten() {
            match name.extract::<&str>()? {
                "dialect" => config.dialect = parsed(value.extract()?)?,
                "encode_weights" => config.encode_weights = value.extract()?,
                "size_budget" => config.size_budget = value.extract()?,
                "encoding" => {
                    config.encoding = parsed(value.extract()?)?;
                    settings.encoding = Some(value.extract()?);
                }
                other => return Err(unexpected_keyword(other)),
            }
        }
        if !(1..=LARGEST_SIZE_BUDGET).contains(&config.size_budget) {
            return Err(invalid(format!(
                "size_budget must be from 1 to {LARGEST_SIZE_BUDGET}"
            )));
        }
        Ok(settings)
    }

    /// Each has a switch of its own, so that Ctrl-C ends one call and spoils no object.
    pub fn config(&self) -> Config {
        let mut config = self.config.clone();
        config.cancel = Cancel::default();
        config
    }

    /// Does interruptible work under these settings.
    pub fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        job: impl FnOnce(&Config, &mut Host) -> retra::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let config = self.config();
        work::run(py, &config.cancel.clone(), move |host| job(&config, host))
    }

    /// What `__reduce__` gives for an object that `Class.from_bytes` makes again.
    pub fn reduce<'py, Class: PyTypeInfo>(
        &self,
        content: Bound<'py, PyBytes>,
    ) -> PyResult<Reduced<'py>> {
        let py = content.py();
        let keywords = PyDict::new(py);
        keywords.set_item("dialect", self.config.dialect.to_string())?;
        keywords.set_item("encode_weights", self.config.encode_weights)?;
        keywords.set_item("size_budget", self.config.size_budget)?;
        if let Some(encoding) = &self.encoding {
            keywords.set_item("encoding", encoding)?;
        }
        let reader = py.get_type::<Class>().getattr(intern!(py, "from_bytes"))?;
        let partial = py.import("functools")?.getattr("partial")?;
        Ok((partial.call((reader,), Some(&keywords))?, (content,)))
    }
}

pub type Reduced<'py> = (Bound<'py, PyAny>, (Bound<'py, PyBytes>,));
