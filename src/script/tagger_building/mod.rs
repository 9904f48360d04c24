//! From a model to the networks of a tagger, by the files of `scripts/`.

mod builder;
mod comparison;
mod recipe;

pub use builder::TaggerBuilder;
pub use comparison::{Comparison, Measurement};
pub use recipe::{Built, Kind, Known, Phrases, Recipe};
pub use tagger_scripts::SCRIPTS;
