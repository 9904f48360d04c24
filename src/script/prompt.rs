//! Commands that arrive one line at a time.

use super::call::{Call, Failure, Outcome, Table};
use super::commands::applying;
use super::host::Host;
use super::running::Flow;
use super::session::{Mode, Session};
use diagnostics::{Diagnostic, Source};
use fst::Side;
use syntax::script::Reader;

/// Gathers lines into statements and runs them. Unlike a script, it builds each definition at once.
pub struct Prompt {
    table: &'static Table,
    /// The lines of a statement that is not complete yet.
    pending: String,
    /// Where the first of them is, for messages: the name of the input, and the number of the line.
    place: (&'static str, usize),
}

impl Prompt {
    pub fn new(table: &'static Table) -> Self {
        Self {
            table,
            pending: String::new(),
            place: ("", 1),
        }
    }

    /// What to show in front of the next line.
    pub fn label(&self, session: &Session) -> String {
        match &session.mode {
            Some(Mode::Apply(Side::Upper)) => "apply down> ".to_owned(),
            Some(Mode::Apply(Side::Lower)) => "apply up> ".to_owned(),
            Some(Mode::Nearest) => "apply med> ".to_owned(),
            Some(Mode::Inspect(_)) => "inspect> ".to_owned(),
            None if self.is_continuing() => "     ...> ".to_owned(),
            None => format!("retra[{}]: ", session.stack.len()),
        }
    }

    /// Whether the next line continues an expression.
    pub fn is_continuing(&self) -> bool {
        !self.pending.is_empty()
    }

    /// Drops an unfinished statement, and leaves any mode.
    pub fn cancel(&mut self, session: &mut Session) {
        self.pending.clear();
        session.mode = None;
    }

    /// Takes the next line. If it starts a statement, messages give it this `place`.
    pub fn enter(
        &mut self,
        session: &mut Session,
        line: &str,
        place: (&'static str, usize),
        host: &mut dyn Host,
    ) -> Result<Flow, Diagnostic> {
        let continuing = self.is_continuing();
        if !continuing {
            self.place = place;
        }
        self.pending.push_str(line);
        self.pending.push('\n');
        // Parsing again at every line would take quadratic time on a long piped expression.
        if continuing && !line.contains(';') {
            return Ok(Flow::Continue);
        }
        let mut reader = self.take_pending();
        if session.is_in_mode() {
            return session.transaction(host, |session, host| {
                answer(self.table, session, &mut reader, host)
            });
        }
        while reader.find_statement() {
            let statement = reader.clone();
            let mut unfinished = false;
            let flow = session.transaction(host, |session, host| {
                let outcome = session.run_statement(self.table, &mut reader, host, true);
                unfinished = matches!(outcome, Err(Failure::Unfinished(_)));
                outcome
            });
            if unfinished {
                self.place.1 = statement.peek_line().line();
                self.pending = statement.rest().to_owned();
                break;
            }
            if flow? == Flow::Quit {
                return Ok(Flow::Quit);
            }
        }
        Ok(Flow::Continue)
    }

    /// Ends the input, which is an error in the middle of a statement.
    pub fn finish(
        &mut self,
        session: &mut Session,
        host: &mut dyn Host,
    ) -> Result<Flow, Diagnostic> {
        if !self.is_continuing() {
            return Ok(Flow::Continue);
        }
        let mut reader = self.take_pending();
        session.transaction(host, |session, host| {
            session.run_statement(self.table, &mut reader, host, true)
        })
    }

    fn take_pending(&mut self) -> Reader {
        let text = std::mem::take(&mut self.pending);
        let (name, line) = self.place;
        Reader::new(&Source::starting_at_line(name, text, line))
    }
}

/// Deals with a line in the session's mode.
fn answer(
    table: &'static Table,
    session: &mut Session,
    reader: &mut Reader,
    host: &mut dyn Host,
) -> Outcome {
    let line = reader.line();
    if matches!(line.text().trim(), "END;" | "<ctrl-d>") {
        session.mode = None;
        return Ok(());
    }
    let mut call = Call::new(table, session, host, reader, line.clone(), true);
    let outcome = match call.session.mode {
        Some(Mode::Apply(input)) => applying::apply_words(&mut call, input, [line.text()], false),
        Some(Mode::Nearest) => applying::print_nearest(&mut call, line.text()),
        Some(Mode::Inspect(ref mut walk)) => walk
            .follow(line.text())
            .and_then(|lines| call.emit_lines(lines)),
        None => Ok(()),
    };
    outcome.map_err(|failure| failure.at(&line))
}
