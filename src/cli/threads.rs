//! How many threads there are, and how much stack they have.

use std::num::NonZeroUsize;
use std::thread;

use anyhow::Context as _;

/// Room for the recursion over expressions at the nesting limit. Untouched pages cost nothing.
const STACK_BYTES: usize = 32 << 20;
/// The address space in which one thread can build a network up to the default size budget.
const BYTES_PER_THREAD: u64 = 2_000_000_000;

/// Sets up the pool of threads, and does `work` on a thread with as much stack as they have.
pub fn with_threads(
    count: Option<NonZeroUsize>,
    work: impl FnOnce() -> anyhow::Result<()> + Send,
) -> anyhow::Result<()> {
    start(pool(count))?;
    thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(STACK_BYTES);
        let thread = builder
            .spawn_scoped(scope, work)
            .context("cannot start a thread")?;
        thread
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

/// The same with this thread as one of the pool, which saves a short run a fifth of its time.
pub fn with_fewest_threads(work: impl FnOnce() -> anyhow::Result<()> + Send) -> anyhow::Result<()> {
    // Elsewhere the first thread has too little stack.
    if !cfg!(unix) {
        return with_threads(None, work);
    }
    start(pool(None).use_current_thread())?;
    work()
}

fn pool(count: Option<NonZeroUsize>) -> rayon::ThreadPoolBuilder {
    rayon::ThreadPoolBuilder::new()
        .num_threads(count.or_else(capped_count).map_or(0, NonZeroUsize::get))
        .stack_size(STACK_BYTES)
}

fn start(pool: rayon::ThreadPoolBuilder) -> anyhow::Result<()> {
    pool.build_global()
        .map_err(|error| anyhow::anyhow!("cannot start the threads ({error}); try fewer --threads"))
}

/// Under `ulimit -v`, as on a cluster, a thread for each of many cores would use up the address
/// space, and the program would be aborted before the size budget could stop it with a message.
fn capped_count() -> Option<NonZeroUsize> {
    if std::env::var_os("RAYON_NUM_THREADS").is_some() {
        return None;
    }
    let affordable = affordable_count(&std::fs::read_to_string("/proc/self/limits").ok()?)?;
    Some(affordable.min(thread::available_parallelism().ok()?))
}

fn affordable_count(limits: &str) -> Option<NonZeroUsize> {
    let (_, rest) = limits.split_once("Max address space")?;
    let bytes: u64 = rest.split_whitespace().next()?.parse().ok()?;
    NonZeroUsize::new((bytes / BYTES_PER_THREAD).max(1).try_into().ok()?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cap_on_the_address_space_caps_the_threads() {
        let count = |soft: &str| {
            let limits = format!("Max locked memory 8 8 bytes\nMax address space {soft} unlimited");
            affordable_count(&limits).map(NonZeroUsize::get)
        };
        assert_eq!(count("unlimited"), None);
        assert_eq!(count("4096000000"), Some(2));
        assert_eq!(count("500000000"), Some(1));
    }
}
