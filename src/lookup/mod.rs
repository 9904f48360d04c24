//! The run-time forms of a network.

pub mod sequential;
