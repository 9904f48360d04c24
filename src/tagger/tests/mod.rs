//! Tests that reach across the tagger's folders.

mod models;
mod taggers;
