//! From a rule as it was written to one that is known to work on any tagged sentence.

use super::corrector::Corrector;
use super::named_words::NamedWords;
use crate::networks::without_arcs;
use crate::runtime::sequential_rules;
use fst::{
    Engine, Error, Label, Network, PlainNetwork, Result, Side, Symbol, parallel, sorted_set,
};

impl Corrector<'_> {
    fn is_class(&self, symbol: &str) -> bool {
        self.inventory.class_with_symbol(symbol).is_some()
    }

    /// The symbols in some rules that are neither tags nor classes, for a message.
    pub fn strangers(&self, rules: &[Network]) -> Option<String> {
        let is_strange =
            |name: &&str| !self.is_class(name) && self.inventory.tag_with_symbol(name).is_none();
        let strangers = sorted_set(rules.iter().flat_map(Network::symbols).filter(is_strange));
        let shown = strangers[..strangers.len().min(8)].join("`, `");
        let more = if strangers.len() > 8 { ", ..." } else { "" };
        (!strangers.is_empty()).then(|| format!("`{shown}`{more}"))
    }

    /// Confines each rule of a file to sentences of classes and tags, and checks it.
    pub fn prepare(
        &self,
        rules: &[Network],
        words: &NamedWords,
        file: &str,
    ) -> Result<Vec<Network>> {
        let prepare = |(index, rule)| match self.confine(rule, words) {
            Err(Error::Unsuitable(reason)) => Err(Error::Unsuitable(format!(
                "{file}: rule {}: {reason}",
                index + 1
            ))),
            other => other,
        };
        Result::from_iter(parallel::map_enumerated(rules, prepare))
    }

    fn confine(&self, rule: &Network, words: &NamedWords) -> Result<Network> {
        let (engine, rule) = (self.engine, &words.admit(self.engine, rule)?);
        let rule = if rule.symbols().any(|name| self.is_class(name)) {
            engine.compose(&self.words, rule)?
        } else {
            let on_tags = engine.compose(&self.tags, rule)?;
            engine.compose(&self.words, &engine.ignore(&on_tags, &self.any_class)?)?
        };
        let refuse = |reason: &str| Err(Error::Unsuitable(reason.into()));
        if !engine.equivalent(&engine.project(&rule, Side::Upper)?, &self.words)? {
            return refuse("it does not accept every sentence; write it with `->`");
        }
        if !engine.is_sublanguage(&engine.project(&rule, Side::Lower)?, &self.words)? {
            return refuse("it must leave each word one tag, and only tags that the model has");
        }
        if !self.keeps_classes(&rule)? {
            return refuse("it may change tags, but not classes");
        }
        let rule = aligned(engine, &engine.expand(&rule)?)?;
        sequential_rules(engine, &rule)?;
        Ok(rule)
    }

    fn keeps_classes(&self, rule: &Network) -> Result<bool> {
        let engine = self.engine;
        let plain = engine.expand(rule)?;
        let is_class = |symbol: Symbol| symbol.is_named() && self.is_class(plain.name(symbol));
        let labels = plain.graph().all_arcs().iter().map(|arc| arc.label);
        let mut changes = labels.filter(|label| !label.is_identity());
        Ok(!changes.any(|label| is_class(label.upper()) || is_class(label.lower())))
    }
}

/// A confined rule with `A:B` wherever it has `A:0 0:B` or `0:B A:0`. Between two classes it reads
/// one tag and writes one, so such arcs come in pairs.
fn aligned(engine: &Engine, rule: &PlainNetwork) -> Result<Network> {
    let is_aligned = |label: Label| label.upper().is_named() && label.lower().is_named();
    let arcs = rule.graph().all_arcs();
    if arcs.iter().all(|arc| is_aligned(arc.label)) {
        return Ok(rule.network().clone());
    }
    let mut builder = without_arcs(rule);
    for (source, first) in rule.graph().arcs_with_sources() {
        let sides = |label: Label| (label.upper(), label.lower());
        if is_aligned(first.label) {
            builder.add_arc(source, first.label, first.target);
        }
        for second in rule.arcs(first.target) {
            if let ((old, Symbol::EPSILON), (Symbol::EPSILON, new))
            | ((Symbol::EPSILON, new), (old, Symbol::EPSILON)) =
                (sides(first.label), sides(second.label))
            {
                builder.add_arc(source, Label::new(old, new), second.target);
            }
        }
    }
    engine.minimize(&builder.finish())
}
