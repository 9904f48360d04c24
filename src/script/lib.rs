//! The stack machine that runs scripts. One table of commands drives dispatch, help and completion.

mod call;
mod cases;
mod commands;
mod completion;
mod failure;
mod homonyms;
mod host;
mod interpreter;
mod name_pattern;
mod near_miss;
mod operators;
mod prompt;
mod running;
mod session;
mod stack;
mod table;
pub mod tagger_building;
mod unknown;
mod variables;
mod walk;

pub use cases::{Cases, Difference};
pub use commands::COMMAND_TABLE;
pub use completion::{Completion, Vocabulary};
pub use host::{Host, Transcript};
pub use prompt::Prompt;
pub use running::Flow;
pub use session::Session;
