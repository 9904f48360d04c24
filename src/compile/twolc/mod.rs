//! Two-level rules (Koskenniemi 1983; Karttunen, Koskenniemi and Kaplan 1987), as HFST's twolc has them.

mod conflicts;
mod halves;
mod planner;
mod scope;
mod variables;

use self::planner::Planner;
use self::scope::{Binding, Scope};
use super::Compiler;
use super::plan::Value;
use super::resolve::Resolver;
use diagnostics::{Diagnostic, Source};
use fst::two_level::pair_letter;
use syntax::twolc;

/// What is done about rules that conflict.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// Of two `<=` halves, the more specific wins.
    pub resolves_left: bool,
    /// The `=>` halves of a pair become one.
    pub resolves_right: bool,
    /// Finding examples takes time, which is saved if nobody would see them.
    pub reports_open: bool,
    pub reports_resolved: bool,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            resolves_left: false,
            resolves_right: true,
            reports_open: true,
            reports_resolved: true,
        }
    }
}

impl Options {
    fn reports(self, is_resolved: bool) -> bool {
        if is_resolved {
            self.reports_resolved
        } else {
            self.reports_open
        }
    }
}

impl Compiler {
    /// Reads a file of two-level rules. Gives a transducer for each name, in the order of the names.
    pub fn read_twolc(&mut self, source: &Source) -> Result<Vec<(String, Value)>, Diagnostic> {
        let (grammar, start, options) = (twolc::parse(source)?, source.span(0..0), self.twolc);
        let mut scope = Scope::new(&grammar)?;
        let mut copies = Vec::new();
        for rule in &grammar.rules {
            let bindings = variables::bindings(rule, &scope)?;
            copies.extend(bindings.into_iter().map(|binding| (rule, binding)));
        }
        for (_, term) in &grammar.definitions {
            term.for_each_item(&mut |item| scope.note(item, &Binding::new()));
        }
        for (rule, binding) in &copies {
            rule.for_each_item(&mut |item| scope.note(item, binding));
        }
        let count = scope.pairs.len();
        if pair_letter(count).is_none() {
            let message = format!("this grammar has {count} pairs, which is too many");
            return Err(start.error(message));
        }

        let mut networks = Vec::new();
        Resolver::run(self, &start, |resolver| {
            resolver.account.set_name(source.name());
            let mut planner = Planner {
                resolver,
                scope: &scope,
                definitions: Vec::new(),
                named_diacritics: Default::default(),
            };
            for (_, term) in &grammar.definitions {
                let value = planner.term(term, &Binding::new())?;
                let diacritics = std::mem::take(&mut planner.named_diacritics);
                planner.definitions.push((value, diacritics));
            }
            let mut halves = Vec::new();
            for (rule, binding) in &copies {
                planner.add_halves(rule, binding, &mut halves)?;
            }
            planner.settle_right_conflicts(&mut halves, options)?;
            planner.settle_left_conflicts(&mut halves, options)?;
            networks = planner.networks(&halves);
            let last = networks.last().map(|(_, value)| value.clone());
            let help = "a rule is `\"name\" a:b <=> left _ right ;`";
            last.ok_or_else(|| start.error("this file has no rule").with_help(help))
        })?;
        Ok(networks)
    }
}
