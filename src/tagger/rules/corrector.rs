//! Joining correction rules and a phrase marker to a tagger.
//!
//! A rule reads a sentence as `class tag class tag ...`, or as tags alone if it names no class.

use crate::Inventory;
use crate::networks::{any_class, any_tag};
use fst::{Engine, Network};

pub struct Corrector<'a> {
    pub(super) engine: &'a Engine,
    pub(super) inventory: &'a Inventory,
    pub(super) any_class: Network,
    /// `Tag*`
    pub(super) tags: Network,
    /// `[Class Tag]*`
    pub(super) words: Network,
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
