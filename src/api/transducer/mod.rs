//! A finished network, for library users.

mod files;
mod lists;
mod operations;
mod paths;
mod walking;
mod weights;

use std::fmt;
use std::sync::OnceLock;

pub use self::operations::FlagMatching;
pub(crate) use self::operations::networks;
pub use self::paths::{Path, PathLimits};
pub use self::walking::{Arc, Label, Pairs, Symbol, WeightedPairs, Words};
use super::{Config, Lookup, LookupOptions, Matches, Result, Session, Side, Weight};
use formats::{Format, Stored};
use fst::{Engine, Network, PlainNetwork, Shared};

/// An immutable finite-state transducer. Clones share it, and any number of threads may use it.
///
/// A transducer that maps each of its words to itself is an *acceptor*, and stands for a language.
#[derive(Clone)]
pub struct Transducer {
    stored: Stored,
    engine: Engine,
    /// Whether its operations leave their results as they are built.
    is_cheap: bool,
    views: Shared<Views>,
}

/// Other forms of the network, each made when it is first needed.
#[derive(Default)]
struct Views {
    /// For reading the upper and the lower side.
    lookups: [OnceLock<Lookup>; 2],
    plain: OnceLock<PlainNetwork>,
    arc_count: OnceLock<u64>,
}

/// What a [`Transducer`] makes of a word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outputs {
    /// Each result once, the lightest first and then in byte order; of infinitely many, the first
    /// by weight and length.
    pub words: Vec<String>,
    /// The least weight of each.
    pub weights: Vec<Weight>,
    /// False if there were too many results to list.
    pub complete: bool,
}

/// The value of a view. A failure is not kept, since it may have been a cancellation.
fn view<T>(cell: &OnceLock<T>, make: impl FnOnce() -> Result<T>) -> Result<&T> {
    if let Some(value) = cell.get() {
        return Ok(value);
    }
    let value = make()?;
    Ok(cell.get_or_init(|| value))
}

impl Transducer {
    pub(super) fn new(engine: &Engine, network: Network) -> Transducer {
        Transducer::of_stored(engine, Stored::new("", network))
    }

    fn of_stored(engine: &Engine, stored: Stored) -> Transducer {
        Transducer {
            stored,
            engine: engine.clone(),
            is_cheap: false,
            views: Shared::default(),
        }
    }

    pub(super) fn wrap(engine: &Engine, built: fst::Result<Network>) -> Result<Transducer> {
        Ok(Transducer::new(engine, built?))
    }

    pub(super) fn network(&self) -> &Network {
        &self.stored.network
    }

    pub(super) fn stored(&self) -> &Stored {
        &self.stored
    }

    pub(super) fn engine(&self) -> &Engine {
        &self.engine
    }

    /// Compiles a regular expression; the final `;` may be left out.
    ///
    /// ```
    /// let rule = retra::Transducer::compile("n -> m || _ [p | b]")?;
    /// assert_eq!(rule.apply_down("input")?.words, ["imput"]);
    /// # Ok::<(), retra::Error>(())
    /// ```
    pub fn compile(expression: &str) -> Result<Transducer> {
        Session::new().compile(expression)
    }

    /// The same transducer, whose operations run under other limits.
    pub fn with_config(&self, config: &Config) -> Transducer {
        Transducer {
            engine: config.engine(),
            is_cheap: false,
            ..self.clone()
        }
    }

    /// The same transducer, whose operations do what their names say and no more, as in HFST's programs:
    /// their results are neither determinised nor minimised, and weights stay where they are. That holds
    /// for union, concatenation, repetition, composition, intersection, subtraction, inversion, reversal,
    /// projection, substitution of symbols and pairs, obeying flags, and the operations on weights.
    ///
    /// ```
    /// let forwards = retra::Transducer::compile("?^16 x ?*")?;
    /// assert_eq!(forwards.with_cheap_operations().reverse()?.state_count(), 19);
    /// # Ok::<(), retra::Error>(())
    /// ```
    pub fn with_cheap_operations(&self) -> Transducer {
        Transducer {
            is_cheap: true,
            ..self.clone()
        }
    }

    /// The name that files keep with it; empty if it has none.
    pub fn name(&self) -> &str {
        &self.stored.name
    }

    /// The same transducer under another name.
    pub fn with_name(mut self, name: impl Into<String>) -> Transducer {
        self.stored.name = name.into();
        self
    }

    /// The lower strings of an upper string: generation.
    pub fn apply_down(&self, word: &str) -> Result<Outputs> {
        self.apply(Side::Upper, word)
    }

    /// The upper strings of a lower string: analysis.
    pub fn apply_up(&self, word: &str) -> Result<Outputs> {
        self.apply(Side::Lower, word)
    }

    fn apply(&self, input: Side, word: &str) -> Result<Outputs> {
        let mut matches = Matches::default();
        self.lookup(input)?.search(word, &mut matches);
        Ok(Outputs {
            words: matches.iter().map(str::to_owned).collect(),
            weights: matches.weighted().map(|(_, weight)| weight).collect(),
            complete: matches.cut().is_none(),
        })
    }

    /// The tables for reading one side, which are built once and then kept.
    pub fn lookup(&self, input: Side) -> Result<&Lookup> {
        view(&self.views.lookups[input as usize], || {
            let options = LookupOptions {
                input,
                ..LookupOptions::default()
            };
            Lookup::new(std::slice::from_ref(self), &options)
        })
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.network().state_count()
    }

    /// The number of arcs, with one for each pair of symbols.
    pub fn arc_count(&self) -> u64 {
        *(self.views.arc_count).get_or_init(|| self.network().arc_count())
    }

    /// The binary format from which it was read, if it was.
    pub fn format(&self) -> Option<Format> {
        self.stored.format
    }

    /// The number of paths, which stops at the largest `u128`; `None` if there is no end to them.
    pub fn path_count(&self) -> Option<u128> {
        self.engine.path_count(self.network())
    }

    /// The symbols that it knows by name, in byte order.
    pub fn symbols(&self) -> impl Iterator<Item = &str> {
        self.network().symbols()
    }

    /// Whether it has no path.
    pub fn is_empty(&self) -> bool {
        self.network().is_empty()
    }

    /// Whether it has infinitely many paths.
    pub fn is_cyclic(&self) -> bool {
        self.network().is_cyclic()
    }

    /// Whether every arc writes what it reads.
    pub fn is_acceptor(&self) -> bool {
        self.network().is_acceptor()
    }

    /// Whether no state has two arcs with one pair of symbols, or an arc with none.
    pub fn is_deterministic(&self) -> bool {
        self.network().is_deterministic()
    }

    /// Whether every upper string has at most one lower string.
    pub fn is_functional(&self) -> Result<bool> {
        Ok(self.engine.is_functional(self.network())?)
    }

    /// Whether both have the same paths, with the same weights. It is an error if weights keep that
    /// from being decided.
    pub fn is_equivalent(&self, other: &Transducer) -> Result<bool> {
        Ok(self.engine.equivalent(self.network(), other.network())?)
    }
}

/// The line that the prompt prints: `2 states, 1 arc, 1 path.`
impl fmt::Display for Transducer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&formats::size_line(self.network()))
    }
}

impl fmt::Debug for Transducer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Transducer")
            .field("states", &self.state_count())
            .field("arcs", &self.arc_count())
            .finish()
    }
}
