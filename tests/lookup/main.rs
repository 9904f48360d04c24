//! `retra lookup`, and the commands that apply and list.

#[path = "../common/mod.rs"]
mod common;

mod commands;
mod program;
