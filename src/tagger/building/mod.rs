//! From a model to the networks of a tagger, by the files of `scripts/`.

mod commands;
mod recipe;
mod workshop;

pub use commands::COMMAND_TABLE;
pub use recipe::{Built, Kind, Known, Phrases, Recipe};
pub use workshop::{SCRIPTS, Workshop};
