//! The stack machine that runs scripts.

mod tagging;
