//! The options and subcommands.

use std::num::NonZeroUsize;

use encoding_rs::Encoding;

use super::{lookup, tagging};

/// Compile XFST regular expressions and scripts to finite-state transducers
#[derive(clap::Parser)]
#[command(name = "retra", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub subcommand: Option<Subcommand>,

    #[command(flatten)]
    pub global: GlobalOptions,
}

#[derive(clap::Subcommand)]
pub enum Subcommand {
    Lookup(lookup::Arguments),
    #[command(flatten)]
    Tagging(tagging::Command),
}

#[derive(clap::Args)]
#[command(next_help_heading = "Global options")]
pub struct GlobalOptions {
    /// Use N threads [default: one for each core]
    #[arg(long, global = true, value_name = "N")]
    pub threads: Option<NonZeroUsize>,

    /// Read text in a legacy encoding, such as latin1 or koi8-r [default: UTF-8 or UTF-16]
    #[arg(long, global = true, value_name = "NAME", value_parser = parse_encoding)]
    pub encoding: Option<&'static Encoding>,
}

fn parse_encoding(name: &str) -> Result<&'static Encoding, &'static str> {
    Encoding::for_label_no_replacement(name.as_bytes())
        .ok_or("expected a name such as utf-8, latin1, latin2, windows-1251 or koi8-r")
}
