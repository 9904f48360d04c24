//! What the line editor asks for while a line is typed: completions and colours.

use std::borrow::Cow;

use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::validate::Validator;

use super::highlight::{COMMENT, highlight, paint};
use retra::prompt::{Completion, Prompt, Vocabulary};

pub struct Assistant {
    vocabulary: Vocabulary,
    /// The line continues an expression.
    is_continuing: bool,
    /// The line is a plain word.
    is_in_mode: bool,
}

impl Assistant {
    pub fn new(prompt: &Prompt) -> Self {
        Self {
            vocabulary: prompt.vocabulary(),
            is_continuing: prompt.is_continuing(),
            is_in_mode: prompt.is_in_mode(),
        }
    }
}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &rustyline::Context,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let typed = &line[..cursor];
        if self.is_in_mode {
            return Ok((cursor, Vec::new()));
        }
        let completion = match self.is_continuing {
            true => self.vocabulary.complete_expression(typed),
            false => self.vocabulary.complete(typed),
        };
        match completion {
            Completion::Words { start, candidates } => {
                let pair = |word: String| Pair {
                    replacement: word.clone(),
                    display: word,
                };
                Ok((start, candidates.into_iter().map(pair).collect()))
            }
            Completion::Path { start } => complete_path(typed, start),
        }
    }
}

/// Commands take file names with plain spaces, where the completer would write backslashes.
/// Inside single quotes it writes none.
fn complete_path(typed: &str, start: usize) -> rustyline::Result<(usize, Vec<Pair>)> {
    let quoted = format!("'{}", &typed[start..]);
    let (offset, paths) = FilenameCompleter::new().complete_path(&quoted, quoted.len())?;
    Ok((start + offset.saturating_sub(1), paths))
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, line: &'l str, _: usize) -> Cow<'l, str> {
        if self.is_in_mode {
            return line.into();
        }
        highlight(line, self.is_continuing, &self.vocabulary).into()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        paint(hint, COMMENT).into()
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        kind != CmdKind::MoveCursor
    }
}

/// Faint text on an empty line, which no key turns into input.
pub struct Reminder(&'static str);

impl Hint for Reminder {
    fn display(&self) -> &str {
        self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Assistant {
    type Hint = Reminder;

    fn hint(&self, line: &str, _: usize, _: &rustyline::Context) -> Option<Reminder> {
        let reminder = Reminder("(end with ; or cancel with Ctrl-C)");
        (self.is_continuing && line.is_empty()).then_some(reminder)
    }
}

impl Validator for Assistant {}

impl rustyline::Helper for Assistant {}
