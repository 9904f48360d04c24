//! Trees to networks.
//!
//! An expression is *resolved* where it stands in the script: names are bound, functions expanded
//! and files read, and the result is a [`Value`], a node in the plan of the whole script. It is
//! *built* only when a command needs its network, and then all that it depends on is built in
//! parallel. A definition that nothing uses costs no more than parsing it.

mod builtin;
mod evaluate;
mod flattening;
mod lexc;
mod naming;
mod operation;
mod plan;
mod profile;
mod resolve;
mod rule_shape;
mod schedule;
mod stages;
mod twolc;
mod warnings;
mod words;

use std::collections::BTreeMap;
use std::iter::zip;
use std::time::Duration;

use rustc_hash::FxHashMap;

use self::operation::{Lists, Operation};
use self::plan::Recipe;
pub use self::plan::Value;
use self::profile::Account;
pub use self::profile::ProfileRecord;
use self::resolve::Resolver;
pub use self::warnings::operands::{lost_weights, unset_feature_warnings};
use self::warnings::{BrokenNames, Vocabulary};
use self::words::Multichars;
use diagnostics::{Diagnostic, Source, Span};
use formats::{Encoding, LastSave, Stored};
use fst::{ColdSort, Engine, Network, Shared};
use syntax::{Dialect, Expression};

/// The definitions of a script, and the means to compile expressions that use them.
#[derive(Default)]
pub struct Compiler {
    /// The settings that change results count as they are when an expression is resolved; the
    /// size budget counts as it is when the network is built.
    pub engine: Engine,
    pub dialect: Dialect,
    /// Whether lexc pairs equal symbols of an entry's two sides, rather than from the left.
    pub lexc_align: bool,
    /// Whether lexc keeps each join of two lexicons as a flag.
    pub lexc_with_flags: bool,
    pub twolc: twolc::Options,
    /// For the files that expressions name.
    pub encoding: Encoding,
    pub last_save: LastSave,
    /// Makes an expression that names a file an error.
    pub forbids_files: bool,
    /// Whether to keep the records that [`Self::profile`] gives.
    pub profiling: bool,
    definitions: FxHashMap<String, Value>,
    /// By name and number of parameters.
    functions: BTreeMap<(String, usize), Shared<Function>>,
    lists: Shared<Lists>,
    multichars: Multichars,
    /// The nodes planned since the last build, so that a repeated subexpression is built once.
    shared_nodes: FxHashMap<Shared<Recipe>, Value>,
    last_serial: u64,
    accounts: Vec<Shared<Account>>,
    /// The time on the clock that the accounts cover.
    charged_time: Duration,
    vocabulary: Vocabulary,
    broken_names: BrokenNames,
    warnings: Vec<Diagnostic>,
}

/// The operations that take any number of networks.
#[derive(Clone, Copy)]
pub enum Combination {
    Composition,
    Concatenation,
    Union,
    Intersection,
}

struct Function {
    parameters: Vec<String>,
    body: Expression,
}

impl Compiler {
    /// Binds an expression to the present definitions, without building it.
    pub fn resolve(&mut self, expression: &Expression) -> Result<Value, Diagnostic> {
        Resolver::run(self, &expression.term.span, |resolver| {
            resolver.expression(expression)
        })
    }

    /// Reads a lexc file, without building it. Its definitions join the script's.
    pub fn read_lexc(&mut self, source: &Source) -> Result<Value, Diagnostic> {
        lexc::read(self, source)
    }

    /// Plans what a command makes of some values, as an expression would.
    pub fn combine(
        &mut self,
        combination: Combination,
        operands: Vec<Value>,
        command: &Span,
    ) -> Value {
        let operation = match combination {
            Combination::Composition => Operation::Cascade(Vec::new()),
            Combination::Concatenation => Operation::Concatenate,
            Combination::Union => Operation::Union,
            Combination::Intersection => Operation::Intersect,
        };
        Resolver::new(self, command).node(operation, operands, command)
    }

    pub fn build(&mut self, value: &Value) -> Result<Network, Diagnostic> {
        Ok(self.build_all(std::slice::from_ref(value))?.remove(0))
    }

    /// Builds several values at once. This is also when the symbols seen so far are judged, since
    /// a script has by now shown all that the networks are made of.
    pub fn build_all(&mut self, values: &[Value]) -> Result<Vec<Network>, Diagnostic> {
        let names = self.definitions.keys().map(String::as_str);
        self.warnings.extend(self.vocabulary.judge(names));
        self.evaluate(values)
    }

    pub fn build_named(&mut self, named: Vec<(String, Value)>) -> Result<Vec<Stored>, Diagnostic> {
        let (names, values): (Vec<_>, Vec<_>) = named.into_iter().unzip();
        let stored = |(name, network)| Stored::new(name, network);
        Ok(zip(names, self.build_all(&values)?).map(stored).collect())
    }

    pub fn compile(&mut self, expression: &Expression) -> Result<Network, Diagnostic> {
        let value = self.resolve(expression)?;
        self.build(&value)
    }

    /// Gives a value a name, which is written `at` that place.
    pub fn define(&mut self, name: &str, value: Value, at: Option<&Span>) {
        match (value.origin(), value.built()) {
            (Some(origin), _) if origin.account.is_result(origin.serial) => {
                origin.account.set_name(name);
            }
            (None, Some(network)) => self.vocabulary.declare_all(network.symbols()),
            _ => {}
        }
        self.warnings.extend(self.vocabulary.defined(name, at));
        self.broken_names.define(name);
        self.definitions.insert(name.to_owned(), value);
    }

    /// Names in the body other than the parameters are looked up at each call.
    pub fn define_function(&mut self, name: &str, parameters: Vec<String>, mut body: Expression) {
        self.warnings.append(&mut body.warnings);
        self.warnings
            .extend(self.broken_names.find_in(&body.term.span));
        self.broken_names.define(name);
        let key = (name.to_owned(), parameters.len());
        self.functions
            .insert(key, Shared::new(Function { parameters, body }));
    }

    /// Names a class of symbols for the merge operators.
    pub fn define_list(&mut self, name: &str, symbols: Vec<String>) {
        self.vocabulary
            .declare_all(symbols.iter().map(String::as_str).chain([name]));
        Shared::make_mut(&mut self.lists).insert(name.to_owned(), symbols);
    }

    /// Forgets the network and the functions of this name, and tells whether there were any.
    pub fn undefine(&mut self, name: &str) -> bool {
        let function_count = self.functions.len();
        self.functions.retain(|(function, _), _| function != name);
        self.definitions.remove(name).is_some() || self.functions.len() < function_count
    }

    pub fn undefine_list(&mut self, name: &str) -> bool {
        Shared::make_mut(&mut self.lists).remove(name).is_some()
    }

    pub fn definition(&self, name: &str) -> Option<Value> {
        self.definitions.get(name).cloned()
    }

    /// In the order of their names.
    pub fn definitions(&self) -> impl Iterator<Item = (&str, &Value)> {
        let named = self.definitions.iter();
        let mut named = Vec::from_iter(named.map(|(name, value)| (name.as_str(), value)));
        named.cold_sort_by_key(|&(name, _)| name);
        named.into_iter()
    }

    /// The name, parameters and body of each function.
    pub fn functions(&self) -> impl Iterator<Item = (&str, &[String], &Expression)> {
        let functions = self.functions.iter();
        functions.map(|((name, _), function)| (&name[..], &function.parameters[..], &function.body))
    }

    pub fn lists(&self) -> impl Iterator<Item = (&str, &[String])> {
        self.lists
            .iter()
            .map(|(name, symbols)| (&name[..], &symbols[..]))
    }

    /// The warnings since the last call, with repeats grouped.
    pub fn take_warnings(&mut self) -> Vec<Diagnostic> {
        warnings::group(std::mem::take(&mut self.warnings))
    }

    /// How much of the time so far the profile covers.
    pub fn charged_time(&self) -> Duration {
        self.charged_time
    }

    /// Adds to the profile a command that took `time` apart from its expressions.
    pub fn charge_command(&mut self, command: &Span, time: Duration, network: &Network) {
        let account = Account::new(command.clone(), self.profiling);
        account.charge(time, network);
        self.accounts.push(Shared::new(account));
        self.charged_time += time;
    }

    /// A record for each expression of which anything was built, in script order.
    pub fn profile(&self) -> Vec<ProfileRecord> {
        self.accounts
            .iter()
            .filter_map(|account| account.record())
            .collect()
    }
}
