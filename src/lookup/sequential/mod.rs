//! Sequential transducers.
