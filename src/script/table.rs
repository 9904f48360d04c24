//! The table of commands.

use std::sync::LazyLock;

use super::call::{Call, Outcome};
use super::commands::{
    applying, combining, control, defining, describing, editing, help, listing, reading, stacking,
    testing, transforming, writing,
};
use super::spelling::Spelling;
use super::tagging;

pub struct Command {
    /// Patterns as [`Spelling`] reads them; the first is the one that help shows.
    pub names: &'static [&'static str],
    pub operand: Operand,
    /// One sentence.
    pub summary: &'static str,
    /// A script that shows the command at work; a test runs it.
    pub example: &'static str,
    pub run: fn(&mut Call) -> Outcome,
}

/// What follows a command's name. The texts are for help.
#[derive(Clone, Copy)]
pub enum Operand {
    None,
    /// Exactly one word.
    Word(&'static str),
    /// Any number of words.
    Words(&'static str),
    /// Any number of words, and perhaps `> FILE` to take the output.
    Report(&'static str),
    InputFile,
    /// A file that takes the place of the output, if it is given.
    OutputFile,
    /// The rest of the line, which the command reads itself.
    Text(&'static str),
    /// Text up to a `;`, which the command reads itself.
    Statement(&'static str),
}

/// The commands under their headings, in the order of `help`.
pub const SECTIONS: &[(&str, &[Command])] = &[
    ("Defining", defining::COMMANDS),
    ("Applying", applying::COMMANDS),
    ("Reading files", reading::COMMANDS),
    ("Writing files", writing::COMMANDS),
    ("The stack", stacking::COMMANDS),
    ("Combining networks", combining::COMMANDS),
    ("Transforming a network", transforming::COMMANDS),
    ("Changing symbols", editing::COMMANDS),
    ("Listing words", listing::COMMANDS),
    ("Describing a network", describing::COMMANDS),
    ("Testing", testing::COMMANDS),
    ("Tagging", tagging::COMMANDS),
    ("Scripts and variables", control::COMMANDS),
    ("Help", help::COMMANDS),
];

pub fn commands() -> impl Iterator<Item = &'static Command> {
    SECTIONS.iter().flat_map(|(_, commands)| *commands)
}

/// Every spelling, with the command that it names.
pub fn spellings() -> &'static [(Spelling, &'static Command)] {
    static SPELLINGS: LazyLock<Vec<(Spelling, &Command)>> = LazyLock::new(|| {
        let spelled = |command: &'static Command| {
            let names = command.names.iter();
            names.map(move |name| (Spelling::new(name), command))
        };
        commands().flat_map(spelled).collect()
    });
    &SPELLINGS
}

/// The command whose name takes up most of the first `words`, and how many it takes.
pub fn find(words: &[&str]) -> Option<(&'static Command, usize)> {
    let matching = spellings()
        .iter()
        .filter_map(|(spelling, command)| Some((*command, spelling.matches(words)?)));
    matching.min_by_key(|&(_, used)| std::cmp::Reverse(used))
}

impl Command {
    pub fn name(&self) -> String {
        Spelling::new(self.names[0]).full()
    }

    /// Whether it can do work of its own, apart from compiling expressions and moving networks about.
    pub fn is_profiled(&self) -> bool {
        let idle = [defining::COMMANDS, stacking::COMMANDS, control::COMMANDS];
        !idle
            .iter()
            .flat_map(|commands| *commands)
            .any(|command| command.names == self.names)
    }

    /// The name and what follows it.
    pub fn usage(&self) -> String {
        let operand = match self.operand {
            Operand::None => String::new(),
            Operand::Report(words) => format!("{words} [> FILE]"),
            Operand::InputFile | Operand::OutputFile => "FILE".to_owned(),
            Operand::Word(text)
            | Operand::Words(text)
            | Operand::Text(text)
            | Operand::Statement(text) => text.to_owned(),
        };
        format!("{} {}", self.name(), operand.trim())
            .trim_end()
            .to_owned()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_spelling_is_hidden_by_another_command() {
        for (spelling, command) in spellings() {
            for name in [spelling.full(), spelling.plain(), spelling.shortest()] {
                let words: Vec<&str> = name.split(' ').collect();
                let (found, used) = find(&words).unwrap();
                assert_eq!(
                    (found.name(), used),
                    (command.name(), words.len()),
                    "{name}"
                );
            }
        }
    }
}
