//! Runs the steps of a plan on all threads.
//!
//! A step becomes ready when its last operand is built, and workers take the earliest ready step,
//! so no thread ever waits for another. After a failure only earlier steps still run: the error
//! reported is the first in the script, whatever the number of threads.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::flattening::Step;
use diagnostics::Diagnostic;
use fst::ColdSort;

/// What running a step gives: its warnings, or an error.
pub(super) type Outcome = Result<Vec<Diagnostic>, Diagnostic>;

struct Scheduler<F> {
    run: F,
    /// For each step, the steps that use it.
    users: Vec<Vec<usize>>,
    progress: Mutex<Progress>,
}

struct Progress {
    /// A step is taken out to run, and its operands are let go with it.
    steps: Vec<Option<Step>>,
    unbuilt_operands: Vec<usize>,
    ready: BinaryHeap<Reverse<usize>>,
    idle_workers: usize,
    warnings: Vec<(usize, Diagnostic)>,
    failure: Option<(usize, Diagnostic)>,
}

/// Runs steps that are in script order. Gives their warnings in that order, and the first error.
pub(super) fn run_all(
    steps: Vec<Step>,
    run: impl Fn(Step) -> Outcome + Sync,
) -> (Vec<Diagnostic>, Option<Diagnostic>) {
    let scheduler = Scheduler::new(steps, run);
    rayon::scope(|scope| scheduler.work(scope));
    let mut progress = scheduler.lock();
    let failure = progress.failure.take();
    let end = failure.as_ref().map_or(usize::MAX, |failure| failure.0);
    progress.warnings.retain(|warning| warning.0 < end);
    progress.warnings.cold_sort_by_key(|warning| warning.0);
    let warnings = progress.warnings.drain(..).map(|warning| warning.1);
    (warnings.collect(), failure.map(|failure| failure.1))
}

impl<F: Fn(Step) -> Outcome + Sync> Scheduler<F> {
    fn new(steps: Vec<Step>, run: F) -> Self {
        let serials: Vec<u64> = steps.iter().map(|step| step.value.serial()).collect();
        let mut users = vec![Vec::new(); steps.len()];
        let mut unbuilt_operands = vec![0; steps.len()];
        for (index, step) in steps.iter().enumerate() {
            for operand in &step.operands {
                if let Ok(producer) = serials.binary_search(&operand.serial()) {
                    users[producer].push(index);
                    unbuilt_operands[index] += 1;
                }
            }
        }
        let ready = (0..steps.len()).filter(|&index| unbuilt_operands[index] == 0);
        let progress = Mutex::new(Progress {
            ready: ready.map(Reverse).collect(),
            steps: steps.into_iter().map(Some).collect(),
            unbuilt_operands,
            idle_workers: rayon::current_num_threads() - 1,
            warnings: Vec::new(),
            failure: None,
        });
        Self {
            run,
            users,
            progress,
        }
    }

    fn lock(&self) -> MutexGuard<'_, Progress> {
        self.progress.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Runs ready steps until there is none, and starts another worker when there are two.
    fn work<'s>(&'s self, scope: &rayon::Scope<'s>) {
        let mut progress = self.lock();
        while let Some((index, step)) = progress.take_ready() {
            if progress.idle_workers > 0 && !progress.ready.is_empty() {
                progress.idle_workers -= 1;
                scope.spawn(|scope| self.work(scope));
            }
            drop(progress);
            let outcome = (self.run)(step);
            progress = self.lock();
            progress.record(index, outcome, &self.users[index]);
        }
        progress.idle_workers += 1;
    }
}

impl Progress {
    fn precedes_failure(&self, index: usize) -> bool {
        self.failure
            .as_ref()
            .is_none_or(|failure| index < failure.0)
    }

    fn take_ready(&mut self) -> Option<(usize, Step)> {
        let Reverse(index) = self
            .ready
            .pop()
            .filter(|next| self.precedes_failure(next.0))?;
        Some((index, self.steps[index].take()?))
    }

    fn record(&mut self, index: usize, outcome: Outcome, users: &[usize]) {
        match outcome {
            Ok(warnings) => {
                self.warnings
                    .extend(warnings.into_iter().map(|warning| (index, warning)));
                for &user in users {
                    self.unbuilt_operands[user] -= 1;
                    if self.unbuilt_operands[user] == 0 {
                        self.ready.push(Reverse(user));
                    }
                }
            }
            Err(error) if self.precedes_failure(index) => self.failure = Some((index, error)),
            Err(_) => {}
        }
    }
}
