//! Trees to networks.
