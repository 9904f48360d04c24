//! A finished network, for library users.

use std::fmt;
use std::path::Path;
use std::sync::OnceLock;

use super::{Error, Session};
use crate::formats::{self, Encoding, Stored};
use crate::fst::{self, Engine, Network, Shared, Side};
use crate::lookup::{Lookup, Style};

/// An immutable finite-state transducer. Clones share it, and any number of threads may apply it.
#[derive(Clone)]
pub struct Transducer {
    network: Network,
    engine: Engine,
    /// For the upper and the lower side, each made when it is first read.
    lookups: Shared<[OnceLock<fst::Result<Lookup>>; 2]>,
}

/// What a [`Transducer`] makes of a word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outputs {
    /// Each result once, in byte order; the shortest ones if there are infinitely many.
    pub words: Vec<String>,
    /// False if there were too many results to list.
    pub complete: bool,
}

impl Transducer {
    pub(super) fn new(engine: &Engine, network: Network) -> Transducer {
        Transducer {
            network,
            engine: engine.clone(),
            lookups: Shared::default(),
        }
    }

    /// Compiles a regular expression; the final `;` may be left out.
    ///
    /// ```
    /// let rule = retra::Transducer::compile("n -> m || _ [p | b]")?;
    /// assert_eq!(rule.apply_down("input")?.words, ["imput"]);
    /// # Ok::<(), retra::Error>(())
    /// ```
    pub fn compile(expression: &str) -> Result<Transducer, Error> {
        Session::new().compile(expression)
    }

    /// Loads the networks of a file in retra's format, foma's, AT&T text or Prolog, in the order
    /// in which they were saved.
    ///
    /// ```
    /// use retra::Transducer;
    /// # let folder = tempfile::tempdir().unwrap();
    /// # let path = folder.path().join("went.retra");
    ///
    /// Transducer::compile("{go}:{went}")?.save(&path)?;
    /// let networks = Transducer::load(&path)?;
    /// assert_eq!(networks[0].apply_up("went")?.words, ["go"]);
    /// # Ok::<(), retra::Error>(())
    /// ```
    pub fn load(path: impl AsRef<Path>) -> Result<Vec<Transducer>, Error> {
        let engine = Engine::default();
        Transducer::from_stored(
            &engine,
            formats::load(&engine, path.as_ref(), Encoding::default(), &mut Vec::new()),
        )
    }

    pub(super) fn from_stored(
        engine: &Engine,
        loaded: formats::Result<Vec<Stored>>,
    ) -> Result<Vec<Transducer>, Error> {
        let loaded = loaded.map_err(Error::in_file)?;
        Ok(loaded
            .into_iter()
            .map(|stored| Transducer::new(engine, stored.network))
            .collect())
    }

    /// Saves in retra's format if the name ends in `.retra`, and else in foma's. The file is
    /// written whole or not at all.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        formats::save(
            &self.engine,
            path.as_ref(),
            &[Stored::new("", self.network.clone())],
            &mut Vec::new(),
        )
        .map_err(Error::in_file)
    }

    /// The lower strings of an upper string: generation.
    pub fn apply_down(&self, word: &str) -> Result<Outputs, Error> {
        self.apply(Side::Upper, word)
    }

    /// The upper strings of a lower string: analysis.
    pub fn apply_up(&self, word: &str) -> Result<Outputs, Error> {
        self.apply(Side::Lower, word)
    }

    fn apply(&self, input: Side, word: &str) -> Result<Outputs, Error> {
        let lookup = self.lookups[input as usize]
            .get_or_init(|| Lookup::new(&self.engine, &self.network, input, Style::default()));
        let found = lookup
            .as_ref()
            .map_err(|error| Error::in_network(error.clone()))?
            .apply(word);
        Ok(Outputs {
            words: found.words,
            complete: found.cut.is_none(),
        })
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.network.state_count()
    }

    /// The number of arcs, with one for each pair of symbols.
    pub fn arc_count(&self) -> u64 {
        self.network.arc_count()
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
