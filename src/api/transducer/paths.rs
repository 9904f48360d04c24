//! Going through a transducer's paths, arc by arc. Flag diacritics are symbols like any other here,
//! unless they are to be obeyed.

use std::collections::HashSet;

use super::{Arc, Label, Symbol, Transducer};
use crate::{Result, Weight};
use fst::flags::{FlagTable, Value};
use fst::{PlainNetwork, Shared};

/// A random walk that has come this far is given up, and so is the search after this many walks a path.
const LONGEST_WALK: usize = 10_000;
const WALKS_PER_PATH: usize = 20;

/// A way from the start to a final state.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Path<'a> {
    /// Those of its arcs.
    pub labels: Vec<Label<'a>>,
    /// The sum of its weights.
    pub weight: Weight,
}

/// Which paths are wanted.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct PathLimits {
    /// How often a path may come back to one state. The default is never, unless a length is given.
    pub cycle_rounds: Option<usize>,
    /// The most symbols on the upper side.
    pub upper_length: Option<usize>,
    /// The most symbols on the lower side.
    pub lower_length: Option<usize>,
    /// Only the paths on which the flag diacritics of both sides pass.
    pub obeys_flags: bool,
}

/// An arc that remains to be tried, and how things stand after it.
struct Step<'a> {
    arc: Arc<'a>,
    depth: usize,
    lengths: [usize; 2],
    values: Values,
}

/// Those of the features on the upper side, and then on the lower.
type Values = Shared<[Value]>;

/// Follows the flags along a path.
struct Flags<'a> {
    network: &'a PlainNetwork,
    table: Option<FlagTable>,
}

impl<'a> Flags<'a> {
    fn new(network: &'a PlainNetwork, are_obeyed: bool) -> Self {
        let table = are_obeyed.then(|| FlagTable::new(network));
        Flags { network, table }
    }

    fn unset(&self) -> Values {
        vec![0; 2 * self.table.as_ref().map_or(0, FlagTable::feature_count)].into()
    }

    /// The values after the arc of a state that has some place, unless it is blocked.
    fn after(&self, values: &Values, state: usize, place: usize) -> Option<Values> {
        let (mut values, label) = (values.clone(), self.network.arcs(state as u32)[place].label);
        let Some(table) = &self.table else {
            return Some(values);
        };
        for (side, symbol) in [label.upper(), label.lower()].into_iter().enumerate() {
            if let Some(flag) = table.operation(symbol) {
                let own = &mut Shared::make_mut(&mut values)[side * table.feature_count()..];
                own[flag.feature as usize] = flag.apply(own)?;
            }
        }
        Some(values)
    }
}

impl Transducer {
    /// The paths within some limits, depth first.
    ///
    /// ```
    /// let mut limits = retra::PathLimits::default();
    /// limits.cycle_rounds = Some(2);
    /// let repeats = retra::Transducer::compile("[a::1]*")?;
    /// assert!(repeats.paths(&limits)?.map(|path| path.weight.value()).eq([0.0, 1.0, 2.0]));
    /// # Ok::<(), retra::Error>(())
    /// ```
    pub fn paths(&self, limits: &PathLimits) -> Result<impl Iterator<Item = Path<'_>> + use<'_>> {
        let longest = [limits.upper_length, limits.lower_length];
        let rounds = limits
            .cycle_rounds
            .or(longest.into_iter().flatten().max())
            .unwrap_or(0);
        let mut visits = vec![0; self.plain()?.state_count()];
        let flags = Flags::new(self.plain()?, limits.obeys_flags);
        let start = Arc {
            label: Label::pair("", ""),
            target: 0,
            weight: Weight::ZERO,
        };
        let mut pending = vec![Step {
            arc: start,
            depth: 0,
            lengths: [0; 2],
            values: flags.unset(),
        }];
        let mut taken = Vec::<Arc>::new();
        Ok(std::iter::from_fn(move || {
            while let Some(step) = pending.pop() {
                let (arc, lengths) = (step.arc, step.lengths);
                for left in taken.drain(step.depth..) {
                    visits[left.target] -= 1;
                }
                let is_too_long =
                    |side: usize| longest[side].is_some_and(|most| lengths[side] > most);
                if visits[arc.target] > rounds || (0..2).any(is_too_long) {
                    continue;
                }
                visits[arc.target] += 1;
                taken.push(arc);
                let first = pending.len();
                let arcs = self.arcs(arc.target).ok()?.enumerate();
                pending.extend(arcs.filter_map(|(place, next)| {
                    let counts = |side| usize::from(side != Symbol::Epsilon);
                    let more = match next.label {
                        Label::Pair(upper, lower) => [counts(upper), counts(lower)],
                        Label::Identity => [1, 1],
                    };
                    Some(Step {
                        values: flags.after(&step.values, arc.target, place)?,
                        arc: next,
                        depth: step.depth + 1,
                        lengths: [lengths[0] + more[0], lengths[1] + more[1]],
                    })
                }));
                pending[first..].reverse();
                if let Some(ending) = self.final_weight(arc.target) {
                    return Some(path_of(&taken[1..], ending));
                }
            }
            None
        }))
    }

    /// Up to `count` different paths, drawn by random walks. A seed gives the same each time.
    pub fn random_paths(&self, count: usize, seed: u64) -> Result<Vec<Path<'_>>> {
        self.draw_paths(count, seed, false)
    }

    /// The same, of the paths on which the flag diacritics of both sides pass.
    pub fn random_paths_obeying_flags(&self, count: usize, seed: u64) -> Result<Vec<Path<'_>>> {
        self.draw_paths(count, seed, true)
    }

    fn draw_paths(&self, count: usize, seed: u64, obeys_flags: bool) -> Result<Vec<Path<'_>>> {
        let flags = Flags::new(self.plain()?, obeys_flags);
        let (mut random, mut seen, mut paths) =
            (fastrand::Rng::with_seed(seed), HashSet::new(), Vec::new());
        let mut failures = 0;
        while paths.len() < count && failures < WALKS_PER_PATH * (1 + paths.len()) {
            let walked = self.walk(&mut random, &flags)?;
            match walked.filter(|path| seen.insert(path.labels.clone())) {
                Some(path) => paths.push(path),
                None => failures += 1,
            }
        }
        Ok(paths)
    }

    fn walk(&self, random: &mut fastrand::Rng, flags: &Flags) -> Result<Option<Path<'_>>> {
        let (mut state, mut taken, mut values) = (0, Vec::new(), flags.unset());
        while taken.len() < LONGEST_WALK {
            let passing = |(place, arc)| Some((arc, flags.after(&values, state, place)?));
            let arcs = Vec::from_iter(self.arcs(state)?.enumerate().filter_map(passing));
            let ending = self.final_weight(state);
            let choices = arcs.len() + usize::from(ending.is_some());
            let Some((arc, next)) = arcs.into_iter().nth(random.usize(..choices.max(1))) else {
                return Ok(ending.map(|ending| path_of(&taken, ending)));
            };
            (state, values) = (arc.target, next);
            taken.push(arc);
        }
        Ok(None)
    }
}

fn path_of<'a>(arcs: &[Arc<'a>], ending: Weight) -> Path<'a> {
    Path {
        labels: arcs.iter().map(|arc| arc.label).collect(),
        weight: arcs.iter().map(|arc| arc.weight).sum::<Weight>() + ending,
    }
}
