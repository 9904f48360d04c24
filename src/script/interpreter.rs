//! Running statements.

use std::path::Path;
use std::time::{Duration, Instant};

use super::call::{Call, Failure, Outcome};
use super::commands::defining;
use super::homonyms;
use super::host::Host;
use super::session::Session;
use super::table::{self, Command, Operand};
use super::unknown::unknown_command;
use crate::compile::Value;
use crate::diagnostics::{Diagnostic, Source, Span};
use crate::formats;
use crate::fst::Network;
use crate::syntax::script::Reader;

/// How many scripts and aliases may be running inside one another.
const MAX_SOURCE_DEPTH: usize = 64;
const NOTICEABLE_TIME: Duration = Duration::from_millis(1);

/// What the caller should do after a run that had no error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    Continue,
    /// The script said `quit`, or its output was closed.
    Quit,
}

impl Session {
    /// Runs the commands in `text`, which messages call `name`.
    ///
    /// Afterwards every network on the stack is built. After an error the stack is as it was.
    pub fn run_text(
        &mut self,
        name: &str,
        text: &str,
        host: &mut dyn Host,
    ) -> Result<Flow, Diagnostic> {
        let source = Source::new(name, text);
        self.transaction(host, |session, host| session.run_source(&source, host))
    }

    /// Runs a script file as [`run_text`](Self::run_text) runs a text.
    pub fn run_file(&mut self, path: &Path, host: &mut dyn Host) -> Result<Flow, Diagnostic> {
        self.transaction(host, |session, host| {
            let (identity, source) = session.open_script(path)?;
            session.run_nested(identity, &source, host)
        })
    }

    /// Does `work` and builds what it left on the stack, or else restores the stack.
    pub(super) fn transaction(
        &mut self,
        host: &mut dyn Host,
        work: impl FnOnce(&mut Self, &mut dyn Host) -> Outcome,
    ) -> Result<Flow, Diagnostic> {
        let before = self.stack.clone();
        let worked = work(self, host);
        let outcome = match worked {
            Ok(()) | Err(Failure::Quit) => self.build_top(self.stack.len(), host).and(worked),
            failed => failed,
        };
        self.pass_on_warnings(host);
        let flushed = host.output().flush();
        match outcome.and_then(|()| Ok(flushed?)) {
            Ok(()) => Ok(Flow::Continue),
            Err(Failure::Quit) => Ok(Flow::Quit),
            Err(Failure::Error(error) | Failure::Unfinished(error)) => {
                self.stack = before;
                Err(self.with_inclusions(*error))
            }
        }
    }

    /// A script's text, and what tells it from all others.
    pub(super) fn open_script(&self, path: &Path) -> Outcome<(String, Source)> {
        let name = path.display().to_string();
        if let Some(source) = self.embedded_files.get(&name) {
            return Ok((name, source.clone()));
        }
        let text = formats::read_text(path, self.compiler.encoding)?;
        let identity = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        Ok((identity.display().to_string(), Source::new(name, text)))
    }

    /// Runs a script or an alias. The language has no conditions, so recursion would never end.
    pub(super) fn run_nested(
        &mut self,
        identity: String,
        source: &Source,
        host: &mut dyn Host,
    ) -> Outcome {
        if self.running.contains(&identity) {
            let name = source.name();
            return Err(Failure::new(format!(
                "{name} runs itself, and would never end"
            )));
        }
        if self.running.len() == MAX_SOURCE_DEPTH {
            return Err(Failure::new(format!(
                "scripts are nested deeper than the limit of {MAX_SOURCE_DEPTH}"
            )));
        }
        self.running.push(identity);
        let outcome = self.run_source(source, host);
        self.running.pop();
        outcome.map_err(Failure::finished)
    }

    /// Remembers, for later messages, that a command of a script brought in `source`.
    pub(super) fn note_inclusion(&mut self, source: &Source, command: &Span) {
        if !self.running.is_empty() {
            self.inclusions.push((source.clone(), command.clone()));
        }
    }

    fn run_source(&mut self, source: &Source, host: &mut dyn Host) -> Outcome {
        let mut reader = Reader::new(source);
        while reader.find_statement() {
            self.run_statement(&mut reader, host, false)?;
        }
        Ok(())
    }

    /// Runs the statement that `reader` stands at, and moves past it.
    pub(super) fn run_statement(
        &mut self,
        reader: &mut Reader,
        host: &mut dyn Host,
        typed: bool,
    ) -> Outcome {
        let span = reader.peek_line();
        host.begin(&span);
        let (started, charged_before) = (Instant::now(), self.compiler.charged_time());
        let top_before = self
            .stack
            .last()
            .map(|top| top.value.clone())
            .filter(|_| self.compiler.profiling);
        let mut call = Call::new(self, host, reader, span, typed);
        let outcome = dispatch(&mut call).map_err(|failure| failure.at(&call.span));
        let (span, command) = (call.span, call.command);
        if self.compiler.profiling && command.is_some_and(Command::is_profiled) {
            let time = started
                .elapsed()
                .saturating_sub(self.compiler.charged_time() - charged_before);
            self.charge_command(&span, time, top_before.as_ref());
        }
        self.pass_on_warnings(host);
        outcome?;
        self.report_top(host)
    }

    /// Puts a command into the profile if it made a network or took noticeable time.
    fn charge_command(&mut self, command: &Span, time: Duration, top_before: Option<&Value>) {
        if let Some(top) = self.stack.last().map(|top| &top.value)
            && let Some(network) = top.built()
            && (top_before != Some(top) || time >= NOTICEABLE_TIME)
        {
            self.compiler.charge_command(command, time, &network);
        }
    }

    /// Builds the `count` networks nearest to the top, and gives them with the top one first.
    pub(super) fn build_top(&mut self, count: usize, host: &mut dyn Host) -> Outcome<Vec<Network>> {
        let entries = &self.stack[self.stack.len() - count..];
        let values: Vec<_> = entries.iter().map(|entry| entry.value.clone()).collect();
        let built = self.compiler.build_all(&values);
        self.pass_on_warnings(host);
        let mut networks = built?;
        networks.reverse();
        self.report_top(host)?;
        Ok(networks)
    }

    /// Prints the size of a new top network, once something else has caused it to be built.
    fn report_top(&mut self, host: &mut dyn Host) -> Outcome {
        if let Some(top) = self.stack.last_mut().filter(|top| !top.reported)
            && let Some(network) = top.value.built()
        {
            top.reported = true;
            if self.variables.is_on("verbose") {
                let size = formats::size_line(&network);
                writeln!(host.output(), "{size}")?;
            }
        }
        Ok(())
    }

    fn pass_on_warnings(&mut self, host: &mut dyn Host) {
        for warning in self.compiler.take_warnings() {
            self.warn(warning, host);
        }
    }
}

/// The command that `reader` stands at, and its keywords.
pub(super) fn peek_command(reader: &Reader) -> Option<(&'static Command, Span)> {
    let keywords = reader.peek_keywords();
    let texts: Vec<&str> = keywords.iter().map(Span::text).collect();
    let (command, used) = table::find(&texts)?;
    let span = keywords[0].through(&keywords[used - 1]);
    let mut after = reader.clone();
    after.move_past(&span);
    let Some((name, used)) = homonyms::other_reading(&command.name(), &texts[..used], &after)
    else {
        return Some((command, span));
    };
    let (command, _) = table::find(&name.split(' ').collect::<Vec<_>>())?;
    Some((command, keywords[0].through(&keywords[used - 1])))
}

fn dispatch(call: &mut Call) -> Outcome {
    call.engine().check(0)?;
    let found = peek_command(call.reader);
    // `echo == Nouns ==` is not a definition of `echo`, but `up = a | b;` defines `up`.
    let takes_text = |(command, _): &(&Command, Span)| matches!(command.operand, Operand::Text(_));
    let is_text = found.as_ref().is_some_and(takes_text) && !call.span.text().contains(';');
    if !is_text && let Some(name) = call.reader.assignment() {
        return defining::define_from_expression(call, &name);
    }
    let Some((command, keywords)) = found else {
        return run_alias(call);
    };
    call.reader.move_past(&keywords);
    call.command = Some(command);
    call.read_operands(command.operand)?;
    (command.run)(call)
}

fn run_alias(call: &mut Call) -> Outcome {
    let mut after_name = call.reader.clone();
    let name = after_name.name();
    let Some(body) = name.and_then(|name| call.session.aliases.get(&name.text).cloned()) else {
        return Err(unknown_command(call));
    };
    *call.reader = after_name;
    call.end_statement()?;
    call.session.note_inclusion(&body, &call.span);
    call.session
        .run_nested(body.name().to_owned(), &body, call.host)
}
