//! The limits and settings under which the library works.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use formats::Encoding;
use fst::Engine;
use syntax::Dialect;

/// Limits and settings. A [`Transducer`](crate::Transducer) keeps those under which it was made,
/// and its operations run under them.
///
/// ```
/// let mut config = retra::Config::default();
/// config.size_budget = 1000;
/// let error = retra::Session::with_config(&config).compile("?* a ?^20").unwrap_err();
/// assert_eq!(error.kind(), retra::ErrorKind::TooLarge);
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Config {
    /// The most states plus arcs that a network may have, even on the way to a smaller one.
    pub size_budget: usize,
    /// The encoding of the text files that are neither UTF-8 nor UTF-16.
    pub encoding: Encoding,
    /// Whose reading is taken where a text has two.
    pub dialect: Dialect,
    /// Minimising leaves weights where they are, and may leave several paths for a string.
    pub encode_weights: bool,
    /// Stops the work from another thread.
    pub cancel: Cancel,
}

impl Default for Config {
    fn default() -> Config {
        Config {
            size_budget: Engine::DEFAULT_SIZE_BUDGET,
            encoding: Encoding::default(),
            dialect: Dialect::default(),
            encode_weights: false,
            cancel: Cancel::default(),
        }
    }
}

impl Config {
    pub(super) fn engine(&self) -> Engine {
        Engine {
            size_budget: self.size_budget,
            interrupt: self.cancel.0.clone(),
            encode_weights: self.encode_weights,
            unknown_takes_flags: !self.dialect.is_hfst(),
            ..Engine::default()
        }
    }
}

/// A switch that ends running work with [`ErrorKind::Cancelled`](crate::ErrorKind). Clones share it.
///
/// ```
/// let config = retra::Config::default();
/// let mut session = retra::Session::with_config(&config);
/// config.cancel.cancel();
/// assert_eq!(session.compile("a*").unwrap_err().kind(), retra::ErrorKind::Cancelled);
/// config.cancel.reset();
/// assert!(session.compile("a*").is_ok());
/// ```
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// Ends the work that is running, and all that is started until [`reset`](Self::reset).
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Lets work run again.
    pub fn reset(&self) {
        self.0.store(false, Ordering::Relaxed);
    }

    /// The flag itself, for a signal handler to set.
    pub fn flag(&self) -> Arc<AtomicBool> {
        self.0.clone()
    }
}
