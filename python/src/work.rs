//! Running the library's work on other threads, so that the GIL is free and Ctrl-C is heard.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use retra::Cancel;

use crate::diagnostics;
use crate::host::Host;

/// Room for the recursion over expressions at the nesting limit, which Python's threads may lack.
const STACK_BYTES: usize = 32 << 20;
const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);
/// Work that has not heeded a cancellation by then is left to end by itself.
const GRACE: Duration = Duration::from_secs(1);

/// The pool of this process. A forked child has none of its parent's threads, so it makes its own.
/// The GIL keeps a fork from happening while the lock is held.
pub fn pool(_gil: Python<'_>) -> PyResult<&'static ThreadPool> {
    static POOL: Mutex<Option<(u32, &ThreadPool)>> = Mutex::new(None);
    let mut known = POOL.lock().unwrap_or_else(PoisonError::into_inner);
    let process = std::process::id();
    if let Some((_, pool)) = known.filter(|&(owner, _)| owner == process) {
        return Ok(pool);
    }
    let pool = ThreadPoolBuilder::new()
        .stack_size(STACK_BYTES)
        .build()
        .map_err(|error| PyRuntimeError::new_err(format!("cannot start threads: {error}")))?;
    Ok(known.insert((process, Box::leak(Box::new(pool)))).1)
}

/// Does `job` in the pool, then issues its warnings. If a signal's handler raises meanwhile, as
/// Ctrl-C's does, `cancel` is set and that exception is the result.
pub fn run<T: Send + 'static>(
    py: Python<'_>,
    cancel: &Cancel,
    job: impl FnOnce(&mut Host) -> retra::Result<T> + Send + 'static,
) -> PyResult<T> {
    py.check_signals()?;
    let (sender, mut receiver) = mpsc::channel();
    pool(py)?.spawn(move || {
        let mut host = Host::default();
        // A panic that reached the pool would abort the interpreter.
        let outcome = catch_unwind(AssertUnwindSafe(|| job(&mut host)));
        sender.send((outcome, host.warnings)).ok();
    });
    let (outcome, warnings) = loop {
        match wait(py, &mut receiver, SIGNAL_INTERVAL) {
            Ok(finished) => break finished,
            Err(RecvTimeoutError::Disconnected) => unreachable!("a job always answers"),
            Err(RecvTimeoutError::Timeout) => py.check_signals().inspect_err(|_| {
                cancel.cancel();
                wait(py, &mut receiver, GRACE).ok();
            })?,
        }
    };
    let outcome = outcome.unwrap_or_else(|panic| resume_unwind(panic));
    let warned = (warnings.iter()).try_for_each(|warning| diagnostics::warn(py, warning));
    let value = outcome.map_err(|error| diagnostics::exception(py, &error))?;
    warned.map(|()| value)
}

fn wait<T: Send>(
    py: Python<'_>,
    receiver: &mut Receiver<T>,
    time: Duration,
) -> Result<T, RecvTimeoutError> {
    py.detach(move || receiver.recv_timeout(time))
}
