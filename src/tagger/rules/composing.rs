//! Neighbouring rules are composed into stages, and those into the tagger while it stays small.
//! The other stages run after it, one by one, and give the same output.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::corrector::{Corrector, is_aligned};
use crate::fst::{self, Engine, Label, Network, NetworkBuilder, PlainNetwork, StateId};
use crate::lookup::sequential::Sequential;
use crate::tagger::Result;
use crate::tagger::runtime::Blueprint;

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

impl Corrector<'_> {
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
