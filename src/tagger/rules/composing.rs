//! Neighbouring rules are composed into stages, and those into the tagger while it stays small.
//! The other stages run after it, one by one, and give the same output.

use rustc_hash::FxHashMap;

use super::corrector::Corrector;
use crate::runtime::{TaggerNetworks, patterns};
use fst::{
    Engine, Error, Label, Network, NetworkBuilder, PlainNetwork, Result, StateId, Symbol, parallel,
};
use lookup::sequential::Sequential;

/// A stage takes in further rules while it has no more states than this. Larger stages are fewer,
/// but their tables fall out of the cache.
const STAGE_STATES: usize = 400;

impl Corrector<'_> {
    /// Adds prepared rules, and tells how many of them were composed into the transducer.
    pub fn add_rules(
        &self,
        networks: &mut TaggerNetworks,
        rules: &[Network],
        limit: usize,
    ) -> Result<usize> {
        let mut rest = rules;
        while !rest.is_empty() && networks.transducer.arc_count() <= limit as u64 {
            let (stage, count) = self.first_stage(rest)?;
            match self.corrected(&networks.transducer, &stage, limit) {
                Ok(Some(corrected)) => networks.transducer = corrected,
                Ok(None) | Err(Error::TooLarge { .. }) => break,
                Err(error) => return Err(error),
            }
            rest = &rest[count..];
        }
        let composed = rules.len() - rest.len();
        // Local rules run best as they are, and the others in stages.
        let is_local = parallel::map(rest, |rule| {
            Ok(patterns(self.engine, self.inventory, rule)?.is_some())
        });
        let is_local: Vec<bool> = Result::from_iter(is_local)?;
        while !rest.is_empty() {
            let ahead = &is_local[is_local.len() - rest.len()..];
            let others = ahead.iter().take_while(|&&is_local| !is_local).count();
            let (stage, count) = self.first_stage(&rest[..others.max(1)])?;
            rest = &rest[count..];
            networks.rules.push(stage);
        }
        Ok(composed)
    }

    /// As many of the first rules as make one stage, and at least one: composed, and their number.
    fn first_stage(&self, rules: &[Network]) -> Result<(Network, usize)> {
        let mut stage = rules[0].clone();
        for (count, rule) in rules.iter().enumerate().skip(1) {
            let joined = self.engine.compose(&stage, rule)?;
            if joined.state_count() > STAGE_STATES {
                return Ok((stage, count));
            }
            stage = joined;
        }
        Ok((stage, rules.len()))
    }

    /// The transducer followed by a rule, if neither it nor its sequential form passes the limit.
    fn corrected(
        &self,
        transducer: &Network,
        rule: &Network,
        limit: usize,
    ) -> Result<Option<Network>> {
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
}

/// Composition in which the rule reads both sides of the tagger: a class, and then the tag that is written
/// for it. `None` unless the tagger writes each tag before it reads the class after the next.
fn product(engine: &Engine, tagger: &PlainNetwork, rule: &PlainNetwork) -> Result<Option<Network>> {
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
    // A state is one of the tagger, one of the rule, and the classes that wait for their tags.
    let start = (0, 0, None, None);
    let (mut numbers, mut waiting) = (FxHashMap::from_iter([(start, 0)]), vec![(0, start)]);
    while let Some((source, (in_tagger, in_rule, first, second))) = waiting.pop() {
        if tagger.is_final(in_tagger) && rule.is_final(in_rule) && first.is_none() {
            builder.set_final(source);
        }
        for arc in tagger.arcs(in_tagger) {
            let (read, tag) = (arc.label.upper(), arc.label.lower());
            let mut classes = [first, second, Some(read).filter(|read| read.is_named())]
                .into_iter()
                .flatten();
            let tagged = if tag.is_named() { classes.next() } else { None };
            let (first, second) = (classes.next(), classes.next());
            if classes.next().is_some()
                || tag.is_named() && tagged.is_none()
                || [read, tag].contains(&Symbol::UNKNOWN)
            {
                return Ok(None);
            }
            let mut add = |written, in_rule| {
                let state = (arc.target, in_rule, first, second);
                let target = *numbers.entry(state).or_insert_with(|| {
                    let target = builder.add_state();
                    waiting.push((target, state));
                    target
                });
                builder.add_arc(source, Label::new(read, written), target);
            };
            match tagged {
                None => add(tag, in_rule),
                Some(_) if tagged == end => {
                    if rule.is_final(in_rule) && tagger.is_final(arc.target) {
                        builder.add_arc(source, arc.label, ENDED);
                    }
                }
                Some(class) => reading(in_rule, class)
                    .flat_map(|step| reading(step.target, tag))
                    .for_each(|step| add(step.label.lower(), step.target)),
            }
        }
        engine.check(builder.size())?;
    }
    Ok(Some(builder.finish()))
}
