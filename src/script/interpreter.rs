//! Running statements.

use std::path::Path;
use std::time::{Duration, Instant};

use super::call::{Call, Command, Failure, Outcome, Table};
use super::host::Host;
use super::session::Session;
use super::table::Operand;
use super::unknown::unknown_command;
use compile::{Value, lost_weights};
use diagnostics::{Source, Span};
use syntax::script::Reader;

/// How many scripts and aliases may be running inside one another.
const MAX_SOURCE_DEPTH: usize = 64;
const NOTICEABLE_TIME: Duration = Duration::from_millis(1);

impl Session {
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
        table: &'static Table,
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
        let outcome = self.run_source(table, source, host);
        self.running.pop();
        outcome.map_err(Failure::finished)
    }

    /// Remembers, for later messages, that a command of a script brought in `source`.
    pub(super) fn note_inclusion(&mut self, source: &Source, command: &Span) {
        if !self.running.is_empty() {
            self.inclusions.push((source.clone(), command.clone()));
        }
    }

    pub(super) fn run_source(
        &mut self,
        table: &'static Table,
        source: &Source,
        host: &mut dyn Host,
    ) -> Outcome {
        let mut reader = Reader::new(source);
        while reader.find_statement() {
            self.run_statement(table, &mut reader, host, false)?;
        }
        Ok(())
    }

    /// Runs the statement that `reader` stands at, and moves past it.
    pub(super) fn run_statement(
        &mut self,
        table: &'static Table,
        reader: &mut Reader,
        host: &mut dyn Host,
        typed: bool,
    ) -> Outcome {
        let span = reader.peek_line();
        host.begin(&span);
        let (started, charged_before) = (Instant::now(), self.compiler.charged_time());
        let top = self.stack.last().filter(|_| self.compiler.profiling);
        let top_before = top.map(|top| top.value.clone());
        let mut call = Call::new(table, self, host, reader, span, typed);
        let outcome = dispatch(&mut call).map_err(|failure| failure.at(&call.span));
        let (span, command) = (call.span, call.command);
        if self.compiler.profiling && command.is_some_and(|command| table.is_profiled(command)) {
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
}

fn dispatch(call: &mut Call) -> Outcome {
    call.engine().check(0)?;
    let found = call.table.peek(call.reader);
    // `echo == Nouns ==` is not a definition of `echo`, but `up = a | b;` defines `up`.
    let takes_text = |(command, _): &(&Command, Span)| matches!(command.operand, Operand::Text(_));
    let is_text = found.as_ref().is_some_and(takes_text) && !call.span.text().contains(';');
    if !is_text && let Some(name) = call.reader.assignment() {
        call.words = vec![name];
        return (call.table.assignment)(call);
    }
    let Some((mut command, keywords)) = found else {
        return run_alias(call);
    };
    if keywords.text() == "tu" && call.dialect().is_hfst() {
        command = call.table.named("test unambiguous").unwrap_or(command);
    }
    call.reader.move_past(&keywords);
    call.command = Some(command);
    call.read_operands(command.operand)?;
    // Transducers that the library has handed out share the old note.
    call.session.compiler.engine.lost_weights = Default::default();
    let outcome = (command.run)(call);
    if call.engine().take_loss_of_weights() && outcome.is_ok() {
        call.warn_of(lost_weights("this command"));
    }
    outcome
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
        .run_nested(call.table, body.name().to_owned(), &body, call.host)
}
