//! The public face of the library. Whatever is here must be kept working. Types with behaviour wrap
//! the inner ones; plain data, such as a diagnostic, is handed out as it is.

#![warn(missing_docs)]

pub mod apertium;
mod builder;
mod cases;
mod config;
mod error;
mod files;
mod lookup;
pub mod prompt;
mod session;
pub mod tagging;
mod transducer;

pub use self::lookup::{Batch, Lookup, LookupOptions, Matches, Remark};
pub use builder::Builder;
pub use cases::Cases;
pub use config::{Cancel, Config};
pub use error::{Error, Result};
pub use files::{Lines, read_lines, read_source, read_source_from, write_file};
pub use session::{Report, Session};
pub use tagging::Tagger;
pub use transducer::{
    Arc, FlagMatching, Label, Outputs, Pairs, Path, PathLimits, Symbol, Transducer, WeightedPairs,
    Words,
};

pub use ::lookup::{Cut, NormalForm};
pub use compile::ProfileRecord;
pub use diagnostics::{Diagnostic, ErrorKind, Related, Severity, Source, Span, Warning};
pub use formats::{
    Encoding, Format, Layout, SPECIAL_NAMES, StringOptions, WeightColumn, WeightScale,
};
pub use fst::{Side, Weight, WeightError};
pub use script::{Difference, Flow, Host, Transcript};
pub use syntax::Dialect;
