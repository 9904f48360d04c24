//! AT&T text: a line `source target upper lower` for each arc, and `state` for each final state.
//! Either may end in a weight.

mod conventions;
mod reading;
mod writing;

pub use reading::read_att;
pub use writing::{symbols_lost_in_att, write_att, write_att_as_hfst};

/// How epsilon is written, unless the user chooses another name.
pub const ATT_EPSILON: &str = "@0@";
/// What OpenFst's symbol tables call it.
const OPENFST_EPSILONS: [&str; 2] = ["<eps>", "<epsilon>"];
