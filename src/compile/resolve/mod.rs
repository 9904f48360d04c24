//! Turns a tree into nodes of the plan, binding its names as they stand now.

mod calls;
mod chains;
mod files;
mod rules;

use std::time::Instant;

use rustc_hash::FxHashMap;

use super::Compiler;
use super::operation::Operation;
use super::plan::{Caller, Origin, Recipe, Settings, Value};
use super::profile::Account;
use super::warnings::Role;
use super::words::{Letter, Word, WordList};
use diagnostics::{Diagnostic, Span};
use fst::Shared;
use syntax::Expression;
use syntax::tree::{Substitution, Term, TermKind, Unary};

/// How deep a tree may be with its functions expanded. An unoptimised build, as a library user
/// has, takes up to 3 KB of stack a level, and a thread may have only 2 MB.
const MAX_DEPTH: usize = 600;

/// The longest word that a name passes on as a word. `define A A A` doubles the length.
const MAX_NAMED_WORD: usize = 64;

type Resolved<T> = Result<T, Box<Diagnostic>>;

/// A term resolved. A word stays data for as long as it can join other words.
enum Part {
    Word(Word),
    Value(Value),
}

pub(super) struct Resolver<'a> {
    pub compiler: &'a mut Compiler,
    pub account: Shared<Account>,
    /// The parameters and loop variables in scope, innermost last.
    bindings: Vec<(String, Value)>,
    caller: Option<Shared<Caller>>,
    /// The results of calls, by name and arguments.
    calls: FxHashMap<(String, Vec<Value>), Value>,
    expansions: usize,
    depth: usize,
    role: Role,
}

impl<'a> Resolver<'a> {
    /// For one statement, whose costs go to a new account.
    pub fn new(compiler: &'a mut Compiler, span: &Span) -> Self {
        let account = Shared::new(Account::new(span.clone(), compiler.profiling));
        if compiler.profiling {
            compiler.accounts.push(account.clone());
        }
        Resolver {
            compiler,
            account,
            bindings: Vec::new(),
            caller: None,
            calls: FxHashMap::default(),
            expansions: 0,
            depth: 0,
            role: Role::Plain,
        }
    }

    /// Resolves one statement.
    pub fn run(
        compiler: &'a mut Compiler,
        span: &Span,
        resolve: impl FnOnce(&mut Resolver<'_>) -> Result<Value, Diagnostic>,
    ) -> Result<Value, Diagnostic> {
        let (started, charged_before) = (Instant::now(), compiler.charged_time);
        let mut resolver = Resolver::new(compiler, span);
        let value = resolve(&mut resolver)?;
        resolver.account.set_result(value.serial());
        resolver.account.charge_time(started.elapsed());
        resolver.compiler.charged_time = charged_before + started.elapsed();
        Ok(value)
    }

    pub fn expression(&mut self, expression: &Expression) -> Result<Value, Diagnostic> {
        let compiler = &mut *self.compiler;
        compiler.warnings.extend_from_slice(&expression.warnings);
        let broken = compiler.broken_names.find_in(&expression.term.span);
        compiler.warnings.extend(broken);
        compiler.vocabulary.begin_expression();
        self.value(&expression.term).map_err(|error| *error)
    }

    fn value(&mut self, term: &Term) -> Resolved<Value> {
        let part = self.part(term)?;
        Ok(self.settle(part, &term.span))
    }

    fn part(&mut self, term: &Term) -> Resolved<Part> {
        let span = &term.span;
        self.descend(span)?;
        let part = match &term.kind {
            TermKind::Chain(first, links) => self.chain(first, links),
            TermKind::Concatenation(terms) => self.concatenation(terms, span),
            TermKind::Unary(operator, operand) => self.applied(*operator, operand, span),
            TermKind::Call(call) => self.call(call, span).map(Part::Value),
            TermKind::Substitution(parts) => self.substitution(parts, span).map(Part::Value),
            TermKind::Replace(groups) => self.replace(groups, span).map(Part::Value),
            TermKind::Restrict(center, contexts) => {
                self.restrict(center, contexts, span).map(Part::Value)
            }
            TermKind::File(kind, path) => self.file(*kind, path, span).map(Part::Value),
            TermKind::Name(name) => Ok(self.name(name, span)),
            TermKind::Symbol(name) => Ok(self.quoted(name, span)),
            TermKind::String(text) => Ok(self.string(text, span)),
            TermKind::EmptyString => Ok(Part::Word(Word::default())),
            TermKind::EmptyLanguage => Ok(Part::Value(self.words(WordList::default(), span))),
            TermKind::AnySymbol => Ok(Part::Value(self.any_symbol(span))),
        };
        self.depth -= 1;
        part
    }

    fn applied(&mut self, operator: Unary, operand: &Term, span: &Span) -> Resolved<Part> {
        let value = match (operator, self.part(operand)?) {
            (Unary::Weigh(weight), Part::Word(word)) => {
                return Ok(Part::Word(word.weighed(weight)));
            }
            (_, part) => self.settle(part, &operand.span),
        };
        Ok(Part::Value(match operator {
            // HFST subtracts a relation as it is, and not its upper side.
            Unary::TermComplement if self.compiler.dialect.is_hfst() => {
                self.node(Operation::AnySymbolBut, vec![value], span)
            }
            _ => self.unary(operator, value, span),
        }))
    }

    fn descend(&mut self, span: &Span) -> Resolved<()> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            let message = format!("operators and calls nest more than {MAX_DEPTH} levels deep");
            return Err(self.error(message, span));
        }
        Ok(())
    }

    fn error(&self, message: impl Into<String>, span: &Span) -> Box<Diagnostic> {
        self.locate(Diagnostic::error(message), span)
    }

    /// Places an error, and adds the calls that led to it.
    fn locate(&self, error: Diagnostic, span: &Span) -> Box<Diagnostic> {
        Box::new(Caller::explain(self.caller.as_ref(), error.at(span)))
    }

    /// As in foma, `%X` is never the parameter `X`, though it is the definition `X`.
    fn binding(&self, name: &str, span: &Span) -> Option<&Value> {
        let mut bindings = self.bindings.iter().rev();
        let (_, value) = bindings.find(|binding| binding.0 == name)?;
        let escaped = name.starts_with(char::is_alphanumeric) && span.text().starts_with('%');
        (!escaped).then_some(value)
    }

    fn name(&mut self, name: &str, span: &Span) -> Part {
        let definition = || self.compiler.definitions.get(name);
        if let Some(value) = self.binding(name, span).or_else(definition) {
            return match value.word() {
                Some(word) => Part::Word(word.clone()),
                None => Part::Value(value.clone()),
            };
        }
        self.compiler.vocabulary.bare_symbol(name, span, self.role);
        self.symbol(name)
    }

    fn quoted(&mut self, name: &str, span: &Span) -> Part {
        if self.compiler.dialect.is_hfst() && self.compiler.definitions.contains_key(name) {
            return self.name(name, span);
        }
        self.compiler.vocabulary.quoted_symbol(name, span);
        self.symbol(name)
    }

    fn symbol(&mut self, name: &str) -> Part {
        Part::Word(Word::identity([self.compiler.multichars.letter(name)]))
    }

    fn string(&mut self, text: &str, span: &Span) -> Part {
        self.compiler.vocabulary.letters(text, || span.clone());
        Part::Word(Word::identity(text.chars().map(Letter::character)))
    }

    fn substitution(&mut self, substitution: &Substitution, span: &Span) -> Resolved<Value> {
        let network = self.value(&substitution.network)?;
        let old = self.substituted_symbol(&substitution.old)?;
        let symbol = |term| self.substituted_symbol(term);
        let new = substitution.new.iter().map(symbol);
        let new = new.collect::<Resolved<_>>()?;
        Ok(self.node(Operation::Substitute { old, new }, vec![network], span))
    }

    /// A symbol in a substitution is taken as written, unless it is a parameter.
    fn substituted_symbol(&mut self, term: &Term) -> Resolved<String> {
        if let TermKind::Name(name) = &term.kind
            && let Some(value) = self.binding(name, &term.span)
        {
            let Some(letter) = value.word().and_then(Word::sole_letter) else {
                let message = format!("a substitution needs `{name}` to be a single symbol");
                return Err(self.error(message, &term.span));
            };
            return Ok(self.compiler.multichars.name(letter));
        }
        let name = match &term.kind {
            TermKind::Name(name) | TermKind::Symbol(name) => name.to_string(),
            _ => String::new(),
        };
        self.compiler.vocabulary.declare_all([name.as_str()]);
        Ok(name)
    }

    fn settle(&mut self, part: Part, span: &Span) -> Value {
        match part {
            Part::Value(value) => value,
            Part::Word(word) => {
                let mut list = WordList::default();
                list.push(&word);
                let word = (word.len() <= MAX_NAMED_WORD).then_some(word);
                self.shared_node(Operation::Words(list), Vec::new(), span, word)
            }
        }
    }

    fn words(&mut self, list: WordList, span: &Span) -> Value {
        match list.sole_word() {
            Some(word) => self.settle(Part::Word(word), span),
            None => self.node(Operation::Words(list), Vec::new(), span),
        }
    }

    /// Any one of some symbols.
    pub fn one_of<'n>(&mut self, names: impl IntoIterator<Item = &'n str>, span: &Span) -> Value {
        let mut list = WordList::default();
        for name in names {
            list.push(&Word::identity([self.compiler.multichars.letter(name)]));
        }
        self.words(list, span)
    }

    pub fn node(&mut self, operation: Operation, operands: Vec<Value>, span: &Span) -> Value {
        self.shared_node(operation, operands, span, None)
    }

    pub fn any_symbol(&mut self, span: &Span) -> Value {
        self.node(Operation::AnySymbol, Vec::new(), span)
    }

    pub fn unary(&mut self, operator: Unary, operand: Value, span: &Span) -> Value {
        self.node(Operation::Unary(operator), vec![operand], span)
    }

    /// An associative operation, or its only operand.
    pub fn combine(
        &mut self,
        operation: Operation,
        mut operands: Vec<Value>,
        span: &Span,
    ) -> Value {
        match operands.len() {
            1 => operands.remove(0),
            _ => self.node(operation, operands, span),
        }
    }

    fn shared_node(
        &mut self,
        operation: Operation,
        operands: Vec<Value>,
        span: &Span,
        word: Option<Word>,
    ) -> Value {
        let compiler = &mut *self.compiler;
        let recipe = Shared::new(Recipe {
            operation,
            operands,
            settings: Settings::of(&compiler.engine),
        });
        let entry = compiler.shared_nodes.entry(recipe.clone());
        let value = entry.or_insert_with(|| {
            compiler.last_serial += 1;
            let origin = Origin {
                serial: compiler.last_serial,
                span: span.clone(),
                caller: self.caller.clone(),
                account: self.account.clone(),
                word,
            };
            Value::planned(recipe, origin)
        });
        value.clone()
    }
}
