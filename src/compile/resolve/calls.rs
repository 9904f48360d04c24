//! Expands calls: of a script's functions, of the built-in ones, and of the loops over a set.

use super::{Resolved, Resolver};
use crate::Function;
use crate::builtin::Builtin;
use crate::operation::Operation;
use crate::plan::{Caller, Value};
use crate::warnings::Role;
use diagnostics::{Diagnostic, Span, closest};
use fst::{Network, Shared};
use syntax::tree::{Call, Term, TermKind};

/// How many function bodies, loop bodies and included files one expression may expand to.
const MAX_EXPANSIONS: usize = 200_000;

impl Resolver<'_> {
    pub(super) fn call(&mut self, call: &Call, span: &Span) -> Resolved<Value> {
        let key = (call.name.to_string(), call.arguments.len());
        if let Some(function) = self.compiler.functions.get(&key).cloned() {
            return self.function(&function, call, span);
        }
        let builtin = Builtin::named(&call.name);
        match (&call.name[..], &call.arguments[..], builtin) {
            ("_union", [variable, set, body], _) => {
                self.for_each(Operation::Union, variable, set, body, span)
            }
            ("_intersect", [variable, set, body], _) => {
                self.for_each(Operation::Intersect, variable, set, body, span)
            }
            (_, arguments, Some(builtin)) if arguments.len() == builtin.arity() => {
                let operands = self.arguments(call)?;
                Ok(self.node(Operation::Builtin(builtin), operands, span))
            }
            _ => Err(self.locate(self.no_such_function(call), span)),
        }
    }

    fn arguments(&mut self, call: &Call) -> Resolved<Vec<Value>> {
        self.in_role(Role::Plain, |resolver| {
            let mut values = Vec::with_capacity(call.arguments.len());
            for argument in &call.arguments {
                values.push(resolver.value(argument)?);
            }
            Ok(values)
        })
    }

    fn function(&mut self, function: &Function, call: &Call, span: &Span) -> Resolved<Value> {
        let key = (call.name.to_string(), self.arguments(call)?);
        if let Some(value) = self.calls.get(&key) {
            return Ok(value.clone());
        }
        let parameters = function.parameters.iter().cloned();
        let bindings = parameters.zip(key.1.iter().cloned());
        let description = format!("in this call of `{}`", call.name);
        let value = self.expand(&function.body.term, bindings.collect(), description, span)?;
        self.calls.insert(key, value.clone());
        Ok(value)
    }

    /// Resolves a body that is written elsewhere, and sees only its own `bindings`.
    pub(super) fn expand(
        &mut self,
        body: &Term,
        bindings: Vec<(String, Value)>,
        description: String,
        span: &Span,
    ) -> Resolved<Value> {
        self.count_expansion(span)?;
        self.refuse_recursion(span)?;
        let outer = self.caller.clone();
        self.caller = Some(Shared::new(Caller {
            span: span.clone(),
            description,
            outer: outer.clone(),
        }));
        let outer_bindings = std::mem::replace(&mut self.bindings, bindings);
        let value = self.value(body);
        (self.bindings, self.caller) = (outer_bindings, outer);
        value
    }

    /// The language has no conditional, so a call that is reached again from itself never ends.
    fn refuse_recursion(&self, span: &Span) -> Resolved<()> {
        let is_here = |caller: &Shared<Caller>| {
            caller.span.start() == span.start()
                && caller.span.source().name() == span.source().name()
                && caller.span.text() == span.text()
        };
        if Caller::chain(self.caller.as_ref()).any(is_here) {
            return Err(self.error(format!("`{}` recurses without end", span.text()), span));
        }
        Ok(())
    }

    fn count_expansion(&mut self, span: &Span) -> Resolved<()> {
        self.expansions += 1;
        let message = match self.compiler.engine.check(0) {
            Err(error) => return Err(self.locate(Diagnostic::from(&error), span)),
            Ok(()) if self.expansions <= MAX_EXPANSIONS => return Ok(()),
            Ok(()) => format!("this expression expands to more than {MAX_EXPANSIONS} calls"),
        };
        Err(self.error(message, span))
    }

    /// Joins the values of `body` with `variable` bound to each symbol of `set` in turn.
    fn for_each(
        &mut self,
        operation: Operation,
        variable: &Term,
        set: &Term,
        body: &Term,
        span: &Span,
    ) -> Resolved<Value> {
        let TermKind::Name(variable) = &variable.kind else {
            return Err(self.error("expected a name for each symbol of the set", &variable.span));
        };
        let mut operands = Vec::new();
        for member in self.members(set)? {
            self.count_expansion(span)?;
            let symbol = self.symbol(&member);
            let symbol = self.settle(symbol, &set.span);
            self.bindings.push((variable.to_string(), symbol));
            operands.push(self.value(body)?);
            self.bindings.pop();
        }
        Ok(match operation {
            Operation::Union if operands.is_empty() => Network::empty_language().into(),
            _ if operands.is_empty() => Network::universal().into(),
            _ => self.combine(operation, operands, span),
        })
    }

    fn members(&mut self, set: &Term) -> Resolved<Vec<String>> {
        let value = self.value(set)?;
        let network = self.compiler.evaluate(&[value])?.remove(0);
        let error = match self.compiler.engine.members_of_set(&network) {
            Ok(Some(members)) => return Ok(members),
            Ok(None) => Diagnostic::error(
                "this must be a set of single symbols, such as `[a | b]`, and without `?`",
            ),
            Err(error) => Diagnostic::from(&error),
        };
        Err(self.locate(error, &set.span))
    }

    fn no_such_function(&self, call: &Call) -> Diagnostic {
        let name = &call.name[..];
        let functions = &self.compiler.functions;
        let namesakes = functions.keys().filter(|key| key.0 == name);
        let mut arities: Vec<String> = namesakes.map(|key| key.1.to_string()).collect();
        match name {
            "_union" | "_intersect" => arities.push(3.to_string()),
            _ => arities.extend(Builtin::named(name).map(|builtin| builtin.arity().to_string())),
        }
        if !arities.is_empty() {
            let noun = if arities == ["1"] {
                "argument"
            } else {
                "arguments"
            };
            let (wanted, given) = (arities.join(" or "), call.arguments.len());
            return Diagnostic::error(format!("`{name}` takes {wanted} {noun}, not {given}"));
        }
        if name.starts_with('_') {
            return Diagnostic::error(format!("the built-in function `{name}` is not supported"));
        }
        let similar = closest(name, functions.keys().map(|key| &key.0[..]))
            .filter(|_| name.chars().count() > 1 && !self.compiler.definitions.contains_key(name));
        let error = Diagnostic::error(format!("there is no function `{name}`"));
        let help = format!("for `{name}` and then something optional, put a space before `(`");
        error.with_help(help).suggesting(similar)
    }
}
