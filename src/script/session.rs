//! The state that scripts act on.

use std::collections::{BTreeMap, BTreeSet};

use super::failure::Outcome;
use super::host::{Host, Transcript};
use super::stack::Entry;
use super::variables::{Variable, Variables};
use super::walk::Walk;
use compile::{Compiler, ProfileRecord, Value};
use diagnostics::{Diagnostic, Source, Span, Warning};
use formats::Encoding;
use fst::{Engine, Network, Side};

/// A stack of networks, with definitions and variables.
#[derive(Default)]
pub struct Session {
    pub(super) compiler: Compiler,
    /// The top is last.
    pub(super) stack: Vec<Entry>,
    pub(super) variables: Variables,
    pub(super) aliases: BTreeMap<String, Source>,
    pub(super) properties: BTreeMap<String, String>,
    pub(super) embedded_files: BTreeMap<String, Source>,
    /// What identifies each script or alias that is running, outermost first.
    pub(super) running: Vec<String>,
    /// Each text that a script brought in, with the command that did so.
    pub(super) inclusions: Vec<(Source, Span)>,
    /// What the prompt does with a line in place of running it.
    pub(super) mode: Option<Mode>,
    /// Whether a prompt follows the scripts, so that they may leave it in a mode.
    pub awaits_prompt: bool,
    pub(super) silenced: BTreeSet<Warning>,
    /// Whether the note on foma has been given; one is enough to send the user to the manual.
    has_noted_foma: bool,
}

/// A state of the prompt in which lines are not commands.
pub(super) enum Mode {
    /// Each line is a word to apply to this side.
    Apply(Side),
    /// Each line is a word to find the nearest words to.
    Nearest,
    /// Each line chooses an arc.
    Inspect(Walk),
}

impl Session {
    pub fn new(engine: Engine) -> Self {
        let mut session = Self::default();
        session.compiler.engine = engine;
        session
    }

    /// Sets the encoding of the files that are neither UTF-8 nor UTF-16.
    pub fn set_encoding(&mut self, encoding: Encoding) {
        self.compiler.encoding = encoding;
    }

    /// Says whether the sizes of new networks are printed unasked. At first they are not.
    pub fn set_verbose(&mut self, verbose: bool) {
        self.variables.switch("verbose", verbose);
    }

    /// Does what `set name value` does.
    pub fn set(&mut self, name: &str, value: &str) -> Result<(), Diagnostic> {
        let variable = Variable::find(name)
            .ok_or_else(|| Diagnostic::error(format!("there is no variable `{name}`")))?;
        if variable.name == "silence" {
            self.silence(value).map_err(Diagnostic::error)?;
        }
        self.variables
            .set(variable, value)
            .map_err(Diagnostic::error)?;
        let (variables, compiler) = (&self.variables, &mut self.compiler);
        compiler.dialect = variables.dialect();
        compiler.lexc_align = variables.is_on("lexc-align");
        compiler.lexc_with_flags = variables.is_on("lexc-with-flags") && compiler.dialect.is_hfst();
        compiler.engine.flag_is_epsilon = variables.is_on("flag-is-epsilon");
        compiler.engine.compose_tristate = variables.is_on("compose-tristate");
        compiler.engine.rules_compete = variables.is_on("rules-compete");
        compiler.engine.encode_weights = variables.is_on("encode-weights");
        compiler.engine.unknown_composes_with_flags =
            variables.is_on("xerox-composition") || !compiler.dialect.is_hfst();
        compiler.engine.unknown_takes_flags = !compiler.dialect.is_hfst();
        compiler.twolc.resolves_left = variables.is_on("twolc-resolve-left");
        compiler.twolc.resolves_right = variables.is_on("twolc-resolve-right");
        compiler.twolc.reports_open = !self.silenced.contains(&Warning::RuleConflict);
        compiler.twolc.reports_resolved = !self.silenced.contains(&Warning::ResolvedConflict);
        // Lookup tables have the style of printing built in.
        self.stack
            .iter_mut()
            .for_each(|entry| entry.lookups.clear());
        Ok(())
    }

    fn silence(&mut self, names: &str) -> Result<(), String> {
        if names.eq_ignore_ascii_case("OFF") {
            self.silenced.clear();
            return Ok(());
        }
        for name in names.split(',') {
            self.silenced.insert(name.parse()?);
        }
        Ok(())
    }

    /// Lets `source name` run `text` in place of a file.
    pub fn embed_file(&mut self, name: &str, text: &str) {
        self.embedded_files
            .insert(name.to_owned(), Source::new(name, text));
    }

    pub fn define(&mut self, name: &str, network: Network) {
        self.compiler.define(name, network.into(), None);
    }

    pub fn definition(&mut self, name: &str) -> Result<Option<Network>, Diagnostic> {
        self.build(self.compiler.definition(name))
    }

    pub fn top(&mut self) -> Result<Option<Network>, Diagnostic> {
        self.build(self.stack.last().map(|entry| entry.value.clone()))
    }

    fn build(&mut self, value: Option<Value>) -> Result<Option<Network>, Diagnostic> {
        let built = value.map(|value| self.compiler.build(&value)).transpose();
        built.map_err(|error| self.with_inclusions(error))
    }

    /// Whether the prompt's next line is a word for `apply` or a move for `inspect`.
    pub fn is_in_mode(&self) -> bool {
        self.mode.is_some()
    }

    pub fn push(&mut self, network: formats::Stored) {
        self.stack.push(network.into());
    }

    /// The networks on the stack with what files keep beside them, the bottom one first.
    pub fn stored(&mut self) -> Result<Vec<formats::Stored>, Diagnostic> {
        let values: Vec<_> = self.stack.iter().map(|entry| entry.value.clone()).collect();
        let built = self
            .compiler
            .build_all(&values)
            .map_err(|error| self.with_inclusions(error))?;
        let stored = |(entry, network): (&Entry, Network)| formats::Stored {
            name: entry.name.clone(),
            network,
            costs: entry.costs.clone(),
            format: entry.format,
        };
        Ok(self.stack.iter().zip(built).map(stored).collect())
    }

    /// The warnings that no script has passed on.
    pub fn take_warnings(&mut self) -> Vec<Diagnostic> {
        let mut transcript = Transcript::default();
        self.pass_on_warnings(&mut transcript);
        transcript.warnings
    }

    pub fn compiler(&mut self) -> &mut Compiler {
        &mut self.compiler
    }

    /// The time and size of everything that was built.
    pub fn profile(&self) -> Vec<ProfileRecord> {
        self.compiler.profile()
    }

    pub(super) fn check_file_access(&self) -> Result<(), Diagnostic> {
        if self.compiler.forbids_files {
            return Err(Diagnostic::error("using files is not allowed here"));
        }
        Ok(())
    }

    /// Passes a warning on to the host, unless it is silenced.
    pub(super) fn warn(&mut self, warning: Diagnostic, host: &mut dyn Host) {
        let is_repeated = warning.kind == Some(Warning::UnlikeFoma)
            && (self.compiler.dialect.is_hfst()
                || std::mem::replace(&mut self.has_noted_foma, true));
        if !is_repeated
            && !warning
                .kind
                .is_some_and(|kind| self.silenced.contains(&kind))
        {
            host.warn(self.with_inclusions(warning));
        }
    }

    /// Adds the chain of commands that led to the file which `diagnostic` is about.
    pub(super) fn with_inclusions(&self, mut diagnostic: Diagnostic) -> Diagnostic {
        let mut file = diagnostic.span.as_ref().map(|span| span.source().clone());
        // An includer is always listed before what it includes.
        for (included, command) in self.inclusions.iter().rev() {
            if file.as_ref() == Some(included) {
                let message = format!("{} is read here", included.name());
                diagnostic = diagnostic.with_related(command, message);
                file = Some(command.source().clone());
            }
        }
        diagnostic
    }
}

/// Building what a command needs, and telling the host.
impl Session {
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
    pub(super) fn report_top(&mut self, host: &mut dyn Host) -> Outcome {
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

    pub(super) fn pass_on_warnings(&mut self, host: &mut dyn Host) {
        for warning in self.compiler.take_warnings() {
            self.warn(warning, host);
        }
    }
}
