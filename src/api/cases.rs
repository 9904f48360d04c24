//! Testing a grammar against expected results.

use super::{Difference, Result, Session, Source, Transducer};

/// The results that a grammar's writer expects, as `retra test` reads them.
///
/// ```
/// use retra::{Cases, Session, Source};
///
/// let mut session = Session::new();
/// let rule = session.compile("a -> b")?;
/// let cases = Cases::parse(&Source::new("cases", "down cat cbt\ndown dog dug\n"))?;
/// let differences = cases.check(&session, &rule)?;
/// assert_eq!((cases.count(), &differences[0].missing[..]), (2, &["dug".to_owned()][..]));
/// # Ok::<(), retra::Error>(())
/// ```
pub struct Cases(script::Cases);

impl Cases {
    /// Reads lines `down WORD RESULT...`, `up WORD RESULT...` and `pair UPPER LOWER`.
    pub fn parse(source: &Source) -> Result<Cases> {
        Ok(Cases(script::Cases::parse(source)?))
    }

    /// The number of words, counted once for each direction.
    pub fn count(&self) -> usize {
        self.0.count()
    }

    /// The cases that fail, when words are applied as the variables of `session` say.
    pub fn check(&self, session: &Session, transducer: &Transducer) -> Result<Vec<Difference>> {
        Ok(self.0.check(&session.inner, transducer.network())?)
    }
}
