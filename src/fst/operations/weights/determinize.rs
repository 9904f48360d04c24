//! The subset construction with weights (Mohri 1997): each member of a subset keeps what its path
//! costs beyond the lightest. It need not end, so it is run under a limit.

use crate::network::label::NO_STATE;
use crate::{Arc, Engine, Result, Sequences, StateId, Weight, WeightedGraph};

/// For a graph without `0:0` arcs.
pub(super) fn determinize(engine: &Engine, graph: &WeightedGraph) -> Result<WeightedGraph> {
    let mut subsets = Subsets {
        all: Sequences::default(),
        singles: vec![NO_STATE; graph.graph().state_count()],
        sought: Vec::new(),
    };
    let mut result = WeightedGraph::default();
    let (mut moves, mut arcs) = (Vec::new(), Vec::new());
    subsets.single(0);
    while result.graph().state_count() < subsets.all.len() {
        let members = subsets.members(result.graph().states().end);
        let final_weight = members
            .clone()
            .filter_map(|(state, excess)| Some(excess + graph.final_weight(state)?))
            .min();
        moves.clear();
        for (state, excess) in members {
            moves.extend(
                graph
                    .arcs(state)
                    .map(|(arc, weight)| (arc, excess + weight)),
            );
        }
        moves.sort_unstable();
        moves.dedup_by_key(|(arc, _)| *arc);
        for alike in moves.chunk_by(|a, b| a.0.label == b.0.label) {
            let least = alike
                .iter()
                .fold(alike[0].1, |least, &(_, weight)| least.min(weight));
            arcs.push((
                Arc::new(alike[0].0.label, subsets.number(alike, least)),
                least,
            ));
        }
        result.push_state(&mut arcs, final_weight);
        engine.check(result.graph().size().max(subsets.all.size() / WORDS))?;
    }
    Ok(result)
}

/// A member is a state and the two halves of a weight.
const WORDS: usize = 3;

struct Subsets {
    all: Sequences,
    singles: Vec<StateId>,
    sought: Vec<u32>,
}

impl Subsets {
    fn members(&self, number: StateId) -> impl Iterator<Item = (StateId, Weight)> + Clone {
        let weight =
            |high: u32, low: u32| Weight::from_millionths(i64::from(high) << 32 | i64::from(low));
        self.all
            .get(number)
            .chunks_exact(WORDS)
            .map(move |member| (member[0], weight(member[1], member[2])))
    }

    fn single(&mut self, state: StateId) -> StateId {
        if self.singles[state as usize] == NO_STATE {
            self.singles[state as usize] = self.all.push_unlisted(&[state, 0, 0]);
        }
        self.singles[state as usize]
    }

    /// The subset of the targets of `arcs`, once `paid` is taken off their weights.
    fn number(&mut self, arcs: &[(Arc, Weight)], paid: Weight) -> StateId {
        if let [(arc, _)] = arcs {
            return self.single(arc.target);
        }
        self.sought.clear();
        for &(arc, weight) in arcs {
            let excess = (weight - paid).millionths();
            self.sought
                .extend([arc.target, (excess >> 32) as u32, excess as u32]);
        }
        self.all.number(&self.sought)
    }
}
