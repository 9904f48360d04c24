//! The tagging subcommands.

use super::Context;

#[derive(clap::Subcommand)]
pub enum Command {}

pub fn run(command: Command, _: &Context) -> anyhow::Result<()> {
    match command {}
}
