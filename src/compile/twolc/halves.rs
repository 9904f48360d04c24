//! Rules taken apart into the halves that can conflict: one for each arrow, copy and pair.

use std::collections::{BTreeMap, BTreeSet};

use super::planner::Planner;
use super::scope::{Binding, Meaning, pair_text};
use crate::operation::Operation;
use crate::plan::Value;
use diagnostics::{Diagnostic, Span};
use fst::two_level::Pair;
use fst::{ColdSort, Shared, sorted_set};
use syntax::remove_escapes;
use syntax::tree::Unary;
use syntax::twolc::tree::{Center, Demand, Rule};

#[derive(Clone)]
pub enum Subject {
    Pair(usize),
    Strings(Value),
}

pub struct Half {
    /// The name of the network that it becomes a part of.
    pub network: String,
    /// The name of its rule.
    pub span: Span,
    pub demand: Demand,
    pub subject: Subject,
    pub sites: Value,
    pub named_diacritics: BTreeSet<usize>,
    /// Whether it has been merged into an earlier half.
    pub is_merged: bool,
}

impl Half {
    /// Its pair, if it makes this demand of one.
    pub fn pair_if(&self, demand: Demand) -> Option<usize> {
        match self.subject {
            Subject::Pair(pair) if self.demand == demand => Some(pair),
            _ => None,
        }
    }
}

impl Planner<'_, '_> {
    /// Adds the halves of one copy of a rule.
    pub fn add_halves(
        &mut self,
        rule: &Rule,
        binding: &Binding,
        halves: &mut Vec<Half>,
    ) -> Result<(), Diagnostic> {
        self.named_diacritics.clear();
        let subjects = self.subjects(rule, binding)?;
        let sites = self.sites(rule, binding)?;
        for subject in &subjects {
            let mut network = remove_escapes(rule.name.text()).into_owned();
            if let Subject::Pair(pair) = subject
                && subjects.len() > 1
                && binding.is_empty()
            {
                let [upper, lower] = self.scope.pairs[*pair]
                    .clone()
                    .map(|side| pair_text(&[side.clone(), side]));
                network += &format!(" CENTER={upper}:{lower}");
            }
            halves.extend(rule.demands.iter().map(|&demand| Half {
                network: network.clone(),
                span: rule.name.clone(),
                demand,
                subject: subject.clone(),
                sites: sites.clone(),
                named_diacritics: self.named_diacritics.clone(),
                is_merged: false,
            }));
        }
        Ok(())
    }

    fn subjects(&mut self, rule: &Rule, binding: &Binding) -> Result<Vec<Subject>, Diagnostic> {
        let items = match &rule.center {
            Center::Strings(term) => return Ok(vec![Subject::Strings(self.term(term, binding)?)]),
            Center::Pairs(items) => items,
        };
        let mut pairs: Vec<usize> = Vec::new();
        for item in items {
            match self.scope.meaning(item, binding)? {
                // In a centre, `#` is only the character.
                Meaning::Pairs(selected) => pairs.extend(
                    selected
                        .iter()
                        .filter(|&&pair| pair != 0 || selected.len() == 1),
                ),
                // A copy for `X:Y` in which both are the zero says nothing.
                Meaning::EmptyString if !binding.is_empty() => {}
                _ => {
                    let text = item.span.text();
                    let message = format!("`{text}` cannot be the centre of this rule");
                    return Err(item.span.error(message).with_help(
                        "for a centre that is not pairs, write `<[ expression ]>` and an arrow such as `<==>`",
                    ));
                }
            }
        }
        self.note_diacritics(&pairs);
        Ok(sorted_set(pairs).into_iter().map(Subject::Pair).collect())
    }

    /// The transducers that the halves make up, in the order of their names.
    pub fn networks(&mut self, halves: &[Half]) -> Vec<(String, Value)> {
        let mut pairs = self.scope.pairs.clone();
        pairs[0][1].clear();
        let pairs: Shared<[Pair]> = pairs.into();
        // The halves of each network, by the diacritics that they do not see.
        let mut networks: BTreeMap<&str, BTreeMap<Vec<usize>, Vec<&Half>>> = BTreeMap::new();
        for half in halves.iter().filter(|half| !half.is_merged) {
            let mut unseen = self.scope.diacritics.clone();
            unseen.retain(|pair| !half.named_diacritics.contains(pair));
            let groups = networks.entry(&half.network).or_default();
            groups.entry(unseen).or_default().push(half);
        }
        let mut named = Vec::new();
        for (name, groups) in networks {
            let first = groups.values().flatten().next();
            let span = &first.expect("a group has a half").span;
            let mut transducers = Vec::new();
            for (unseen, halves) in &groups {
                let languages = halves.iter().map(|half| self.language(half, &pairs));
                let languages = languages.collect();
                let language = self.intersect(languages, span);
                let operation = Operation::TransducerOfPairs(pairs.clone(), unseen.clone());
                transducers.push(self.resolver.node(operation, vec![language], span));
            }
            named.push((name.to_owned(), self.intersect(transducers, span)));
        }
        // This is where HFST sorts a space.
        named.cold_sort_by_key(|(name, _)| name.replace(' ', "_"));
        named
    }

    fn intersect(&mut self, operands: Vec<Value>, span: &Span) -> Value {
        self.resolver.combine(Operation::Intersect, operands, span)
    }

    /// The strings of pairs that a half allows.
    fn language(&mut self, half: &Half, pairs: &Shared<[Pair]>) -> Value {
        let span = &half.span;
        let center = match &half.subject {
            Subject::Pair(pair) => self.pairs(&[*pair], span),
            Subject::Strings(strings) => strings.clone(),
        };
        let mut sites = half.sites.clone();
        let filling = match (half.demand, &half.subject) {
            (Demand::Only, _) => {
                sites = self.other_sites(sites, span);
                center
            }
            (Demand::Never, _) => center,
            (Demand::Always, Subject::Pair(pair)) => {
                let lexical = &pairs[*pair][0];
                let rivals: Vec<usize> = (0..pairs.len())
                    .filter(|other| other != pair && pairs[*other][0] == *lexical)
                    .collect();
                let rivals = self.pairs(&rivals, span);
                match lexical.is_empty() {
                    true => self.resolver.unary(Unary::Optional, rivals, span),
                    false => rivals,
                }
            }
            (Demand::Always, Subject::Strings(_)) => {
                let operation = Operation::SameLexicalSide(pairs.clone());
                let alike = self.resolver.node(operation, vec![center.clone()], span);
                self.subtract(alike, center, span)
            }
        };
        self.forbid(filling, sites, span)
    }
}
