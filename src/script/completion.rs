//! What may come next in a line that is being typed.

use super::call::{Command, Table};
use super::commands::help::GENERAL_TOPICS;
use super::name_pattern::NamePattern;
use super::operators::{OPERATORS, Operator};
use super::session::Session;
use super::table::Operand;
use super::variables::Variable;
use fst::sorted_set;

/// The ways to continue a line.
#[derive(Debug, PartialEq, Eq)]
pub enum Completion {
    /// Each of `candidates` may replace the text from `start` on.
    Words {
        /// A byte of the line.
        start: usize,
        /// In byte order.
        candidates: Vec<String>,
    },
    /// The text from `start` on is the name of a file.
    Path {
        /// A byte of the line.
        start: usize,
    },
}

impl Completion {
    fn is_empty(&self) -> bool {
        matches!(self, Self::Words { candidates, .. } if candidates.is_empty())
    }
}

/// The names that a session knows, apart from the session, which goes on changing.
pub struct Vocabulary {
    table: &'static Table,
    definitions: Vec<String>,
    aliases: Vec<String>,
}

impl Vocabulary {
    #[doc(hidden)]
    pub fn of(table: &'static Table, session: &Session) -> Self {
        let compiler = &session.compiler;
        let networks = compiler.definitions().map(|(name, _)| name.to_owned());
        let functions = compiler.functions().map(|(name, ..)| format!("{name}("));
        Self {
            table,
            definitions: networks.chain(functions).collect(),
            aliases: session.aliases.keys().cloned().collect(),
        }
    }

    /// The length of the command's name at the start of `line`, with any blanks before it, and whether
    /// an expression follows.
    pub fn leading_command(&self, line: &str) -> Option<(usize, bool)> {
        let (command, length) = find_command(self.table, line)?;
        Some((length, matches!(command.operand, Operand::Statement(_))))
    }

    /// Each heading of `help`, with the usage and the summary of its commands.
    pub fn command_summaries(
        &self,
    ) -> impl Iterator<Item = (&'static str, Vec<(String, &'static str)>)> {
        let summary = |command: &Command| (command.usage(), command.summary);
        self.table
            .sections
            .iter()
            .map(move |(heading, commands)| (*heading, commands.iter().map(summary).collect()))
    }

    /// Whether a network or a function has this name.
    pub fn is_defined(&self, name: &str) -> bool {
        self.definitions
            .iter()
            .any(|defined| defined.trim_end_matches('(') == name)
    }

    /// Completes a line of an expression.
    pub fn complete_expression(&self, text: &str) -> Completion {
        let start = text.trim_end_matches(char::is_alphanumeric).len();
        starting_with(text, start, self.definitions.iter().cloned())
    }

    /// Completes a line of commands.
    pub fn complete(&self, text: &str) -> Completion {
        let statement = text.rsplit(';').next().unwrap_or(text).trim_start();
        let start = text.len() - statement.len();
        let last_word = text
            .trim_end_matches(|c: char| !c.is_whitespace())
            .len()
            .max(start);
        let aliases = self.aliases.iter().filter(|_| start == last_word).cloned();
        let keywords = next_keywords(self.table, statement).chain(aliases);
        let keywords = starting_with(text, last_word, keywords);
        let Some((command, length)) = find_command(self.table, &text[start..last_word]) else {
            return keywords;
        };
        // `load st` goes on as `load stack`, but `load ` alone as a file.
        match self.complete_operand(command, text, start + length, last_word) {
            operands if operands.is_empty() => keywords,
            Completion::Path { .. } if last_word < text.len() && !keywords.is_empty() => keywords,
            operands => operands,
        }
    }

    fn complete_operand(
        &self,
        command: &Command,
        text: &str,
        start: usize,
        last_word: usize,
    ) -> Completion {
        let is_first = text[start..last_word].trim().is_empty();
        let redirection = text[start..].rfind(['<', '>']).map(|at| start + at + 1);
        let file_name = text[redirection.unwrap_or(start)..].trim_start_matches([' ', '"']);
        let path = Completion::Path {
            start: text.len() - file_name.len(),
        };
        let variables = Variable::effective().map(|variable| variable.name.to_owned());
        let words = match command.operand {
            Operand::Statement(_) => return self.complete_expression(text),
            Operand::InputFile | Operand::OutputFile => return path,
            Operand::Report(_) | Operand::Text(_) if redirection.is_some() => return path,
            _ if command.name() == "help" => {
                let first_word = |operator: &Operator| operator.name.split(' ').next();
                let operators = OPERATORS.iter().filter_map(first_word);
                let topics = operators.chain(GENERAL_TOPICS);
                let others = topics.map(str::to_owned).chain(variables);
                let keywords = next_keywords(self.table, text[start..].trim_start());
                keywords.chain(others.filter(|_| is_first)).collect()
            }
            _ if command.usage().contains("VARIABLE") && is_first => variables.collect(),
            _ if command.usage().contains("VALUE") => vec!["ON".to_owned(), "OFF".to_owned()],
            _ if command.usage().contains("NAME") => self.definitions.clone(),
            _ => Vec::new(),
        };
        starting_with(text, last_word, words)
    }
}

fn find_command(table: &Table, line: &str) -> Option<(&'static Command, usize)> {
    let words: Vec<&str> = line.split_whitespace().take(3).collect();
    let (command, used) = table.find(&words)?;
    let rest = words[..used]
        .iter()
        .fold(line, |rest, word| &rest.trim_start()[word.len()..]);
    Some((command, line.len() - rest.len()))
}

/// The keywords that may stand where the last word of `statement` does.
fn next_keywords(table: &'static Table, statement: &str) -> impl Iterator<Item = String> {
    let earlier = statement.trim_end_matches(|c: char| !c.is_whitespace());
    let earlier: Vec<String> = earlier.split_whitespace().map(str::to_owned).collect();
    let names = table
        .commands()
        .map(|command| NamePattern::new(command.names[0]));
    names
        .flat_map(|name| [name.full(), name.plain()])
        .filter_map(move |name| {
            let mut keywords = name.split(' ');
            let fits = earlier.iter().all(|word| {
                keywords
                    .next()
                    .is_some_and(|keyword| keyword.starts_with(word))
            });
            keywords.next().filter(|_| fits).map(str::to_owned)
        })
}

fn starting_with(text: &str, start: usize, words: impl IntoIterator<Item = String>) -> Completion {
    let fits = |word: &String| word.starts_with(&text[start..]);
    let candidates = sorted_set(words.into_iter().filter(fits));
    Completion::Words { start, candidates }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_place_has_its_own_candidates() {
        let vocabulary = Vocabulary {
            table: &crate::COMMAND_TABLE,
            definitions: vec!["Vowel".to_owned(), "Voice(".to_owned()],
            aliases: vec!["compile-all".to_owned()],
        };
        for (text, start, candidates) in [
            ("compi", 0, "compile-all compile-replace"),
            ("pr upp", 3, "upper-words"),
            ("regex a; elimi", 9, "eliminate"),
            ("eliminate ", 10, "flag flags"),
            ("regex [a|Vo", 9, "Voice( Vowel"),
            ("push Vow", 5, "Vowel"),
            ("print words Vow", 12, "Vowel"),
            ("set flag", 4, "flag-is-epsilon"),
            ("set show-flags O", 15, "OFF ON"),
            ("help test nu", 10, "null"),
            ("load st", 5, "stack"),
            ("apply up ca", 9, ""),
        ] {
            let candidates = candidates.split_whitespace().map(str::to_owned).collect();
            assert_eq!(
                vocabulary.complete(text),
                Completion::Words { start, candidates },
                "{text}"
            );
        }
        for (text, start) in [
            ("source my ru", 7),
            ("load stack ", 11),
            ("words >o", 7),
            ("up < wo", 5),
        ] {
            assert_eq!(
                vocabulary.complete(text),
                Completion::Path { start },
                "{text}"
            );
        }
    }
}
