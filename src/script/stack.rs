//! What the stack holds.

use compile::Value;
use formats::{Format, Stored};
use fst::{Network, Shared, Side};
use lookup::{EditCosts, Lookup};

/// A network on the stack. It is built when a command needs it, so that one which goes straight
/// into a definition can be planned together with its uses.
#[derive(Clone)]
pub struct Entry {
    pub value: Value,
    /// Empty for a network without a name.
    pub name: String,
    /// The costs that `apply med` uses.
    pub costs: Option<EditCosts>,
    /// The binary format from which it was loaded.
    pub format: Option<Format>,
    /// What `compose-intersect` made it of, for `trace`.
    pub parts: Option<Shared<TwoLevelParts>>,
    /// The lookup tables that were needed so far, by the side that they read.
    pub lookups: Vec<(Side, Shared<Lookup>)>,
    /// Whether the user has been told its size.
    pub reported: bool,
}

pub struct TwoLevelParts {
    pub lexicon: Option<Network>,
    pub rules: Vec<Stored>,
}

impl From<Value> for Entry {
    fn from(value: Value) -> Self {
        Self {
            value,
            name: String::new(),
            costs: None,
            parts: None,
            format: None,
            lookups: Vec::new(),
            reported: false,
        }
    }
}

impl From<Network> for Entry {
    fn from(network: Network) -> Self {
        Value::from(network).into()
    }
}

impl From<Stored> for Entry {
    fn from(stored: Stored) -> Self {
        Self {
            name: stored.name,
            costs: stored.costs,
            format: stored.format,
            ..stored.network.into()
        }
    }
}
