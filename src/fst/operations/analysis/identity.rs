//! Whether, and where, a transducer changes its input.
//!
//! Along a path, one side runs ahead of the other by a *delay*: the symbols that the other side
//! has yet to repeat. In a trimmed identity transducer each state has one delay, and a final
//! state has none, so one walk decides the question. Cost: the arcs times the longest delay.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::{Engine, Label, Network, Result, Side, StateId, Symbol};

/// Cycles can give a state endless delays, and the changed inputs need not then be a regular
/// language. Each state follows its shortest ones, and a path with another counts as a change.
const DELAYS_PER_CYCLIC_STATE: usize = 1024;

#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Delay {
    symbols: SmallVec<[Symbol; 8]>,
    /// False when there are no symbols, so that equal delays compare equal.
    is_lower_ahead: bool,
}

impl Delay {
    /// The delay after one more arc, or `None` if the two sides can now differ.
    fn after(&self, label: Label) -> Option<Delay> {
        if label == Label::IDENTITY {
            return self.symbols.is_empty().then(Delay::default);
        }
        let mut next = self.clone();
        for (symbol, is_lower) in [(label.upper(), false), (label.lower(), true)] {
            match symbol {
                Symbol::EPSILON => {}
                // Nothing ties this symbol to one on the other side.
                Symbol::UNKNOWN => return None,
                _ if next.symbols.is_empty() || next.is_lower_ahead == is_lower => {
                    next.symbols.push(symbol);
                    next.is_lower_ahead = is_lower;
                }
                _ if next.symbols.remove(0) != symbol => return None,
                _ => {}
            }
        }
        next.is_lower_ahead &= !next.symbols.is_empty();
        Some(next)
    }
}

impl Engine {
    /// Whether every path has the same string on both sides, however they are aligned.
    pub fn is_identity(&self, network: &Network) -> Result<bool> {
        let plain = self.expand(&self.trim(network)?)?;
        let mut delays = FxHashMap::from_iter([(0, Delay::default())]);
        let mut pending: Vec<StateId> = vec![0];
        let mut size = 0;
        while let Some(state) = pending.pop() {
            let delay = delays[&state].clone();
            size += 1 + delay.symbols.len() / size_of::<u64>();
            self.check(size)?;
            if plain.is_final(state) && !delay.symbols.is_empty() {
                return Ok(false);
            }
            for arc in plain.arcs(state) {
                let Some(next) = delay.after(arc.label) else {
                    return Ok(false);
                };
                let known = delays.entry(arc.target).or_insert_with(|| {
                    pending.push(arc.target);
                    next.clone()
                });
                if *known != next {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// The upper strings that have an output other than themselves (`_notid`).
    pub fn non_identity_domain(&self, network: &Network) -> Result<Network> {
        let plain = self.expand_paths(&self.drop_weights(network)?)?;
        let limit = if plain.is_cyclic() {
            DELAYS_PER_CYCLIC_STATE
        } else {
            usize::MAX
        };
        let mut followed = vec![FxHashSet::default(); plain.state_count()];
        let start = (0, Some(Delay::default()));
        let changing = self.explore_over(&plain, start, |(state, delay), moves| {
            for arc in plain.arcs(*state) {
                let known = &mut followed[arc.target as usize];
                let next = delay.as_ref().and_then(|delay| delay.after(arc.label));
                let next = next.filter(|next| {
                    next.symbols.is_empty()
                        || known.contains(next)
                        || known.len() < limit && known.insert(next.clone())
                });
                moves.push((arc.label, (arc.target, next)));
            }
            plain.is_final(*state) && *delay != Some(Delay::default())
        })?;
        self.project(&changing, Side::Upper)
    }
}
