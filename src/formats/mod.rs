//! File formats, and the one place where text is decoded.

pub mod apertium;
mod att;
pub mod bytes;
mod cmatrix;
mod description;
mod dot;
mod draft;
mod error;
mod escapes;
mod foma;
mod format;
mod hfst;
mod loading;
mod lookup_stream;
mod native;
mod output;
mod prolog;
mod saving;
mod spaced_text;
mod stored;
mod strings;
mod text;
mod word_list;

pub use att::{ATT_EPSILON, read_att, symbols_lost_in_att, write_att};
pub use cmatrix::{export_cmatrix, read_cmatrix, write_cmatrix};
pub use description::{label_text, sigma_text, size_line, write_net_text};
pub use dot::write_dot;
pub use draft::SPECIAL_NAMES;
pub use error::{Error, Problem, Result};
pub use format::Format;
pub use loading::{Content, load, load_from};
pub use lookup_stream::{Layout, LookupStream, Remark, WeightColumn};
pub use native::{read_native, write_native};
pub use output::{OutputFile, write_file};
pub use prolog::{read_prolog, write_prolog};
pub use saving::{save, write};
pub use spaced_text::{read_spaced_text, write_spaced_text};
pub use stored::Stored;
pub use strings::{StringOptions, WeightScale, read_strings};
pub use text::{Block, Encoding, MAX_LINE_BYTES, TextReader, decode, read_text};
pub use word_list::{first_padded_word, read_word_list, write_word_list};

#[cfg(test)]
mod tests;
