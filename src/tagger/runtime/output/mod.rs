//! Tagged sentences as text.

mod conllu;
mod lines;
mod plain;
mod printer;
mod words;

pub use printer::Printer;
pub use words::Printed;
