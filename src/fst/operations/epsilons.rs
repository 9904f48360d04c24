//! Following and removing `0:0` arcs.

use crate::{Arc, Engine, Graph, Label, Result, StateId};

/// Each state takes over the arcs of those that its `0:0` arcs lead to.
pub(crate) fn remove_epsilons(engine: &Engine, graph: &Graph) -> Result<Graph> {
    let mut closure = Closure::new(graph);
    let mut result = Graph::default();
    for state in graph.states() {
        let members = closure.of(&[state]);
        for arc in members
            .iter()
            .flat_map(|&member| without_epsilons(graph.arcs(member)))
        {
            result.push_arc(arc.label, arc.target);
        }
        result.sort_and_close_state(members.iter().any(|&member| graph.is_final(member)));
        engine.check(result.size())?;
    }
    Ok(result)
}

/// Finds the states that `0:0` arcs lead to.
pub(crate) struct Closure<'a> {
    graph: &'a Graph,
    members: Vec<StateId>,
    is_member: Vec<bool>,
}

impl<'a> Closure<'a> {
    pub fn new(graph: &'a Graph) -> Closure<'a> {
        Closure {
            graph,
            members: Vec::new(),
            is_member: vec![false; graph.state_count()],
        }
    }

    #[inline]
    pub fn of(&mut self, states: &[StateId]) -> &[StateId] {
        self.members.clear();
        self.members.extend_from_slice(states);
        let epsilons = |state: StateId| {
            self.graph
                .arcs(state)
                .iter()
                .take_while(|arc| arc.label == Label::EPSILON)
        };
        if states.iter().all(|&state| epsilons(state).next().is_none()) {
            return &self.members;
        }
        states
            .iter()
            .for_each(|&state| self.is_member[state as usize] = true);
        let mut done = 0;
        while let Some(&state) = self.members.get(done) {
            done += 1;
            for arc in epsilons(state) {
                if !std::mem::replace(&mut self.is_member[arc.target as usize], true) {
                    self.members.push(arc.target);
                }
            }
        }
        self.members
            .iter()
            .for_each(|&state| self.is_member[state as usize] = false);
        &self.members
    }
}

#[inline]
pub(crate) fn without_epsilons(arcs: &[Arc]) -> &[Arc] {
    &arcs[arcs
        .iter()
        .take_while(|arc| arc.label == Label::EPSILON)
        .count()..]
}
