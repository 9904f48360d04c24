//! A table of commands, whatever it is that they run.

use super::homonyms;
use super::name_pattern::NamePattern;
use diagnostics::Span;
use syntax::script::Reader;

/// A heading and its commands.
pub type Section<Run> = (&'static str, &'static [Command<Run>]);

pub struct Table<Run: 'static> {
    /// The commands under their headings, in the order of `help`.
    pub sections: Vec<Section<Run>>,
    /// Every pattern, with the command that it names.
    pub patterns: Vec<(NamePattern, &'static Command<Run>)>,
    /// What `NAME = EXPRESSION;` runs.
    pub assignment: Run,
}

pub struct Command<Run> {
    /// Patterns as [`NamePattern`] reads them; the first is the one that help shows.
    pub names: &'static [&'static str],
    pub operand: Operand,
    /// One sentence.
    pub summary: &'static str,
    /// A script that shows the command at work; a test runs it.
    pub example: &'static str,
    pub run: Run,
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

impl<Run> Table<Run> {
    pub fn new(sections: Vec<Section<Run>>, assignment: Run) -> Self {
        let mut patterns = Vec::new();
        for command in sections.iter().flat_map(|(_, commands)| *commands) {
            let names = command.names.iter();
            patterns.extend(names.map(|name| (NamePattern::new(name), command)));
        }
        Table {
            sections,
            patterns,
            assignment,
        }
    }

    pub fn commands(&self) -> impl Iterator<Item = &'static Command<Run>> {
        self.sections.iter().flat_map(|(_, commands)| *commands)
    }

    /// The command whose name takes up most of the first `words`, and how many it takes.
    pub fn find(&self, words: &[&str]) -> Option<(&'static Command<Run>, usize)> {
        let matching = self
            .patterns
            .iter()
            .filter_map(|(pattern, command)| Some((*command, pattern.matches(words)?)));
        matching.min_by_key(|&(_, used)| std::cmp::Reverse(used))
    }

    pub fn named(&self, name: &str) -> Option<&'static Command<Run>> {
        Some(self.find(&name.split(' ').collect::<Vec<_>>())?.0)
    }

    /// The command that `reader` stands at, and its keywords.
    pub fn peek(&self, reader: &Reader) -> Option<(&'static Command<Run>, Span)> {
        let keywords = reader.peek_keywords();
        let texts: Vec<&str> = keywords.iter().map(Span::text).collect();
        let (mut command, mut used) = self.find(&texts)?;
        let mut after = reader.clone();
        after.move_past(&keywords[used - 1]);
        if let Some((name, count)) =
            homonyms::other_reading(&command.name(), &texts[..used], &after)
        {
            (command, used) = (self.named(name)?, count);
        }
        Some((command, keywords[0].through(&keywords[used - 1])))
    }

    /// Whether a command can do work of its own, apart from compiling and moving networks about.
    pub fn is_profiled(&self, command: &Command<Run>) -> bool {
        !self.sections.iter().any(|(heading, commands)| {
            IDLE_SECTIONS.contains(heading)
                && commands.iter().any(|idle| idle.names == command.names)
        })
    }
}

pub const DEFINING: &str = "Defining";
pub const STACKING: &str = "The stack";
pub const CONTROL: &str = "Scripts and variables";
const IDLE_SECTIONS: [&str; 3] = [DEFINING, STACKING, CONTROL];

impl<Run> Command<Run> {
    pub fn name(&self) -> String {
        NamePattern::new(self.names[0]).full()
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
