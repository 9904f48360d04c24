//! One depth-first pass that tells which states are of use and where the cycles are.
//!
//! This is Tarjan's (1972) search for strongly connected components, with liveness carried along.
//! It runs inside every minimisation, so it works on the arc array directly.

use crate::{Arc, Graph, StateId};

const LIVE: u8 = 1;
const REACHES_CYCLE: u8 = 2;
const ON_CYCLE: u8 = 4;

/// What is known of each state that the start reaches. A *live* state leads to a final one.
pub struct Survey {
    marks: Vec<u8>,
    live: Vec<StateId>,
}

/// A state that is being searched.
struct Visit<'a> {
    state: StateId,
    /// The least rank that it reaches among the states whose component is still open.
    lowest: u32,
    marks: u8,
    arcs: std::slice::Iter<'a, Arc>,
}

impl Survey {
    pub fn of(graph: &Graph) -> Survey {
        // A rank is 0 before the visit. Once the component is closed it is `CLOSED` plus the
        // marks that predecessors inherit, so that following an arc reads one word.
        const CLOSED: u32 = u32::MAX - 7;
        let mut ranks = vec![0u32; graph.state_count()];
        let mut survey = Survey {
            marks: vec![0; graph.state_count()],
            live: Vec::with_capacity(graph.state_count()),
        };
        let mut open: Vec<StateId> = Vec::new();
        let mut path: Vec<Visit> = Vec::new();
        let enter = |state: StateId, ranks: &mut [u32], open: &mut Vec<StateId>| {
            open.push(state);
            ranks[state as usize] = open.len() as u32;
            Visit {
                state,
                lowest: CLOSED,
                marks: u8::from(graph.is_final(state)),
                arcs: graph.arcs(state).iter(),
            }
        };
        let mut visit = enter(0, &mut ranks, &mut open);
        loop {
            while let Some(arc) = visit.arcs.next() {
                let rank = ranks[arc.target as usize];
                if rank == 0 {
                    path.push(std::mem::replace(
                        &mut visit,
                        enter(arc.target, &mut ranks, &mut open),
                    ));
                } else {
                    visit.lowest = visit.lowest.min(rank);
                    visit.marks |= rank.saturating_sub(CLOSED) as u8;
                }
            }
            let rank = ranks[visit.state as usize];
            if visit.lowest >= rank {
                let is_live = visit.marks & LIVE != 0;
                let on_cycle = is_live && visit.lowest == rank;
                visit.marks |= if on_cycle { REACHES_CYCLE } else { 0 };
                visit.lowest = CLOSED;
                for state in open.drain(rank as usize - 1..) {
                    ranks[state as usize] = CLOSED + u32::from(visit.marks);
                    survey.marks[state as usize] =
                        visit.marks | if on_cycle { ON_CYCLE } else { 0 };
                }
            }
            survey.live.push(visit.state);
            let Some(parent) = path.pop() else {
                survey
                    .live
                    .retain(|&state| survey.marks[state as usize] & LIVE != 0);
                return survey;
            };
            visit = Visit {
                lowest: parent.lowest.min(visit.lowest),
                marks: parent.marks | visit.marks,
                ..parent
            };
        }
    }

    #[inline]
    pub fn is_live(&self, state: StateId) -> bool {
        self.marks[state as usize] & LIVE != 0
    }

    /// Whether endlessly many paths lead from the state to final ones.
    #[inline]
    pub fn is_infinite(&self, state: StateId) -> bool {
        self.marks[state as usize] & REACHES_CYCLE != 0
    }

    #[inline]
    pub fn is_on_cycle(&self, state: StateId) -> bool {
        self.marks[state as usize] & ON_CYCLE != 0
    }

    /// The live states in postorder: each after those that it leads to, but for the arcs that
    /// close a cycle.
    pub fn live_states(&self) -> &[StateId] {
        &self.live
    }

    pub fn drop_dead_arcs(&self, graph: &mut Graph) {
        if self.live.len() < graph.state_count() {
            graph.retain_arcs(|arc| self.is_live(arc.target));
        }
    }
}
