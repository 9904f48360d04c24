//! Making a transducer state by state.

use super::{Config, Error, Label, Result, Transducer, Weight};
use fst::{NetworkBuilder, StateId};

/// Collects states and arcs in any order. State 0, the start, exists from the outset.
///
/// ```
/// use retra::{Builder, Label};
///
/// let mut builder = Builder::new();
/// let end = builder.add_state();
/// builder.add_arc(0, Label::pair("a", "b"), end)?;
/// builder.add_arc(end, Label::pair("", "!"), end)?;
/// builder.set_final(end)?;
/// assert!(builder.finish()?.is_equivalent(&retra::Transducer::compile("a:b [0:%!]*")?)?);
/// # Ok::<(), retra::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Builder {
    inner: NetworkBuilder,
    config: Config,
}

impl Builder {
    /// A builder with one state, under the default limits.
    pub fn new() -> Builder {
        Builder::default()
    }

    /// A builder whose result keeps these limits.
    pub fn with_config(config: &Config) -> Builder {
        Builder {
            config: config.clone(),
            ..Builder::default()
        }
    }

    /// Adds a state, and gives its number.
    pub fn add_state(&mut self) -> usize {
        self.inner.add_state() as usize
    }

    /// Lets words end in a state.
    pub fn set_final(&mut self, state: usize) -> Result<()> {
        self.set_final_weight(state, Weight::ZERO)
    }

    /// Lets words end in a state, at a cost. Of several, the least counts.
    pub fn set_final_weight(&mut self, state: usize, weight: Weight) -> Result<()> {
        self.inner.set_final_weight(self.state(state)?, weight);
        Ok(())
    }

    /// Adds an arc between two states that exist.
    pub fn add_arc(&mut self, source: usize, label: Label<'_>, target: usize) -> Result<()> {
        self.add_weighted_arc(source, label, target, Weight::ZERO)
    }

    /// Adds an arc that costs something.
    pub fn add_weighted_arc(
        &mut self,
        source: usize,
        label: Label<'_>,
        target: usize,
        weight: Weight,
    ) -> Result<()> {
        let (source, target) = (self.state(source)?, self.state(target)?);
        let label = label.numbered(|name| self.inner.symbol(name))?;
        self.inner.add_weighted_arc(source, label, target, weight);
        Ok(())
    }

    /// Puts a symbol into the alphabet, so that [`Symbol::Unknown`](crate::Symbol::Unknown) does not stand for it.
    pub fn add_symbol(&mut self, name: &str) -> Result<()> {
        Label::pair(name, name).numbered(|name| self.inner.symbol(name))?;
        Ok(())
    }

    /// The minimal transducer with these paths.
    pub fn finish(self) -> Result<Transducer> {
        let engine = self.config.engine();
        Transducer::wrap(&engine, engine.minimize_owned(self.inner.finish()))
    }

    fn state(&self, state: usize) -> Result<StateId> {
        match state < self.inner.state_count() {
            true => Ok(state as StateId),
            false => Err(Error::unsuitable(format!("there is no state {state}"))),
        }
    }
}
