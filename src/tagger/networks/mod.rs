//! The networks that come straight from a model. Scripts assemble taggers from them.

mod decisions;
mod enumeration;
mod n_type;
mod subsequences;
mod symbols;
mod weighted;
mod words;

pub use decisions::decisions;
pub use n_type::n_type;
pub use subsequences::{Selection, Subsequences, pieces};
pub use symbols::{any_class, any_tag, symbol_sets, without_arcs};
pub use weighted::weighted;
pub use words::{guesser, word_list};
