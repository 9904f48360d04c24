//! `retra.Session`

use std::path::PathBuf;
use std::sync::{Arc, Mutex, TryLockError};

use pyo3::exceptions::{PyKeyError, PyRuntimeError};
use pyo3::prelude::*;
use pyo3::types::PyMapping;
use retra::{Config, Source};

use crate::host::Host;
use crate::settings::{Keywords, Settings};
use crate::transducer::Transducer;
use crate::work;

pub type Definitions<'py> = Bound<'py, PyMapping>;

/// A stack of networks with definitions and variables, as at retra's prompt.
///
/// `session[name]` reads and writes a definition. Scripts cannot run shell commands.
#[pyclass(module = "retra", frozen, mapping)]
pub struct Session {
    inner: Arc<Mutex<retra::Session>>,
    config: Config,
    settings: Settings,
}

/// A grammar, which is given as a string or by its path.
#[derive(FromPyObject)]
pub enum Text {
    #[pyo3(annotation = "str")]
    Given(String),
    #[pyo3(annotation = "os.PathLike")]
    InFile(PathBuf),
}

impl Text {
    /// Messages call a text without a file `name`.
    pub fn source(self, name: &str, config: &Config) -> retra::Result<Source> {
        match self {
            Text::Given(text) => Ok(Source::new(name, text)),
            Text::InFile(path) => retra::read_source(path, config),
        }
    }
}

impl Session {
    pub fn with_settings(settings: Settings) -> Session {
        let config = settings.config();
        Session {
            inner: Arc::new(Mutex::new(retra::Session::with_config(&config))),
            config,
            settings,
        }
    }

    fn work<T: Send + 'static>(
        &self,
        py: Python<'_>,
        job: impl FnOnce(&mut retra::Session, &Config, &mut Host) -> retra::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let (shared, config) = (self.inner.clone(), self.config.clone());
        work::run(py, &self.config.cancel, move |host| {
            // Waiting could deadlock: the holder's thread takes other jobs while it is idle.
            let mut session = match shared.try_lock() {
                Ok(session) => session,
                Err(TryLockError::Poisoned(error)) => error.into_inner(),
                Err(TryLockError::WouldBlock) => return Ok(None),
            };
            config.cancel.reset();
            let outcome = job(&mut session, &config, host);
            host.warnings.extend(session.take_warnings());
            outcome.map(Some)
        })?
        .ok_or_else(|| PyRuntimeError::new_err("this session is busy with another call"))
    }

    fn wrap(&self, transducer: retra::Transducer) -> Transducer {
        Transducer::new(transducer, &self.settings)
    }

    fn wrap_all(&self, transducers: Vec<retra::Transducer>) -> Vec<Transducer> {
        transducers.into_iter().map(|one| self.wrap(one)).collect()
    }
}

#[pymethods]
impl Session {
    #[new]
    #[pyo3(signature = (definitions=None, **settings))]
    pub fn new(
        py: Python<'_>,
        definitions: Option<&Definitions<'_>>,
        settings: Option<&Keywords<'_>>,
    ) -> PyResult<Session> {
        let session = Session::with_settings(Settings::new(settings)?);
        if let Some(definitions) = definitions {
            for item in definitions.items()? {
                let (name, transducer): (String, Bound<'_, Transducer>) = item.extract()?;
                session.__setitem__(py, name, transducer.get())?;
            }
        }
        Ok(session)
    }

    /// Compiles a regular expression, which may use the session's definitions.
    pub fn compile(&self, py: Python<'_>, expression: Text) -> PyResult<Transducer> {
        self.work(py, |session, config, _| {
            session.compile_source(&expression.source("<expression>", config)?)
        })
        .map(|built| self.wrap(built))
    }

    /// Compiles lexc: a string is the text, and a `Path` its file.
    pub fn compile_lexc(&self, py: Python<'_>, lexc: Text) -> PyResult<Transducer> {
        self.work(py, |session, config, _| {
            session.compile_lexc_source(&lexc.source("<lexc>", config)?)
        })
        .map(|built| self.wrap(built))
    }

    /// Compiles two-level rules to a named transducer each: a string is the text, and a `Path` its file.
    pub fn compile_twolc(&self, py: Python<'_>, twolc: Text) -> PyResult<Vec<Transducer>> {
        self.work(py, |session, config, _| {
            session.compile_twolc(&twolc.source("<twolc>", config)?)
        })
        .map(|built| self.wrap_all(built))
    }

    /// Runs a script and returns what it prints: a string is the text, and a `Path` its file.
    pub fn run(&self, py: Python<'_>, script: Text) -> PyResult<String> {
        self.work(py, |session, _, host| {
            match script {
                Text::Given(text) => session.execute("<script>", &text, host)?,
                Text::InFile(path) => session.execute_file(path, host)?,
            };
            Ok(host.printed())
        })
    }

    /// Does what a script's `set NAME VALUE` does.
    fn set(&self, py: Python<'_>, name: String, value: String) -> PyResult<()> {
        self.work(py, move |session, _, _| session.set(&name, &value))
    }

    /// Puts a transducer on top of the stack.
    pub fn push(&self, py: Python<'_>, transducer: &Transducer) -> PyResult<()> {
        let transducer = transducer.inner.clone();
        self.work(py, move |session, _, _| {
            session.push(&transducer);
            Ok(())
        })
    }

    /// All networks on the stack, the top one last.
    #[getter]
    fn stack(&self, py: Python<'_>) -> PyResult<Vec<Transducer>> {
        self.work(py, |session, _, _| session.stack())
            .map(|all| self.wrap_all(all))
    }

    fn __getitem__(&self, py: Python<'_>, name: String) -> PyResult<Transducer> {
        let wanted = name.clone();
        self.work(py, move |session, _, _| session.definition(&wanted))?
            .map(|found| self.wrap(found))
            .ok_or_else(|| PyKeyError::new_err(name))
    }

    fn __setitem__(&self, py: Python<'_>, name: String, transducer: &Transducer) -> PyResult<()> {
        let transducer = transducer.inner.clone();
        self.work(py, move |session, _, _| {
            session.define(&name, &transducer);
            Ok(())
        })
    }

    fn __contains__(&self, py: Python<'_>, name: String) -> PyResult<bool> {
        self.work(py, move |session, _, _| {
            Ok(session.definition(&name)?.is_some())
        })
    }
}
