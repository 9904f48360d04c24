//! The subset construction with weights (Mohri 1997): each member of a subset keeps what its path
//! costs beyond the lightest. It need not end, so it is run under a limit.

use crate::network::label::NO_STATE;
use crate::operations::epsilons::{WeightedClosure, least_ending, without_epsilons};
use crate::{Arc, Engine, Graph, Result, Sequences, StateId, Weight};

/// For a graph without dead ends.
pub(super) fn determinize(engine: &Engine, graph: &Graph) -> Result<Graph> {
    let mut subsets = Subsets {
        all: Sequences::default(),
        singles: vec![NO_STATE; graph.state_count()],
        sought: Vec::new(),
    };
    let mut closure = WeightedClosure::new(engine, graph);
    let mut result = Graph::with_room_like(graph, graph.all_arcs().len());
    let (mut moves, mut members_met) = (Vec::new(), 0);
    subsets.single(0);
    while result.state_count() < subsets.all.len() {
        let members = closure.of(subsets.members(result.states().end))?;
        match *members {
            [(state, Weight::ZERO)] if graph.is_deterministic_at(state) => {
                result.copy_arcs(graph, state, |arc| {
                    Arc::new(arc.label, subsets.single(arc.target))
                });
            }
            _ => {
                gather_moves(graph, members, &mut moves);
                for alike in moves.chunk_by(|a, b| a.0.label == b.0.label) {
                    let least = least_weight(alike);
                    result.push_arc(alike[0].0.label, subsets.number(alike, least), least);
                }
            }
        }
        result.close_state(least_ending(graph, members));
        members_met += members.len();
        engine.check(
            result
                .size()
                .max(members_met / MEMBERS_PER_UNIT)
                .max(subsets.all.size() / WORDS),
        )?;
    }
    Ok(result)
}

/// Replaces `moves` with the members' arcs other than `0:0`: in order, and each with its least weight.
pub(super) fn gather_moves(
    graph: &Graph,
    members: &[(StateId, Weight)],
    moves: &mut Vec<(Arc, Weight)>,
) {
    moves.clear();
    for &(state, excess) in members {
        let arcs = without_epsilons(graph.arcs(state)).iter();
        moves.extend(arcs.map(|arc| (*arc, excess + graph.cost(arc))));
    }
    moves.sort_unstable();
    moves.dedup_by_key(|(arc, _)| *arc);
}

pub(super) fn least_weight(moves: &[(Arc, Weight)]) -> Weight {
    let weights = moves.iter().map(|&(_, weight)| weight);
    weights.min().unwrap_or_default()
}

/// Closures take time though they are not kept, so this many of their members count as one arc.
const MEMBERS_PER_UNIT: usize = 16;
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
