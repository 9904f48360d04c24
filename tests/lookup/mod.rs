//! `retra lookup`, and the commands that apply and list.

mod commands;
mod program;
