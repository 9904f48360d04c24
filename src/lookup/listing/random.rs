//! Words drawn by random walks.
//!
//! In each state the walk chooses evenly among the arcs that can lead to a final state, and
//! stopping if it may. A long walk heads for the nearest final state. Flags are tried on the way;
//! only if they block nearly every walk are they first built into the network.

use fastrand::Rng;
use rustc_hash::FxHashSet;

use super::{View, steps_to_final};
use crate::Style;
use fst::flags::{FlagTable, Value};
use fst::{Arc, Engine, Network, PlainNetwork, Result};

/// How many arcs a walk may take beyond those of the shortest path before it must end.
const FREE_STEPS: u32 = 200;
/// So many walks in a row without a new word mean that there are no more to be had.
const FRUITLESS_WALKS: usize = 1000;

/// Draws up to `count` distinct words.
pub fn random_words(
    engine: &Engine,
    network: &Network,
    view: View,
    style: Style,
    count: usize,
    seed: u64,
) -> Result<Vec<String>> {
    let network = &engine.unweighted_in_its_shape(network)?;
    let draw = |network: &Network, obey_flags| {
        let network = engine.expand(network)?;
        let walker = Walker {
            flags: FlagTable::new(&network),
            steps: steps_to_final(&network),
            network,
            view,
            style,
            obey_flags,
            rng: Rng::with_seed(seed),
        };
        walker.draw(engine, count)
    };
    let words = draw(network, style.obey_flags)?;
    if words.len() == count || !style.obey_flags {
        return Ok(words);
    }
    draw(&engine.enforce_flags(network, view.flag_side())?, false)
}

struct Walker {
    network: PlainNetwork,
    flags: FlagTable,
    steps: Vec<u32>,
    view: View,
    style: Style,
    obey_flags: bool,
    rng: Rng,
}

impl Walker {
    fn draw(mut self, engine: &Engine, count: usize) -> Result<Vec<String>> {
        let (mut words, mut seen) = (Vec::new(), FxHashSet::default());
        let (mut fruitless, mut size) = (0, 0);
        while words.len() < count && fruitless < FRUITLESS_WALKS {
            engine.check(size)?;
            fruitless += 1;
            if let Some(word) = self.walk()
                && seen.insert(word.clone())
            {
                size += word.len();
                words.push(word);
                fruitless = 0;
            }
        }
        Ok(words)
    }

    /// `None` if flags led it into a dead end.
    fn walk(&mut self) -> Option<String> {
        let mut values: Vec<Value> = vec![0; self.flags.feature_count()];
        let (mut state, mut path, mut choices) = (0, Vec::new(), Vec::<&Arc>::new());
        let mut allowance = self.steps[0].checked_add(FREE_STEPS)?;
        let flag_of = |arc: &Arc| {
            self.flags
                .operation(arc.label.side(self.view.flag_side()))
                .filter(|_| self.obey_flags)
        };
        loop {
            choices.clear();
            choices.extend(self.network.arcs(state).iter().filter(|arc| {
                self.steps[arc.target as usize] < allowance
                    && flag_of(arc).is_none_or(|flag| flag.apply(&values).is_some())
            }));
            let options = choices.len() + usize::from(self.network.is_final(state));
            let Some(arc) = choices.get(self.rng.choice(0..options)?) else {
                return Some(self.view.word(&path));
            };
            if let Some(flag) = flag_of(arc) {
                values[flag.feature as usize] = flag.apply(&values)?;
            }
            path.extend(self.view.arc_text(&self.network, arc.label, self.style));
            (state, allowance) = (arc.target, allowance - 1);
        }
    }
}
