//! The tagging subcommands.
