//! Commands that give a script the networks of an HMM or a tagger.

use super::table::Command;

pub(super) const COMMANDS: &[Command] = &[];
