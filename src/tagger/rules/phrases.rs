//! The marking of phrases in a tagger's output.

use super::corrector::Corrector;
use crate::runtime::TaggerNetworks;
use fst::{Error, Network, Result, Side};
use lookup::sequential::Sequential;

impl Corrector<'_> {
    /// Adds a transducer that writes marks between tags. It is composed with the tagger, unless
    /// rules have to run first. Tells whether it marks anything.
    pub fn add_phrases(&self, networks: &mut TaggerNetworks, marker: &Network) -> Result<bool> {
        let engine = self.engine;
        let marker = engine.compose(&self.tags, marker)?;
        let mut without_marks = marker.clone();
        for mark in marker
            .symbols()
            .filter(|name| self.inventory.tag_with_symbol(name).is_none())
        {
            without_marks = engine.substitute_symbol(&without_marks, mark, &[""])?;
        }
        let keeps_tags = engine.is_identity(&without_marks)?
            && engine.equivalent(&engine.project(&marker, Side::Upper)?, &self.tags)?;
        if !keeps_tags {
            let reason =
                "a phrase script must accept any tags, keep them, and only add marks between them";
            return Err(Error::Unsuitable(reason.into()));
        }
        Sequential::new(engine, &marker)?;
        let marks_something = !engine.is_identity(&marker)?;
        if networks.rules.is_empty() {
            let to_end =
                engine.concatenate(&[marker, engine.optional(&Network::symbol("END"))?])?;
            networks.transducer = engine.compose(&networks.transducer, &to_end)?;
        } else {
            networks.phrases = Some(marker);
        }
        Ok(marks_something)
    }
}
