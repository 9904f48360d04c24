//! The stack machine that runs scripts. One table of commands drives dispatch, help and completion.

mod call;
mod cases;
mod commands;
mod completion;
mod failure;
mod homonyms;
mod host;
mod interpreter;
mod near_miss;
mod operators;
mod prompt;
mod session;
mod spelling;
mod stack;
mod table;
mod tagging;
mod unknown;
mod variables;

pub use cases::{Cases, Difference};
pub use completion::{Completion, Vocabulary, leading_command};
pub use host::{Host, Transcript};
pub use interpreter::Flow;
pub use prompt::Prompt;
pub use session::Session;
pub use table::SECTIONS;
