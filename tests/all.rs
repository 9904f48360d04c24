//! The tests that use the program and the public library. They are one crate, so that a change
//! to the library costs one link.

mod formats;
mod language;
mod lookup;
mod repl;
mod sandbox;
mod script;
mod tagger;
