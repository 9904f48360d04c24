//! `retra lookup`.

use super::Context;

/// Apply a saved network to words
#[derive(clap::Args)]
pub struct Arguments {}

pub fn run(_: Arguments, _: &Context) -> anyhow::Result<()> {
    Ok(())
}
