//! Joining correction rules and a phrase marker to a tagger.
//!
//! A rule reads a sentence as `class tag class tag ...`, or as tags alone if it names no class.
//! Neighbouring rules are composed into stages, and those into the tagger while it stays small.
//! The other stages run after it, one by one, and give the same output.

use std::collections::BTreeSet;
use std::path::Path;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::{Error, Result};
use crate::fst::{
    self, Engine, Label, Network, NetworkBuilder, PlainNetwork, Side, StateId, Symbol,
};
use crate::hmm::Inventory;
use crate::hmm::machine::{Blueprint, sequential_rules};
use crate::hmm::networks::{any_class, any_tag};
use crate::lookup::sequential::Sequential;

/// A stage takes in further rules while it has no more states than this. Larger stages are fewer,
/// but their tables fall out of the cache.
const STAGE_STATES: usize = 400;

/// Runs of so many rules are made into stages independently, each on its own thread.
const RUN_RULES: usize = 128;

/// Some neighbouring rules, composed.
#[derive(Clone)]
struct Stage {
    network: Network,
    rules: usize,
}

pub struct Corrector<'a> {
    engine: &'a Engine,
    inventory: &'a Inventory,
    any_class: Network,
    /// `Tag*`
    tags: Network,
    /// `[Class Tag]*`
    words: Network,
}

impl<'a> Corrector<'a> {
    pub fn new(engine: &'a Engine, inventory: &'a Inventory) -> fst::Result<Self> {
        let (any_class, any_tag) = (any_class(engine, inventory)?, any_tag(engine, inventory)?);
        Ok(Corrector {
            engine,
            inventory,
            tags: engine.star(&any_tag)?,
            words: engine.star(&engine.concatenate(&[any_class.clone(), any_tag])?)?,
            any_class,
        })
    }

    fn is_class(&self, symbol: &str) -> bool {
        self.inventory.class_with_symbol(symbol).is_some()
    }

    /// The symbols in some rules that are neither tags nor classes, for a message.
    pub fn strangers(&self, rules: &[Network]) -> Option<String> {
        let is_strange =
            |name: &&str| !self.is_class(name) && self.inventory.tag_with_symbol(name).is_none();
        let strangers: BTreeSet<&str> = rules
            .iter()
            .flat_map(Network::symbols)
            .filter(is_strange)
            .collect();
        let mut shown: Vec<String> = strangers
            .iter()
            .take(8)
            .map(|name| format!("`{name}`"))
            .collect();
        shown.extend((strangers.len() > shown.len()).then(|| "...".to_owned()));
        (!shown.is_empty()).then(|| shown.join(", "))
    }

    /// Confines each rule of a file to sentences of classes and tags, and checks it.
    pub fn prepare(&self, rules: &[Network], file: &Path) -> Result<Vec<Network>> {
        let prepare = |(index, rule)| {
            self.confine(rule).map_err(|error| match error {
                fst::Error::Unsuitable(reason) => {
                    Error::Unsuitable(format!("{}: rule {}: {reason}", file.display(), index + 1))
                }
                other => other.into(),
            })
        };
        let prepared: Vec<_> = rules.par_iter().enumerate().map(prepare).collect();
        prepared.into_iter().collect()
    }

    fn confine(&self, rule: &Network) -> fst::Result<Network> {
        let engine = self.engine;
        let rule = if rule.symbols().any(|name| self.is_class(name)) {
            engine.compose(&self.words, rule)?
        } else {
            let on_tags = engine.compose(&self.tags, rule)?;
            engine.compose(&self.words, &engine.ignore(&on_tags, &self.any_class)?)?
        };
        let refuse = |reason: &str| Err(fst::Error::Unsuitable(reason.into()));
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

    fn keeps_classes(&self, rule: &Network) -> fst::Result<bool> {
        let engine = self.engine;
        let plain = engine.expand(rule)?;
        let is_class = |symbol: Symbol| symbol.is_named() && self.is_class(plain.name(symbol));
        let mut changes = plain
            .graph()
            .all_arcs()
            .iter()
            .map(|arc| arc.label)
            .filter(|label| !label.is_identity());
        Ok(!changes.any(|label| is_class(label.upper()) || is_class(label.lower())))
    }

    /// Adds prepared rules, and tells how many of them were composed into the transducer.
    pub fn add_rules(
        &self,
        blueprint: &mut Blueprint,
        rules: &[Network],
        limit: usize,
    ) -> Result<usize> {
        let runs: Vec<_> = (rules.par_chunks(RUN_RULES))
            .map(|run| self.stages(run))
            .collect();
        let stages = fst::Result::<Vec<_>>::from_iter(runs)?.concat();
        let (mut stages, mut composed) = (stages.into_iter().peekable(), 0);
        while let Some(stage) = stages.peek() {
            match self.corrected(&blueprint.transducer, &stage.network, limit) {
                Ok(Some(corrected)) => blueprint.transducer = corrected,
                Ok(None) | Err(fst::Error::TooLarge { .. }) => break,
                Err(error) => return Err(error.into()),
            }
            composed += stage.rules;
            stages.next();
        }
        blueprint.rules.extend(stages.map(|stage| stage.network));
        Ok(composed)
    }

    fn stages(&self, rules: &[Network]) -> fst::Result<Vec<Stage>> {
        let mut stages: Vec<Stage> = Vec::new();
        for rule in rules {
            if let Some(stage) = stages.last_mut()
                && let joined = self.engine.compose(&stage.network, rule)?
                && joined.state_count() <= STAGE_STATES
            {
                (stage.network, stage.rules) = (joined, stage.rules + 1);
            } else {
                stages.push(Stage {
                    network: rule.clone(),
                    rules: 1,
                });
            }
        }
        Ok(stages)
    }

    /// The transducer followed by a rule, if neither it nor its sequential form passes the limit.
    fn corrected(
        &self,
        transducer: &Network,
        rule: &Network,
        limit: usize,
    ) -> fst::Result<Option<Network>> {
        if transducer.arc_count() > limit as u64 {
            return Ok(None);
        }
        let bounded = Engine {
            size_budget: limit.min(self.engine.size_budget),
            ..self.engine.clone()
        };
        let both = self
            .engine
            .expand_together(&[transducer.clone(), rule.clone()])?;
        let Some(product) = product(&bounded, &both[0], &both[1])? else {
            return Ok(None);
        };
        let corrected = self.engine.minimize(&product)?;
        let fits = Sequential::new(&bounded, &corrected)?.arc_count() <= limit;
        Ok(fits.then_some(corrected))
    }

    /// Adds a transducer that writes marks between tags. It is composed with the tagger, unless
    /// rules have to run first.
    pub fn add_phrases(&self, blueprint: &mut Blueprint, marker: &Network) -> Result<()> {
        let engine = self.engine;
        let marker = engine.compose(&self.tags, marker)?;
        let mut without_marks = marker.clone();
        for mark in marker
            .symbols()
            .filter(|name| self.inventory.tag_with_symbol(name).is_none())
        {
            without_marks = engine.substitute_symbol(&without_marks, mark, &[""])?;
        }
        let keeps_tags = engine.is_identity(&without_marks)?
            && engine.equivalent(&engine.project(&marker, Side::Upper)?, &self.tags)?;
        if !keeps_tags {
            let reason =
                "a phrase script must accept any tags, keep them, and only add marks between them";
            return Err(Error::Unsuitable(reason.into()));
        }
        Sequential::new(engine, &marker)?;
        if blueprint.rules.is_empty() {
            let to_end =
                engine.concatenate(&[marker, engine.optional(&Network::symbol("END"))?])?;
            blueprint.transducer = engine.compose(&blueprint.transducer, &to_end)?;
        } else {
            blueprint.phrases = Some(marker);
        }
        Ok(())
    }
}

/// A confined rule with `A:B` wherever it has `A:0 0:B` or `0:B A:0`. Between two classes it reads
/// one tag and writes one, so such arcs come in pairs.
fn aligned(engine: &Engine, rule: &PlainNetwork) -> fst::Result<Network> {
    if is_aligned(rule) {
        return Ok(rule.network().clone());
    }
    let mut builder = NetworkBuilder::with_symbols_of(rule);
    for (source, first) in rule.graph().arcs_with_sources() {
        let sides = |label: Label| (label.upper(), label.lower());
        if first.label.upper().is_named() && first.label.lower().is_named() {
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
    (rule.states().filter(|&state| rule.is_final(state)))
        .for_each(|state| builder.set_final(state));
    engine.minimize(&builder.finish())
}

/// Whether each arc reads one named symbol and writes one.
fn is_aligned(network: &PlainNetwork) -> bool {
    let mut labels = network.graph().all_arcs().iter().map(|arc| arc.label);
    labels.all(|label| label.upper().is_named() && label.lower().is_named())
}

/// Composition in which the rule reads both sides of each of the tagger's arcs, the class and
/// then the tag. `None` unless the tagger writes one symbol for each that it reads.
fn product(
    engine: &Engine,
    tagger: &PlainNetwork,
    rule: &PlainNetwork,
) -> fst::Result<Option<Network>> {
    if !is_aligned(tagger) {
        return Ok(None);
    }
    const ENDED: StateId = 1;
    let reading = |state, symbol| {
        let arcs = rule.arcs(state);
        let rest = &arcs[arcs.partition_point(|arc| arc.label.upper() < symbol)..];
        rest.iter()
            .take_while(move |arc| arc.label.upper() == symbol)
    };
    let end = tagger.find("[END]");
    let mut builder = NetworkBuilder::with_symbols_of(tagger);
    builder.set_final(ENDED);
    let mut numbers = FxHashMap::from_iter([((0, 0), 0)]);
    let mut waiting = vec![(0, 0, 0)];
    while let Some((source, in_tagger, in_rule)) = waiting.pop() {
        if tagger.is_final(in_tagger) && rule.is_final(in_rule) {
            builder.set_final(source);
        }
        for arc in tagger.arcs(in_tagger) {
            let (class, tag) = (arc.label.upper(), arc.label.lower());
            if Some(class) == end && rule.is_final(in_rule) && tagger.is_final(arc.target) {
                builder.add_arc(source, arc.label, ENDED);
            }
            for step in reading(in_rule, class).flat_map(|first| reading(first.target, tag)) {
                let target = *numbers.entry((arc.target, step.target)).or_insert_with(|| {
                    let state = builder.add_state();
                    waiting.push((state, arc.target, step.target));
                    state
                });
                builder.add_arc(source, Label::new(class, step.label.lower()), target);
            }
        }
        engine.check(builder.size())?;
    }
    Ok(Some(builder.finish()))
}
