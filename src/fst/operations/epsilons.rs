//! Following and removing `0:0` arcs.

use std::collections::VecDeque;

use super::weights::negative_empty_cycle;
use crate::network::label::NO_STATE;
use crate::{Arc, Engine, Free, Graph, Label, Result, StateId, Weight};

/// Each state takes over the arcs of those that its `0:0` arcs lead to. One that only such arcs lead
/// to is left empty. With weights, the graph must be trim.
pub(crate) fn remove_epsilons(engine: &Engine, graph: &Graph) -> Result<Graph> {
    let mut is_entered = vec![false; graph.state_count()];
    is_entered[0] = true;
    for arc in graph.all_arcs() {
        is_entered[arc.target as usize] |= arc.label != Label::EPSILON;
    }
    let mut closure = WeightedClosure::new(engine, graph);
    let mut result = Graph::default();
    for state in graph.states() {
        if !is_entered[state as usize] {
            result.close_state(None::<Free>);
            continue;
        }
        let members = closure.of([(state, Weight::ZERO)])?;
        for &(member, before) in members {
            for arc in without_epsilons(graph.arcs(member)) {
                result.push_arc(arc.label, arc.target, before + graph.cost(arc));
            }
        }
        result.sort_and_close_state(least_ending(graph, members));
        engine.check(result.size())?;
    }
    Ok(result)
}

/// What it costs to end in one of some states, each of which has cost something so far.
pub(crate) fn least_ending(graph: &Graph, members: &[(StateId, Weight)]) -> Option<Weight> {
    let ending = |&(state, before): &(StateId, Weight)| Some(before + graph.final_weight(state)?);
    members.iter().filter_map(ending).min()
}

/// Finds the states that `0:0` arcs lead to, and the lightest way to each (Bellman and Ford).
pub(crate) struct WeightedClosure<'a> {
    engine: &'a Engine,
    graph: &'a Graph,
    members: Vec<(StateId, Weight)>,
    /// For each member, the number of arcs on its way, and whether it is pending.
    ways: Vec<(usize, bool)>,
    /// For each state, its place among the members.
    places: Vec<u32>,
    pending: VecDeque<u32>,
}

impl<'a> WeightedClosure<'a> {
    pub fn new(engine: &'a Engine, graph: &'a Graph) -> Self {
        WeightedClosure {
            engine,
            graph,
            members: Vec::new(),
            ways: Vec::new(),
            places: vec![NO_STATE; graph.state_count()],
            pending: VecDeque::new(),
        }
    }

    /// The `starts` are distinct.
    #[inline]
    pub fn of(
        &mut self,
        starts: impl IntoIterator<Item = (StateId, Weight)>,
    ) -> Result<&[(StateId, Weight)]> {
        self.members.clear();
        self.members.extend(starts);
        let moves_on = |&(state, _): &(StateId, Weight)| !epsilons(self.graph, state).is_empty();
        if self.members.iter().any(moves_on) {
            self.follow_epsilons()?;
        }
        Ok(&self.members)
    }

    fn follow_epsilons(&mut self) -> Result<()> {
        self.ways.clear();
        for (place, &(state, _)) in (0..).zip(&self.members) {
            self.places[state as usize] = place;
            self.ways.push((0, true));
            self.pending.push_back(place);
        }
        while let Some(place) = self.pending.pop_front() {
            let ((state, before), (length, _)) =
                (self.members[place as usize], self.ways[place as usize]);
            self.ways[place as usize].1 = false;
            if length >= self.members.len() {
                return Err(negative_empty_cycle(self.engine, self.graph, state));
            }
            for arc in epsilons(self.graph, state) {
                let (weight, next) = (
                    before + self.graph.cost(arc),
                    &mut self.places[arc.target as usize],
                );
                match self.members.get_mut(*next as usize) {
                    Some((_, known)) if *known <= weight => continue,
                    Some((_, known)) => *known = weight,
                    None => {
                        *next = self.members.len() as u32;
                        self.members.push((arc.target, weight));
                        self.ways.push((0, false));
                    }
                }
                if !std::mem::replace(&mut self.ways[*next as usize], (length + 1, true)).1 {
                    self.pending.push_back(*next);
                }
            }
        }
        for &(state, _) in &self.members {
            self.places[state as usize] = NO_STATE;
        }
        Ok(())
    }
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
        let epsilons = |state: StateId| epsilons(self.graph, state);
        if states.iter().all(|&state| epsilons(state).is_empty()) {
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

#[inline]
pub(crate) fn epsilons(graph: &Graph, state: StateId) -> &[Arc] {
    let arcs = graph.arcs(state);
    &arcs[..arcs.len() - without_epsilons(arcs).len()]
}
