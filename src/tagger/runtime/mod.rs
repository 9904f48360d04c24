//! A tagger at work: its tables, the file that holds them, and the tagging of streams.

mod classifier;
mod compiled_tagger;
mod contexts;
mod file;
mod local_rules;
mod output;
mod saved;
mod stream;
mod tables;
mod tagger;
mod tagger_networks;
mod transducer_cascade;

pub use compiled_tagger::CompiledTagger;
pub use contexts::patterns;
pub use file::is_tagger_file;
pub use output::Printer;
pub use saved::with_saved_file;
pub use stream::{Stream, rejections};
pub use tables::sequential_rules;
pub use tagger::{Tagger, Workspace};
pub use tagger_networks::{Origin, TaggerNetworks};
pub use transducer_cascade::Tagging;
