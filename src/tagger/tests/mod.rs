//! Tests that reach across the tagger's folders.

pub mod models;
mod taggers;
