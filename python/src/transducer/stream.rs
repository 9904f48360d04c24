//! Python's iterators over what a transducer has, which may be endless.

use std::collections::VecDeque;

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use retra::Cancel;

use super::Transducer;
use crate::work;

/// Items are fetched in growing blocks, since handing work to another thread costs more than an item.
const LARGEST_BLOCK: usize = 4096;

/// An item that has yet to meet the GIL.
trait Item: Send + Sync {
    fn into_python(self: Box<Self>, py: Python<'_>) -> PyResult<Py<PyAny>>;
}

impl<T: for<'py> IntoPyObject<'py> + Send + Sync> Item for T {
    fn into_python(self: Box<Self>, py: Python<'_>) -> PyResult<Py<PyAny>> {
        (*self).into_py_any(py)
    }
}

type Fetched = retra::Result<Box<dyn Item>>;

/// An iterator over the words, pairs or arcs of a transducer.
#[pyclass(module = "retra._retra")]
pub struct Stream {
    /// Away while a block is fetched, and for good if that is interrupted.
    rest: Option<Box<dyn Iterator<Item = Fetched> + Send + Sync>>,
    ready: VecDeque<Fetched>,
    block_size: usize,
    cancel: Cancel,
}

impl Transducer {
    pub(super) fn stream<T, Items>(
        &self,
        py: Python<'_>,
        start: impl FnOnce(retra::Transducer) -> retra::Result<Items> + Send + 'static,
    ) -> PyResult<Stream>
    where
        T: for<'py> IntoPyObject<'py> + Send + Sync + 'static,
        Items: Iterator<Item = retra::Result<T>> + Send + Sync + 'static,
    {
        let config = self.settings.config();
        let own = self.inner.with_config(&config);
        let items = work::run(py, &config.cancel, |_| start(own))?;
        let boxed = items.map(|item| Ok(Box::new(item?) as Box<dyn Item>));
        Ok(Stream {
            rest: Some(Box::new(boxed.fuse())),
            ready: VecDeque::new(),
            block_size: 1,
            cancel: config.cancel,
        })
    }
}

#[pymethods]
impl Stream {
    fn __iter__(this: PyRef<'_, Self>) -> PyRef<'_, Self> {
        this
    }

    fn __next__(&mut self, py: Python<'_>) -> PyResult<Option<Py<PyAny>>> {
        if self.ready.is_empty()
            && let Some(mut rest) = self.rest.take()
        {
            let size = self.block_size;
            self.block_size = (2 * size).min(LARGEST_BLOCK);
            (self.ready, self.rest) = work::run(py, &self.cancel, move |_| {
                Ok((rest.by_ref().take(size).collect(), Some(rest)))
            })?;
        }
        match self.ready.pop_front() {
            Some(Ok(item)) => item.into_python(py).map(Some),
            Some(Err(error)) => Err(crate::diagnostics::exception(py, &error)),
            None => Ok(None),
        }
    }
}
