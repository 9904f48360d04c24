//! What each definition cost.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::Duration;

use super::naming::short_name;
use diagnostics::Span;
use fst::Network;

/// The work done for one definition, `regex`, lexc file or command, leaving out the names that it uses.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ProfileRecord {
    /// The name that is defined, or the start of the text.
    pub name: String,
    /// Where it stands.
    pub span: Option<Span>,
    /// The time on all threads together.
    pub time: Duration,
    /// The states of the largest network built on the way, the result included.
    pub states: usize,
    /// The arcs of that network.
    pub arcs: u64,
}

/// Collects the costs of the nodes that one expression added to the plan.
pub(super) struct Account {
    span: Span,
    name: OnceLock<String>,
    /// The serial number of the node that is the whole expression.
    result: AtomicU64,
    /// None unless profiling, because counting arcs takes a pass over each network.
    costs: Option<Mutex<Costs>>,
}

#[derive(Default)]
struct Costs {
    time: Duration,
    /// Arcs and states; none until something is built.
    largest: Option<(u64, usize)>,
}

impl Account {
    pub fn new(span: Span, profiling: bool) -> Self {
        Self {
            span,
            name: OnceLock::new(),
            result: AtomicU64::new(0),
            costs: profiling.then(Mutex::default),
        }
    }

    pub fn set_result(&self, serial: u64) {
        self.result.store(serial, Ordering::Relaxed);
    }

    pub fn is_result(&self, serial: u64) -> bool {
        self.result.load(Ordering::Relaxed) == serial
    }

    /// The first name given is kept.
    pub fn set_name(&self, name: &str) {
        self.name.get_or_init(|| name.to_owned());
    }

    fn costs(&self) -> Option<MutexGuard<'_, Costs>> {
        let costs = self.costs.as_ref()?;
        Some(costs.lock().unwrap_or_else(PoisonError::into_inner))
    }

    pub fn charge_time(&self, time: Duration) {
        if let Some(mut costs) = self.costs() {
            costs.time += time;
        }
    }

    pub fn charge(&self, time: Duration, network: &Network) {
        if let Some(mut costs) = self.costs() {
            costs.time += time;
            let size = (network.arc_count(), network.state_count());
            costs.largest = costs.largest.max(Some(size));
        }
    }

    /// None if nothing was built.
    pub fn record(&self) -> Option<ProfileRecord> {
        let costs = self.costs()?;
        let (arcs, states) = costs.largest?;
        let name = self.name.get().cloned();
        Some(ProfileRecord {
            name: name.unwrap_or_else(|| short_name(&self.span).into()),
            span: Some(self.span.clone()),
            time: costs.time,
            states,
            arcs,
        })
    }
}
