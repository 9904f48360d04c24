//! Going through a transducer's paths, arc by arc. Flag diacritics are symbols like any other here.

use std::collections::HashSet;

use super::{Arc, Label, Symbol, Transducer};
use crate::{Result, Weight};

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
}

/// An arc that remains to be tried, and how things stand after it.
struct Step<'a> {
    arc: Arc<'a>,
    depth: usize,
    lengths: [usize; 2],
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
        let start = Arc {
            label: Label::pair("", ""),
            target: 0,
            weight: Weight::ZERO,
        };
        let (mut pending, mut taken) = (
            vec![Step {
                arc: start,
                depth: 0,
                lengths: [0; 2],
            }],
            Vec::<Arc>::new(),
        );
        Ok(std::iter::from_fn(move || {
            while let Some(Step {
                arc,
                depth,
                lengths,
            }) = pending.pop()
            {
                taken
                    .drain(depth..)
                    .for_each(|left| visits[left.target] -= 1);
                if visits[arc.target] > rounds
                    || (0..2)
                        .any(|side| longest[side].is_some_and(|longest| lengths[side] > longest))
                {
                    continue;
                }
                visits[arc.target] += 1;
                taken.push(arc);
                let first = pending.len();
                pending.extend(self.arcs(arc.target).ok()?.map(|next| {
                    let counts = |side| usize::from(side != Symbol::Epsilon);
                    let more = if let Label::Pair(upper, lower) = next.label {
                        [counts(upper), counts(lower)]
                    } else {
                        [1, 1]
                    };
                    Step {
                        arc: next,
                        depth: depth + 1,
                        lengths: [lengths[0] + more[0], lengths[1] + more[1]],
                    }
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
        let (mut random, mut seen, mut paths) =
            (fastrand::Rng::with_seed(seed), HashSet::new(), Vec::new());
        let mut failures = 0;
        while paths.len() < count && failures < WALKS_PER_PATH * (1 + paths.len()) {
            match self
                .walk(&mut random)?
                .filter(|path| seen.insert(path.labels.clone()))
            {
                Some(path) => paths.push(path),
                None => failures += 1,
            }
        }
        Ok(paths)
    }

    fn walk(&self, random: &mut fastrand::Rng) -> Result<Option<Path<'_>>> {
        let (mut state, mut taken) = (0, Vec::new());
        while taken.len() < LONGEST_WALK {
            let (mut arcs, ending) = (self.arcs(state)?, self.final_weight(state));
            let choices = arcs.len() + usize::from(ending.is_some());
            let Some(arc) = arcs.nth(random.usize(..choices.max(1))) else {
                return Ok(ending.map(|ending| path_of(&taken, ending)));
            };
            state = arc.target;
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
