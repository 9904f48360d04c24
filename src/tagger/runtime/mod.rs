//! A tagger at work: its tables, the file that holds them, and the tagging of streams.

mod blueprint;
mod cascade;
mod classifier;
mod contexts;
mod file;
mod local_rules;
mod machine;
mod output;
mod saved;
mod stream;
mod tables;
mod tagger;

pub use blueprint::{Blueprint, Origin};
pub use cascade::Tagging;
pub use contexts::patterns;
#[cfg(fuzzing)]
pub use file::is_tagger_file;
pub use machine::Machine;
#[cfg(test)]
pub use output::Printer;
pub use saved::Saved;
pub use stream::{Stream, rejections};
pub use tables::sequential_rules;
pub use tagger::{Tagger, Workspace};
