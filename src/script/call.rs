//! What a running command has to work with: its operands, the stack, and the output.

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

pub use super::failure::{Failure, Outcome};
use super::host::Host;
use super::session::Session;
use super::stack::Entry;
use super::table::{self, Operand};
use compile::Value;
use diagnostics::{Diagnostic, Span, Warning};
use formats::{Encoding, Stored};
use fst::{Engine, Network, Shared, Side};
use lookup::Lookup;
use syntax::script::{FileName, Reader, Word};
use syntax::{Dialect, Expression};

pub type Command = table::Command<fn(&mut Call) -> Outcome>;
pub type Table = table::Table<fn(&mut Call) -> Outcome>;

/// A row of the table.
pub const fn command(
    names: &'static [&'static str],
    operand: Operand,
    summary: &'static str,
    example: &'static str,
    run: fn(&mut Call) -> Outcome,
) -> Command {
    Command {
        names,
        operand,
        summary,
        example,
        run,
    }
}

pub struct Call<'a> {
    pub table: &'static Table,
    pub session: &'a mut Session,
    pub host: &'a mut dyn Host,
    /// Stands after what has been read of the command.
    pub reader: &'a mut Reader,
    /// The command was typed at the prompt.
    pub typed: bool,
    /// The command, as far as its first line goes.
    pub span: Span,
    pub words: Vec<Word>,
    pub file: Option<FileName>,
    /// The row of the table that is running.
    pub command: Option<&'static Command>,
}

impl<'a> Call<'a> {
    pub fn new(
        table: &'static Table,
        session: &'a mut Session,
        host: &'a mut dyn Host,
        reader: &'a mut Reader,
        span: Span,
        typed: bool,
    ) -> Self {
        Self {
            table,
            session,
            host,
            reader,
            typed,
            span,
            words: Vec::new(),
            file: None,
            command: None,
        }
    }
}

/// Operands.
impl Call<'_> {
    pub fn read_operands(&mut self, operand: Operand) -> Outcome {
        match operand {
            Operand::None => {}
            Operand::Word(_) | Operand::Words(_) => self.words = self.reader.words(),
            Operand::Report(_) => {
                self.words = self.reader.words();
                self.file = self.reader.redirection();
            }
            Operand::InputFile => self.file = self.reader.input_file(),
            Operand::OutputFile => self.file = self.reader.output_file(),
            Operand::Text(_) | Operand::Statement(_) => return Ok(()),
        }
        self.span = self.reader.span_from(self.span.start());
        self.end_statement()?;
        if self.file.is_some() {
            self.session.check_file_access()?;
        }
        match operand {
            Operand::Word(_) if self.words.is_empty() => Err(self.incomplete()),
            Operand::Word(_) => self.allow_words(1),
            Operand::Report("") => self.allow_words(0),
            _ => Ok(()),
        }
    }

    /// Fails unless the command ends here.
    pub fn end_statement(&mut self) -> Outcome {
        let ended = self.reader.statement_end();
        ended.map_err(|error| self.with_usage(error.into()))
    }

    pub fn allow_words(&self, most: usize) -> Outcome {
        self.words.get(most).map_or(Ok(()), |extra| {
            let failure = Failure::new("unexpected text after the command").at(&extra.span);
            Err(self.with_usage(failure))
        })
    }

    /// The failure of a command that lacks an operand.
    pub fn incomplete(&self) -> Failure {
        self.with_usage(Failure::new("this command is incomplete"))
    }

    fn with_usage(&self, failure: Failure) -> Failure {
        match self.command {
            Some(command) => failure.with_help(format!("write `{}`", command.usage())),
            None => failure,
        }
    }

    pub fn words(&self) -> Vec<String> {
        self.words.iter().map(|word| word.text.clone()).collect()
    }

    /// The words of a command that takes just so many.
    pub fn exact_words<const COUNT: usize>(&self) -> Outcome<[String; COUNT]> {
        self.allow_words(COUNT)?;
        self.words().try_into().map_err(|_| self.incomplete())
    }

    pub fn file(&self) -> Outcome<&FileName> {
        self.file.as_ref().ok_or_else(|| self.incomplete())
    }

    pub fn path(&self) -> Outcome<PathBuf> {
        Ok(self.file()?.path.clone())
    }

    pub fn expression(&mut self) -> Outcome<Expression> {
        match self.reader.expression(self.dialect()) {
            Err(error) if error.incomplete => Err(Failure::Unfinished(Box::new(error.into()))),
            parsed => Ok(parsed.map_err(Diagnostic::from)?),
        }
    }
}

/// The stack and the definitions.
impl Call<'_> {
    pub fn engine(&self) -> Engine {
        self.session.compiler.engine.clone()
    }

    pub fn dialect(&self) -> Dialect {
        self.session.compiler.dialect
    }

    pub fn encoding(&self) -> Encoding {
        self.session.compiler.encoding
    }

    /// Fails unless the stack holds `count` networks.
    pub fn require(&self, count: usize) -> Outcome {
        match self.session.stack.len() {
            held if held >= count => Ok(()),
            0 => Err(Failure::new("the stack is empty")
                .with_help("`regex`, `push` and the `read` commands put a network on the stack")),
            held => Err(Failure::new(format!(
                "this command needs {count} networks, and the stack has {held}"
            ))),
        }
    }

    pub fn top_entry(&mut self) -> Outcome<&mut Entry> {
        self.require(1)?;
        let top = self.session.stack.len() - 1;
        Ok(&mut self.session.stack[top])
    }

    pub fn pop_entry(&mut self) -> Outcome<Entry> {
        self.require(1)?;
        Ok(self.session.stack.remove(self.session.stack.len() - 1))
    }

    /// The `count` networks nearest to the top, the top one first.
    pub fn peek(&mut self, count: usize) -> Outcome<Vec<Network>> {
        self.require(count)?;
        self.session.build_top(count, self.host)
    }

    /// All networks, the top one first.
    pub fn peek_all(&mut self) -> Outcome<Vec<Network>> {
        self.peek(self.session.stack.len())
    }

    /// The whole stack as files keep it, the bottom first. It must not be empty.
    pub fn stored(&mut self) -> Outcome<Vec<Stored>> {
        self.require(1)?;
        self.peek_all()?;
        Ok(self.session.stored()?)
    }

    pub fn top(&mut self) -> Outcome<Network> {
        Ok(self.peek(1)?.remove(0))
    }

    pub fn push(&mut self, network: impl Into<Entry>) -> Outcome {
        self.session.stack.push(network.into());
        Ok(())
    }

    /// Puts `network` in the place of the top one, under the same name.
    pub fn replace_top(&mut self, network: Network) -> Outcome {
        let old = self.pop_entry()?;
        self.push(Entry {
            name: old.name,
            costs: old.costs,
            format: old.format,
            ..network.into()
        })
    }

    /// The top network's table for reading words of one side.
    pub fn lookup(&mut self, input: Side) -> Outcome<Shared<Lookup>> {
        let lookups = &self.top_entry()?.lookups;
        if let Some((_, lookup)) = lookups.iter().find(|(side, _)| *side == input) {
            return Ok(lookup.clone());
        }
        let style = self.session.variables.style();
        let lookup = Shared::new(Lookup::new(&self.engine(), &self.top()?, input, style)?);
        self.top_entry()?.lookups.push((input, lookup.clone()));
        Ok(lookup)
    }

    pub fn define(&mut self, name: &str, network: Network) {
        self.session.define(name, network);
    }

    pub fn definition(&mut self, name: &str) -> Outcome<Network> {
        let value = self.defined_value(name)?;
        Ok(self.session.compiler.build(&value)?)
    }

    pub fn defined_value(&self, name: &str) -> Outcome<Value> {
        let compiler = &self.session.compiler;
        compiler.definition(name).ok_or_else(|| {
            let failure = Failure::new(format!("`{name}` is not the name of a network"))
                .suggesting(name, compiler.definitions().map(|(name, _)| name));
            match self.words.iter().find(|word| word.text == name) {
                Some(word) => failure.at(&word.span),
                None => failure,
            }
        })
    }

    /// The definition that the command names, or else the top network, with its name.
    pub fn subject(&mut self) -> Outcome<(Network, String)> {
        self.allow_words(1)?;
        match self.words().pop() {
            Some(name) => Ok((self.definition(&name)?, name)),
            None => Ok((self.top()?, self.top_entry()?.name.clone())),
        }
    }
}

/// Output.
impl Call<'_> {
    pub fn output(&mut self) -> &mut dyn Write {
        self.host.output()
    }

    /// Writes to the command's file, whole or not at all, or else to the output.
    pub fn emit(&mut self, write: impl FnOnce(&mut dyn Write) -> formats::Result<()>) -> Outcome {
        let Some(file) = &self.file else {
            return Ok(write(self.host.output())?);
        };
        // The file may be the output by another name.
        self.host.flush()?;
        let written = formats::write_file(&file.path, |out| {
            if file.append {
                copy_old_content(&file.path, out)?;
            }
            write(out)
        });
        written.map_err(|error| Failure::from(error).at(&file.span))
    }

    pub fn emit_lines(&mut self, lines: impl IntoIterator<Item = impl Display>) -> Outcome {
        let mut lines = lines.into_iter();
        self.emit(|out| Ok(lines.try_for_each(|line| writeln!(out, "{line}"))?))
    }

    /// Says what the command did, unless the session is quiet.
    pub fn report(&mut self, line: impl Display) -> Outcome {
        if self.session.variables.is_on("verbose") {
            writeln!(self.output(), "{line}")?;
        }
        Ok(())
    }

    pub fn warn(&mut self, kind: Warning, message: String) {
        self.warn_of(Diagnostic::warning(kind, message));
    }

    pub fn warn_of(&mut self, warning: Diagnostic) {
        self.session.warn(warning.at(&self.span), self.host);
    }

    pub fn warn_of_all(&mut self, warnings: Vec<Diagnostic>) {
        for warning in warnings {
            self.warn_of(warning);
        }
    }
}

fn copy_old_content(path: &Path, out: &mut dyn Write) -> io::Result<()> {
    if path.is_file() {
        io::copy(&mut File::open(path)?, out)?;
    }
    Ok(())
}
