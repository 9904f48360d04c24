//! Joining correction rules and a phrase marker to a tagger.
//!
//! A rule reads a sentence as `class tag class tag ...`, or as tags alone if it names no class.

mod checking;
mod composing;
mod phrases;

use crate::fst::{self, Engine, Network, PlainNetwork};
use crate::tagger::hmm::Inventory;
use crate::tagger::hmm::networks::{any_class, any_tag};

pub struct Corrector<'a> {
    engine: &'a Engine,
    inventory: &'a Inventory,
    any_class: Network,
    /// `Tag*`
    tags: Network,
    /// `[Class Tag]*`
    words: Network,
}

impl<'a> Corrector<'a> {
    pub fn new(engine: &'a Engine, inventory: &'a Inventory) -> fst::Result<Self> {
        let (any_class, any_tag) = (any_class(engine, inventory)?, any_tag(engine, inventory)?);
        Ok(Corrector {
            engine,
            inventory,
            tags: engine.star(&any_tag)?,
            words: engine.star(&engine.concatenate(&[any_class.clone(), any_tag])?)?,
            any_class,
        })
    }
}

/// Whether each arc reads one named symbol and writes one.
fn is_aligned(network: &PlainNetwork) -> bool {
    let mut labels = network.graph().all_arcs().iter().map(|arc| arc.label);
    labels.all(|label| label.upper().is_named() && label.lower().is_named())
}
