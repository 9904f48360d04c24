//! The settings under which operations run, and the ways in which they fail.

use std::sync::atomic::{AtomicBool, Ordering};

use super::weights::NegativeCycle;
use super::{Shared, Symbol};
use diagnostics::{Diagnostic, ErrorKind};

/// Why an operation gave no network.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error(
        "a network grew past the size budget of {budget} states and arcs; --size-budget raises it"
    )]
    TooLarge { budget: usize },
    #[error("a network needs more than {} different symbols", Symbol::MOST_NAMED)]
    TooManySymbols,
    #[error("interrupted")]
    Interrupted,
    #[error("a cycle has a negative weight, so each path through it has a lighter one: {0}")]
    NegativeCycle(Box<NegativeCycle>),
    #[error("a sum of weights is too large; the limit is 9e12")]
    WeightOverflow,
    #[error(
        "cannot decide: both networks have the same paths and no weight was found to differ, but their weights allow no deterministic form to compare"
    )]
    Undecided,
    /// An operand that the operation cannot take; the text says why.
    #[error("{0}")]
    Unsuitable(String),
}

impl Error {
    pub fn kind(&self) -> ErrorKind {
        match self {
            Error::TooLarge { .. } => ErrorKind::TooLarge,
            Error::Interrupted => ErrorKind::Cancelled,
            _ => ErrorKind::Invalid,
        }
    }
}

impl From<&Error> for Diagnostic {
    fn from(error: &Error) -> Diagnostic {
        Diagnostic::error(error.to_string()).caused_by(error.kind())
    }
}

pub type Result<T> = std::result::Result<T, Error>;

/// Runs operations on networks of any shape. Results are minimal unless a method says otherwise;
/// [`Engine::as_built`] has the constructions alone.
#[derive(Clone, Debug)]
pub struct Engine {
    /// The most states plus stored arcs that one network may have.
    pub size_budget: usize,
    /// Composition lets flag diacritics pass as if they were epsilon.
    pub flag_is_epsilon: bool,
    /// Composition joins `a:0` and `0:b` into `a:b` rather than putting one after the other.
    pub compose_tristate: bool,
    /// Of directed rules in parallel, the leftmost and longest match wins whichever rule it is of.
    /// Off, each rule heeds only its own matches, as in foma.
    pub rules_compete: bool,
    /// Minimising leaves weights where they are, and takes them for a part of the label.
    pub encode_weights: bool,
    /// In composition, `?` matches the flag diacritics of the other operand.
    pub unknown_composes_with_flags: bool,
    /// So it does in all other operations.
    pub unknown_takes_flags: bool,
    /// Symbols that behave alike share arcs. Off is the plain path, which gives the same results.
    pub symbol_classes: bool,
    pub thresholds: Thresholds,
    /// Once set, running operations end with [`Error::Interrupted`].
    pub interrupt: Shared<AtomicBool>,
    /// Set by [`Engine::drop_weights`], so that whoever runs an operation can warn of the loss.
    pub lost_weights: Shared<AtomicBool>,
}

/// See [`Engine::as_built`].
#[derive(Clone, Copy)]
pub struct AsBuilt<'a> {
    pub(crate) engine: &'a Engine,
}

/// Where one way to a result gives over to another. Tests lower these, to go both ways on small input.
#[derive(Clone, Copy, Debug)]
pub struct Thresholds {
    /// Minimising propagates hashes for so many rounds before it refines.
    pub propagation_rounds: usize,
    /// A thread gets at least this many entries of a lexicon.
    pub smallest_share: usize,
    /// From a graph of this size on, a product or subsets are merged as they are built.
    pub smallest_merged: usize,
}

impl Default for Thresholds {
    fn default() -> Thresholds {
        Thresholds {
            propagation_rounds: 12,
            smallest_share: 5000,
            smallest_merged: 2000,
        }
    }
}

impl Engine {
    /// Several times what the largest known grammars need, and small enough to stop a runaway
    /// construction within a few gigabytes.
    pub const DEFAULT_SIZE_BUDGET: usize = 100_000_000;
    /// Offsets into the arc array have 32 bits, and a state may be added before the next check.
    const LARGEST_SIZE: usize = 2_000_000_000;

    /// Fails if `size` is over the budget or the user has interrupted.
    #[inline]
    pub fn check(&self, size: usize) -> Result<()> {
        let budget = self.size_budget.min(Self::LARGEST_SIZE);
        if size > budget {
            Err(Error::TooLarge { budget })
        } else if self.interrupt.load(Ordering::Relaxed) {
            Err(Error::Interrupted)
        } else {
            Ok(())
        }
    }

    /// Whether composition treats flag diacritics otherwise than other symbols.
    pub(crate) fn composes_flags_apart(&self) -> bool {
        self.flag_is_epsilon || !self.unknown_composes_with_flags
    }

    /// Whether an operation has dropped weights since this was last asked.
    pub fn take_loss_of_weights(&self) -> bool {
        self.lost_weights.swap(false, Ordering::Relaxed)
    }

    /// The operations that do what their name says and no more: they neither determinise nor move weights.
    pub fn as_built(&self) -> AsBuilt<'_> {
        AsBuilt { engine: self }
    }

    /// The result of `work`, unless it grows past `limit` on the way.
    pub fn within<T>(
        &self,
        limit: usize,
        work: impl FnOnce(&Engine) -> Result<T>,
    ) -> Result<Option<T>> {
        let limited = Engine {
            size_budget: limit.min(self.size_budget),
            ..self.clone()
        };
        match work(&limited) {
            Err(Error::TooLarge { .. }) => Ok(None),
            outcome => outcome.map(Some),
        }
    }
}

impl Default for Engine {
    fn default() -> Engine {
        Engine {
            size_budget: Self::DEFAULT_SIZE_BUDGET,
            flag_is_epsilon: false,
            compose_tristate: false,
            rules_compete: true,
            encode_weights: false,
            unknown_composes_with_flags: true,
            unknown_takes_flags: true,
            symbol_classes: true,
            thresholds: Thresholds::default(),
            interrupt: Shared::default(),
            lost_weights: Shared::default(),
        }
    }
}
