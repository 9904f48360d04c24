//! `retra lookup`.
