//! The commands. A module has rows of the table and the functions behind them; tracing has modules
//! of its own.

pub mod applying;
mod combining;
mod control;
mod defining;
mod describing;
mod editing;
pub mod help;
mod listing;
mod pair_tracing;
mod reading;
mod stacking;
mod tagging;
mod testing;
mod tracing;
mod transforming;
mod two_level;
mod weighing;
mod writing;

use std::sync::LazyLock;

use super::call::Table;
use super::table::{CONTROL, DEFINING, STACKING};

/// Every command of the language.
pub static COMMAND_TABLE: LazyLock<Table> = LazyLock::new(|| {
    let sections = vec![
        (DEFINING, defining::COMMANDS),
        ("Applying", applying::COMMANDS),
        ("Reading files", reading::COMMANDS),
        ("Writing files", writing::COMMANDS),
        (STACKING, stacking::COMMANDS),
        ("Combining networks", combining::COMMANDS),
        ("Transforming a network", transforming::COMMANDS),
        ("Changing symbols", editing::COMMANDS),
        ("Two-level rules", two_level::COMMANDS),
        ("Weights", weighing::COMMANDS),
        ("Listing words", listing::COMMANDS),
        ("Describing a network", describing::COMMANDS),
        ("Testing", testing::COMMANDS),
        ("Tagging", tagging::COMMANDS),
        (CONTROL, control::COMMANDS),
        ("Help", help::COMMANDS),
    ];
    Table::new(sections, defining::assign)
});

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_spelling_is_hidden_by_another_command() {
        let table = &*COMMAND_TABLE;
        for (pattern, command) in &table.patterns {
            for name in [pattern.full(), pattern.plain(), pattern.shortest()] {
                let words: Vec<&str> = name.split(' ').collect();
                let (found, used) = table.find(&words).unwrap();
                assert_eq!(
                    (found.name(), used),
                    (command.name(), words.len()),
                    "{name}"
                );
            }
        }
    }
}
