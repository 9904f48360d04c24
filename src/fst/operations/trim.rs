//! Taking out the states that lead to no final one.
//!
//! A state is settled by its first arc to a live state, or once all its arcs lead to dead ones. Most
//! arcs lead to later states, so a sweep from the last state settles most, without reading most arcs.

use crate::network::label::NO_STATE;
use crate::network::survey::Survey;
use crate::{Graph, StateId};

/// The sweeps together may come to a state this often, before a search takes over.
const MOST_VISITS: usize = 3;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    Open,
    Live,
    Dead,
}

/// For each state that the start reaches, whether it leads to a final one.
fn live_states(graph: &Graph) -> Vec<bool> {
    let mut fates = vec![Fate::Open; graph.state_count()];
    let mut open = Vec::new();
    let mut settle = |state: StateId| {
        let mut fate = if graph.is_final(state) {
            Fate::Live
        } else {
            Fate::Dead
        };
        let mut arcs = graph.arcs(state).iter();
        while fate != Fate::Live
            && let Some(arc) = arcs.next()
        {
            match fates[arc.target as usize] {
                Fate::Dead => {}
                other => fate = other,
            }
        }
        fates[state as usize] = fate;
        fate != Fate::Open
    };
    open.extend(graph.states().rev().filter(|&state| !settle(state)));
    let (mut visits, mut before) = (graph.state_count(), usize::MAX);
    while open.len() < before {
        (before, visits) = (open.len(), visits + open.len());
        if visits > MOST_VISITS * graph.state_count() {
            let survey = Survey::of(graph);
            return graph.states().map(|state| survey.is_live(state)).collect();
        }
        open.retain(|&state| !settle(state));
    }
    fates.into_iter().map(|fate| fate == Fate::Live).collect()
}

pub(crate) fn drop_dead_arcs(graph: &mut Graph) {
    let is_live = live_states(graph);
    if is_live.contains(&false) {
        graph.retain_arcs(|arc| is_live[arc.target as usize]);
    }
}

/// Without dead ends, and with the other states in their old order.
pub(crate) fn trimmed(mut graph: Graph) -> Graph {
    let is_live = live_states(&graph);
    if !is_live[0] {
        return Graph::single_state(false);
    } else if is_live.contains(&false) {
        let kept = |state| {
            if is_live[state as usize] {
                state
            } else {
                NO_STATE
            }
        };
        graph.merge_states(&Vec::from_iter(graph.states().map(kept)));
    }
    graph
}
