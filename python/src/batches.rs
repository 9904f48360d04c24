//! Working through many items part by part. While the pool is busy with one part, the calling
//! thread makes Python objects of the part before, which no other thread can do.

use std::sync::mpsc;

use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::arguments::items;
use crate::work;

/// The list that `append` fills with what `find` makes of each `part_size` items.
pub fn map<'py, Item: Sync, Found: Send>(
    iterable: &Bound<'py, PyAny>,
    part_size: usize,
    read: impl Fn(&Bound<'py, PyAny>) -> PyResult<Item>,
    find: impl Fn(&[Item]) -> Found + Sync,
    mut append: impl FnMut(&[Item], Found, &Bound<'py, PyList>) -> PyResult<()>,
) -> PyResult<Bound<'py, PyList>> {
    let py = iterable.py();
    let (pool, results, mut rest) = (work::pool(py)?, PyList::empty(py), items(iterable)?);
    let mut finished: Option<(Vec<Item>, Found)> = None;
    let mut convert = |finished: Option<(Vec<Item>, Found)>| {
        let _pause = CollectorPause::new(py);
        finished.map_or(Ok(()), |(part, found)| append(&part, found, &results))
    };
    loop {
        py.check_signals()?;
        let part = (rest.by_ref().take(part_size))
            .map(|item| read(&item?))
            .collect::<PyResult<Vec<Item>>>()?;
        if part.is_empty() {
            convert(finished)?;
            return Ok(results);
        }
        let found = pool.in_place_scope(|scope| {
            let ((sender, receiver), find, part) = (mpsc::channel(), &find, &part);
            scope.spawn(move |_| drop(sender.send(find(part))));
            let converted = convert(finished.take());
            // Nothing arrives after a panic, which the scope then passes on.
            let found = py.detach(move || receiver.recv().ok());
            converted.map(|()| found)
        })?;
        finished = found.map(|found| (part, found));
    }
}

/// Keeps Python's cycle collector from going over the new lists again and again, which would take
/// longer than finding them.
struct CollectorPause<'py> {
    was_enabled: bool,
    _gil: Python<'py>,
}

impl<'py> CollectorPause<'py> {
    fn new(py: Python<'py>) -> Self {
        // SAFETY: the GIL is held.
        let was_enabled = unsafe { pyo3::ffi::PyGC_Disable() } != 0;
        CollectorPause {
            was_enabled,
            _gil: py,
        }
    }
}

impl Drop for CollectorPause<'_> {
    fn drop(&mut self) {
        if self.was_enabled {
            // SAFETY: the GIL is held.
            unsafe { pyo3::ffi::PyGC_Enable() };
        }
    }
}
