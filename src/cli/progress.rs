//! A spinner that says what is taking long. It appears on a terminal and nowhere else.

use std::io::{self, IsTerminal};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

/// Work that ends sooner than this is not shown.
const PATIENCE: Duration = Duration::from_millis(500);
const TICK: Duration = Duration::from_millis(100);

pub struct Spinner(Option<Arc<Mutex<State>>>);

#[derive(Default)]
struct State {
    /// What a subcommand says that it is doing, innermost last.
    activities: Vec<String>,
    /// The script command that is running.
    command: String,
    /// When the present stretch of silence began.
    busy_since: Option<Instant>,
    bar: Option<ProgressBar>,
    is_ticking: bool,
}

/// Keeps a message on the spinner while it lives.
pub struct Activity<'a>(&'a Spinner);

impl Default for Spinner {
    fn default() -> Self {
        Self(io::stderr().is_terminal().then(Arc::default))
    }
}

impl Spinner {
    pub fn start(&self, activity: &str) -> Activity<'_> {
        self.keep_busy(|state| state.activities.push(activity.to_owned()));
        Activity(self)
    }

    pub fn set_command(&self, describe: impl FnOnce() -> String) {
        self.keep_busy(|state| state.command = describe());
    }

    /// Clears the spinner's line, until there is new work.
    pub fn hide(&self) {
        if let Some(mut state) = self.state() {
            state.busy_since = None;
            state.command.clear();
            state.clear_line();
        }
    }

    /// Lets `print` write whole lines to the terminal.
    pub fn suspend<T>(&self, print: impl FnOnce() -> T) -> T {
        let mut state = self.state();
        state.iter_mut().for_each(|state| state.clear_line());
        print()
    }

    fn keep_busy(&self, change: impl FnOnce(&mut State)) {
        let Some(shared) = &self.0 else { return };
        let mut state = lock(shared);
        change(&mut state);
        state.busy_since.get_or_insert_with(Instant::now);
        if !state.is_ticking {
            let shared = Arc::downgrade(shared);
            state.is_ticking = std::thread::Builder::new()
                .spawn(move || tick(&shared))
                .is_ok();
        }
    }

    fn state(&self) -> Option<MutexGuard<'_, State>> {
        self.0.as_deref().map(lock)
    }
}

fn lock(state: &Mutex<State>) -> MutexGuard<'_, State> {
    state.lock().unwrap_or_else(PoisonError::into_inner)
}

fn tick(state: &Weak<Mutex<State>>) {
    while let Some(state) = state.upgrade() {
        lock(&state).draw();
        std::thread::sleep(TICK);
    }
}

impl State {
    fn draw(&mut self) {
        let elapsed = self.busy_since.map(|start| start.elapsed());
        let Some(elapsed) = elapsed.filter(|&elapsed| elapsed >= PATIENCE) else {
            return;
        };
        let style = ProgressStyle::with_template("{spinner} {wide_msg}");
        let bar = self.bar.get_or_insert_with(|| {
            ProgressBar::new_spinner().with_style(style.unwrap_or(ProgressStyle::default_spinner()))
        });
        let activity = self.activities.last().unwrap_or(&self.command);
        bar.set_message(format!("{} s  {activity}", elapsed.as_secs()));
        bar.tick();
    }

    fn clear_line(&mut self) {
        if let Some(bar) = self.bar.take() {
            bar.finish_and_clear();
        }
    }
}

impl Drop for Activity<'_> {
    fn drop(&mut self) {
        let is_last = self.0.state().is_some_and(|mut state| {
            state.activities.pop();
            state.activities.is_empty()
        });
        if is_last {
            self.0.hide();
        }
    }
}
