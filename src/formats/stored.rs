//! A network as files hold it.

use super::format::Format;
use fst::Network;
use lookup::EditCosts;

/// A network with what a file keeps beside it.
#[derive(Clone, Debug)]
pub struct Stored {
    pub name: String,
    pub network: Network,
    pub costs: Option<EditCosts>,
    /// The binary format from which it was read.
    pub format: Option<Format>,
}

impl Stored {
    pub fn new(name: impl Into<String>, network: Network) -> Self {
        Stored {
            name: name.into(),
            network,
            costs: None,
            format: None,
        }
    }
}
