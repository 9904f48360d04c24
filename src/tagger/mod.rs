//! Taggers built by script.
